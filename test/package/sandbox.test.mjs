// The packed sandbox: in Node, and in Chromium with each of its three ways of blocking.

import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launchBrowser, visit } from '../support/browser.mjs';
import { BUNDLERS, PAGE, projectWith, succeed } from '../support/package.mjs';
import { ISOLATED, SANDBOX_PAGE, SANDBOX_REPORT } from './pages.mjs';

const browser = await launchBrowser();
after(() => browser.close());

async function reportOf(bundler, headers) {
  const project = await projectWith({ 'index.html': PAGE, 'main.js': SANDBOX_PAGE });
  await BUNDLERS[bundler](project);
  return (await visit(browser, `${project}/out`, headers)).report;
}

test('on Node, errors are those of the main entry', async () => {
  const project = await projectWith({
    'main.js': `import { PythonError } from 'voom-python';
      import { Sandbox } from 'voom-python/sandbox';
      const error = await new Sandbox({ limits: { timeMs: 60_000 } }).run('import json\\njson.loads("")').catch((error) => error);
      console.log(error instanceof PythonError, error.type);`,
  });
  assert.equal(await succeed(project, process.execPath, 'main.js'), 'true JSONDecodeError\n');
});

test('an isolated page blocks on shared memory', async () => {
  assert.deepEqual(await reportOf('esbuild with splitting', ISOLATED), SANDBOX_REPORT);
});

test('a static host blocks on the service worker, which Vite copies', async () => {
  assert.deepEqual(await reportOf('vite'), { ...SANDBOX_REPORT, serviceWorkers: 1 });
});

test('without that file the worker replays, and a stop loses its state', async () => {
  assert.deepEqual(await reportOf('esbuild with splitting'), { ...SANDBOX_REPORT, afterStops: 'NameError' });
});

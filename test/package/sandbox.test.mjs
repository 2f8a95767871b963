// The packed sandbox: in Node, and in Chromium with each of its three ways of blocking.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { launchBrowser, visit } from '../support/browser.mjs';
import { BUNDLERS, PAGE, projectWith, succeed } from '../support/package.mjs';

const ISOLATED = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
const EXPECTED = {
  value: [[3, 3, 0], 400_000],
  output: 'Name? Hello Ada [1, 2, 1, 2]\n',
  name: 'Ada',
  isNotedTwiceAlike: true,
  stops: ['TimeoutError', 'TimeoutError', 'TimeoutError'],
  afterStops: 'Ada',
  bombs: ['memoryMb', 'memoryMb', 'memoryMb'],
  afterBombs: 2,
  serviceWorkers: 0,
};

const browser = await launchBrowser();
after(() => browser.close());

async function reportOf(bundler, headers) {
  const main = readFileSync(new URL('_sandbox-page.js', import.meta.url), 'utf8');
  const project = await projectWith({ 'index.html': PAGE, 'main.js': main });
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
  assert.deepEqual(await reportOf('esbuild with splitting', ISOLATED), EXPECTED);
});

test('a static host blocks on the service worker, which Vite copies', async () => {
  assert.deepEqual(await reportOf('vite'), { ...EXPECTED, serviceWorkers: 1 });
});

test('without that file the worker replays, and a stop loses its state', async () => {
  assert.deepEqual(await reportOf('esbuild with splitting'), { ...EXPECTED, afterStops: 'NameError' });
});

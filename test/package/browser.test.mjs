// The packed package in Chromium, through each bundler.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { after, describe, test } from 'node:test';
import { launchBrowser, reportFrom, visit } from '../support/browser.mjs';
import { BUNDLERS, PAGE, projectWith, withViteServer } from '../support/package.mjs';
import { IN_PROCESS, IN_PROCESS_REPORT } from './pages.mjs';
import { LIBRARY_PROGRAM, LIBRARY_RESULT } from './programs.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const site = (main) => projectWith({ 'index.html': PAGE, 'main.js': main });

const ASYNCHRONOUS = `
import { Python } from 'voom-python';
const py = new Python();
let message = 'none';
try { py.run('import re'); } catch (error) { message = error.type + ': ' + error.message; }
const runs = [py.runAsync(${JSON.stringify(`first = 1${LIBRARY_PROGRAM}`)}), py.runAsync('first')];
Promise.all(runs).then((results) => report({ message, results, later: py.run('import csv; csv.QUOTE_ALL') }));`;

const SANDBOXED = `
import { LimitError } from 'voom-python';
import { Sandbox } from 'voom-python/sandbox';
async function main() {
  const later = (value) => new Promise((resolve) => setTimeout(resolve, 10, value));
  const sandbox = new Sandbox({ stdin: () => later('typed'), limits: { steps: 1e7, timeMs: 60000 } });
  const library = await sandbox.run(${JSON.stringify(LIBRARY_PROGRAM)});
  const waited = await sandbox.run('[input(), double(21)]', { globals: { double: (n) => later(n * 2) } });
  const isStopped = await sandbox.run('while True: pass').catch((error) => error instanceof LimitError);
  await sandbox.close();
  return { library, waited, isStopped };
}
main().then(report);`;

const SANDBOXED_REPORT = { library: LIBRARY_RESULT, waited: ['typed', 42], isStopped: true };

const FIRST_DOWNLOAD_KB = 232;

const NO_REQUESTS = { 'content-security-policy': "connect-src 'none'" };

for (const [name, build] of Object.entries(BUNDLERS)) {
  describe(name, () => {
    test('run() imports from the library', async () => {
      const project = await site(IN_PROCESS);
      await build(project);
      assert.deepEqual((await visit(browser, `${project}/out`)).report, IN_PROCESS_REPORT);
    });

    test('a sandbox imports from the library and waits for its host, even where requests are forbidden', async () => {
      const project = await site(SANDBOXED);
      await build(project);
      for (const headers of [{}, NO_REQUESTS])
        assert.deepEqual((await visit(browser, `${project}/out`, headers)).report, SANDBOXED_REPORT);
    });

    if (name === 'esbuild without splitting') return;

    test(`print(1) downloads at most ${FIRST_DOWNLOAD_KB} KB`, async (t) => {
      const project = await site(
        "import { Python } from 'voom-python'; new Python({ stdout: report }).run('print(1)');",
      );
      await build(project);
      const { report, downloaded } = await visit(browser, `${project}/out`);
      t.diagnostic(`${downloaded} bytes`);
      assert.equal(report, '1\n');
      assert.ok(downloaded <= FIRST_DOWNLOAD_KB * 1000, `${downloaded} bytes`);
    });

    test('where requests are forbidden, run() says what to do and runAsync() works', async () => {
      const project = await site(ASYNCHRONOUS);
      await build(project);
      const { report } = await visit(browser, `${project}/out`, NO_REQUESTS);
      assert.match(report.message, /^ImportError: .*use runAsync\(\)/);
      assert.deepEqual([report.results, report.later], [[LIBRARY_RESULT, 1], 1]);
    });
  });
}

describe("Vite's development server", () => {
  test('run() imports from the library', async () => {
    const report = await withViteServer(await site(IN_PROCESS), (url) => reportFrom(browser, url));
    assert.deepEqual(report, IN_PROCESS_REPORT);
  });

  test('a sandbox imports from the library and waits for its host', async () => {
    const report = await withViteServer(await site(SANDBOXED), (url) => reportFrom(browser, url));
    assert.deepEqual(report, SANDBOXED_REPORT);
  });
});

test('run() imports from the library where Vite makes one file, and in a worker that Vite built', async () => {
  const config = 'export default { build: { rollupOptions: { output: { codeSplitting: false } } } };';
  const starter = "new Worker(new URL('./worker.js', import.meta.url)).onmessage = ({ data }) => report(data);";
  for (const files of [
    { 'main.js': IN_PROCESS, 'vite.config.js': config },
    { 'main.js': starter, 'worker.js': IN_PROCESS.replace('report(', 'postMessage(') },
  ]) {
    const project = await projectWith({ 'index.html': PAGE, ...files });
    await BUNDLERS.vite(project);
    assert.deepEqual((await visit(browser, `${project}/out`)).report, IN_PROCESS_REPORT);
  }
});

test('the documented Content-Security-Policy is enough', async () => {
  const policy = "default-src 'none'; img-src data:; connect-src 'self'; script-src 'self' 'unsafe-eval'";
  for (const [main, extra, expected] of [
    [IN_PROCESS, '', IN_PROCESS_REPORT],
    [SANDBOXED, " blob:; worker-src 'self' blob:", SANDBOXED_REPORT],
  ]) {
    const project = await site(main);
    await BUNDLERS.vite(project);
    const { report } = await visit(browser, `${project}/out`, { 'content-security-policy': policy + extra });
    assert.deepEqual(report, expected);
  }
});

test('the browser build works without a bundler', async () => {
  const project = await site(IN_PROCESS.replace("'voom-python'", "'./voom/index.js'"));
  cpSync(`${project}/../node_modules/voom-python/dist/browser`, `${project}/voom`, { recursive: true });
  assert.deepEqual((await visit(browser, project)).report, IN_PROCESS_REPORT);
});

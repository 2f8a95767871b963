// Whatever fits CPython's default recursion limit fits the small stack of a browser's worker.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { launchBrowser, visit } from '../support/browser.mjs';
import { NEEDS_FIREFOX, reportFromFirefox } from '../support/firefox.mjs';
import { pageWithoutBundler } from '../support/package.mjs';

const SOURCE = readFileSync(new URL('_recursion.py', import.meta.url), 'utf8');

// Code takes the most stack before the engine has optimised it, so each case gets a new worker.
const SCRIPT = `
import { Sandbox } from './voom/sandbox.js';
async function inNewWorker(expression, globals) {
  const sandbox = new Sandbox({ limits: { timeMs: 100_000, steps: 1e9 } });
  await sandbox.run(${JSON.stringify(SOURCE)});
  const value = await sandbox.run(expression, { globals });
  await sandbox.close();
  return value;
}
const fitting = {};
for (const name of await inNewWorker('list(CASES)')) fitting[name] = await inNewWorker('fits(name)', { name });
report(fitting);`;

function checkReport(fitting) {
  const names = Object.keys(fitting);
  assert.ok(names.includes('cache'));
  assert.deepEqual(
    names.filter((name) => !fitting[name]),
    [],
  );
}

test("the default recursion limit fits in Chromium's workers", async (t) => {
  const browser = await launchBrowser();
  t.after(() => browser.close());
  checkReport((await visit(browser, pageWithoutBundler(SCRIPT))).report);
});

test("the default recursion limit fits in Firefox's workers", NEEDS_FIREFOX, async () => {
  checkReport(await reportFromFirefox(pageWithoutBundler(SCRIPT)));
});

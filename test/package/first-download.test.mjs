// What a page can do with its first download alone.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { Python } from '../../dist/index.js';
import { launchBrowser, visit } from '../support/browser.mjs';
import { pageWithoutBundler } from '../support/package.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const NO_REQUESTS = { 'content-security-policy': "connect-src 'none'" };

const source = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');

/** What each program prints, and its traceback. It runs in Node, and as text in the page. */
function outputsOf(Interpreter, programs) {
  return programs.map((program) => {
    let output = '';
    try {
      new Interpreter({ stdout: (text) => (output += text), stdin: () => 'Ada' }).run(program);
    } catch (error) {
      output += error.traceback;
    }
    return output;
  });
}

async function inPage(script, headers) {
  const { report, sent } = await visit(browser, pageWithoutBundler(script), headers);
  return { report, packs: sent.filter((file) => file.includes('packs')).length };
}

const running = (programs) =>
  `import { Python } from './voom/index.js'; report((${outputsOf})(Python, ${JSON.stringify(programs)}));`;

test('everyday programs and their errors fetch nothing more', async () => {
  const programs = [source('_everyday.py'), 'print "a"', 'if x = 1: pass', 'len(1, 2)', '[].apend'];
  const { report, packs } = await inPage(running(programs));
  assert.doesNotMatch(report[0], /Traceback/);
  assert.deepEqual(report, outputsOf(Python, programs));
  assert.equal(packs, 0);
});

test('rarely used features and docstrings work where requests are forbidden', async () => {
  const programs = [source('_rarely-used.py')];
  const { report, packs } = await inPage(running(programs), NO_REQUESTS);
  assert.doesNotMatch(report[0], /Traceback/);
  assert.deepEqual(report, outputsOf(Python, programs));
  assert.equal(packs, 0);
});

test('runAsync() of a source without an import works without requests, and otherwise fetches next to nothing', async () => {
  const script = (program) =>
    `import { Python } from './voom/index.js'; new Python().runAsync('${program}').then(report);`;
  assert.equal((await inPage(script('abs(3 + 4j)'), NO_REQUESTS)).report, 5);
  const { sent } = await visit(browser, pageWithoutBundler(script('1 + 1')));
  for (const file of sent.filter((path) => path.includes('packs'))) assert.ok(readFileSync(file).length < 100, file);
});

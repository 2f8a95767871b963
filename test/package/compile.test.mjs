// `voom --compile` and the Vite plugin, from the packed package.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { runProcess } from '../../scripts/lib/processes.mjs';
import { launchBrowser, reportFrom, visit } from '../support/browser.mjs';
import { folderWith } from '../support/command.mjs';
import { BUNDLERS, PAGE, projectWith, succeed, voomIn, withViteServer } from '../support/package.mjs';
import { APP, APP_CALLS, APP_RESULT } from './programs.mjs';

const browser = await launchBrowser();
after(() => browser.close());

const NODE_WITHOUT_EVAL = [process.execPath, '--disallow-code-generation-from-strings'];
const STRICT_POLICY = { 'content-security-policy': "default-src 'none'; script-src 'self'; img-src data:" };

async function compile(files, args = ['app.py', '-o', 'app.mjs']) {
  const project = await projectWith(files);
  return { project, ...(await runProcess([...voomIn(project), '--compile', ...args], { cwd: project })) };
}

/** Runs a script beside the compiled module, in a folder where the package is not installed. */
function runBeside(project, script) {
  const folder = folderWith({ 'app.mjs': readFileSync(join(project, 'app.mjs')), 'main.mjs': script });
  return succeed(folder, ...NODE_WITHOUT_EVAL, 'main.mjs');
}

/** Where a source map says that some generated text comes from. */
function origin(file, text) {
  const lines = readFileSync(file, 'utf8').split('\n');
  const line = lines.findIndex((code) => text.test(code));
  const map = new SourceMap(JSON.parse(readFileSync(`${file}.map`, 'utf8')));
  const { originalSource, originalLine } = map.findEntry(line, lines[line].search(text));
  return [originalSource, originalLine + 1];
}

describe('voom --compile', async () => {
  const main = `import * as app from './app.mjs';${APP_CALLS}`;
  const { project, status, stderr } = await compile({
    ...APP,
    'index.html': PAGE,
    'main.js': `${main}report(result);`,
  });

  test('succeeds without a word', () => assert.deepEqual([status, stderr], [0, '']));

  test('the module runs in Node without code generation', async () => {
    assert.deepEqual(JSON.parse(await runBeside(project, `${main}console.log(JSON.stringify(result));`)), APP_RESULT);
  });

  test('the module runs under a strict Content-Security-Policy', async () => {
    assert.deepEqual((await visit(browser, project, STRICT_POLICY)).report, APP_RESULT);
  });

  test('the source map leads to the Python line, in imported modules too', () => {
    assert.deepEqual(origin(join(project, 'app.mjs'), /pow\w*\(\$n,\$k/), ['shapes/power.py', 2]);
    const line = APP['app.py'].split('\n').indexOf('    return callback(LIMIT)') + 1;
    assert.deepEqual(origin(join(project, 'app.mjs'), /call1\(\$callback/), ['app.py', line]);
  });

  test('a small program carries no compiler and little of the library', async () => {
    const small = await compile({ 'app.py': 'print("loaded")\ndef f(x):\n    return 1 / x\n' }, ['app.py']);
    assert.ok(statSync(join(small.project, 'app.mjs')).size < 600_000);
    assert.doesNotMatch(readFileSync(join(small.project, 'app.mjs'), 'utf8'), /invalid syntax|new Function/);
    const script = "import { f } from './app.mjs'; try { f(0); } catch (error) { console.log(error.traceback); }";
    assert.match(
      await runBeside(small.project, script),
      /^loaded\n.*line 3, in f\n +return 1 \/ x\n.*ZeroDivisionError/s,
    );
  });

  test('a module in a package keeps its relative imports, and __all__ chooses the exports', async () => {
    const files = {
      'kit/__init__.py': '',
      'kit/a.py': '__all__ = ["b"]\nfrom .c import b, d',
      'kit/c.py': 'b = d = 2',
    };
    const inner = await compile(files, ['-o', 'app.mjs', 'kit/a.py']);
    const script = "import * as app from './app.mjs'; console.log(JSON.stringify(app));";
    assert.equal(await runBeside(inner.project, script), '{"b":2}\n');
  });

  const AWKWARD = {
    'the name of a native module': { 'math.py': 'import math\nvalue = math.floor(2.5)' },
    'the name of a library module': { 'json.py': 'import json\nvalue = json.loads("2")' },
    'a dash and a space in its name': { 'my app-1.py': 'value = 2' },
    'a namespace package': { 'app.py': 'from loose.part import value', 'loose/part.py': 'value = 2' },
    'another encoding': {
      'app.py': Buffer.from('# coding: latin-1\r\n\xe9 = "\xe9\xe9"\r\nvalue = len(\xe9)', 'latin1'),
    },
    'a byte order mark': { 'app.py': '\ufeffvalue = len("\u2028\\N{BULLET}")' },
    "JavaScript's words and the compiler's marks": {
      'app.py': 'default = new = then = "/*<1:2*/"\nvalue = len(new) // 4',
    },
    'type parameters': { 'app.py': 'class Box[T]: pass\ntype Two = Box[int]\nvalue = len(Two.__name__) - 1' },
  };
  for (const [what, files] of Object.entries(AWKWARD)) {
    test(`a module with ${what} works`, async () => {
      const run = await compile(files, [Object.keys(files)[0], '-o', 'app.mjs']);
      assert.equal(run.stderr, '');
      assert.equal(await runBeside(run.project, "console.log((await import('./app.mjs')).value);"), '2\n');
    });
  }

  test('a syntax error in an imported module is reported, and nothing is written', async () => {
    const run = await compile({ 'app.py': 'import other', 'other.py': 'x = 1\ndef f(:\n' });
    assert.equal(run.status, 1);
    assert.match(run.stderr, /other\.py", line 2\n.*SyntaxError/s);
    assert.ok(!existsSync(join(run.project, 'app.mjs')));
  });

  test('a module that fails or never ends when imported gets a warning', async () => {
    assert.match((await compile({ 'app.py': 'import nowhere' })).stderr, /warning: .*ModuleNotFoundError/);
    assert.match((await compile({ 'app.py': 'while True: pass' })).stderr, /warning: .*took too long/);
  });

  test('bad arguments get one line', async () => {
    for (const args of [[], ['absent.py'], ['.'], ['app.py', '-o'], ['app.py', '-o', 'app.py']]) {
      const run = await compile({ 'app.py': '' }, args);
      assert.equal(run.status, 2);
      assert.match(run.stderr, /^(usage|voom): .*\n$/);
    }
  });
});

describe('the Vite plugin', () => {
  const files = {
    ...APP,
    'other.py': 'import math\ndef root(x):\n    return math.sqrt(x)\n',
    'index.html': PAGE,
    'vite.config.js': "import voom from 'voom-python/vite'; export default { plugins: [voom()] };",
    'main.js': `import * as app from './app.py'; import { root } from './other.py';${APP_CALLS}report([result, root(9)]);`,
  };

  test('a build runs under a strict Content-Security-Policy', async () => {
    const project = await projectWith(files);
    await BUNDLERS.vite(project);
    assert.deepEqual((await visit(browser, `${project}/out`, STRICT_POLICY)).report, [APP_RESULT, 3]);
  });

  test('the development server notices a change to an imported module', async () => {
    const main = "import { value } from './app.py'; report(value);";
    const project = await projectWith({
      ...files,
      'main.js': main,
      'app.py': 'from other import value',
      'other.py': 'value = 1',
    });
    await withViteServer(project, async (url) => {
      assert.equal(await reportFrom(browser, url), 1);
      writeFileSync(join(project, 'other.py'), 'value = 2');
      let value = 1;
      for (let tries = 0; value === 1 && tries < 20; tries++) value = await reportFrom(browser, url);
      assert.equal(value, 2);
    });
  });

  test('a syntax error stops the build with its place', async () => {
    const project = await projectWith({ ...files, 'other.py': '\ndef root(:' });
    await assert.rejects(BUNDLERS.vite(project), /other\.py", line 2\n.*SyntaxError/s);
  });

  test('the development server works', async () => {
    const report = await withViteServer(await projectWith(files), (url) => reportFrom(browser, url));
    assert.deepEqual(report, [APP_RESULT, 3]);
  });
});

// The options of `python` that change how the interpreter behaves. The expected values are CPython's.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { lastLine, voom } from '../support/command.mjs';

const show = (expression) => ['-c', `import _imp, os, sys; print(${expression})`];

/** Each is the options, the variables, an expression and its value. */
const SETTINGS = [
  ['-dd -t -I', {}, 'sys.flags.debug, sys.flags.no_user_site', '1 1'],
  ['-bb -Wi -Xdev', {}, 'sys.flags.bytes_warning, sys.warnoptions', "2 ['default', 'i', 'error::BytesWarning']"],
  ['-q', { PYTHONDEVMODE: '1' }, 'sys.flags.dev_mode, __import__("asyncio").new_event_loop().get_debug()', 'True True'],
  ['-O', { PYTHONOPTIMIZE: '1', PYTHONDEBUG: 'x' }, 'sys.flags.optimize, sys.flags.debug', '1 1'],
  ['-X int_max_str_digits=0', { PYTHONINTMAXSTRDIGITS: '700' }, 'len(str(10**5000))', '5001'],
  ['-q', { PYTHONINTMAXSTRDIGITS: '700' }, 'sys.flags.int_max_str_digits, sys.get_int_max_str_digits()', '700 700'],
  ['-E', { PYTHONINTMAXSTRDIGITS: '700' }, 'sys.get_int_max_str_digits()', '4300'],
  ['--check-hash-based-pycs always', {}, '_imp.check_hash_based_pycs', 'always'],
  ['-X cpu_count=99 -X pycache_prefix=p', {}, 'os.cpu_count(), os.process_cpu_count(), sys.pycache_prefix', '99 99 p'],
  ['-X utf8=0', {}, 'sys.flags.utf8_mode, open(os.devnull).encoding', '0 UTF-8'],
];

/** Each is the options, the source, the exit status and the last line of stderr. */
const ENDINGS = [
  ['-bb', 'b"a" == "a"', 1, /^BytesWarning: Comparison between bytes and string$/],
  ['-bb', '1 != b"a"', 1, /^BytesWarning: Comparison between bytes and int$/],
  ['-bb', '"a" in [bytearray()]', 1, /^BytesWarning: Comparison between bytearray and string$/],
  ['-bb', '{b"a": 1}.get("a")', 1, /^BytesWarning: Comparison between bytes and string$/],
  ['-bb', 'f"{bytearray()}"', 1, /^BytesWarning: str\(\) on a bytearray instance$/],
  ['-bb', 'import json, re, pathlib, pickle; repr(b""); b"" == None; re.compile(b"a"); re.compile("a")', 0, /^$/],
  ['-X dev', '"a".encode("ascii", "nonsense")', 1, /^LookupError: unknown error handler name 'nonsense'$/],
  ['-X dev', 'b"".decode("nonsense")', 1, /^LookupError: unknown encoding: nonsense$/],
  ['-X warn_default_encoding -Werror', 'open("a", "w")', 1, /^EncodingWarning: 'encoding' argument not specified$/],
  ['-X int_max_str_digits=640', 'str(10**640)', 1, /^ValueError: Exceeds the limit \(640 digits\)/],
  ['-X int_max_str_digits=5', '', 1, /^Fatal Python error: .*invalid limit; must be >= 640 or 0 for unlimited\.$/],
  ['-X cpu_count=0', '', 1, /^Fatal Python error: .*n must be greater than 0$/],
  ['--check-hash-based-pycs sometimes', '', 2, /^Try `voom -h'/],
];

describe("python's options", { concurrency: 2 }, () => {
  for (const [options, env, expression, expected] of SETTINGS) {
    it(`${options} ${Object.keys(env)}`, async () => {
      const { stdout, stderr } = await voom([...options.split(' '), ...show(expression)], { env });
      assert.equal(stdout, `${expected}\n`, stderr);
    });
  }

  for (const [options, source, status, message] of ENDINGS) {
    it(`${options} ${source}`, async () => {
      const run = await voom([...options.split(' '), '-c', source]);
      assert.match(lastLine(run.stderr), message);
      assert.equal(run.status, status);
    });
  }

  it('-b warns and goes on', async () => {
    const { stdout, stderr } = await voom(['-b', '-c', 'print(b"a")']);
    assert.equal(stdout, "b'a'\n");
    assert.match(stderr, /^<string>:1: BytesWarning: str\(\) on a bytes instance\n/);
  });

  it('-v and -X importtime report imports', async () => {
    const files = { 'a.py': 'import b', 'b.py': '' };
    assert.match((await voom(['-v', '-c', 'import a'], { files })).stderr, /^import 'b' # .*\nimport 'a' # /m);
    const { stderr } = await voom(['-X', 'importtime', '-c', 'import a'], { files });
    assert.match(stderr, /^import time: self \[us\] \| cumulative \| imported package\n/);
    assert.match(stderr, /^import time: +\d+ \| +\d+ \| {3}b\nimport time: +\d+ \| +\d+ \| a$/m);
  });

  it('-R and PYTHONHASHSEED choose the hashes', async () => {
    const source = 'import json; print(hash("a"), hash("b"), hash("a") == hash(b"a"), json.loads(\'{"a": 1}\')["a"])';
    const hashes = async (seed, ...options) =>
      (await voom([...options, '-c', source], { env: { PYTHONHASHSEED: seed } })).stdout;
    const seeded = await hashes('1');
    assert.match(seeded, / True 1\n$/);
    assert.equal(await hashes('1'), seeded);
    assert.notEqual(await hashes('2'), seeded);
    assert.notEqual(await hashes('1', '-R'), seeded);
  });

  it('each help topic has its own text', async () => {
    assert.match((await voom(['--help-env'])).stdout, /^Environment:\n {2}PYTHONPATH/);
    assert.match((await voom(['--help-xoptions'])).stdout, /^ {2}-X dev /m);
    assert.match((await voom(['--help-all'])).stdout, /^usage: .*PYTHONPATH.*-X dev /s);
  });

  it('PYTHONINSPECT opens no prompt on a pipe', async () => {
    const env = { PYTHONINSPECT: '1' };
    const after = await voom(show('sys.flags.inspect, sys.flags.interactive'), { env, input: 'print(2)\n' });
    assert.deepEqual([after.stdout, after.stderr], ['1 0\n', '']);
    const piped = await voom([], { env, input: '1\nprint(2)\n' });
    assert.deepEqual([piped.stdout, piped.stderr], ['2\n', '']);
  });

  it('-i shows SystemExit as an exception', async () => {
    const { stderr, status } = await voom(['-i', '-c', 'raise SystemExit(3)'], { input: 'exit(4)\n' });
    assert.match(stderr, /^SystemExit: 3$/m);
    assert.equal(status, 4);
  });

  it('runs a ZIP application, and a folder inside one', async () => {
    const files = {
      'app/__main__.py': 'import sys, helper; print(__name__, sys.argv[1:], sys.path[0] == sys.argv[0])',
      'app/helper.py': '',
      'app/inner/__main__.py': 'print("inner")',
    };
    const { cwd } = await voom(['-m', 'zipapp', 'app', '-c', '-p', '/usr/bin/env python3'], { files });
    assert.equal((await voom([join(cwd, 'app.pyz'), 'x'])).stdout, "__main__ ['x'] True\n");
    assert.equal((await voom([join(cwd, 'app.pyz', 'inner')])).stdout, 'inner\n');
  });
});

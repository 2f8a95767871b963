import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { lastLine, voom } from '../support/command.mjs';

const SHOW = 'import sys; print(__name__, sys.argv[1:], sys.argv[0].split("/")[-1])';

/** Each is a name, the arguments, the expected output and the options to run with. */
const OUTPUTS = [
  [
    'a file takes the arguments after it',
    ['a.py', '-c', 'x'],
    "__main__ ['-c', 'x'] a.py\n",
    { files: { 'a.py': SHOW } },
  ],
  ['-c', ['-c', SHOW, '-V'], "__main__ ['-V'] -c\n"],
  ['-c joined to other options', ['-uBcprint(1)'], '1\n'],
  ['-m', ['-m', 'a', 'x'], "__main__ ['x'] a.py\n", { files: { 'a.py': SHOW } }],
  [
    '-m with a package',
    ['-m', 'p'],
    '__main__ [] __main__.py\n',
    { files: { 'p/__init__.py': '', 'p/__main__.py': SHOW } },
  ],
  ['-m with a library module', ['-m', 'json.tool', '--compact'], '{"a":1}\n', { input: '{"a": 1}' }],
  ['a folder', ['p'], '__main__ [] p\n', { files: { 'p/__main__.py': SHOW } }],
  ['-', ['-', 'x'], "__main__ ['x'] -\n", { input: SHOW }],
  ['piped source', [], '__main__ [] \n', { input: SHOW }],
  ['-- ends the options', ['--', '-a.py'], '__main__ [] -a.py\n', { files: { '-a.py': SHOW } }],
  ['-i keeps the globals', ['-i', '-c', 'x = 6'], '42\n', { input: 'x * 7\n' }],
  ['-i goes on after an error', ['-i', '-c', 'x = 6; 1/0'], '6\n', { input: 'x\n' }],
  ['-O skips assertions', ['-O', '-c', 'assert 0; print(__debug__)'], 'False\n'],
  ['-x skips a line', ['-x', 'a.py'], '1\n', { files: { 'a.py': 'not Python!\nprint(1)' } }],
  ['PYTHONPATH', ['-c', 'import a'], 'a\n', { files: { 'lib/a.py': 'print(__name__)' }, env: { PYTHONPATH: 'lib' } }],
  [
    "the script's folder is searched",
    ['p/a.py'],
    'b\n',
    { files: { 'p/a.py': 'import b', 'p/b.py': 'print(__name__)' } },
  ],
  ['PYTHONSTARTUP', ['-i'], '5\n', { files: { 's.py': 'x = 5' }, env: { PYTHONSTARTUP: 's.py' }, input: 'x\n' }],
  ['PYTHONIOENCODING', ['-c', 'print("é")'], '\\xe9\n', { env: { PYTHONIOENCODING: 'ascii:backslashreplace' } }],
  ['the prompt shares a pipe with input()', ['-i'], "'typed'\n2\n", { input: 'input()\ntyped\n1 + 1\n' }],
  ['examples keep their prompts', ['-i'], '0\n1\n', { input: '>>> for i in range(2):\n...     print(i)\n...\n' }],
];

/** Each is a name, the arguments, the exit status and the last line of stderr. */
const ENDINGS = [
  ['an exception', ['-c', '1/0'], 1, /^ZeroDivisionError: division by zero$/],
  ['a syntax error', ['-c', '1 +'], 1, /^SyntaxError: invalid syntax$/],
  ['exit with a number', ['-c', 'raise SystemExit(259)'], 3, /^$/],
  ['exit with a negative number', ['-c', 'exit(-1)'], 255, /^$/],
  ['exit with a message', ['-c', 'import sys; sys.exit("no")'], 1, /^no$/],
  ['os._exit', ['-c', 'import os\ntry: os._exit(7)\nfinally: 1/0'], 7, /^$/],
  ['-W error', ['-W', 'error', '-c', 'import warnings; warnings.warn("w")'], 1, /^UserWarning: w$/],
  ['a missing file', ['none.py'], 2, /can't open file '.*none.py': \[Errno 2\] No such file or directory$/],
  ['a missing module', ['-m', 'none'], 1, /No module named none$/],
  ['an unknown option', ['-Z'], 2, /^Try `voom -h'/],
  ['an option without its value', ['-c'], 2, /^Try `voom -h'/],
];

describe('the command line', { concurrency: 2 }, () => {
  for (const [name, args, expected, options] of OUTPUTS) {
    it(name, async () => {
      const { stdout, stderr, status } = await voom(args, options);
      assert.deepEqual({ stdout, status }, { stdout: expected, status: 0 }, stdout + stderr);
    });
  }

  for (const [name, args, status, message] of ENDINGS) {
    it(`status ${status} for ${name}`, async () => {
      const run = await voom(args);
      assert.match(lastLine(run.stderr), message);
      assert.equal(run.status, status);
    });
  }

  it('-V and --help', async () => {
    assert.match((await voom(['-V'])).stdout, /^Python 3\.13\.\d+ \(Voom [\d.]+\)\n$/);
    assert.match((await voom(['--help'])).stdout, /^usage: voom/);
  });

  it('-q leaves out the greeting', async () => {
    assert.match((await voom(['-i'])).stderr, /^Python 3\.13/);
    assert.equal((await voom(['-iq'])).stderr, '>>> \n');
  });

  it('--emit prints JavaScript and runs nothing', async () => {
    const { stdout, status } = await voom(['--emit', '-c', 'raise SystemExit(3)']);
    assert.equal(status, 0);
    assert.equal(typeof new Function(`return ${stdout}`)(), 'function');
  });

  it('__file__ is absolute', async () => {
    const { stdout, cwd } = await voom(['a.py'], { files: { 'a.py': 'print(__file__)' } });
    assert.equal(stdout, `${join(cwd, 'a.py')}\n`);
  });
});

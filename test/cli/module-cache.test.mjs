// The command's cache of compiled modules in __pycache__.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Python } from '../../dist/index.js';
import { Sandbox } from '../../dist/sandbox.js';
import { filesUnder } from '../../scripts/lib/project.mjs';
import { folderWith, voom } from '../support/command.mjs';

const ENTRY = '__pycache__/shape.voom-313.cache';
/** Compiling it gives a SyntaxWarning, which so tells whether the cache was used. */
const SHAPE = 'SIDES = 3\nif SIDES is 0: pass\n';
const PRINT = 'import shape; print(shape.SIDES)';

async function run(cwd, { args = ['-c', PRINT], env, node } = {}) {
  const { status, stdout, stderr } = await voom(args, {
    cwd,
    node,
    env: { PYTHONDONTWRITEBYTECODE: '', VOOM_CACHE_DIR: '', ...env },
  });
  assert.equal(status, 0, stderr);
  return `${stderr.includes('SyntaxWarning') ? 'compiled' : 'cached'} ${stdout.trim()}`;
}

async function cached(files = {}) {
  const folder = folderWith({ 'shape.py': SHAPE, ...files });
  assert.equal(await run(folder), 'compiled 3');
  return folder;
}

test("a second run uses the entry, and CPython's files stay", async () => {
  const folder = await cached({ '__pycache__/shape.cpython-313.pyc': 'theirs' });
  assert.equal(await run(folder), 'cached 3');
  assert.deepEqual(readdirSync(join(folder, '__pycache__')), ['shape.cpython-313.pyc', 'shape.voom-313.cache']);
  assert.equal(readFileSync(join(folder, '__pycache__/shape.cpython-313.pyc'), 'utf8'), 'theirs');
});

test('a change that keeps the size and the date is noticed', async () => {
  const source = join(await cached(), 'shape.py');
  const { atime, mtime } = statSync(source);
  writeFileSync(source, SHAPE.replace('3', '4'));
  utimesSync(source, atime, mtime);
  assert.equal(await run(join(source, '..')), 'compiled 4');
});

test('a damaged entry is made again', async () => {
  const folder = await cached();
  const whole = readFileSync(join(folder, ENTRY));
  const flipped = (position) => whole.map((byte, i) => (i === position ? byte ^ 0x41 : byte));
  for (const damaged of [whole.subarray(0, 0), whole.subarray(0, 50), flipped(7), flipped(60)]) {
    writeFileSync(join(folder, ENTRY), damaged);
    assert.equal(await run(folder), 'compiled 3');
  }
  for (const badBytecode of [whole.subarray(0, -9), flipped(whole.length - 40)]) {
    writeFileSync(join(folder, ENTRY), badBytecode);
    assert.equal(await run(folder), 'cached 3');
  }
  assert.equal(await run(folder, { node: ['--no-lazy'] }), 'cached 3');
});

test('-B and its variable save nothing, and neither does a blocked folder', async () => {
  const folder = folderWith({ 'shape.py': SHAPE });
  await run(folder, { args: ['-B', '-c', PRINT] });
  await run(folder, { env: { PYTHONDONTWRITEBYTECODE: '1' } });
  assert.equal(existsSync(join(folder, '__pycache__')), false);
  assert.equal(await run(await cached({ __pycache__: 'a file' })), 'compiled 3');
});

test('a prefix takes the entries', async () => {
  const [folder, prefix] = [folderWith({ 'shape.py': SHAPE }), folderWith()];
  const env = { PYTHONPYCACHEPREFIX: prefix };
  assert.deepEqual([await run(folder, { env }), await run(folder, { env })], ['compiled 3', 'cached 3']);
  assert.deepEqual([readdirSync(folder), filesUnder(prefix).length], [['shape.py'], 1]);
});

test('each level of -O has its own entry', async () => {
  const folder = folderWith({ 'shape.py': 'SIDES = __debug__' });
  const optimized = { args: ['-O', '-c', PRINT] };
  for (let turn = 0; turn < 2; turn++)
    assert.deepEqual([await run(folder), await run(folder, optimized)], ['cached True', 'cached False']);
});

test('compileall and importlib use the same entries', async () => {
  const folder = folderWith({ 'shape.py': SHAPE });
  await run(folder, { args: ['-m', 'compileall', '-q', '.'] });
  assert.equal(existsSync(join(folder, ENTRY)), true);
  const other = await cached();
  const hooked = `import sys; sys.path_hooks.append(sys.path_hooks[-1]); ${PRINT}`;
  assert.equal(await run(other, { args: ['-c', hooked] }), 'cached 3');
});

test('processes can fill one folder at once', async () => {
  const folder = folderWith({ 'shape.py': SHAPE });
  for (const result of await Promise.all([1, 2, 3].map(() => run(folder)))) assert.match(result, / 3$/);
  assert.equal(await run(folder), 'cached 3');
  assert.equal(readdirSync(join(folder, '__pycache__')).length, 1);
});

test('cached code is specialised, traced and quoted like any other', async () => {
  const folder = folderWith({
    'shape.py': '# coding: latin-1\ndef area(n):\n    return sum(12 // i for i in range(n, 5000))\n',
    'main.py': `import shape, sys, traceback
lines = []
print(shape.area(1))
try: shape.area(0)
except ZeroDivisionError: print(traceback.format_exc())
sys.settrace(lambda frame, event, _: lines.append(frame.f_code.co_name))
shape.area(4999)
print(lines, shape.area.__code__.co_names)`,
  });
  const first = await run(folder, { args: ['main.py'] });
  assert.match(first, /^cached 35\n.*12 \/\/ i.*'area'/s);
  assert.equal(await run(folder, { args: ['main.py'] }), first);
});

test('Python and Sandbox neither read nor write entries', async () => {
  const files = { 'shape.py': SHAPE, [ENTRY]: new Uint8Array(readFileSync(join(await cached(), ENTRY))) };
  const source = `import os, warnings
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter('always')
    import shape
[len(caught), os.listdir('__pycache__')]`;
  const sandbox = new Sandbox({ files, limits: { timeMs: 60_000 } });
  try {
    for (const python of [new Python({ files }), sandbox])
      assert.deepEqual(await python.run(source), [1, ['shape.voom-313.cache']]);
  } finally {
    await sandbox.close();
  }
});

import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import * as ruff from '@astral-sh/ruff-wasm-web';
import { createStyleCheck } from '../../dist/style.js';
import { runProcess } from '../../scripts/lib/processes.mjs';
import { root } from '../../scripts/lib/project.mjs';
import { folderWith, voom } from '../support/command.mjs';

ruff.initSync({ module: readFileSync(join(root, 'node_modules/@astral-sh/ruff-wasm-web/ruff_wasm_bg.wasm')) });
const check = createStyleCheck(ruff);
const codesOf = (source) => check(`"""A module."""\n\n\n${source}\n`).map(({ code }) => code);

const FAULTS = [
  ['E111', 'if x:\n  pass'],
  ['W191', 'if x:\n\tpass'],
  ['E501', `x = [${'1, '.repeat(25)}1]`],
  ['E302', 'x = 1\ndef _f():\n    pass'],
  ['E225', 'x=1'],
  ['E231', 'f(1,2)'],
  ['N801', 'class _shape:\n    pass'],
  ['N802', 'def _Area():\n    pass'],
  ['N805', 'class _Shape:\n    def _area(this):\n        pass'],
  ['PLC2401', 'café = 1'],
  ['D103', 'def f():\n    pass'],
  ['D205', 'def f():\n    """Add.\n    More.\n    """'],
  ['D400', 'def f():\n    """Add"""'],
  ['B006', 'def _f(items=[]):\n    pass'],
  ['B909', 'for x in xs:\n    xs.remove(x)'],
  ['V001', 'y = x and 0 or 1'],
  ['V001', 'print((x > 1 and a) or b)'],
  ['V002', 'for k, v in d.items():\n    if v:\n        del d[k]'],
  ['V002', 'for k in self.d.keys():\n    self.d[k + 1] = 0'],
  ['V002', 'for k in d.keys():\n    v = d.pop(k)'],
  ['E999', 'def f(:'],
];

const SOUND = [
  'if a and b or c:\n    pass',
  'ok = a > 0 and b > 0 or c',
  'ys = [x for x in xs if not (a and b or c)]',
  'y = x and 0 or 1  # noqa: V001',
  'for k, v in d.items():\n    d[k] = v + 1',
  'for k, v in d.copy().items():\n    del d[k]',
  'for k in d.keys():\n    if k:\n        del d[k]\n        break',
  'x = "\\N{BULLET}" + str(a*b)',
];

for (const [code, source] of FAULTS)
  test(`${code}: ${JSON.stringify(source)}`, () => assert.deepEqual(codesOf(source), [code]));
for (const source of SOUND) test(`no finding: ${JSON.stringify(source)}`, () => assert.deepEqual(codesOf(source), []));

test('columns count code points', () => {
  const places = check('"""A."""\ny = "😀",x and a or b\n').map(({ code, column }) => `${code} ${column}`);
  assert.deepEqual(places, ['E231 8', 'V001 9']);
});

test('the command prints findings, and its status tells whether there were any', async () => {
  const files = { 'good.py': '"""Fine."""\n', 'more/bad.py': '"""Not fine."""\nx=1\n', 'latin.py': Buffer.of(0xe9) };
  const good = await voom(['--style', 'good.py'], { files });
  assert.deepEqual([good.status, good.stdout], [0, '']);
  const bad = await voom(['--style', 'good.py', 'more', 'latin.py'], { files });
  assert.equal(bad.status, 1);
  assert.match(bad.stdout, /^more.bad\.py:2:2: E225 Missing whitespace around operator\nlatin\.py:1:1: E999 /);
});

test('a file that is missing is an error, and the others are still checked', async () => {
  const { status, stdout, stderr } = await voom(['--style', 'gone.py', 'a.py'], { files: { 'a.py': 'x = 1\n' } });
  assert.deepEqual([status, stderr], [2, "voom: can't check 'gone.py': no such file or directory\n"]);
  assert.match(stdout, /^a\.py:1:1: D100 /);
});

test('without Ruff, the command says how to get it', async () => {
  const cwd = folderWith({ 'a.py': '' });
  for (const path of ['bin', 'dist/starter.cjs', 'dist/cli.js', 'dist/tools.cjs'])
    cpSync(join(root, path), join(cwd, path), { recursive: true });
  const { status, stderr } = await runProcess([process.execPath, 'bin/voom.js', '--style', 'a.py'], { cwd });
  assert.equal(status, 2);
  assert.match(stderr, /npm install @astral-sh\/ruff-wasm-web/);
});

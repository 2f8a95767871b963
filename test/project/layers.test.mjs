import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cycleFaults } from '../../scripts/lib/cycles.mjs';
import { importFaults, layoutFaults } from '../../scripts/lib/layers.mjs';

const IMPORTS = [
  ['allows', 'src/compiler/a.ts', "import { parse } from '../syntax/parser.ts';"],
  ['forbids', 'src/syntax/a.ts', "import {\n  a,\n  type B,\n} from '../compiler/a.ts';"],
  ['allows', 'src/runtime/core/a.ts', "import type { Node } from '../../syntax/ast.ts';"],
  ['forbids', 'src/runtime/core/a.ts', "import { parse } from '../../syntax/parse.ts';"],
  ['forbids', 'src/runtime/a.ts', "export * from '../compiler/a.ts';"],
  ['forbids', 'src/runtime/a.ts', "const later = await import('../compiler/a.ts');"],
  ['allows', 'src/runtime/a.ts', "import type { Host } from '../host/host.ts';"],
  ['forbids', 'src/runtime/a.ts', "import { host } from '../host/host.ts';"],
  ['allows', 'src/modules/io/a.ts', "import { None } from '../../runtime/index.ts';"],
  ['forbids', 'src/modules/a.ts', "import { None } from '../runtime/core/values.ts';"],
  ['allows', 'src/host/node/a.ts', "import { readSync } from 'node:fs';"],
  ['forbids', 'src/api/a.ts', "import 'fs';"],
  ['forbids', 'src/api/a.ts', "import { host } from '../host/node/a.ts';"],
  ['forbids', 'src/cli/a.ts', "import { build } from 'esbuild';"],
  ['forbids', 'src/runtime/core/a.ts', "import { def } from '../define/index.ts';"],
  ['forbids', 'src/runtime/core/a.ts', "import type { PySet } from '../types/containers/set.ts';"],
  ['allows', 'src/runtime/define/a.ts', "import { None } from '../core/index.ts';"],
  ['forbids', 'src/runtime/define/a.ts', "import { None } from '../core/values.ts';"],
  ['allows', 'src/runtime/types/text/a.ts', "import { warn } from '../../system/hooks.ts';"],
  ['forbids', 'src/runtime/types/text/a.ts', "import { None } from '../../core/index.ts';"],
  ['forbids', 'src/runtime/system/a.ts', "import { abi } from '../abi/index.ts';"],
  ['forbids', 'src/runtime/builtins/a.ts', "import { None } from '../index.ts';"],
];

for (const [verdict, file, source] of IMPORTS) {
  test(`the import check ${verdict} in ${file}: ${source.replace(/\s+/g, ' ')}`, () => {
    assert.equal(importFaults(file, source).length, verdict === 'allows' ? 0 : 1);
  });
}

test('only the containers may rely on their layout', () => {
  for (const source of ['pair.item0', 'list.objects()', '(x as PyTuple).array']) {
    assert.equal(layoutFaults('src/modules/a.ts', source).length, 1);
    assert.deepEqual(layoutFaults('src/runtime/types/containers/a.ts', source), []);
  }
  assert.deepEqual(layoutFaults('src/modules/a.ts', 'pair.at(0)'), []);
});

/** The faults of three files in a folder, where a imports b, b imports c, and c has the given statement. */
function faultsOfRing(folder, closing) {
  const sources = { a: "import { b } from './b.ts';", b: "export * from './c.ts';", c: closing };
  return cycleFaults(new Map(Object.entries(sources).map(([name, source]) => [`${folder}/${name}.ts`, source])));
}

test('a cycle of value imports is refused, unless it is listed', () => {
  for (const closing of ["import { a, type A } from './a.ts';", "import './a.ts';"]) {
    assert.match(
      faultsOfRing('src/api', closing).join('\n'),
      /^src\/api\/a.ts, src\/api\/b.ts, src\/api\/c.ts: [^\n]*$/,
    );
    assert.deepEqual(faultsOfRing('src/compiler/lowering', closing), []);
  }
});

test('types and import() calls make no cycle', () => {
  const closings = [
    "import type { A } from './a.ts';",
    "import {\n  type A,\n  type B as C,\n} from './a.ts';",
    "const later = () => import('./a.ts');",
  ];
  for (const closing of closings) assert.deepEqual(faultsOfRing('src/api', closing), []);
});

test('a listed cycle may not reach beyond its place', () => {
  const sources = [
    ['src/compiler/lowering/a.ts', "import { b } from '../b.ts';"],
    ['src/compiler/b.ts', "import { a } from './lowering/a.ts';"],
  ];
  assert.equal(cycleFaults(new Map(sources)).length, 1);
});

import assert from 'node:assert/strict';
import { test } from 'node:test';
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

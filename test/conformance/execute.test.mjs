import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { findCPython } from '../../scripts/lib/cpython.mjs';
import { runModule } from './execute.mjs';

const SAMPLE = `import os, unittest
class A(unittest.TestCase):
    @classmethod
    def setUpClass(cls): raise KeyError('set-up')
    def test_unreached(self): pass
class B(unittest.TestCase):
    def test_1_crash(self): os._exit(3)
    def test_2_pass(self): print('noise', end='')
    def test_3_skip(self): self.skipTest('why')
    def test_4_subtest(self):
        with self.subTest(): self.fail('inner')
`;

const cpython = findCPython();

test("a crash loses none of a module's other tests", { skip: !cpython && 'needs CPython 3.13' }, async (t) => {
  const testPackage = mkdtempSync(join(tmpdir(), 'voom-sample-'));
  t.after(() => rmSync(testPackage, { recursive: true }));
  const files = { '__init__.py': '', 'support.py': '', 'test_sample.py': SAMPLE };
  for (const [name, source] of Object.entries(files)) writeFileSync(join(testPackage, name), source);
  const expected = {
    'A.test_unreached': "KeyError: 'set-up'",
    'B.test_1_crash': 'a crash (exit status 3)',
    'B.test_2_pass': true,
    'B.test_3_skip': 'a skip: why',
    'B.test_4_subtest': 'AssertionError: inner',
    'B.test_absent': 'no test of this name',
  };
  const settings = { testPackage, wanted: Object.keys(expected), timeout: 60_000 };
  const outcomes = [...(await runModule([cpython], 'test_sample', settings))];
  assert.deepEqual(
    Object.fromEntries(outcomes.map(([name, { passed, summary }]) => [name, passed ?? summary])),
    expected,
  );
});

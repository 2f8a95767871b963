import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze } from '../../src/scope/index.ts';
import { parse } from '../../src/syntax/index.ts';

const moduleOf = (source, options) => analyze(parse(source, { mode: 'exec' }), options).module;
const bindings = (scope) => Object.fromEntries([...scope.symbols].map(([name, { binding }]) => [name, binding]));

test('only a nested function makes a cell; an inlined comprehension does not', () => {
  const [f] = moduleOf('def f(a, b): [a + c + d for c in b]; lambda: b').children;
  assert.deepEqual(bindings(f), { a: 'local', b: 'cell', d: 'globalImplicit' });
  assert.deepEqual(bindings(f.children[0]), { a: 'enclosing', c: 'local', d: 'enclosing' });
});

test('a comprehension in a class body does not see the class', () => {
  const [body] = moduleOf('def f(a):\n class A:\n  a = b = 1\n  [a + b for _ in a]').children[0].children;
  assert.deepEqual(bindings(body.children[0]), { _: 'local', a: 'free', b: 'globalImplicit' });
  assert.equal(body.lookup('a').binding, 'local');
  assert.ok(body.lookup('a').isAlsoFree);
});

test('the owner of a variable learns what nested scopes do to it', () => {
  const [f] = moduleOf('def f(a, b, c):\n def g(): nonlocal a, b; a = c; del b').children;
  const flags = ['a', 'b', 'c'].map((name) => [f.lookup(name).isAssignedByChild, f.lookup(name).isDeleted]);
  assert.deepEqual(flags, [
    [true, false],
    [true, true],
    [false, false],
  ]);
});

test('a class knows its cell, its private names and its static attributes', () => {
  const [body] = moduleOf('class _A:\n def f(self, __b): self.z = self.y = super()').children;
  assert.deepEqual([body.cellNames, body.staticAttributes], [['__class__'], ['y', 'z']]);
  assert.deepEqual(body.children[0].parameters, ['self', '_A__b']);
});

test('await at the top level, when allowed, makes the module a coroutine', () => {
  for (const source of ['await a', '[a async for a in b]', 'async with a: pass']) {
    assert.ok(moduleOf(source, { allowTopLevelAwait: true }).isCoroutine, source);
  }
  assert.ok(!moduleOf('(await a for a in b)', { allowTopLevelAwait: true }).isCoroutine);
});

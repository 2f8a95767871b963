// What inference makes of small functions, as `--show-ir` prints it. What they compute is tested in test/language/hot.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { importBundled } from '../../scripts/build/bundle.mjs';

// The built command has shortened its helpers' names, which these tests look for.
const { Session, compilerService } = await importBundled('src/api/session.ts', 'src/api/compile.ts');
const host = { nowMs: Date.now, monotonicMs: () => performance.now() };

/** The last version of the whole function `f`, after `call` has been run often. */
function specialised(source, call) {
  const program = `${source}\nfor _ in range(3000): ${call}`;
  const session = new Session({ host, compiler: compilerService });
  let shown = '';
  session.interpreter.showCode = (text) => {
    shown += text;
  };
  assert.equal(session.runSource(program, 'main.py', true).status, 0);
  const versions = shown
    .split('# Specialising ')
    .filter((part) => part.startsWith('f,') && /_begin\(|\.enter\(/.test(part));
  assert.ok(versions.length > 0, 'f was not specialised');
  return versions.at(-1).match(/^specialised:\n((?: .*\n)*)/m)[1];
}

const count = (text, pattern) => text.match(pattern)?.length ?? 0;
const insideLoop = (text) => text.slice(text.indexOf('loop '));

test('a class is tested once, and a field is read once', () => {
  const text = specialised(
    'class P:\n  def __init__(self): self.x = 3\ndef f(p):\n  a = p.x\n  return a + p.x',
    'f(P())',
  );
  assert.equal(count(text, /\[tag\]/g), 1);
  assert.equal(count(text, /\[\$x\]/g), 1);
});

test('a guard on what a loop leaves alone stands before the loop, and its float has no box', () => {
  const text = specialised('def f(k):\n  t = 0.0\n  for i in range(3): t += k * i\n  return t', 'f(0.5)');
  assert.match(text, /guard .*<float>.*\n(.*\n)* *loop /);
  assert.doesNotMatch(insideLoop(text), /<float>/);
  assert.equal(count(text, /<PyFloat>/g), 1);
});

test('functions, properties and operator methods are inlined', () => {
  const source = `
class V:
    def __init__(self, x): self._x = x
    @property
    def x(self): return self._x
    def __add__(self, other): return V(self.x + other.x)
def twice(v): return v + v
def f(v): return twice(v).x`;
  assert.doesNotMatch(specialised(source, 'f(V(1.5))'), /%call|PyFloat.*\n.*PyFloat/);
});

test('tuples, slices and iterators that do not escape are not made', () => {
  const source = `
def halves(n): return (n, 0) if n & 1 else (n >> 1, 1)
def f(xs, d):
    t = 0
    for i, (a, b) in enumerate(zip(xs, xs[i0:])):
        q, r = halves(a)
        t += d[q, r] + i + b
    return t
i0 = 0
table = {(1, 0): 1, (1, 1): 2}`;
  const text = specialised(source, 'f([1, 2], table)');
  // The one tuple left is for the KeyError.
  assert.equal(count(text, /<tuple2>/g), 1);
  assert.doesNotMatch(text, /Zip|Enumerate|Source|PySlice/);
});

test('a generator expression is fused with sum', () => {
  const text = specialised('def f(xs): return sum(x * x for x in xs if x)', 'f([0, 1, 2])');
  assert.match(text, /loop /);
  assert.doesNotMatch(text, /startGenerator|runBody|PyFunction/);
});

test('an exception from an inlined call reaches its handler without a throw', () => {
  const source =
    'def check(n):\n  if n & 1: raise ValueError\ndef f(n):\n  try: check(n)\n  except ValueError: return 1\n  return 0';
  const text = specialised(source, 'f(_)');
  assert.match(text, /<raise>.*\n *break /);
  assert.doesNotMatch(text, /throw/);
});

test('code that has never run is an exit', () => {
  const text = specialised('def f(n):\n  if n < 0: return str(n).upper()\n  return n', 'f(1)');
  assert.match(text, /guard false/);
  assert.doesNotMatch(text, /upper/);
});

test('a generator is a state machine', () => {
  const text = specialised('def f(n):\n  yield n\n  yield n + 1', 'list(f(1))');
  assert.equal(count(text, /resume \d/g), 2);
});

test('a product under a mask makes no bigint', () => {
  const text = specialised('def f(x): return (x * 6364136223846793005 + 1) & 0xFFFFFFFF', 'f(_ + 12345)');
  assert.match(text, /<imul>/);
  assert.doesNotMatch(text, /intMul|intAdd/);
});

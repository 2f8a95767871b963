import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { lastLine, runScript } from '../support/command.mjs';

const ENDLESS = `
class Loop:
    def __getattr__(self, name): return self.other
    def __repr__(self): return repr(self)
    def __add__(self, other): return self + other
def call(): call()
def generate(): yield from generate()
def through_sort(_): sorted([1], key=through_sort)
def nested(wrap):
    value = ()
    for _ in range(200_000): value = wrap(value)
    return value
for endless in (
    call, lambda: Loop().x, lambda: repr(Loop()), lambda: Loop() + 1, lambda: list(generate()), lambda: through_sort(1),
    lambda: repr(nested(lambda v: [v])),
):
    try: endless()
    except RecursionError: print("caught")
`;

const DEEP = `
def depth(n): return n and 1 + depth(n - 1)
class Node:
    def __init__(self, n): self.next = Node(n - 1) if n else None
def walk(n):
    if n: yield from walk(n - 1)
    else: yield "end"
import functools
@functools.cache
def cached(n): return n and 1 + cached(n - 1)
Node(20_000)
print(depth(20_000), cached(20_000), *walk(20_000))
`;

const withLimit = (limit) => `import sys; sys.setrecursionlimit(${limit})\n`;

describe('recursion', { concurrency: 2 }, () => {
  for (const [name, preamble] of Object.entries({
    'the default limit': '',
    'a high limit': withLimit(100_000),
  })) {
    it(`without end is a RecursionError under ${name}`, async () => {
      const { stdout, stderr } = await runScript(preamble + ENDLESS);
      assert.equal(stdout + stderr, 'caught\n'.repeat(7));
    });

    it(`that isn't caught has a short traceback under ${name}`, async () => {
      const { stderr, status } = await runScript(`${preamble}def f(): f()\nf()`);
      assert.equal(lastLine(stderr), 'RecursionError: maximum recursion depth exceeded');
      assert.match(stderr, /\[Previous line repeated \d+ more times\]/);
      assert.equal(status, 1);
    });
  }

  it('reaches 20,000 after setrecursionlimit', async () => {
    const { stdout, stderr } = await runScript(withLimit(50_000) + DEEP);
    assert.equal(stdout + stderr, '20000 20000 end\n');
  });

  it('without end is a RecursionError under the highest limit', async () => {
    const { stderr } = await runScript(`${withLimit(2 ** 31 - 1)}def f(): f()\nf()`);
    assert.equal(lastLine(stderr), 'RecursionError: maximum recursion depth exceeded');
  });

  it('reaches a million plain frames', async () => {
    const source = 'def depth(n): return n and 1 + depth(n - 1)\nprint(depth(10**6))';
    const { stdout, stderr } = await runScript(withLimit(10 ** 7) + source);
    assert.equal(stdout + stderr, '1000000\n');
  });

  it('reaches 20,000 when an import sets the limit', async () => {
    const { stdout, stderr } = await runScript(`import setup\n${DEEP}`, { files: { 'setup.py': withLimit(50_000) } });
    assert.equal(stdout + stderr, '20000 20000 end\n');
  });

  it('never repeats what a program did before an import set the limit', async () => {
    const { stdout, stderr } = await runScript('print("once", flush=True)\nimport setup', {
      files: { 'setup.py': withLimit(50_000) },
    });
    assert.equal(stdout + stderr, 'once\n');
  });
});

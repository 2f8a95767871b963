// The limits of an embedded interpreter.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Python } from '../../dist/index.js';
import { collector, exceeds, inBothModes, openSandbox, raises } from '../support/embedding.mjs';

const IMPORTS =
  'import collections, decimal, functools, hashlib, heapq, itertools, json, math, operator, pickle, random, re, time, zlib';
const NESTED = 'x = ()\nfor _ in range(80): x = (x, x)\n';

/** Each would run for far longer than a minute, in one statement. */
const LONG_OPERATIONS = [
  'while True: pass',
  'def f(n): return n and f(n - 1) + f(n - 1)\nf(100)',
  'sum(range(10**12))',
  '10**10**9',
  '3**10**8',
  'pow(3, 10**20000, 10**20000 + 1)',
  'math.factorial(10**7)',
  'math.comb(10**7, 5 * 10**6)',
  're.match("(a+)+$", "a" * 80 + "b")',
  're.search("a*a*a*b", "a" * 10**5)',
  'max(itertools.count())',
  '-1 in itertools.count()',
  '0.5 in range(10**12)',
  'any(itertools.repeat(0))',
  'all(iter(lambda: 1, 0))',
  'next(filter(None, itertools.repeat(0)))',
  'next(itertools.islice(itertools.count(), 10**12, None))',
  'next(itertools.dropwhile(bool, itertools.repeat(1)))',
  'next(itertools.chain.from_iterable(itertools.repeat(())))',
  'next(itertools.compress(itertools.count(), itertools.repeat(0)))',
  '[0 for _ in itertools.groupby(itertools.repeat(0))]',
  'collections.deque(itertools.permutations(range(20)), 0)',
  'collections.Counter(itertools.repeat(0))',
  'set(itertools.repeat(0))',
  'dict(itertools.repeat((0, 0)))',
  'functools.reduce(operator.or_, itertools.repeat(0))',
  'math.fsum(itertools.repeat(0.5))',
  'heapq.nsmallest(2, itertools.count())',
  'hashlib.pbkdf2_hmac("sha256", b"a", b"b", 10**9)',
  'decimal.Context(prec=10**6).ln(3)',
  'decimal.Context(prec=10**6).exp(decimal.Decimal("1.5"))',
  `${NESTED}hash(x)`,
  `${NESTED}repr(x)`,
  `${NESTED}json.dumps(x)`,
  `${NESTED}isinstance(1, x)`,
  `${NESTED}y = ()\nfor _ in range(80): y = (y, y)\nx == y`,
  'sum(map(("a" * 10**7).count, itertools.repeat("b")))',
  'x = [0] * 10**6\nwhile True: x.reverse()',
  'x = [0] * 10**6\nwhile True: 1 in x',
  'x = [0] * 10**6\nwhile True: x.insert(0, x.pop(0))',
  'x = "ab" * 10**6\nwhile True: x.upper()',
  'x = "ab" * 10**6\nwhile True: "c" in x',
  'x = "ab" * 10**6\nwhile True: x.format()',
  'x = b"ab" * 10**6\nwhile True: x.strip(x)',
  'x = b"ab" * 10**6\nwhile True: zlib.crc32(x)',
  'x = b"ab" * 10**6\nwhile True: x.decode()',
  'x = 1 << 10**7\nwhile True: x + 1',
  'while True: time.strftime("%c" * 10**6)',
  'x = "1+" * 500 + "1"\nwhile True: compile(x, "", "eval")',
];

/** An operation that doesn't count its work meets the clock instead of the steps, and fails its test without hanging. */
const LIMITS = { steps: { steps: 2e6, timeMs: 60_000 }, timeMs: { timeMs: 50 } };

for (const source of LONG_OPERATIONS) {
  test(`stops ${source.split('\n').at(-1)}`, async () => {
    for (const [limit, limits] of Object.entries(LIMITS)) {
      const py = new Python({ limits });
      const names = IMPORTS.slice('import '.length)
        .split(', ')
        .filter((name) => source.includes(`${name}.`));
      const run = async () => py.run(names.map((name) => `import ${name}\n`).join('') + source);
      await exceeds(run(), limit);
    }
  });
}

inBothModes((open) => {
  test('no handler swallows or outlasts a limit', async () => {
    const stdout = collector();
    const py = open({ stdout, limits: { steps: 100_000 } });
    await py.run(`
def spin():
    while True: pass
class Manager:
    def __enter__(self): pass
    def __exit__(self, *args): print('exit'); return True
def generator():
    try: yield spin()
    finally: print('generator')
class Loud(Exception):
    __str__ = __repr__ = lambda self: spin()`);
    const swallow = async (callback) => {
      try {
        await callback();
      } catch {
        // The run must end all the same.
      }
    };
    const sources = [
      'try: spin()\nexcept BaseException: print("except")\nfinally: print("finally")',
      'with Manager(): spin()',
      'next(generator())',
      'raise Loud',
      'Loud()',
      'swallow(spin)\nprint("after")',
    ];
    for (const source of sources) await exceeds(py.run(source, { globals: { swallow } }), 'steps');
    assert.equal(stdout.text, '');
    assert.equal(await py.run('sum(range(10))'), 45);
  });

  test('time runs out during a sleep', () =>
    exceeds(open({ limits: { timeMs: 100 } }).run('import time\ntime.sleep(1000)'), 'timeMs'));

  test('output stops at its limit, on a whole character, and each run has its own', async () => {
    const stdout = collector();
    const py = open({ stdout, limits: { outputBytes: 5 } });
    await exceeds(py.run('try: print("ééé")\nexcept BaseException: pass'), 'outputBytes');
    await py.run('print("abcd")');
    await exceeds(py.run('import sys\nwhile True: sys.stderr.write("x")'), 'outputBytes');
    assert.equal(stdout.text, 'ééabcd\n');
  });

  test('a limit leaves no half of a module', async () => {
    const py = open({
      files: { 'slow.py': 'import builtins\nwhile not hasattr(builtins, "go"): pass\nx = 1' },
      limits: { steps: 1e5 },
    });
    await exceeds(py.run('import slow'), 'steps');
    assert.equal(await py.run('__builtins__.go = 1\nimport slow\nslow.x'), 1);
  });

  test('deep recursion is a RecursionError, even through the host', async () => {
    const py = open();
    await raises(py.run('import sys\nsys.setrecursionlimit(10**6)\ndef f(): f()\nf()'), 'RecursionError');
    await assert.rejects(py.run('def f(): apply(f)\nf()', { globals: { apply: (f) => f() } }), { name: 'PythonError' });
    assert.equal(await py.run('1'), 1);
  });
});

const BOMBS = {
  'one list': '[0] * 10**9',
  'one bytes': 'bytes(200_000_000)',
  'one int': '1 << 10**10',
  objects: 'kept = []\nwhile True: kept.append({"a": [1.5]})',
  'a chain in a local': 'def f():\n  x = None\n  while True: x = (x,)\nf()',
  strings: 'kept = []\nwhile True: kept.append(str(len(kept)) * 1000)',
  'a doubling string': 's = "a"\nwhile True: s += s',
  'a str that is doubled a few times': 's = "ab"\nfor _ in range(25): s += s\ns[5]',
  bytes: 'kept = []\nwhile True: kept.append(b"a" * 100_000)',
  'a bytearray': 'b = bytearray()\nwhile True: b += b"a" * 1000',
  'one call': 'import itertools\nlist(itertools.count())',
  files: 'for n in range(10**9): open(str(n), "wb").write(bytes(100_000))',
  'a result': '["a" * 10**6] * 1000',
};

for (const [name, source] of Object.entries(BOMBS)) {
  test(`a sandbox survives a memory bomb: ${name}`, async () => {
    const sandbox = openSandbox({ limits: { memoryMb: 32 } });
    await exceeds(
      sandbox.run(name === 'a result' ? source : `try: exec(source)\nexcept BaseException: pass`, {
        globals: { source },
      }),
      'memoryMb',
    );
    assert.equal(await sandbox.run('len([0] * 10**6)'), 1e6);
    await sandbox.close();
  });
}

test('garbage does not count against memory', async () => {
  assert.equal(await openSandbox({ limits: { memoryMb: 32 } }).run('sum(len(bytes(10**7)) for _ in range(50))'), 5e8);
});

const PAGE = '("%07d " % i * 125_000)';
const LEFTOVERS = {
  classes: '[type("Local", (), {})() is None for i in range(20_000)]',
  'abstract classes': 'import abc\n[isinstance(1, type("Local", (abc.ABC,), {})) for i in range(10_000)]',
  namespaces: '[eval(code, {"x": [0] * 1000}) for code in [compile("len(x)", "", "eval")] * 10_000]',
  'the strs behind slices': `[${PAGE}[100:130] for i in range(60)]`,
  'the wide strs behind slices': `[(${PAGE} + "😀")[-30:] for i in range(60)]`,
  'the strs behind split pieces': `[${PAGE}.replace(" ", "_", 3).split(None, 1)[0] for i in range(60)]`,
  'the strs behind matches': `import re\n[re.match(".{30}", ${PAGE})[0] for i in range(60)]`,
  'the strs behind lines': `import io\n[io.StringIO(${PAGE}).readline(30) for i in range(60)]`,
};

for (const [name, source] of Object.entries(LEFTOVERS)) {
  test(`${name} that are dropped do not count against memory`, async () => {
    const sandbox = openSandbox({ limits: { memoryMb: 32, timeMs: 60_000 } });
    assert.ok((await sandbox.run(source)).length >= 60);
    await sandbox.close();
  });
}

test('a sandbox has limits by default', async () => {
  const sandbox = openSandbox({ limits: { timeMs: undefined } });
  await exceeds(sandbox.run('while True: print("x" * 10**6)'), 'outputBytes');
  await exceeds(sandbox.run('bytes(400_000_000)'), 'memoryMb');
  await exceeds(sandbox.run('import time\ntime.sleep(1000)'), 'timeMs');
});

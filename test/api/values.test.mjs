// Values, functions and errors crossing between JavaScript and Python.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { inBothModes, raises } from '../support/embedding.mjs';

const BOTH_WAYS = [
  [null, 'None'],
  [true, 'True'],
  [-7, '-7'],
  [1.5, '1.5'],
  [-0, '-0.0'],
  [Number.NaN, 'nan'],
  [Number.NEGATIVE_INFINITY, '-inf'],
  [2 ** 53, '9007199254740992.0'],
  [-(2n ** 70n), '-1180591620717411303424'],
  ['é😀\ud800\n', "'é😀\\ud800\\n'"],
  [Uint8Array.of(0, 255), "b'\\x00\\xff'"],
  [[1, ['a']], "[1, ['a']]"],
  [{ a: { b: [] } }, "{'a': {'b': []}}"],
  [new Map([[[1, 2], 'pair']]), "{(1, 2): 'pair'}"],
  [new Set([1]), '{1}'],
];

inBothModes((open) => {
  const py = open();
  const reprOf = (x) => py.run('repr(x)', { globals: { x } });

  test('a run gives its last expression, and state lasts', async () => {
    assert.equal(await py.run('x * 2', { globals: { x: 21 } }), 42);
    assert.equal(await py.run('y = x + 1'), null);
    assert.equal(await py.run('for i in range(100_000): y += 1\ny'), 100_022);
    assert.equal(await py.run('if y: 5'), null);
    assert.equal(await py.run(''), null);
  });

  test('data converts both ways', async () => {
    for (const [x, repr] of BOTH_WAYS) assert.deepEqual(await py.run('repr(x), x', { globals: { x } }), [repr, x]);
  });

  test('values with no twin take the nearest form', async () => {
    assert.equal(await reprOf([undefined, 5n, Float32Array.of(0.5), Buffer.from('a')]), "[None, 5, [0.5], b'a']");
    assert.equal(await reprOf(runInNewContext('({ a: new Map([[1, [2]]]) })')), "{'a': {1: [2]}}");
    assert.match(await reprOf(new Date(0)), /^datetime.datetime\(1970, 1, 1, 0, 0, tzinfo=/);
    const source =
      'import collections as c, enum\n(2.0, bytearray(1), frozenset([1]), c.Counter("aa"), enum.IntEnum("E", "a").a)';
    assert.deepEqual(await py.run(source), [2, new Uint8Array(1), new Set([1]), { a: 2 }, 1]);
  });

  test('cycles and sharing survive', async () => {
    const x = { items: [] };
    x.items.push(x, x.items);
    const [isSame, back] = await py.run('x["items"][0] is x, x', { globals: { x } });
    assert.ok(isSame && back.items[0] === back && back.items[1] === back.items);
  });

  test('data is copied', async () => {
    const x = [new Uint8Array(1)];
    const [copy] = await py.run('x.append(1)\nx', { globals: { x } });
    copy[0] = x[0][0] = 9;
    assert.deepEqual([x.length, await py.run('x[0][0]')], [1, 0]);
  });

  test('any other object comes back as itself', async () => {
    const x = await py.run('kept = range(3)\nkept');
    assert.deepEqual({ ...x }, { type: 'range', repr: 'range(0, 3)' });
    assert.equal(await py.run('x is kept', { globals: { x } }), true);
  });

  test('what cannot cross is refused', async () => {
    for (const x of [Symbol(), new URL('a:b'), globalThis])
      await assert.rejects(reprOf(x), /cannot be passed to Python/);
    await raises(py.run('x = []\nfor _ in range(100_000): x = [x]\nx'), 'RecursionError');
    assert.equal(await py.run('1'), 1);
  });

  test('a dict with a callable "then" does not hang a promise', async () => {
    assert.ok((await py.run('{"then": lambda *args: None}')) instanceof Map);
  });

  test('functions are callable both ways, with keywords', async () => {
    assert.deepEqual(await py.run('f(1, k=2)', { globals: { f: (...args) => args } }), [1, { k: 2 }]);
    const f = await py.run('def f(a, *, b=1): return [a, b]\nf');
    assert.deepEqual(
      [await f(0), await f.withKeywords({ b: 2 })(0)],
      [
        [0, 1],
        [0, 2],
      ],
    );
    assert.equal(await py.run('g is f', { globals: { g: f } }), true);
    await raises((async () => f())(), 'TypeError', /missing 1 required/);
    assert.equal(await py.run('apply(lambda n: n + 1)', { globals: { apply: (callback) => callback(1) } }), 2);
  });

  test('PythonError tells what and where', async () => {
    await assert.rejects(py.run('def f():\n    return 1 / 0\nf()', { filename: 'app.py' }), {
      name: 'PythonError',
      type: 'ZeroDivisionError',
      message: 'division by zero',
      filename: 'app.py',
      line: 2,
      column: 12,
      endColumn: 17,
      traceback: /^Traceback.*File "app.py", line 2, in f\n {4}return 1 \/ 0.*ZeroDivisionError: division by zero\n$/s,
    });
    await assert.rejects(py.run('\nx = (1 +)'), { type: 'SyntaxError', message: 'invalid syntax', line: 2, column: 9 });
    await assert.rejects(py.run('import json\n\njson.loads("{")'), { type: 'JSONDecodeError', line: 3 });
    await raises(py.run('class E(Exception):\n  def __str__(self): raise self\nraise E'), 'E', /unprintable/);
  });

  test('exiting ends the run only', async () => {
    await raises(py.run('import sys\nsys.exit(3)'), 'SystemExit', /^3$/);
    await raises(py.run('import os\nos._exit(4)'), 'SystemExit', /^4$/);
    assert.equal(await py.run('1'), 1);
  });

  test("a host function's error is a Python exception", async () => {
    const cause = new Error('no stock');
    const errors = [cause, new TypeError('bad'), 'text', null, Object.assign(new Error('x'), { name: 'SystemExit' })];
    const fail = (index) => {
      throw errors[index];
    };
    const source =
      'def attempt(i):\n  try: fail(i)\n  except Exception as e: return repr(e)\n[*map(attempt, range(5))]';
    const expected = [
      "RuntimeError('no stock')",
      "TypeError('bad')",
      "RuntimeError('text')",
      "RuntimeError('null')",
      "RuntimeError('x')",
    ];
    assert.deepEqual(await py.run(source, { globals: { fail } }), expected);
    await assert.rejects(py.run('fail(0)'), (error) => error.cause === cause);
    await raises(py.run('apply(lambda: {}["k"])', { globals: { apply: (callback) => callback() } }), 'KeyError');
  });
});

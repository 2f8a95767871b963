// Promises and coroutines, in process.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as wait } from 'node:timers/promises';
import { Python } from '../../dist/index.js';
import { exceeds, raises } from '../support/embedding.mjs';

const globals = {
  later: (value, ms = 1) => wait(ms, value),
  fail: () => Promise.reject(new TypeError('refused')),
  never: () => new Promise(() => {}),
};

for (const preamble of ['', 'import asyncio\n']) {
  const how = preamble ? 'with asyncio' : 'without asyncio';
  const run = (source, options) => new Python(options).runAsync(preamble + source, { globals });

  test(`promises are awaitable, ${how}`, async () => {
    assert.deepEqual(await run('p = later([1])\n[await p, await p, [await later(n) for n in (2, 3)]]'), [
      [1],
      [1],
      [2, 3],
    ]);
    assert.equal(await run('try: await fail()\nexcept TypeError as e: caught = str(e)\ncaught'), 'refused');
    await raises(run('await fail()'), 'TypeError', /refused/);
    assert.equal(await run('fail()\nawait later(1, 10)'), 1);
  });

  test(`limits span the awaits, ${how}`, async () => {
    await exceeds(run('await never()', { limits: { timeMs: 50 } }), 'timeMs');
    await exceeds(run('while True: await later(sum(range(100_000)), 0)', { limits: { steps: 3e6 } }), 'steps');
    await exceeds(run('while True: print(await later(1))', { limits: { outputBytes: 10 } }), 'outputBytes');
  });
}

test('asyncio runs beside promises without blocking the host', async () => {
  const source = `import asyncio
order = []
async def note(awaitable): order.append(await awaitable)
async def spin():
    while len(order) < 2: await asyncio.sleep(0)
await asyncio.gather(note(later('promise', 200)), note(asyncio.sleep(0.001, 'timer')), spin())
try: await asyncio.wait_for(never(), 0.01)
except TimeoutError: order.append('timeout')
order`;
  assert.deepEqual(await new Python().runAsync(source, { globals }), ['timer', 'promise', 'timeout']);
});

test('an async function gives a promise, and runs may overlap', async () => {
  const py = new Python();
  const f = py.run('async def f(n): return await later(n, n) + 1\nf', { globals });
  assert.deepEqual(await Promise.all([f(20), f(1), py.runAsync('await f(5)')]), [21, 2, 6]);
});

test('a blocking run refuses to wait for a promise', async () => {
  const py = new Python();
  assert.throws(() => py.run('await later(1)', { globals }), { type: 'SyntaxError' });
  await raises(
    py.runAsync('import asyncio\nasync def f(): await later(1)\nasyncio.run(f())'),
    'RuntimeError',
    /runAsync/,
  );
  assert.throws(() => new Python({ stdin: async () => 'a' }).run('input()'), { type: 'TypeError' });
});

test('asyncio works again after a limit', async () => {
  const py = new Python({ limits: { steps: 3e6 } });
  await exceeds(py.runAsync('import asyncio\nasync def f():\n  while True: pass\nasyncio.run(f())'), 'steps');
  assert.equal(await py.runAsync('await asyncio.sleep(0, 1)'), 1);
});

// The packed package in Firefox.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { IN_PROCESS, IN_PROCESS_REPORT, ISOLATED, SANDBOX_PAGE, SANDBOX_REPORT } from '../package/pages.mjs';
import { NEEDS_FIREFOX, reportFromFirefox } from '../support/firefox.mjs';
import { BUNDLERS, PAGE, projectWith } from '../support/package.mjs';

async function reportOf(main, bundler = 'esbuild with splitting', headers = {}) {
  const project = await projectWith({ 'index.html': PAGE, 'main.js': main });
  await BUNDLERS[bundler](project);
  return reportFromFirefox(`${project}/out`, headers);
}

const SETUP = `
import math, random
kept = 'state'
def outcome(source):
    try:
        return eval(source)
    except Exception as error:
        return type(error).__name__
def doubled(value, times):
    for _ in range(times):
        value += value
    return 'fits'
def endless():
    return endless()`;

const SIZES = {
  '(1 << 2**20 - 1).bit_length()': 2 ** 20,
  '1 << 2**20': 'MemoryError',
  '1 << 10**9': 'MemoryError',
  '3 ** 10**6': 'MemoryError',
  '10 ** 10**10': 'MemoryError',
  '(1 << 600_000) * (1 << 600_000)': 'MemoryError',
  'doubled(1 << 2**20 - 9, 20)': 'MemoryError',
  'math.factorial(10**6)': 'MemoryError',
  'random.getrandbits(2**21)': 'MemoryError',
  'int("f" * 300_000, 16)': 'MemoryError',
  'int.from_bytes(bytes(200_000) + b"1")': 49,
  'int.from_bytes(b"1" * 200_000)': 'MemoryError',
  'endless()': 'RecursionError',
  kept: 'state',
};

/** In a sandbox, these pass `memoryMb` first. */
const LONG_STRS = {
  '"x" * 10**12': 'MemoryError',
  'doubled("x", 40)': 'MemoryError',
  '"%s" * 40 % (("x" * 2**26,) * 40)': 'MemoryError',
};

const outcomesIn = (interpreter, sources) => `
import { Python } from 'voom-python';
import { Sandbox } from 'voom-python/sandbox';
const py = ${interpreter};
await py.run(${JSON.stringify(SETUP)});
const outcomes = {};
for (const source of ${JSON.stringify(Object.keys(sources))})
  outcomes[source] = await py.run('outcome(source)', { globals: { source } });
report(outcomes);`;

describe('Firefox', NEEDS_FIREFOX, () => {
  test('run() imports from the library', async () => assert.deepEqual(await reportOf(IN_PROCESS), IN_PROCESS_REPORT));

  test('a sandbox blocks on shared memory', async () => {
    assert.deepEqual(await reportOf(SANDBOX_PAGE, undefined, ISOLATED), SANDBOX_REPORT);
  });

  test('a sandbox blocks on the service worker', async () => {
    assert.deepEqual(await reportOf(SANDBOX_PAGE, 'vite'), { ...SANDBOX_REPORT, serviceWorkers: 1 });
  });

  test('a sandbox replays', async () => {
    assert.deepEqual(await reportOf(SANDBOX_PAGE), { ...SANDBOX_REPORT, afterStops: 'NameError' });
  });

  test("what is beyond the engine's sizes raises an error that Python can catch", async () => {
    const expected = { ...SIZES, ...LONG_STRS };
    assert.deepEqual(await reportOf(outcomesIn('new Python()', expected)), expected);
  });

  test('a sandbox keeps its state after such an error', async () => {
    const sandbox = 'new Sandbox({ limits: { timeMs: 100_000, steps: 1e9, memoryMb: 48 } })';
    assert.deepEqual(await reportOf(outcomesIn(sandbox, SIZES)), SIZES);
  });
});

// One long operation must look at the clock all along. `npm run bench -- stopping` measures how often that is in time.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Python } from '../../dist/index.js';

const LEAST_READINGS = 12;

/** For each operation, what makes its data. */
const OPERATIONS = {
  'compile(data, "f", "exec")': 'data = "x = 1\\n" * 5000',
  'ast.parse(data)': 'import ast; data = "x = 1\\n" * 5000',
  'unicodedata.normalize("NFC", data)': 'import unicodedata; data = "a" + "\\u0301\\u0316" * 20_000',
  'data.encode("utf-32")': 'data = "a" * 10**6',
  'json.dumps(data)': 'import json; data = "é" * 10**6',
  'repr(data)': 'data = [1] * 100_000',
  'list(data)': 'data = "a" * 10**6',
  'data.hex()': 'data = bytes(10**6)',
  'for _ in range(100): data += "a"; data[-1]': 'data = "a" * 10**7',
};

for (const [operation, setup] of Object.entries(OPERATIONS)) {
  test(`the clock is read during ${operation}`, (t) => {
    const py = new Python({ limits: { timeMs: 600_000 } });
    py.run(setup);
    const clock = t.mock.method(performance, 'now');
    py.run(`${operation}\nNone`);
    assert.ok(clock.mock.callCount() >= LEAST_READINGS, `only ${clock.mock.callCount()} times`);
  });
}

test('a name with a very long run of combining marks is refused', () => {
  assert.throws(() => new Python().run(`a${'\u0301\u0316'.repeat(100_000)}`), { type: 'MemoryError' });
});

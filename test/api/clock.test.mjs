import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Python } from '../../dist/index.js';

const HOUR_MS = 3_600_000;

test('time.time follows the wall clock when the date is set, and time.monotonic does not', (context) => {
  const py = new Python();
  const read = () => py.run('import time; [time.time(), time.monotonic()]');
  const before = read();
  const { now } = Date;
  context.mock.method(Date, 'now', () => now() + HOUR_MS);
  const hours = read().map((seconds, i) => Math.round((seconds - before[i]) / 3600));
  assert.deepEqual(hours, [1, 0]);
});

// Runs fresh interpreters in turn, and prints as JSON what each batch took and left behind. Needs --expose-gc.
import { Python } from '../../dist/index.js';

const BATCHES = 5;
const BATCH_SIZE = 2000;
const MEGABYTE = 1 << 20;

const source = (n) => `class Item:\n    def __init__(self, n): self.n = n\nsum(Item(i).n for i in range(10)) + ${n}`;

const rows = [];
for (let count = 0; count < BATCHES * BATCH_SIZE; ) {
  let creating = 0;
  const start = performance.now();
  for (const end = count + BATCH_SIZE; count < end; count++) {
    const before = performance.now();
    const py = new Python();
    creating += performance.now() - before;
    if (py.run(source(count)) !== 45 + count) throw new Error('wrong result');
  }
  const totalMs = (performance.now() - start) / BATCH_SIZE;
  globalThis.gc();
  const { heapUsed, rss } = process.memoryUsage();
  rows.push({ count, newMs: creating / BATCH_SIZE, totalMs, heapMb: heapUsed / MEGABYTE, residentMb: rss / MEGABYTE });
}
console.log(JSON.stringify(rows));

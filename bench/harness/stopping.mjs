// How long a time limit or Ctrl+C may have to wait, over all built-in and native functions.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { fixed, startTable } from './table.mjs';

const TARGET_MS = 250;
const HANG_MS = 15_000;
const PROBE = fileURLToPath(new URL('stopping-probe.mjs', import.meta.url));

/** Probes from `start` on. If a call hangs or crashes the probe, gives where to go on. */
async function probeFrom(start, pattern, note) {
  const child = spawn(process.execPath, [PROBE, ...start, pattern], { stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(child, 'close');
  const timer = setTimeout(() => child.kill('SIGKILL'), HANG_MS);
  let current;
  for await (const line of createInterface({ input: child.stdout })) {
    const message = JSON.parse(line);
    timer.refresh();
    if ('label' in message) current = message;
    else note(current.label, message.gapMs);
  }
  clearTimeout(timer);
  if ((await ended)[0] === 0) return undefined;
  if (current === undefined) throw new Error('The stopping probe did not start');
  note(current.label, Number.POSITIVE_INFINITY);
  return current.next;
}

/** `pattern` picks functions by names such as `text.upper` and `math.isqrt`. */
export async function benchStopping(pattern = '') {
  const printRow = startTable(`stopping: the calls that a limit may wait over ${TARGET_MS} ms for`, ['ms']);
  const gaps = [];
  function note(label, gapMs) {
    gaps.push(gapMs);
    if (gapMs > TARGET_MS) printRow(label.padEnd(56), [Number.isFinite(gapMs) ? fixed(gapMs) : 'hangs']);
  }
  for (let start = [0, 0]; start !== undefined; ) start = await probeFrom(start, pattern, note);
  const late = gaps.filter((gapMs) => gapMs > TARGET_MS).length;
  console.log(`${gaps.length - late} of ${gaps.length} calls can be stopped within ${TARGET_MS} ms.`);
}

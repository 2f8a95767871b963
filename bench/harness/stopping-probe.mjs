// Makes the calls of `stopping.py` under a time limit, and prints a line of JSON before and after each:
// `node stopping-probe.mjs FUNCTION CALL [PATTERN]`, where the first two tell where to start.
//
// The interpreter reads `performance.now` to see whether time is up, and it looks for Ctrl+C at the same moments. So the
// longest time between two readings is the most by which a limit that ends at the worst moment is overrun.
import { readFileSync, writeSync } from 'node:fs';
import { Python } from '../../dist/index.js';

const SIZE = 1_000_000;
const LIMIT_MS = 400;
/** A call that is quicker can't matter, even if a thousand of them pass between two readings. */
const QUICK_MS = 0.1;

const now = performance.now.bind(performance);
const report = (line) => writeSync(1, `${JSON.stringify(line)}\n`);

function times() {
  const { user, system } = process.cpuUsage();
  return { wall: now(), processor: (user + system) / 1000 };
}

/** Undefined while a call is prepared, and then the clock stands still. */
let watch;

performance.now = () => {
  if (watch === undefined) return 0;
  watch.readings++;
  if (now() - watch.last.wall > 1) {
    const { last } = watch;
    watch.last = times();
    // The processor's time leaves out other processes, and the wall's leaves out the collector's threads.
    watch.gapMs = Math.max(watch.gapMs, Math.min(watch.last.wall - last.wall, watch.last.processor - last.processor));
  }
  // Once a repeated call has been seen to read the clock, there is no more to learn.
  return watch.readings > watch.mostReadings ? Number.POSITIVE_INFINITY : now() - watch.start;
};

function begin(count) {
  watch = {
    start: now(),
    last: times(),
    readings: 0,
    mostReadings: count > 1 ? 2 : Number.POSITIVE_INFINITY,
    gapMs: 0,
  };
}

const py = new Python({ limits: { timeMs: LIMIT_MS } });
py.run(readFileSync(new URL('stopping.py', import.meta.url), 'utf8'), { globals: { begin } });
const measured = py.run('lambda times: (settle(), begin(times), repeat(times), None)[-1]');
const [prepare, listArguments] = py.run('prepare, list_arguments');

function measure(count) {
  try {
    measured(count);
  } catch (error) {
    if (error.limit === undefined) throw error;
  }
  performance.now();
  const result = { ...watch, ms: now() - watch.start };
  watch = undefined;
  return result;
}

const [firstFunction, firstCall] = process.argv.slice(2, 4).map(Number);
const pattern = new RegExp(process.argv[4] ?? '');
for (const [index, [owner, name]] of py.run('list_functions()').entries()) {
  if (index < firstFunction || !pattern.test(`${owner}.${name}`)) continue;
  report({ label: `${owner}.${name}, with small arguments`, next: [index + 1, 0] });
  for (const [call, args] of listArguments(owner, name).entries()) {
    if (index === firstFunction && call < firstCall) continue;
    report({ label: `${owner}.${name}(${args.join(', ')})`, next: [index, call + 1] });
    prepare(owner, name, args, SIZE);
    const { ms, readings, gapMs } = measure(1);
    // One that reads the clock by itself does so each time. Any other is repeated, as a loop would.
    const isRepeated = readings < 3 && ms > QUICK_MS && gapMs < LIMIT_MS / 2;
    report({ gapMs: Math.max(gapMs, isRepeated ? measure(Math.ceil(LIMIT_MS / ms)).gapMs : 0) });
  }
}

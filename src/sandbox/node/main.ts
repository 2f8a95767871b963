/** The guest's process. Messages are lines on its standard streams, and its one argument is `memoryMb`. */
import { Worker } from 'node:worker_threads';
import { platform } from '../../api/platform.node.ts';
import { read, writeAll } from '../../host/node/descriptors.ts';
import { NO_INTERRUPTS } from '../../host/node/interrupts.ts';
import { collectGarbage, memoryGauge, releaseWeakTargets } from '../../host/node/memory.ts';
import { Guest, MEGABYTE } from '../guest.ts';
import type { Link, ToGuest } from '../protocol.ts';
import { OUT_OF_MEMORY, type WatchdogSettings, watch } from './watchdog.ts';

/** The gauge counts what is alive. The process also holds Node itself, garbage, and the old copy of what has just grown. */
const RESIDENT_BASE_MB = 192;
const RESIDENT_FACTOR = 2;
const NEWLINE = 10;

const chunk = Buffer.allocUnsafe(1 << 16);
let unread = chunk.subarray(0, 0);

/** A kill doesn't wait for the other thread, but Deno forbids it. */
function endProcess(): void {
  try {
    process.kill(process.pid, 'SIGKILL');
  } catch {
    process.exit(1);
  }
}

function receive(): ToGuest {
  const parts: Buffer[] = [];
  while (!unread.includes(NEWLINE)) {
    parts.push(Buffer.from(unread));
    unread = chunk.subarray(0, read(0, chunk, null, NO_INTERRUPTS));
    if (unread.length === 0) endProcess();
  }
  const end = unread.indexOf(NEWLINE);
  parts.push(unread.subarray(0, end));
  unread = unread.subarray(end + 1);
  return JSON.parse(Buffer.concat(parts).toString());
}

const workerData: WatchdogSettings = {
  interrupted: new Int32Array(new SharedArrayBuffer(4)),
  mostResidentBytes: (RESIDENT_BASE_MB + RESIDENT_FACTOR * Number(process.argv[2])) * MEGABYTE,
  lastWords: OUT_OF_MEMORY,
};
new Worker(`(${watch})(require)`, { eval: true, workerData, stdout: true, stderr: true }).unref();

const link: Link = {
  send: (message) => void writeAll(1, `${JSON.stringify(message)}\n`),
  receive,
  interruptedRun() {
    const run = Atomics.load(workerData.interrupted, 0);
    if (run < 0) endProcess();
    return run;
  },
};
const host = { hasMemory: memoryGauge(), collectGarbage, releaseWeakTargets };
const guest = new Guest(link, { library: platform.library(), host });

/** The event loop gets a turn after each request, since only then does the engine tell what has been collected. */
function serve(): void {
  guest.handle(receive());
  setImmediate(serve);
}

serve();

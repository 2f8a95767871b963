// The host that gives a program all that the Node process has: its streams, files, environment and clock.
import { closeSync, openSync } from 'node:fs';
import type { Host } from '../host.ts';
import { wallClock } from '../wall-clock.ts';
import { builtinModule } from './builtin-modules.ts';
import { read, sleep } from './descriptors.ts';
import { nodeFiles } from './files.ts';
import { type Interrupts, NO_INTERRUPTS } from './interrupts.ts';
import { collectGarbage, memoryGauge, releaseWeakTargets } from './memory.ts';
import type { NodeSignals } from './signals.ts';
import { inputStream, outputStream } from './standard-streams.ts';
import { describeSystem, droppedFileAllowance, processorMs, zoneFile } from './system.ts';
import { windowsFiles } from './windows.ts';

export type NodeHost = Host & Required<Pick<Host, 'stdin' | 'stdout' | 'stderr' | 'files'>>;

const isWindows = process.platform === 'win32';

const monotonicMs = (): number => process.uptime() * 1000;

const nowMs = wallClock(monotonicMs);

/** The device is far quicker to open than `node:crypto` is to load. */
function fillRandom(into: Uint8Array): void {
  let filled = 0;
  try {
    const device = openSync('/dev/urandom', 'r');
    if (!isWindows) filled = read(device, into, null, NO_INTERRUPTS);
    closeSync(device);
  } catch {
    // The system has no such device.
  }
  if (filled < into.length) builtinModule('node:crypto').randomFillSync(into);
}

export function createNodeHost(interrupts: Interrupts = NO_INTERRUPTS, signals?: NodeSignals): NodeHost {
  const isSignalled = (): boolean => interrupts.isPending() || signals?.isPending === true;
  const files = nodeFiles(isSignalled);
  return {
    stdin: inputStream(interrupts, signals),
    stdout: outputStream(1, isSignalled),
    stderr: outputStream(2, isSignalled),
    signals,
    files: isWindows ? windowsFiles(files) : files,
    isWindows,
    ignoresCase: isWindows || process.platform === 'darwin',
    environment: process.env,
    processId: process.pid,
    debug: !!process.env.VOOM_DEBUG,
    nowMs,
    monotonicMs,
    processorMs,
    zoneFile,
    utcOffset: (epochMs) => 0 - Math.round(new Date(epochMs).getTimezoneOffset() * 60) || 0,
    describeSystem,
    droppedFileAllowance,
    sleep,
    fillRandom,
    takeInterrupt: interrupts.take,
    hasMemory: memoryGauge(),
    collectGarbage,
    releaseWeakTargets,
  };
}

// What the machine says of itself: its names, its time zones and its terminal.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { SystemFacts } from '../host.ts';
import { builtinModule } from './builtin-modules.ts';

export function describeSystem(): SystemFacts {
  const os = builtinModule('node:os');
  return {
    names: [os.type().replace(/^Windows_NT$/, 'Windows'), os.hostname(), os.release(), os.version(), os.machine()],
    processors: os.availableParallelism(),
    user: process.getuid?.() ?? 0,
    group: process.getgid?.() ?? 0,
    parentId: process.ppid,
  };
}

/** Only Linux tells this without native code. */
function openFileLimit(): number {
  try {
    return Number(/^Max open files +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1]) || 0;
  } catch {
    return 0;
  }
}

const HEAP_PER_DROPPED_FILE = 32 * 1024;

export function droppedFileAllowance(): number {
  return Math.min(process.memoryUsage().heapUsed / HEAP_PER_DROPPED_FILE, openFileLimit() / 4);
}

export function processorMs(): { user: number; system: number } {
  const { user, system } = process.cpuUsage();
  return { user: user / 1000, system: system / 1000 };
}

export function zoneFile(name = '/etc/localtime'): Uint8Array | undefined {
  try {
    return readFileSync(resolve(process.env.TZDIR ?? '/usr/share/zoneinfo', name));
  } catch {
    return undefined;
  }
}

export function terminalSize(descriptor: number): [columns: number, lines: number] {
  const stream = new (builtinModule('node:tty').WriteStream)(descriptor);
  const size = stream.getWindowSize();
  stream.destroy();
  return size;
}

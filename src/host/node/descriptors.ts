// Blocking reads and writes. A descriptor shared with another process may be non-blocking, so EAGAIN means "wait".
import { readSync, writeSync } from 'node:fs';
import type { HostFailure } from '../host.ts';
import { builtinModule, nativeBinding } from './builtin-modules.ts';
import type { Interrupts } from './interrupts.ts';

const LONGEST_WAIT_MS = 16;
const INTERRUPTED: HostFailure = { code: 'EINTR' };

export function codeOf(failure: unknown): string | undefined {
  return (failure as Partial<HostFailure> | undefined)?.code;
}

export function sleep(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

export function isTerminal(descriptor: number): boolean {
  const { isTTY } = nativeBinding<{ isTTY(descriptor: number): boolean }>('tty_wrap');
  return (isTTY ?? builtinModule('node:tty').isatty)(descriptor);
}

/** Repeats a transfer until it no longer fails with EAGAIN. */
export function whenReady(transfer: () => number, interrupts?: Pick<Interrupts, 'isPending'>): number {
  for (let wait = 0.125; ; wait = Math.min(wait * 2, LONGEST_WAIT_MS)) {
    if (interrupts?.isPending()) throw INTERRUPTED;
    try {
      return transfer();
    } catch (failure) {
      const code = codeOf(failure);
      // This is how Windows ends a pipe.
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN' && code !== 'EINTR') throw failure;
      // After EINTR, this gives the watchdog's thread time to set its flag.
      sleep(code === 'EINTR' ? LONGEST_WAIT_MS : wait);
    }
  }
}

/** Fails with EINTR only while an interrupt is pending. */
export function read(
  descriptor: number,
  into: Uint8Array,
  position: number | null,
  interrupts: Pick<Interrupts, 'isPending'>,
): number {
  return whenReady(() => readSync(descriptor, into, 0, into.length, position), interrupts);
}

export function writeAll(descriptor: number, data: string | Uint8Array, position: number | null = null): number {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  let done = 0;
  const writeRest = (): number =>
    writeSync(descriptor, bytes, done, bytes.length - done, position === null ? null : position + done);
  while (done < bytes.length) done += whenReady(writeRest);
  return done;
}

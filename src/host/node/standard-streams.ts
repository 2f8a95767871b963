// The process's three standard streams. A signal interrupts a wait on any of them.
import { fstatSync, readSync } from 'node:fs';
import type { HostFailure, InputStream, OutputStream } from '../host.ts';
import { isTerminal, read, whenReady } from './descriptors.ts';
import type { Interrupts } from './interrupts.ts';
import { type Direction, type NonBlocking, nonBlocking, writeUntilSignal } from './non-blocking.ts';
import type { NodeSignals } from './signals.ts';
import { terminalSize } from './system.ts';
import { consoleReader, consoleWriter } from './windows-console.ts';

/** An EINTR that is not Ctrl+C. */
export const SIGNALLED: HostFailure = { code: 'EINTR' };

const isConsole = (descriptor: number): boolean => process.platform === 'win32' && isTerminal(descriptor);

/** Finds the way on first use, since many programs use only one of the streams. */
function lazily(descriptor: number, direction: Direction): NonBlocking {
  let way: NonBlocking | undefined;
  return (transfer) => {
    way ??= nonBlocking(descriptor, direction) ?? ((plain) => plain(descriptor));
    return way(transfer);
  };
}

export function inputStream(interrupts: Interrupts, signals: NodeSignals | undefined): InputStream {
  const withoutBlocking = lazily(0, 'read');
  function readHeedingSignals(into: Uint8Array): number {
    const readSome = (descriptor: number): number => readSync(descriptor, into, 0, into.length, null);
    const count = whenReady(() => (signals?.isPending ? -1 : withoutBlocking(readSome)), interrupts);
    if (count < 0) throw SIGNALLED;
    return count;
  }
  return {
    read: isConsole(0)
      ? consoleReader(interrupts)
      : (into) => (signals?.isListening ? readHeedingSignals(into) : read(0, into, null, interrupts)),
    isTerminal: isTerminal(0),
    status: () => fstatSync(0),
  };
}

export function outputStream(descriptor: number, isSignalled: () => boolean): OutputStream {
  const withoutBlocking = lazily(descriptor, 'write');
  function write(data: string | Uint8Array): void {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    const done = writeUntilSignal(withoutBlocking, bytes, isSignalled);
    if (done < bytes.length) throw { code: 'EINTR', unwritten: bytes.subarray(done) } satisfies HostFailure;
  }
  return {
    write: isConsole(descriptor) ? consoleWriter(descriptor) : write,
    isTerminal: isTerminal(descriptor),
    size: () => terminalSize(descriptor),
  };
}

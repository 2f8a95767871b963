// The process's three standard streams. A signal interrupts a wait on any of them.
import { fstatSync, readSync, writeSync } from 'node:fs';
import type { HostFailure, InputStream, OutputStream } from '../host.ts';
import { codeOf, isTerminal, read, whenReady } from './descriptors.ts';
import type { Interrupts } from './interrupts.ts';
import { type NonBlocking, nonBlocking } from './non-blocking.ts';
import type { NodeSignals } from './signals.ts';
import { terminalSize } from './system.ts';
import { consoleReader, consoleWriter } from './windows-console.ts';

/** An EINTR that is not Ctrl+C. */
export const SIGNALLED: HostFailure = { code: 'EINTR' };

const isConsole = (descriptor: number): boolean => process.platform === 'win32' && isTerminal(descriptor);

/** Finds the way on first use, since many programs use only one of the streams. */
function lazily(descriptor: number, direction: 'read' | 'write'): NonBlocking {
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

export function outputStream(descriptor: number, interrupts: Interrupts, signals?: NodeSignals): OutputStream {
  const withoutBlocking = lazily(descriptor, 'write');
  function write(data: string | Uint8Array): void {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    let done = 0;
    function writeSome(): number {
      try {
        return withoutBlocking((target) => writeSync(target, bytes, done, bytes.length - done));
      } catch (failure) {
        // Only a write that has to wait is interrupted.
        if (codeOf(failure) !== 'EAGAIN' || !(interrupts.isPending() || signals?.isPending)) throw failure;
        return -1;
      }
    }
    while (done < bytes.length) {
      const count = whenReady(writeSome);
      if (count < 0) throw { code: 'EINTR', unwritten: bytes.subarray(done) } satisfies HostFailure;
      done += count;
    }
  }
  return {
    write: isConsole(descriptor) ? consoleWriter(descriptor) : write,
    isTerminal: isTerminal(descriptor),
    size: () => terminalSize(descriptor),
  };
}

// Node restarts a write that a signal interrupts, and a read too unless the signal is SIGINT. So a transfer that must
// be interruptible is made without blocking. Other processes may share the descriptor, and must still find it blocking.
import { constants, fstatSync, openSync, writeSync } from 'node:fs';
import { nativeBinding } from './builtin-modules.ts';
import { codeOf, whenReady } from './descriptors.ts';

/** Runs `transfer` on a descriptor for the same stream, which fails with EAGAIN where it would block. */
export type NonBlocking = (transfer: (descriptor: number) => number) => number;

export type Direction = 'read' | 'write';

interface PipeHandle {
  open(descriptor: number): number;
  setBlocking(isBlocking: boolean): number;
}

/** Linux can open a pipe or a terminal again, with flags that nobody else sees. */
export function reopen(descriptor: number, direction: Direction): number | undefined {
  const { O_RDONLY, O_WRONLY, O_NONBLOCK, O_NOCTTY } = constants;
  try {
    return openSync(
      `/proc/self/fd/${descriptor}`,
      (direction === 'read' ? O_RDONLY : O_WRONLY) | O_NONBLOCK | O_NOCTTY,
    );
  } catch {
    return undefined;
  }
}

/** Changes the shared flag, for the moment of each transfer only. */
function switched(descriptor: number): NonBlocking | undefined {
  const { Pipe } = nativeBinding<{ Pipe: new (kind: number) => PipeHandle }>('pipe_wrap');
  const handle = Pipe && new Pipe(0);
  if (handle?.open(descriptor) !== 0) return undefined;
  return (transfer) => {
    handle.setBlocking(false);
    try {
      return transfer(descriptor);
    } finally {
      handle.setBlocking(true);
    }
  };
}

/** Gives undefined for a file, which never blocks for long, and where the platform has no way. */
export function nonBlocking(descriptor: number, direction: Direction): NonBlocking | undefined {
  if (process.platform === 'win32' || process.versions.bun || process.versions.deno) return undefined;
  const status = fstatSync(descriptor);
  if (status.isSocket()) return switched(descriptor);
  // Ctrl+C itself frees a write to a stopped terminal.
  if (!status.isFIFO() && !(direction === 'read' && status.isCharacterDevice())) return undefined;
  const own = reopen(descriptor, direction);
  return own === undefined ? switched(descriptor) : (transfer) => transfer(own);
}

/** Writes all of it, unless it has to wait while a signal is pending. Gives how much it wrote. */
export function writeUntilSignal(withoutBlocking: NonBlocking, bytes: Uint8Array, isSignalled: () => boolean): number {
  let done = 0;
  function writeSome(): number {
    try {
      return withoutBlocking((descriptor) => writeSync(descriptor, bytes, done, bytes.length - done));
    } catch (failure) {
      if (codeOf(failure) !== 'EAGAIN' || !isSignalled()) throw failure;
      return -1;
    }
  }
  while (done < bytes.length) {
    const count = whenReady(writeSome);
    if (count < 0) break;
    done += count;
  }
  return done;
}

// Node restarts a write that a signal interrupts, and a read too unless the signal is SIGINT. So a transfer that must
// be interruptible is made without blocking. Other processes may share the descriptor, and must still find it blocking.
import { constants, fstatSync, openSync } from 'node:fs';
import { nativeBinding } from './builtin-modules.ts';

/** Runs `transfer` on a descriptor for the same stream, which fails with EAGAIN where it would block. */
export type NonBlocking = (transfer: (descriptor: number) => number) => number;

interface PipeHandle {
  open(descriptor: number): number;
  setBlocking(isBlocking: boolean): number;
}

/** Linux can open a pipe or a terminal again, with flags that nobody else sees. */
function reopened(descriptor: number, access: number): NonBlocking | undefined {
  try {
    const own = openSync(`/proc/self/fd/${descriptor}`, access | constants.O_NONBLOCK | constants.O_NOCTTY);
    return (transfer) => transfer(own);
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
export function nonBlocking(descriptor: number, direction: 'read' | 'write'): NonBlocking | undefined {
  if (process.platform === 'win32' || process.versions.bun || process.versions.deno) return undefined;
  const status = fstatSync(descriptor);
  if (status.isSocket()) return switched(descriptor);
  // Ctrl+C itself frees a write to a stopped terminal.
  if (!status.isFIFO() && !(direction === 'read' && status.isCharacterDevice())) return undefined;
  return reopened(descriptor, direction === 'read' ? constants.O_RDONLY : constants.O_WRONLY) ?? switched(descriptor);
}

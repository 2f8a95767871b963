/** Starts a guest in a child process. A worker thread won't do: V8 aborts the whole process when one heap overflows. */

import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LimitError } from '../api/errors.ts';
import { guestEnvironment, guestFlags } from './node/restrictions.ts';
import { OUT_OF_MEMORY } from './node/watchdog.ts';
import type { Launch } from './protocol.ts';

const KEPT_DIAGNOSTICS = 4096;

/** Calls `receive` with each line. JSON has no newline of its own. */
function readLines(stream: Socket, receive: (line: string) => void): void {
  let partial = '';
  stream.setEncoding('utf8').on('data', (chunk: string) => {
    const lines = chunk.split('\n');
    lines[0] = partial + lines[0];
    partial = lines.pop() as string;
    for (const line of lines) receive(line);
  });
}

export const launch: Launch = (memoryMb, events) => {
  const folder = dirname(fileURLToPath(import.meta.url));
  const child = spawn(
    process.execPath,
    [...guestFlags(folder, memoryMb), join(folder, 'sandbox-guest.cjs'), `${memoryMb}`],
    {
      stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
      cwd: folder,
      env: guestEnvironment(),
      // Ctrl+C at the terminal is for the host to deal with.
      detached: process.platform !== 'win32',
      windowsHide: true,
    },
  );
  // Without descriptors to spare there are no pipes, and the next lines throw before the error is emitted.
  child.on('error', () => {});
  const pipes = child.stdio as unknown as Socket[];
  const [input, output, errors, control] = pipes;
  let diagnostics = '';
  let wasBusy = true;
  const ended = new Promise<void>((resolve) => {
    const end = (reason: Error): void => {
      events.end(reason);
      resolve();
    };
    child.on('error', end).on('close', (status, signal) => {
      const isFull = diagnostics.includes(OUT_OF_MEMORY) || diagnostics.includes('invalid size error');
      const cause = diagnostics === '' ? undefined : { cause: diagnostics };
      end(
        isFull
          ? new LimitError('memoryMb')
          : new Error(`the sandbox's process ended with ${signal ?? `status ${status}`}`, cause),
      );
    });
  });
  // A broken pipe means that the process has ended, which is reported above.
  for (const pipe of pipes) pipe.on('error', () => {});
  readLines(output, events.message);
  errors.setEncoding('utf8').on('data', (text: string) => {
    diagnostics = (diagnostics + text).slice(0, KEPT_DIAGNOSTICS);
    // Under Deno, the process has no permission to kill itself.
    if (diagnostics.includes(OUT_OF_MEMORY)) child.kill('SIGKILL');
  });
  control.resume();

  function setBusy(isBusy: boolean): void {
    // Under Bun, the pipe to standard input has neither method, and doesn't keep the host alive.
    if (isBusy !== wasBusy) for (const handle of [child, ...pipes]) handle[isBusy ? 'ref' : 'unref']?.();
    wasBusy = isBusy;
  }

  return {
    send: (text) => void input.write(`${text}\n`),
    interrupt(run) {
      control.write(new Uint8Array(Int32Array.of(run).buffer));
      return true;
    },
    setBusy,
    kill() {
      setBusy(true);
      child.kill('SIGKILL');
      return ended;
    },
  };
};

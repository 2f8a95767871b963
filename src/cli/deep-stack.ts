// Runs the command on a thread with a large stack, because the system holds the main thread's to about 8 MB.
// That doubles the start-up time, so it is only for programs that may raise the recursion limit.
//
// Meanwhile the main thread does what only it can: changing the directory, the mask or a signal's action, and reads
// that Ctrl+C interrupts.
import { fstatSync } from 'node:fs';
import { join } from 'node:path';
import type { SignalAction } from '../host/host.ts';
import { builtinModule } from '../host/node/builtin-modules.ts';
import { codeOf, writeAll } from '../host/node/descriptors.ts';
import { createNodeHost, type NodeHost } from '../host/node/index.ts';
import { type Interrupts, sigintWatchdog } from '../host/node/interrupts.ts';
import { killProcess, NodeSignals, type SignalActions } from '../host/node/signals.ts';
import type { Job } from './program.ts';

/**
 * Room for a million plain frames. Only the part that a program reaches takes up memory. More would make endless
 * recursion slow to fail, since each garbage collection reads the whole stack.
 */
const MOST_STACK_MB = 640;
const LEAST_STACK_MB = 96;
const READ_SIZE = 1 << 16;

type Request =
  | { read: number; isRaw?: boolean }
  | { changeDirectory: string }
  | { changeMask: number }
  | { signal: string; action: SignalAction }
  | { kill: string }
  | { exit: number };

export interface ThreadData {
  readonly job: Job;
  /** Indexed by `Slot`. */
  readonly control: Int32Array;
  /** The bytes read, or a failure's code. */
  readonly payload: Uint8Array;
  readonly arrivedSignals: Int32Array;
}

const enum Slot {
  Answered,
  /** The answer or the payload's length, negated after a failure. */
  Result,
  Interrupted,
}

/** For a Node without the watchdog: the main thread is free to run a signal handler. */
function sharedFlag(control: Int32Array): Interrupts {
  return {
    isPending: () => Atomics.load(control, Slot.Interrupted) === 1,
    take: () => Atomics.exchange(control, Slot.Interrupted, 0) === 1,
  };
}

function answer({ control, payload }: ThreadData, action: () => unknown): void {
  try {
    control[Slot.Result] = Number(action() ?? 0);
  } catch (failure) {
    control[Slot.Result] = -Buffer.from(payload.buffer).write(codeOf(failure) ?? 'EIO');
  }
  Atomics.store(control, Slot.Answered, 1);
  Atomics.notify(control, Slot.Answered);
}

const THREAD_SOURCE = `const { starter, data } = require('node:worker_threads').workerData;
require(starter).loadCommand(data.job.options.given).threadMain(data);`;

/** A system refuses a stack that is larger than its memory, even one that is never used. */
function stackSizeMb(): number {
  const memoryMb = builtinModule('node:os').totalmem() / (1 << 20);
  return Math.max(LEAST_STACK_MB, Math.min(MOST_STACK_MB, Math.floor(memoryMb / 2)));
}

export function startThread(job: Job, signalActions: SignalActions, exit: (status: number) => void): void {
  signalActions.reset();
  const control = new Int32Array(new SharedArrayBuffer(12));
  const data: ThreadData = {
    job,
    control,
    payload: new Uint8Array(new SharedArrayBuffer(READ_SIZE)),
    arrivedSignals: signalActions.arrived,
  };
  const watchdog = sigintWatchdog();
  if (watchdog === undefined) process.on('SIGINT', () => Atomics.store(control, Slot.Interrupted, 1));
  const host = createNodeHost(watchdog ?? sharedFlag(control));
  const thread = new (builtinModule('node:worker_threads').Worker)(THREAD_SOURCE, {
    eval: true,
    workerData: { starter: join(import.meta.dirname, 'starter.cjs'), data },
    resourceLimits: { stackSizeMb: stackSizeMb() },
    // Otherwise Node opens its own streams over these descriptors, and makes them non-blocking.
    stdout: true,
    stderr: true,
  });
  thread.on('message', (request: Request) => {
    if ('exit' in request) exit(request.exit);
    else if ('read' in request)
      answer(data, () => host.stdin.read(data.payload.subarray(0, request.read), request.isRaw));
    else if ('signal' in request) answer(data, () => signalActions.set(request.signal, request.action));
    else if ('kill' in request) answer(data, () => killProcess(request.kill));
    else if ('changeMask' in request) answer(data, () => process.umask(request.changeMask));
    else answer(data, () => host.files.changeDirectory(request.changeDirectory));
  });
  thread.on('error', (failure) => {
    writeAll(2, codeOf(failure) === 'ERR_WORKER_OUT_OF_MEMORY' ? 'MemoryError\n' : `voom: ${failure.message}\n`);
    exit(1);
  });
}

function post(request: Request): void {
  builtinModule('node:worker_threads').parentPort?.postMessage(request);
}

/** Runs `body` on the thread, with a host that works there, and hands its exit status to the main thread. */
export function withThreadHost(
  { control, payload, arrivedSignals }: ThreadData,
  body: (host: NodeHost) => number,
): void {
  function ask(request: Request): number {
    Atomics.store(control, Slot.Answered, 0);
    post(request);
    while (Atomics.load(control, Slot.Answered) === 0) Atomics.wait(control, Slot.Answered, 0);
    const length = control[Slot.Result];
    if (length < 0) throw { code: Buffer.from(payload.subarray(0, -length)).toString() };
    return length;
  }
  const signals = new NodeSignals(
    arrivedSignals,
    (signal, action) => ask({ signal, action }),
    (kill) => ask({ kill }),
  );
  const host = createNodeHost(sigintWatchdog() ?? sharedFlag(control), signals);
  function read(into: Uint8Array, isRaw?: boolean): number {
    if (signals.isListening) return host.stdin.read(into, isRaw);
    const length = ask({ read: into.length, isRaw });
    into.set(payload.subarray(0, length));
    return length;
  }
  const files = {
    ...host.files,
    changeDirectory: (path: string) => void ask({ changeDirectory: path }),
    changeMask: (mask: number) => ask({ changeMask: mask }),
  };
  // Reading a file never waits for a signal to end it, and must not stop at the payload's size.
  const stdin = fstatSync(0).isFile() ? host.stdin : { ...host.stdin, read };
  post({ exit: body({ ...host, files, stdin }) });
}

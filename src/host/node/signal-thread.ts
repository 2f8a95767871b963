// Node runs signal listeners from an event loop, and the program's thread never returns to its own. So a thread that
// does nothing else listens, and sets a flag in shared memory. It starts when a program first sets a handler.
import { builtinModule } from './builtin-modules.ts';

/** The thread starts in about 30 ms. One that hasn't answered by now never will. */
const PATIENCE_MS = 10_000;

interface Shared {
  /** Item 0 tells whether any signal has come, and the others are flags by signal number. */
  readonly arrived: Int32Array;
  readonly answered: Int32Array;
}

interface SignalHandle {
  onsignal(): void;
  start(signal: number): number;
  close(): void;
}

/** Its text is the thread's script, so it may refer to nothing else. `process.on` hears no signals in a worker. */
function listen(load: NodeJS.Require): void {
  const { parentPort, workerData } = load('node:worker_threads');
  const { arrived, answered } = workerData as Shared;
  const handles = new Map<number, SignalHandle>();
  parentPort.on('message', ([signal, isWanted]: [number, boolean]) => {
    try {
      if (isWanted && !handles.has(signal)) {
        const handle: SignalHandle = new (load('internal/test/binding').internalBinding('signal_wrap').Signal)();
        handle.onsignal = () => {
          Atomics.store(arrived, signal, 1);
          Atomics.store(arrived, 0, 1);
        };
        handle.start(signal);
        handles.set(signal, handle);
      } else if (!isWanted) {
        handles.get(signal)?.close();
        handles.delete(signal);
      }
    } catch {
      // This runtime has no such binding, so the signal keeps its default action.
    }
    Atomics.store(answered, 0, 1);
    Atomics.notify(answered, 0);
  });
}

/** Gives a function that starts or stops listening for a signal, and returns when that has taken effect. */
export function startSignalThread(arrived: Int32Array): (signal: number, isWanted: boolean) => void {
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const thread = new (builtinModule('node:worker_threads').Worker)(`(${listen})(require)`, {
    eval: true,
    workerData: { arrived, answered } satisfies Shared,
    execArgv: ['--expose-internals', '--no-warnings'],
    env: {},
    stdout: true,
    stderr: true,
  });
  thread.unref();
  return (signal, isWanted) => {
    Atomics.store(answered, 0, 0);
    thread.postMessage([signal, isWanted]);
    Atomics.wait(answered, 0, 0, PATIENCE_MS);
  };
}

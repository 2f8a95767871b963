/**
 * Runs a coroutine on JavaScript's event loop.
 *
 * Importing asyncio is slow, so a coroutine that can't need it is simply resumed as each promise settles. Any other is a
 * task of an asyncio loop, which is turned one iteration at a time and so never blocks.
 */
import { asyncState } from '../../modules/asyncio/state.ts';
import {
  attempt,
  call0,
  call1,
  callMethod,
  getAttr,
  importAttribute,
  None,
  type PyCoroutine,
  type PyList,
  reprText,
  runtimeError,
  S,
  toArray,
  toFloat,
  truthy,
  type Usage,
  type Value,
} from '../../runtime/index.ts';
import type { Bridge } from './bridge.ts';
import { cannotWait, HostPromise, PromiseWait, withAwaiter } from './host-objects.ts';

/** `setTimeout` fires at once for a longer delay. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** A coroutine that is always ready lets timers and input have a turn this often. */
const LONGEST_TURN_MS = 10;

/** What one turn ended with: the result, or how long there is nothing to do unless a promise settles. */
type Turn = { readonly result: Value } | { readonly idleMs: number };

abstract class Runner {
  /** Ends the present wait. */
  wake: (() => void) | undefined;
  /** The awaited promises that have settled since the last turn. */
  readonly settled: (() => void)[] = [];

  abstract turn(): Turn;
  abstract iteratorFor(promise: HostPromise): Value;

  protected watch(promise: HostPromise, deliver: () => void): void {
    promise.settled.then(() => {
      this.settled.push(deliver);
      this.wake?.();
    });
  }

  protected deliver(): void {
    for (const deliver of this.settled.splice(0)) deliver();
  }
}

class DirectRunner extends Runner {
  private isWaiting = false;

  constructor(private readonly coroutine: PyCoroutine) {
    super();
  }

  iteratorFor(promise: HostPromise): Value {
    return new PromiseWait(promise);
  }

  turn(): Turn {
    this.deliver();
    if (this.isWaiting) return { idleMs: Number.POSITIVE_INFINITY };
    const yielded = this.coroutine.resume(None, undefined);
    if (yielded === undefined) return { result: this.coroutine.takeResult() };
    if (yielded === None) return { idleMs: 0 };
    if (!(yielded instanceof HostPromise)) throw runtimeError(`cannot wait for ${reprText(yielded)}`);
    this.isWaiting = true;
    this.watch(yielded, () => {
      this.isWaiting = false;
    });
    return { idleMs: Number.POSITIVE_INFINITY };
  }
}

class AsyncioRunner extends Runner {
  private readonly loop = call0(importAttribute('asyncio', 'new_event_loop'));
  private readonly task: Value;

  constructor(coroutine: PyCoroutine) {
    super();
    this.task = callMethod(this.loop, 'create_task', coroutine);
  }

  iteratorFor(promise: HostPromise): Value {
    if (asyncState().runningLoop !== this.loop) throw cannotWait();
    const future = callMethod(this.loop, 'create_future');
    this.watch(promise, () => {
      if (truthy(callMethod(future, 'done'))) return;
      attempt(
        () => callMethod(future, 'set_result', promise.take()),
        (exception) => callMethod(future, 'set_exception', exception),
      );
    });
    return callMethod(future, '__await__');
  }

  turn(): Turn {
    const { loop, task } = this;
    this.deliver();
    this.iterate();
    if (truthy(callMethod(task, 'done'))) {
      for (const other of toArray(call1(importAttribute('asyncio', 'all_tasks'), loop))) callMethod(other, 'cancel');
      this.iterate();
      callMethod(loop, 'close');
      return { result: callMethod(task, 'result') };
    }
    // asyncio has no public way to ask when it next has work.
    if (truthy(getAttr(loop, '_ready'))) return { idleMs: 0 };
    const [timer] = (getAttr(loop, '_scheduled') as PyList).view();
    if (timer === undefined) return { idleMs: Number.POSITIVE_INFINITY };
    return { idleMs: (toFloat(callMethod(timer, 'when')) - toFloat(callMethod(loop, 'time'))) * 1000 };
  }

  private iterate(): void {
    callMethod(this.loop, 'stop');
    callMethod(this.loop, 'run_forever');
  }
}

function pause(runner: Runner | undefined, ms: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = ms === Number.POSITIVE_INFINITY ? undefined : setTimeout(resolve, Math.min(ms, LONGEST_TIMER_MS));
    if (runner === undefined) return;
    runner.wake = () => {
      clearTimeout(timer);
      resolve();
    };
  });
}

export async function drive(bridge: Bridge, coroutine: PyCoroutine, usage: Usage): Promise<unknown> {
  const { interpreter, options } = bridge;
  const { host } = interpreter;
  // The Python code that made the coroutine may still be running.
  await undefined;
  const needsAsyncio = (): boolean => interpreter.modules.has('asyncio') || options.expectsAsyncio?.() === true;
  const runner = bridge.enter(() => new (needsAsyncio() ? AsyncioRunner : DirectRunner)(coroutine), usage);
  const takeTurn = (): { value: unknown } | { idleMs: number } => {
    interpreter.pollWhileWaiting();
    const turn = withAwaiter(
      bridge,
      (promise) => runner.iteratorFor(promise),
      () => runner.turn(),
    );
    return 'result' in turn ? { value: bridge.toJavaScript(turn.result) } : turn;
  };
  for (let yieldAt = host.monotonicMs() + LONGEST_TURN_MS; ; ) {
    const turn = bridge.enter(takeTurn, usage);
    if ('value' in turn) return turn.value;
    if (host.monotonicMs() > yieldAt) {
      await pause(undefined, 0);
      yieldAt = host.monotonicMs() + LONGEST_TURN_MS;
    }
    const idleMs = Math.min(turn.idleMs, usage.deadline - host.monotonicMs());
    await (idleMs > 0 && runner.settled.length === 0 ? pause(runner, idleMs) : undefined);
  }
}

/** For a thread that may block. A loop that is itself blocked in a host function stands aside meanwhile. */
export function runBlocking(coroutine: PyCoroutine): Value {
  const state = asyncState();
  const { runningLoop } = state;
  state.runningLoop = None;
  try {
    return call1(importAttribute('asyncio', 'run'), coroutine);
  } finally {
    state.runningLoop = runningLoop;
  }
}

/** A Halt skips the `finally` block in which a loop says that it has stopped. */
export function forgetRunningLoop(): void {
  if (S.interpreter.modules.has('_asyncio')) asyncState().runningLoop = None;
}

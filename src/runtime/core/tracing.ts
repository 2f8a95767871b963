/**
 * `sys.settrace` and `sys.setprofile`.
 *
 * Ordinary code knows nothing of them. While a hook is set, calls go to a second compilation of the callee's source,
 * which reports its events. So a frame that was already running reports none, unless its source starts a debugger.
 */
import { call3 } from './calls.ts';
import { invalidateDependents } from './dependents.ts';
import { attempt } from './errors.ts';
import type { PyFrame } from './frames.ts';
import type { PyFunction } from './function.ts';
import { S } from './state.ts';
import { type Arguments, type KeywordNames, None, type Value } from './values.ts';

export type HookKind = 'trace' | 'profile';
export type TraceEvent = 'call' | 'line' | 'opcode' | 'exception' | 'return';

/** An observer is also told why a frame is entered or left. */
export type ObservedEvent = TraceEvent | 'resume' | 'yield' | 'unwind';

export interface CaseChoice {
  readonly subject: Value;
  /** -1 if no case was taken. */
  readonly index: number;
  /** Counted from the code's first. */
  readonly line: number;
  readonly bindings: readonly (readonly [name: string, value: Value])[];
}

/** Native code that watches a program. It hears only from code compiled to report events, and Python can't see it. */
export interface Observer {
  /** Stands around each call of a Python function, once the arguments are known to fit. */
  call(callee: PyFunction, args: Arguments, names: KeywordNames, run: () => Value): Value;
  event(frame: PyFrame, event: ObservedEvent, argument: Value): void;
  match(frame: PyFrame, choice: CaseChoice): void;
}

export class FrameTrace {
  /** `f_trace`. */
  hook: Value = None;
  wantsLines = true;
  wantsOpcodes = false;
  /** The line last reported, counted from the code's first. A loop forgets it as it jumps back. */
  line: number | undefined = undefined;
  /** Whether a generator has reported a `yield`, and not yet that it has resumed. */
  isSuspended = false;
}

export function traceOf(frame: PyFrame): FrameTrace {
  frame.trace ??= new FrameTrace();
  return frame.trace;
}

const hooksOfInterpreter = (): Record<HookKind, Value> & { isBusy: boolean } => ({
  trace: None,
  profile: None,
  isBusy: false,
});

export const traceHooks = (): ReturnType<typeof hooksOfInterpreter> => S.interpreter.state(hooksOfInterpreter);

export function whileObserving<Result>(observer: Observer, body: () => Result): Result {
  const { interpreter } = S;
  const outer = interpreter.observer;
  interpreter.observer = observer;
  updateInterpreter();
  try {
    return body();
  } finally {
    interpreter.observer = outer;
    updateInterpreter();
  }
}

function updateInterpreter(): void {
  const { interpreter } = S;
  const { trace, profile, isBusy } = traceHooks();
  const hasHook = trace !== None || profile !== None;
  interpreter.isTracing = hasHook && !isBusy;
  const isDiverted = hasHook || interpreter.observer !== undefined;
  if (isDiverted === interpreter.isDiverted) return;
  interpreter.isDiverted = isDiverted;
  invalidateDependents(interpreter);
}

export function setTraceHook(kind: HookKind, hook: Value): void {
  traceHooks()[kind] = hook;
  updateInterpreter();
}

/** Runs `body` with events held back, as inside a hook, or else let through. */
export function whileBusy<Result>(isBusy: boolean, body: () => Result): Result {
  const hooks = traceHooks();
  const wasBusy = hooks.isBusy;
  hooks.isBusy = isBusy;
  updateInterpreter();
  try {
    return body();
  } finally {
    hooks.isBusy = wasBusy;
    updateInterpreter();
  }
}

/** A hook that raises is removed. */
function callHook(kind: HookKind, hook: Value, frame: PyFrame, event: TraceEvent, argument: Value): Value {
  return attempt(
    () => whileBusy(true, () => call3(hook, frame, event, argument)),
    (exception) => {
      setTraceHook(kind, None);
      if (kind === 'trace') traceOf(frame).hook = None;
      throw exception;
    },
  );
}

export function reportEvent(
  frame: PyFrame,
  event: TraceEvent,
  argument: Value = None,
  observed: ObservedEvent = event,
): void {
  S.interpreter.observer?.event(frame, observed, argument);
  if (!S.interpreter.isTracing) return;
  const hooks = traceHooks();
  const trace = traceOf(frame);
  const hook = event === 'call' ? hooks.trace : trace.hook;
  if (hooks.trace !== None && hook !== None) {
    const next = callHook('trace', hook, frame, event, argument);
    if (next !== None) trace.hook = next;
  }
  if (hooks.profile !== None && (event === 'call' || event === 'return'))
    callHook('profile', hooks.profile, frame, event, argument);
}

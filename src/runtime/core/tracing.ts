/**
 * `sys.settrace` and `sys.setprofile`.
 *
 * Ordinary code knows nothing of them. While a hook is set, calls go to a second compilation of the callee's source,
 * which reports its events. So a frame that was already running reports none, unless its source starts a debugger.
 */
import { bindArguments } from './binding.ts';
import { call3 } from './calls.ts';
import { attempt } from './errors.ts';
import type { PyFrame } from './frames.ts';
import { bodyToRun, PyFunction } from './function.ts';
import { S } from './state.ts';
import { type Arguments, type KeywordNames, None, type Value } from './values.ts';

export type HookKind = 'trace' | 'profile';
export type TraceEvent = 'call' | 'line' | 'exception' | 'return';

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

function divertedCall(this: PyFunction, args: Arguments, names?: KeywordNames): Value {
  return bodyToRun(this.routine).call(this.routine, this, ...bindArguments(this, args, names));
}

function divertedEntry(this: PyFunction, ...args: Value[]): Value {
  return divertedCall.call(this, args);
}

const { call, c0, c1, c2, c3, c4 } = PyFunction.prototype;
const DIRECT = { call, c0, c1, c2, c3, c4 };
const DIVERTED = {
  call: divertedCall,
  c0: divertedEntry,
  c1: divertedEntry,
  c2: divertedEntry,
  c3: divertedEntry,
  c4: divertedEntry,
};

/** How many hooks are set, in all interpreters. */
let hookCount = 0;

function updateInterpreter(): void {
  const { trace, profile, isBusy } = traceHooks();
  S.interpreter.isTracing = !isBusy && (trace !== None || profile !== None);
}

export function setTraceHook(kind: HookKind, hook: Value): void {
  const hooks = traceHooks();
  hookCount += Number(hook !== None) - Number(hooks[kind] !== None);
  hooks[kind] = hook;
  // Swapping the entries spares every other program a test in each call.
  Object.assign(PyFunction.prototype, hookCount > 0 ? DIVERTED : DIRECT);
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

export function reportEvent(frame: PyFrame, event: TraceEvent, argument: Value = None): void {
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

/**
 * Python exceptions. They are thrown as they are, without a JS stack trace.
 *
 * Native code must never use a bare `catch`: `attempt` and `rescue` also unwind the shadow stack and let a Halt through.
 * A `finally` block is fine as long as it runs no Python code.
 */
import { call } from './calls.ts';
import type { ExceptionName } from './exception-tree.ts';
import { frameAt, type PyFrame, PyTraceback } from './frames.ts';
import { Halt } from './limits.ts';
import { Seen } from './observation.ts';
import { S, siteAt } from './state.ts';
import { makeStr } from './text.ts';
import { emptyTuple, type PyTuple, tupleOf } from './tuple.ts';
import { allocate, isSubtype, type PyType } from './type.ts';
import { PyObject, type Value } from './values.ts';

export class PyException extends PyObject {
  traceback: PyTraceback | undefined = undefined;
  cause: PyException | undefined = undefined;
  context: PyException | undefined = undefined;
  suppressContext = false;
  /** The attributes particular to the type, such as `value`, `errno` or `name`. One that is absent reads as None. */
  fields: Record<string, Value | undefined> | undefined = undefined;
  /** The depth of a frame that re-raised this, and so doesn't belong in the traceback again. */
  reraisedAt = -1;

  constructor(public args: PyTuple = emptyTuple) {
    super();
  }
}

/** The built-in exception types. */
export const Exc = {} as Record<ExceptionName, PyType>;

/** Makes the exception being handled the context of one about to be raised. */
export function chain(exception: PyException, context = S.handled): PyException {
  if (context === undefined || context === exception) return exception;
  // Breaks the cycle this would make. The slow pointer notices a cycle that was already there.
  let slow = context;
  for (let link = context, step = 0; link.context !== undefined; step++) {
    if (link.context === exception) link.context = undefined;
    else link = link.context;
    if (step > 0 && link === slow) break;
    if (step & 1) slow = slow.context ?? slow;
  }
  exception.context = context;
  return exception;
}

function withArguments(type: PyType, args: PyTuple): PyException {
  const exception = allocate(type, PyException, args);
  exception.context = S.handled;
  return exception;
}

/** An exception to throw, of a built-in type that needs no `__init__`. */
export function error(type: PyType, message?: string): PyException {
  return withArguments(type, message === undefined ? emptyTuple : tupleOf([makeStr(message)]));
}

/** An exception to throw, made by calling any exception type. */
export function newException(type: Value, ...args: Value[]): PyException {
  const exception = call(type, args);
  if (!(exception instanceof PyException)) throw typeError('exceptions must derive from BaseException');
  return chain(exception);
}

export const typeError = (message: string): PyException => error(Exc.TypeError, message);
export const valueError = (message: string): PyException => error(Exc.ValueError, message);
export const indexError = (message: string): PyException => error(Exc.IndexError, message);
export const attributeError = (message: string): PyException => error(Exc.AttributeError, message);
export const overflowError = (message: string): PyException => error(Exc.OverflowError, message);
export const runtimeError = (message: string): PyException => error(Exc.RuntimeError, message);
export const zeroDivisionError = (message: string): PyException => error(Exc.ZeroDivisionError, message);
export const notImplementedError = (message: string): PyException => error(Exc.NotImplementedError, message);
export const recursionError = (): PyException => error(Exc.RecursionError, 'maximum recursion depth exceeded');
export const keyError = (key: Value): PyException => withArguments(Exc.KeyError, tupleOf([key]));

/** Under a memory limit this throws instead, since no handler may catch a limit. */
export function memoryError(): PyException {
  if (S.interpreter.limits.memoryBytes !== undefined) throw new Halt('memory');
  return error(Exc.MemoryError);
}

export function stopIteration(value?: Value): PyException {
  const exception = withArguments(Exc.StopIteration, value === undefined ? emptyTuple : tupleOf([value]));
  if (value !== undefined) exception.fields = { value };
  return exception;
}

/** Sets `__cause__`, as `raise exception from cause` does. */
export function causedBy(exception: PyException, cause: PyException | undefined): PyException {
  exception.cause = cause;
  exception.suppressContext = true;
  if (cause !== undefined) chain(exception, cause);
  return exception;
}

function fromEngine(thrown: unknown): PyException {
  // Firefox throws this as a bare string.
  if (thrown === 'out of memory') return memoryError();
  if (thrown instanceof Halt || !(thrown instanceof Error)) throw thrown;
  const { message } = thrown;
  // A regular expression this deep in the stack could itself overflow it.
  const says = (...phrases: string[]): boolean => phrases.some((phrase) => message.includes(phrase));
  if (says('call stack', 'too much recursion', 'Stack overflow')) return recursionError();
  // In some engines an int ends long before memory does, so this is not the memory limit.
  if (says('BigInt') && says('too large', 'too big')) return error(Exc.MemoryError);
  // Firefox has an error of its own for a string that is too long.
  const isAboutSize = thrown instanceof RangeError || thrown.name === 'InternalError';
  if (isAboutSize && says('length', 'size', 'alloc', 'memory', 'too large')) return memoryError();
  return error(Exc.SystemError, `internal error: ${S.interpreter.host.debug ? thrown.stack : message}`);
}

/** Takes what was thrown, adds the frames down to `lowest` to its traceback, and makes `depth` the running frame. */
export function unwind(thrown: unknown, depth: number, lowest: number): PyException {
  const exception = thrown instanceof PyException ? thrown : fromEngine(thrown);
  let holders: PyFrame[] | undefined;
  for (let level = S.depth; level >= lowest; level--) {
    const frame = frameAt(level);
    frame.site = siteAt(level);
    frame.routine.feedback?.[frame.site]?.note(Seen.Raises);
    if (frame.held !== undefined && level > depth) holders = [...(holders ?? []), frame];
    if (level === exception.reraisedAt) continue;
    exception.traceback = new PyTraceback(exception.traceback, frame, frame.site);
    if (level > lowest) frame.caller = frameAt(level - 1);
  }
  exception.reraisedAt = -1;
  S.depth = depth;
  if (holders !== undefined) for (const frame of holders) frame.release(0);
  return exception;
}

/** Native code's try/except. The handler may throw the exception again. */
export function attempt<Result, Recovered>(
  body: () => Result,
  handler: (exception: PyException) => Recovered,
): Result | Recovered {
  const { depth, handled } = S;
  try {
    return body();
  } catch (thrown) {
    const exception = unwind(thrown, depth, depth + 1);
    S.handled = handled;
    return handler(exception);
  }
}

/** Gives undefined if `body` raises an exception of `type`. */
export function rescue<Result>(type: PyType, body: () => Result): Result | undefined {
  const { depth, handled } = S;
  try {
    return body();
  } catch (thrown) {
    if (!(thrown instanceof PyException && isSubtype(thrown.type, type))) throw thrown;
    S.depth = depth;
    S.handled = handled;
    return undefined;
  }
}

/** Native code's try/finally, for a cleanup that runs Python code. */
export function ensure<Result>(body: () => Result, cleanup: () => unknown): Result {
  const result = attempt(body, (exception) => {
    whileHandling(exception, cleanup);
    throw exception;
  });
  cleanup();
  return result;
}

/** Runs `body` as if inside an `except` block for `exception`. */
export function whileHandling<Result>(exception: PyException, body: () => Result): Result {
  const outer = S.handled;
  S.handled = exception;
  const result = body();
  S.handled = outer;
  return result;
}

/** `rescue` of StopIteration without a closure: call it in `catch`, with the state from before the `try`. */
export function endIteration(thrown: unknown, depth: number, handled: PyException | undefined): undefined {
  if (!(thrown instanceof PyException && isSubtype(thrown.type, Exc.StopIteration))) throw thrown;
  S.depth = depth;
  S.handled = handled;
  return undefined;
}

/** Raising and catching, as generated code does them. */
import {
  call0,
  call3,
  chain,
  Exc,
  type Handlers,
  isSubtype,
  lookupSpecial,
  None,
  newException,
  PyException,
  PyTuple,
  PyType,
  releaseFrom,
  reprText,
  runtimeError,
  S,
  siteAt,
  typeError,
  typeName,
  typeOf,
  unwind,
  type Value,
} from '../core/index.ts';
import { combineStarResults, splitExceptionGroup } from '../types/exceptions/index.ts';
import { mark, observe, watch } from './feedback.ts';

/** Starts handling what was thrown, in the frame at `depth`. `site` is that of the statement which catches it. */
export function caught(thrown: unknown, depth: number, site: number): PyException {
  const exception = unwind(thrown, depth, depth);
  releaseFrom(site < 0 ? ~site : site);
  const raisedAt = siteAt(depth);
  observe(site);
  mark(raisedAt);
  S.handled = exception;
  return exception;
}

/** The same in a generator. */
export function caughtBy(thrown: unknown, handlers: Handlers, site: number): PyException {
  handlers.isHandling = true;
  return caught(thrown, handlers.depth, site);
}

/** An exception to throw on, whose traceback already has this frame. */
export function again(exception: PyException): PyException {
  exception.reraisedAt = S.depth;
  return exception;
}

/** The same after `__exit__` has let it through. The frame goes back to where the exception arose. */
export function unsuppressed(exception: PyException): PyException {
  if (exception.traceback?.frame.depth === S.depth) mark(exception.traceback.site);
  return again(exception);
}

const isExceptionType = (value: Value): value is PyType =>
  value instanceof PyType && isSubtype(value, Exc.BaseException);

function typesToCatch(pattern: Value): readonly PyType[] {
  const types = pattern instanceof PyTuple ? pattern.view() : [pattern];
  if (!types.every(isExceptionType))
    throw typeError('catching classes that do not inherit from BaseException is not allowed');
  return types;
}

export function matches(exception: PyException, pattern: Value, site: number): boolean {
  if (exception.type === pattern) return true;
  mark(site);
  if (isExceptionType(pattern)) return isSubtype(exception.type, pattern);
  return typesToCatch(pattern).some((type) => isSubtype(exception.type, type));
}

function instantiate(value: Value, complaint: string): PyException {
  if (value instanceof PyException) return value;
  if (!isExceptionType(value)) throw typeError(complaint);
  const instance = call0(value);
  if (instance instanceof PyException) return instance;
  throw typeError(
    `calling ${reprText(value)} should have returned an instance of BaseException, not ${reprText(typeOf(instance))}`,
  );
}

export function raise(raised: Value, cause: Value | undefined, site: number): PyException {
  observe(site);
  const exception = instantiate(raised, 'exceptions must derive from BaseException');
  if (cause !== undefined) {
    exception.cause =
      cause === None ? undefined : instantiate(cause, 'exception causes must derive from BaseException');
    exception.suppressContext = true;
  }
  exception.reraisedAt = -1;
  return chain(exception);
}

export function reraise(site: number): PyException {
  observe(site);
  return S.handled === undefined ? runtimeError('No active exception to reraise') : again(S.handled);
}

export function failedAssertion(message: Value | undefined, site: number): PyException {
  observe(site);
  return message === undefined ? newException(Exc.AssertionError) : newException(Exc.AssertionError, message);
}

/** An exception passing through `except*` clauses. */
export class GroupSplit {
  /** What the clauses raised. */
  private readonly raised: PyException[] = [];
  private rest: PyException | undefined;

  constructor(private readonly original: PyException) {
    this.rest = original;
  }

  /** Starts handling the part that matches, if there is one. */
  take(pattern: Value): PyException | undefined {
    S.handled = this.original;
    const [match, rest] = splitExceptionGroup(this.rest, pattern);
    if (match === undefined) return undefined;
    this.rest = rest;
    S.handled = match;
    return match;
  }

  keep(exception: PyException): void {
    this.raised.push(exception);
  }

  finish(): void {
    const left = combineStarResults(this.original, this.rest === undefined ? this.raised : [...this.raised, this.rest]);
    if (left !== undefined) throw again(left);
  }
}

/** Gives a context manager's bound exit method, and leaves its enter method in `S.self`. */
export function openContext(manager: Value, isAsync: boolean, site: number): Value {
  watch(site, manager);
  const refusal = (): string =>
    `'${typeName(manager)}' object does not support the ${isAsync ? 'asynchronous ' : ''}context manager protocol`;
  const enter = lookupSpecial(manager, isAsync ? '__aenter__' : '__enter__');
  if (enter === undefined) throw typeError(refusal());
  const exitName = isAsync ? '__aexit__' : '__exit__';
  const exit = lookupSpecial(manager, exitName);
  if (exit === undefined) throw typeError(`${refusal()} (missed ${exitName} method)`);
  S.self = enter;
  return exit;
}

export function closeContext(exit: Value, exception: PyException, site: number): Value {
  mark(site);
  return call3(exit, exception.type, exception, exception.traceback ?? None);
}

/** Passing values and exceptions to what `yield from` or `await` is waiting on. */
import { tryGetAttr } from './attributes.ts';
import { call0, call1, callMethod } from './calls.ts';
import { attempt, Exc, type PyException } from './errors.ts';
import type { Runner } from './generator.ts';
import { nextOrRaise } from './iteration.ts';
import { S } from './state.ts';
import { isSubtype } from './type.ts';
import { None, PyIterator, Sendable, type Value } from './values.ts';

export class Delegation {
  /** Without an iterator, it makes the generator go on with another `body`. If that is a state machine's, `run` is given. */
  constructor(
    readonly iterator: Value | undefined,
    readonly body: object | undefined = undefined,
    readonly run: Runner | undefined = undefined,
  ) {}
}

/** Gives undefined when a native iterator ends. Any other raises StopIteration, which may carry a result. */
export function sendTo(delegate: Value, sent: Value): Value | undefined {
  if (delegate instanceof Sendable) return delegate.resume(sent, undefined);
  if (sent !== None) return callMethod(delegate, 'send', sent);
  return delegate instanceof PyIterator && !delegate.type.isHeap ? delegate.next() : nextOrRaise(delegate);
}

export function throwInto(delegate: Value, thrown: PyException): Value | undefined {
  if (isSubtype(thrown.type, Exc.GeneratorExit)) {
    const close = attempt(
      () => tryGetAttr(delegate, 'close'),
      (exception) => S.interpreter.reportUnraisable(exception, delegate),
    );
    if (close !== undefined) call0(close);
    throw thrown;
  }
  if (delegate instanceof Sendable) return delegate.resume(None, thrown);
  const method = tryGetAttr(delegate, 'throw');
  if (method === undefined) throw thrown;
  return call1(method, thrown);
}

/** `yield`, `await` and `async for`, as generated code does them. */
import {
  attempt,
  CodeFlag,
  causedBy,
  Delegation,
  Exc,
  frames,
  getIter,
  isSubtype,
  PyAsyncGenerator,
  PyCoroutine,
  type PyException,
  PyGenerator,
  type Routine,
  runtimeError,
  S,
  typeError,
  typeName,
  typeOf,
  unwind,
  type Value,
} from '../core/index.ts';
import { getAwaitable, loopTrip } from '../types/objects/index.ts';
import { mark, watch } from './feedback.ts';

export function yielding(value: Value, site: number): Value {
  watch(site, value);
  return value;
}

export function yieldFrom(iterable: Value, site: number): Delegation {
  watch(site, iterable);
  if (iterable instanceof PyCoroutine) {
    const { flags } = (frames[S.depth] as Routine).routine.code;
    if (flags & (CodeFlag.Coroutine | CodeFlag.IterableCoroutine)) return new Delegation(iterable);
    throw typeError("cannot 'yield from' a coroutine object in a non-coroutine generator");
  }
  return new Delegation(getIter(iterable));
}

function canAwait(value: Value): boolean {
  if (value instanceof PyGenerator) return (value.routine.code.flags & CodeFlag.IterableCoroutine) !== 0;
  return value instanceof PyCoroutine || typeOf(value).slots.__await__ !== undefined;
}

/** `method` names the part of an `async with` that gave the value. */
export function awaitContext(value: Value, method: string, site: number): Delegation {
  mark(site);
  if (canAwait(value)) return awaiting(value, site);
  throw typeError(
    `'async with' received an object from ${method} that does not implement __await__: ${typeName(value)}`,
  );
}

export function awaiting(value: Value, site: number): Delegation {
  watch(site, value);
  const iterator = getAwaitable(value);
  if (iterator instanceof PyCoroutine && iterator.delegate !== undefined)
    throw runtimeError('coroutine is being awaited already');
  return new Delegation(iterator);
}

export function startAsyncLoop(iterable: Value, site: number): Value {
  mark(site);
  const slot = typeOf(iterable).slots.__aiter__;
  if (slot === undefined)
    throw typeError(`'async for' requires an object with __aiter__ method, got ${typeName(iterable)}`);
  const iterator = slot(iterable);
  if (typeOf(iterator).slots.__anext__ !== undefined) return iterator;
  throw typeError(
    `'async for' received an object from __aiter__ that does not implement __anext__: ${typeName(iterator)}`,
  );
}

/** The result is undefined at the end of an asynchronous generator, which is cheaper than StopAsyncIteration. */
export function awaitNext(iterator: Value, site: number): Delegation {
  watch(site, iterator);
  if (iterator instanceof PyAsyncGenerator) return new Delegation(loopTrip(iterator));
  const slot = typeOf(iterator).slots.__anext__;
  if (slot === undefined)
    throw typeError(`'async for' requires an iterator with __anext__ method, got ${typeName(iterator)}`);
  const next = slot(iterator);
  const refuse = (cause: PyException): never => {
    throw causedBy(typeError(`'async for' received an invalid object from __anext__: ${typeName(next)}`), cause);
  };
  return new Delegation(attempt(() => getAwaitable(next), refuse));
}

/** Returns if what was thrown is the end of an `async for`. */
export function endAsyncLoop(thrown: unknown, depth: number, handled: PyException | undefined): void {
  const exception = unwind(thrown, depth, depth + 1);
  if (!isSubtype(exception.type, Exc.StopAsyncIteration)) throw exception;
  S.handled = handled;
}

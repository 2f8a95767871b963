/** Looping, unpacking and waiting, as generated code does them. */
import {
  attempt,
  CodeFlag,
  causedBy,
  checkLength,
  cutItems,
  Delegation,
  Exc,
  frames,
  getIter,
  isIterable,
  isSubtype,
  iterate,
  listType,
  PyCoroutine,
  type PyException,
  PyGenerator,
  PyIterator,
  PyList,
  type PyRange,
  type PyTuple,
  type Routine,
  rangeType,
  runtimeError,
  S,
  type Shape,
  type Source,
  tupleType,
  typeError,
  typeName,
  typeOf,
  unwind,
  type Value,
  valueError,
} from '../core/index.ts';
import { AnySet } from '../types/containers/index.ts';
import { getAwaitable } from '../types/objects/index.ts';
import { mark, watch, watchSource } from './feedback.ts';

// No Python code sees a loop's source, so these can be simple enough for specialised code to take apart.

export class RangeSource implements Source {
  constructor(
    public position: number,
    readonly stop: number,
    readonly step: number,
  ) {}

  next(): Value | undefined {
    const position = this.position;
    if (this.step > 0 ? position >= this.stop : position <= this.stop) return undefined;
    this.position = position + this.step;
    return position;
  }
}

export class ItemSource implements Source {
  constructor(
    readonly sequence: PyList | PyTuple,
    public position: number,
  ) {}

  next(): Value | undefined {
    const { sequence } = this;
    return this.position < sequence.size ? sequence.at(this.position++) : undefined;
  }
}

export class TextSource implements Source {
  constructor(
    readonly text: string,
    public position: number,
  ) {}

  next(): Value | undefined {
    return this.position < this.text.length ? this.text[this.position++] : undefined;
  }
}

function shapeOfSource(source: Source): Shape {
  if (source instanceof RangeSource) return rangeType;
  if (source instanceof ItemSource) return source.sequence.type;
  return source instanceof TextSource ? 'str' : source instanceof PyIterator ? source.type : 'other';
}

export function sourceFor(iterable: Value): Source {
  if (typeof iterable === 'string') return new TextSource(iterable, 0);
  const type = typeOf(iterable);
  if (type === listType || type === tupleType) return new ItemSource(iterable as PyList, 0);
  if (type === rangeType) {
    const { start, stop, step } = iterable as PyRange;
    if (typeof start === 'number' && typeof stop === 'number' && typeof step === 'number')
      return new RangeSource(start, stop, step);
  }
  return iterate(iterable);
}

export function startLoop(iterable: Value, site: number): Source {
  // The first operand of a loop's site is its source.
  watch(site, undefined, iterable);
  return sourceFor(iterable);
}

export function advance(source: Source, site: number): Value | undefined {
  watchSource(site, source, shapeOfSource);
  return source.next();
}

function unpackSource(iterable: Value): Source {
  if (!isIterable(iterable)) throw typeError(`cannot unpack non-iterable ${typeName(iterable)} object`);
  return sourceFor(iterable);
}

function take(source: Source, count: number, expected: string): Value[] {
  const items: Value[] = [];
  while (items.length < count) {
    const next = source.next();
    if (next === undefined) throw valueError(`not enough values to unpack (expected ${expected}, got ${items.length})`);
    items.push(next);
  }
  return items;
}

/** Exactly `count` items, in an array that won't change. */
export function unpack(iterable: Value, count: number, site: number): readonly Value[] {
  watch(site, iterable);
  const sequence = iterable as PyTuple;
  if (sequence.type === tupleType && sequence.size === count) return sequence.view();
  if (sequence.type === listType && sequence.size === count) return sequence.toArray();
  if (iterable instanceof AnySet && iterable.size === count && !iterable.type.isHeap) return iterable.keyArray();
  const source = unpackSource(iterable);
  const items = take(source, count, `${count}`);
  if (source.next() !== undefined) throw valueError(`too many values to unpack (expected ${count})`);
  return items;
}

function splitItems(items: readonly Value[], before: number, after: number): Value[] {
  const end = items.length - after;
  checkLength(end - before);
  const parts: Value[] = new Array(before + 1 + after);
  for (let i = 0; i < before; i++) parts[i] = items[i];
  parts[before] = new PyList(cutItems(items, before, end - before));
  for (let i = 0; i < after; i++) parts[before + 1 + i] = items[end + i];
  return parts;
}

/** `before` items, a list of the middle ones, and `after` more. */
export function unpackStar(iterable: Value, before: number, after: number, site: number): Value[] {
  mark(site);
  const sequence = iterable as PyTuple;
  if ((sequence.type === tupleType || sequence.type === listType) && sequence.size >= before + after) {
    return splitItems(sequence.view(), before, after);
  }
  const source = unpackSource(iterable);
  const expected = `at least ${before + after}`;
  const items = take(source, before, expected);
  const rest: Value[] = [];
  for (let next = source.next(); next !== undefined; next = source.next()) {
    if ((rest.push(next) & 0xff) === 0) checkLength(rest.length, 0x100);
  }
  if (rest.length < after)
    throw valueError(`not enough values to unpack (expected ${expected}, got ${before + rest.length})`);
  const last = rest.splice(rest.length - after);
  items.push(new PyList(rest), ...last);
  return items;
}

export function yieldFrom(iterable: Value, site: number): Delegation {
  mark(site);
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
export function awaiting(value: Value, site: number, method?: string): Delegation {
  mark(site);
  if (method !== undefined && !canAwait(value)) {
    throw typeError(
      `'async with' received an object from ${method} that does not implement __await__: ${typeName(value)}`,
    );
  }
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

export function awaitNext(iterator: Value, site: number): Delegation {
  mark(site);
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
export function endAsyncLoop(thrown: unknown, generator: { depth: number }, handled: PyException | undefined): void {
  const exception = unwind(thrown, generator.depth, generator.depth + 1);
  if (!isSubtype(exception.type, Exc.StopAsyncIteration)) throw exception;
  S.handled = handled;
}

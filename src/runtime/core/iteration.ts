/** The iteration protocol. */
import { zeros } from './arrays.ts';
import { functionType } from './builtin-types.ts';
import { callFound0 } from './calls.ts';
import { SiteRole } from './code.ts';
import { charOf, unitCount } from './engine-text.ts';
import { Exc, rescue, typeError } from './errors.ts';
import { roleAt } from './holding.ts';
import { checkLength, countSteps, countTurn } from './limits.ts';
import { isExactList } from './list.ts';
import { getItem } from './operators.ts';
import { S, SiteFlag, sites } from './state.ts';
import { isExactTuple } from './tuple.ts';
import { TypeFlag, typeName, typeOf } from './type.ts';
import { PyIterator, type Value } from './values.ts';

/** Anything that a native loop can pull values from. */
export interface Source {
  next(): Value | undefined;
}

/** The quick part of a native loop's body, which runs no Python code and never raises. */
export interface Sink {
  /** Gives false, having changed nothing, for an item that it leaves to the loop. */
  accept(item: Value): boolean;
}

/** Passes items to a sink. Gives the first that it refuses, or undefined at the end. */
export function drain(source: Source, sink: Sink): Value | undefined {
  for (;;) {
    const item = source.next();
    if (item === undefined || !sink.accept(item)) return item;
    countSteps(1);
  }
}

/** The `__next__` slot of every PyIterator. */
export function nativeNext(iterator: Value): Value | undefined {
  return (iterator as PyIterator).next();
}

/** Iterates over an object that has only `__getitem__`. */
export class SequenceIterator extends PyIterator {
  index = 0;

  constructor(public sequence: Value | undefined) {
    super();
  }

  next(): Value | undefined {
    const sequence = this.sequence;
    if (sequence === undefined) return undefined;
    const item = rescue(Exc.StopIteration, () => rescue(Exc.IndexError, () => getItem(sequence, this.index)));
    if (item === undefined) this.sequence = undefined;
    else this.index++;
    return item;
  }
}

class SlotSource implements Source {
  constructor(readonly iterator: Value) {}

  next(): Value | undefined {
    const slot = typeOf(this.iterator).slots.__next__;
    if (slot === undefined) throw typeError(`'${typeName(this.iterator)}' object is not an iterator`);
    return slot(this.iterator);
  }
}

export function isIterable(value: Value): boolean {
  const type = typeOf(value);
  if (type.slots.__iter__ !== undefined) return true;
  return type.slots.__getitem__ !== undefined && (type.isHeap || (type.flags & TypeFlag.Sequence) !== 0);
}

/** Where the running operation consumes what `__iter__` gives, a generator that this makes is owned by it. */
function callIterMethod(iterable: Value, slot: (self: Value) => Value): Value {
  const { depth } = S;
  const isConsumed = depth > S.baseDepth && roleAt(depth) === SiteRole.Iterated;
  if (!isConsumed || typeOf(typeOf(iterable).lookup('__iter__') as Value) !== functionType) return slot(iterable);
  sites[depth] |= SiteFlag.Direct;
  const iterator = slot(iterable);
  sites[depth] &= ~SiteFlag.Direct;
  return iterator;
}

/** Python's `iter`. */
export function getIter(iterable: Value): Value {
  const slot = typeOf(iterable).slots.__iter__;
  if (slot === undefined) {
    if (isIterable(iterable)) return new SequenceIterator(iterable);
    throw typeError(`'${typeName(iterable)}' object is not iterable`);
  }
  const iterator = typeOf(iterable).isHeap ? callIterMethod(iterable, slot) : slot(iterable);
  if (typeOf(iterator).slots.__next__ === undefined) {
    throw typeError(`iter() returned non-iterator of type '${typeName(iterator)}'`);
  }
  return iterator;
}

/** The source for a Python iterator. */
export function sourceOf(iterator: Value): Source {
  return typeOf(iterator).slots.__next__ === nativeNext ? (iterator as PyIterator) : new SlotSource(iterator);
}

/** The Python iterator behind a source. */
export function iteratorOf(source: Source): Value {
  return source instanceof SlotSource ? source.iterator : (source as PyIterator);
}

/** Starts a native loop, which must count its steps. */
export function iterate(iterable: Value): Source {
  return sourceOf(getIter(iterable));
}

/** Python's `next` without a default: the iterator's own StopIteration gets through. */
export function nextOrRaise(iterator: Value): Value {
  const method = typeOf(iterator).lookup('__next__');
  if (method === undefined) throw typeError(`'${typeName(iterator)}' object is not an iterator`);
  return callFound0(method, iterator);
}

export function forEach(iterable: Value, visit: (item: Value) => unknown): void {
  const source = iterate(iterable);
  for (let item = source.next(); item !== undefined; item = source.next()) {
    countSteps(1);
    visit(item);
  }
}

/** The items of a built-in dict, view, set or deque, as a new array. */
export function allItemsOf(iterable: Value): Value[] | undefined {
  const items = typeof iterable === 'object' && !iterable.type.isHeap ? iterable.allItems() : undefined;
  if (items !== undefined) checkLength(items.length);
  return items;
}

/** A new array of an iterable's items. */
export function toArray(iterable: Value): Value[] {
  if (typeof iterable === 'string') return charactersOf(iterable);
  if (isExactList(iterable) || isExactTuple(iterable)) {
    checkLength(iterable.size);
    return iterable.toArray();
  }
  return allItemsOf(iterable) ?? pullAll(iterable, typeOf(iterable).isHeap ? 0 : nativeLength(iterable));
}

function charactersOf(text: string): Value[] {
  const length = unitCount(text);
  checkLength(length);
  const characters = zeros(length);
  for (let i = 0; i < length; i++) {
    countTurn(i);
    characters[i] = charOf(text, i);
  }
  return characters;
}

function pullAll(iterable: Value, expected: number): Value[] {
  checkLength(expected);
  const source = iterate(iterable);
  const items = expected === 0 ? [] : zeros(expected);
  for (let i = 0; i < expected; i++) {
    const item = source.next();
    if (item === undefined) return items.slice(0, i);
    items[i] = item;
  }
  for (let item = source.next(); item !== undefined; item = source.next()) {
    if ((items.push(item) & 0xfff) === 0) checkLength(items.length, 0x1000);
    countSteps(1);
  }
  countSteps((items.length - expected) & 0xfff);
  return items;
}

/** A proxy has `__len__` even when what it stands for has no length. */
function nativeLength(value: Value): number {
  const length = typeOf(value).slots.__len__;
  return length === undefined ? 0 : Number(rescue(Exc.TypeError, () => length(value)) ?? 0);
}

/** Unpacking, as generated code does it. */
import {
  checkLength,
  cutItems,
  isIterable,
  listType,
  PyList,
  type PyTuple,
  type Source,
  tupleType,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../core/index.ts';
import { AnySet } from '../types/containers/index.ts';
import { watch } from './feedback.ts';
import { sourceFor } from './sources.ts';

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
  watch(site, iterable);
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

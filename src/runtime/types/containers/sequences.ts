/** What list, tuple and their relatives have in common. */
import {
  type Comparison,
  checkLength,
  countSteps,
  cutItems,
  Exc,
  equals,
  floatsEqual,
  hasIndex,
  isExactFloat,
  ListKind,
  listType,
  MAX_ITEMS,
  orderSatisfies,
  type PyDict,
  PyList,
  PyTuple,
  plural,
  reprText,
  richCompare,
  strText,
  tile,
  toArray,
  toSize,
  tupleType,
  typeError,
  typeName,
  type Value,
  zeros,
} from '../../define/index.ts';
import type { SliceIndices } from './slice.ts';

/** Up to this many items, a loop copies them sooner than a call into the engine does. */
const SHORT_CONCAT = 24;

export function checkArgumentCount(name: string, given: number, least: number, most: number): void {
  if (given >= least && given <= most) return;
  const expected = given < least ? least : most;
  const limit = least === most ? '' : given < least ? 'at least ' : 'at most ';
  throw typeError(`${name} expected ${limit}${expected} argument${plural(expected)}, got ${given}`);
}

/** A subscript that is not a slice, as a number that may still be negative or out of range. */
export function subscriptIndex(kind: string, key: Value): number {
  if (!hasIndex(key)) throw typeError(`${kind} indices must be integers or slices, not ${typeName(key)}`);
  return toSize(key, Exc.IndexError);
}

export type Sequence = PyList | PyTuple;

/** True for a list or tuple that is not of a subclass. */
export function isPlainSequence(value: Value): value is Sequence {
  return value instanceof PyList ? value.type === listType : value instanceof PyTuple && value.type === tupleType;
}

/** The items of a list or tuple that is not of a subclass, to be read at once. */
export function ownItems(iterable: Value): readonly Value[] | undefined {
  return isPlainSequence(iterable) ? iterable.view() : undefined;
}

/** An iterable's items, to be read at once: a list or tuple may give its own array. */
export function itemsOf(iterable: Value): readonly Value[] {
  return ownItems(iterable) ?? toArray(iterable);
}

export function sliceItems(items: readonly Value[], { start, step, count }: SliceIndices): Value[] {
  checkLength(count);
  if (step === 1) return cutItems(items, start, count);
  const picked = cutItems(items, 0, count);
  for (let i = 0; i < count; i++) picked[i] = items[start + i * step];
  return picked;
}

export function concatItems(left: readonly Value[], right: readonly Value[]): Value[] {
  const length = left.length + right.length;
  checkLength(length);
  if (length > SHORT_CONCAT) return left.concat(right);
  const items = zeros(length);
  for (let i = 0; i < left.length; i++) items[i] = left[i];
  for (let i = 0; i < right.length; i++) items[left.length + i] = right[i];
  return items;
}

export function repeatItems(items: readonly Value[], count: number): Value[] {
  const length = items.length * count;
  if (length === 0) return [];
  checkLength(length);
  if (items.length === 1 && items[0] === 0) return zeros(length);
  if (items.length > 1 || length > SHORT_CONCAT) {
    const block = items.length > 1 ? items : zeros(Math.min(length, 1024)).fill(items[0]);
    return block.length === length && block !== items ? (block as Value[]) : tile(block, length);
  }
  const repeated = zeros(length);
  for (let i = 0; i < length; i++) repeated[i] = items[0];
  return repeated;
}

export function compareItems(left: readonly Value[], right: readonly Value[], comparison: Comparison): Value {
  let i = 0;
  for (; i < left.length && i < right.length; i++) {
    const a = left[i];
    const b = right[i];
    if (isExactFloat(a) && isExactFloat(b)) {
      if (floatsEqual(a, b)) continue;
      countSteps(i);
      return orderSatisfies(a.value - b.value, comparison);
    }
    if (!equals(a, b)) break;
  }
  countSteps(i);
  if (i >= left.length || i >= right.length) return orderSatisfies(left.length - right.length, comparison);
  if (comparison === '__eq__' || comparison === '__ne__') return comparison === '__ne__';
  const a = left[i];
  const b = right[i];
  return typeof a === 'number' && typeof b === 'number'
    ? orderSatisfies(a - b, comparison)
    : richCompare(a, b, comparison);
}

// Three functions, so that the engine sees one kind of comparison in each.

function skipOtherInts(items: readonly Value[], wanted: number, from: number, end: number): number {
  let i = from;
  while (i < end && typeof items[i] === 'number' && items[i] !== wanted) i++;
  return i;
}

function skipOtherTexts(items: readonly Value[], wanted: string, from: number, end: number): number {
  let i = from;
  while (i < end && typeof items[i] === 'string' && items[i] !== wanted) i++;
  return i;
}

function skipOtherFloats(values: readonly number[], wanted: number, from: number, end: number): number {
  let i = from;
  while (i < end && (values[i] < wanted || values[i] > wanted)) i++;
  return i;
}

/** The first position of `wanted` from `start` up to `stop`, or -1. Negative bounds count from the end. */
export function findItem(sequence: Sequence, wanted: Value, start = 0, stop = MAX_ITEMS): number {
  const length = sequence.size;
  const end = stop < 0 ? stop + length : stop;
  const from = start < 0 ? Math.max(0, start + length) : start;
  let i = from;
  const last = Math.min(end, length);
  if (sequence instanceof PyList && sequence.kind === ListKind.Floats) {
    if (isExactFloat(wanted)) i = skipOtherFloats(sequence.floats(), wanted.value, from, last);
  } else if (typeof wanted === 'number') i = skipOtherInts(sequence.view(), wanted, from, last);
  else if (typeof wanted === 'string') i = skipOtherTexts(sequence.view(), wanted, from, last);
  for (; i < end && i < sequence.size; i++) {
    if (equals(sequence.at(i), wanted)) {
      countSteps(i - from);
      return i;
    }
  }
  countSteps(i - from);
  return -1;
}

export function countItem(sequence: Sequence, wanted: Value): number {
  let count = 0;
  countSteps(sequence.size);
  for (let i = 0; i < sequence.size; i++) if (equals(sequence.at(i), wanted)) count++;
  return count;
}

/** The items' reprs with commas between. The sequence may change meanwhile. */
export function joinReprs(sequence: Sequence): string {
  let text = '';
  countSteps(sequence.size);
  for (let i = 0; i < sequence.size; i++) text += i === 0 ? reprText(sequence.at(i)) : `, ${reprText(sequence.at(i))}`;
  return text;
}

/** Arguments as a call would spell them. */
export function argumentsText(args: readonly Value[], keywords: PyDict | undefined): string {
  const parts = args.map(reprText);
  keywords?.forEach((value, name) => parts.push(`${strText(name)}=${reprText(value)}`));
  return parts.join(', ');
}

/**
 * Finding an item in a list or tuple. Most searches are among items of one type, so each type has a loop of its own
 * that skips what is plainly different and runs no Python code. The general loop takes over where that stops.
 */
import {
  countSteps,
  equals,
  isExactFloat,
  isExactTuple,
  ListKind,
  MAX_ITEMS,
  objectType,
  PyList,
  type PyObject,
  type PyTuple,
  type Value,
} from '../../define/index.ts';
import type { Sequence } from './sequences.ts';

/** A search of this many items is too short to count its steps. */
const SHORT_SEARCH = 32;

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

/** Skips the short tuples that start with another int. */
function skipOtherTuples(items: readonly Value[], first: number, from: number, end: number): number {
  for (let i = from; i < end; i++) {
    const item = items[i];
    if (!isExactTuple(item) || item.array !== null || typeof item.item0 !== 'number' || item.item0 === first) return i;
  }
  return end;
}

/** For an object whose class compares by identity. */
function skipOtherInstances(items: readonly Value[], wanted: PyObject, from: number, end: number): number {
  const { type } = wanted;
  for (let i = from; i < end; i++) {
    const item = items[i];
    if (typeof item !== 'object' || item === wanted || item.type !== type) return i;
  }
  return end;
}

/** The first position from `from` on that may hold `wanted`. Gives -1 if there is no loop for its type. */
function skipOthers(items: readonly Value[], wanted: Value, from: number, end: number): number {
  if (typeof wanted === 'number') return skipOtherInts(items, wanted, from, end);
  if (typeof wanted === 'string') return skipOtherTexts(items, wanted, from, end);
  if (typeof wanted !== 'object') return -1;
  if (isExactTuple(wanted)) {
    const first = wanted.item0;
    return wanted.array === null && typeof first === 'number' ? skipOtherTuples(items, first, from, end) : -1;
  }
  return wanted.type.slots.__eq__ === objectType.slots.__eq__ ? skipOtherInstances(items, wanted, from, end) : -1;
}

function findInList(list: PyList, wanted: Value, from: number, stop: number): number {
  for (let i = from, next = 0; i < stop && i < list.size; i++) {
    const end = Math.min(stop, list.size);
    if (list.kind === ListKind.Floats) {
      if (isExactFloat(wanted)) i = skipOtherFloats(list.floats(), wanted.value, i, end);
    } else if (next >= 0) {
      next = skipOthers(list.objects(), wanted, i, end);
      i = Math.max(i, next);
    }
    if (i < end && equals(list.at(i), wanted)) return i;
  }
  return -1;
}

function findInTuple(tuple: PyTuple, wanted: Value, from: number, stop: number): number {
  const { array } = tuple;
  const end = Math.min(stop, tuple.size);
  for (let i = from, next = 0; i < end; i++) {
    if (array !== null && next >= 0) {
      next = skipOthers(array, wanted, i, end);
      i = Math.max(i, next);
    }
    if (i < end && equals(tuple.at(i), wanted)) return i;
  }
  return -1;
}

/** The first position of `wanted`, or -1. It is short enough for the engine to inline where the list holds ints. */
export function listPosition(list: PyList, wanted: Value): number {
  if (typeof wanted !== 'number' || list.kind !== ListKind.Objects) return findItem(list, wanted);
  const items = list.objects();
  const i = skipOtherInts(items, wanted, 0, items.length);
  const found = i === items.length ? -1 : typeof items[i] === 'number' ? i : findItem(list, wanted, i);
  if (i > SHORT_SEARCH) countSteps(i);
  return found;
}

/** `wanted in list`. */
export function listHas(list: PyList, wanted: Value): boolean {
  return listPosition(list, wanted) >= 0;
}

/** The first position of `wanted` from `start` up to `stop`, or -1. Negative bounds count from the end. */
export function findItem(sequence: Sequence, wanted: Value, start = 0, stop = MAX_ITEMS): number {
  const { size } = sequence;
  const end = stop < 0 ? stop + size : stop;
  const from = start < 0 ? Math.max(0, start + size) : start;
  const found =
    sequence instanceof PyList ? findInList(sequence, wanted, from, end) : findInTuple(sequence, wanted, from, end);
  countSteps(Math.max(0, (found < 0 ? Math.min(end, size) : found) - from));
  return found;
}

export function countItem(sequence: Sequence, wanted: Value): number {
  countSteps(sequence.size);
  let count = 0;
  let i = 0;
  if (typeof wanted === 'number' && sequence instanceof PyList && sequence.kind === ListKind.Objects) {
    for (const items = sequence.objects(); i < items.length && typeof items[i] === 'number'; i++) {
      if (items[i] === wanted) count++;
    }
  }
  for (; i < sequence.size; i++) if (equals(sequence.at(i), wanted)) count++;
  return count;
}

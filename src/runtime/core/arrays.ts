/**
 * Making the arrays behind lists and tuples at their exact size. Never `new Array(n)`: the engine would treat it as
 * having holes, and read it more slowly ever after.
 */
import { None, type Value } from './values.ts';

const BLANK_LENGTH = 1024;
/** Up to this many items, a loop is quicker than a call into the engine. */
const SHORT_LOOP = 16;
const blank: Value[] = arrayOf();

/** A new array of `block` over and over, cut off at `length`. */
export function tile<Item>(block: readonly Item[], length: number): Item[] {
  let unit = block;
  while (unit.length * 32 < length) unit = unit.concat(unit);
  const parts: (readonly Item[])[] = [];
  for (let left = length; left > 0; left -= unit.length) parts.push(left < unit.length ? unit.slice(0, left) : unit);
  return ([] as Item[]).concat(...parts);
}

/**
 * Like an array literal. The engine remembers whether a literal's arrays lived long, and if so makes all later ones in
 * its old generation. In a helper that serves a whole program, that can double the time and the memory.
 */
export function arrayOf<Item = Value>(...items: Item[]): Item[] {
  return items;
}

/** As `slice`, within bounds. The engine makes a short array in line, in half the time. */
export function cutItems(items: readonly Value[], start = 0, count = items.length - start): Value[] {
  if (count > 8) return count === items.length ? items.slice() : items.slice(start, start + count);
  if (count < 2) return count === 0 ? arrayOf() : arrayOf(items[start]);
  const a = items[start];
  const b = items[start + 1];
  if (count < 4) return count === 2 ? arrayOf(a, b) : arrayOf(a, b, items[start + 2]);
  const c = items[start + 2];
  const d = items[start + 3];
  if (count < 6) return count === 4 ? arrayOf(a, b, c, d) : arrayOf(a, b, c, d, items[start + 4]);
  const e = items[start + 4];
  const f = items[start + 5];
  if (count === 6) return arrayOf(a, b, c, d, e, f);
  const g = items[start + 6];
  return count === 7 ? arrayOf(a, b, c, d, e, f, g) : arrayOf(a, b, c, d, e, f, g, items[start + 7]);
}

export function zeros(length: number): Value[] {
  if (length > BLANK_LENGTH) return tile(zeros(BLANK_LENGTH), length);
  while (blank.length < length) blank.push(0);
  return cutItems(blank, 0, length);
}

const blankDoubles = [0.5];
blankDoubles[0] = 0;

/** An array that the engine keeps as raw doubles. */
export function doubles(length: number, value = 0): number[] {
  if (length > BLANK_LENGTH) return tile(doubles(BLANK_LENGTH, value), length);
  while (blankDoubles.length < length) blankDoubles.push(0);
  const values = blankDoubles.slice(0, length);
  if (!Object.is(value, 0)) for (let i = 0; i < length; i++) values[i] = value;
  return values;
}

/** Copying one of these is several times quicker than filling an array. */
const runs = new Map<Value, Value[]>();
const COMMON_ITEMS: readonly Value[] = [None, false, true, -1, 1];

/** A new array that holds one item `length` times. */
export function repeated(item: Value, length: number): Value[] {
  if (typeof item === 'number' && item === 0) return zeros(length);
  if (length > BLANK_LENGTH) return tile(repeated(item, BLANK_LENGTH), length);
  if (length > SHORT_LOOP && COMMON_ITEMS.includes(item)) {
    if (!runs.has(item)) runs.set(item, zeros(BLANK_LENGTH).fill(item));
    return (runs.get(item) as Value[]).slice(0, length);
  }
  const items = zeros(length);
  for (let i = 0; i < length; i++) items[i] = item;
  return items;
}

/** A new array of both. The engine's `concat` costs as much to start as copying fifty items in a loop. */
export function joined(left: readonly Value[], right: readonly Value[]): Value[] {
  const start = left.length;
  const length = start + right.length;
  if (length > SHORT_LOOP / 2) {
    if (right.length === 1) return left.toSpliced(start, 0, right[0]);
    if (start === 1) return right.toSpliced(0, 0, left[0]);
    if (length > SHORT_LOOP * 3) return left.concat(right);
  }
  const items = zeros(length);
  for (let i = 0; i < start; i++) items[i] = left[i];
  for (let i = start; i < length; i++) items[i] = right[i - start];
  return items;
}

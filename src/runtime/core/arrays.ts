/**
 * Making the arrays behind lists and tuples at their exact size. Never `new Array(n)`: the engine would treat it as
 * having holes, and read it more slowly ever after.
 */
import type { Value } from './values.ts';

const BLANK_LENGTH = 1024;
const blank: Value[] = [];

/** A new array of `block` over and over, cut off at `length`. */
export function tile<Item>(block: readonly Item[], length: number): Item[] {
  let unit = block;
  while (unit.length * 32 < length) unit = unit.concat(unit);
  const parts: (readonly Item[])[] = [];
  for (let left = length; left > 0; left -= unit.length) parts.push(left < unit.length ? unit.slice(0, left) : unit);
  return ([] as Item[]).concat(...parts);
}

/** As `slice`, within bounds. The engine makes a short literal in half the time. */
export function cutItems(items: readonly Value[], start = 0, count = items.length - start): Value[] {
  switch (count) {
    case 0:
      return [];
    case 1:
      return [items[start]];
    case 2:
      return [items[start], items[start + 1]];
    case 3:
      return [items[start], items[start + 1], items[start + 2]];
    case 4:
      return [items[start], items[start + 1], items[start + 2], items[start + 3]];
    default:
      return items.slice(start, start + count);
  }
}

export function zeros(length: number): Value[] {
  while (blank.length < length && blank.length < BLANK_LENGTH) blank.push(0);
  return length <= BLANK_LENGTH ? cutItems(blank, 0, length) : tile(blank, length);
}

const blankDoubles = [0.5];

/** An array that the engine keeps as raw doubles, for the caller to fill. */
export function doubles(length: number): number[] {
  while (blankDoubles.length < length && blankDoubles.length < BLANK_LENGTH) blankDoubles.push(0.5);
  return length <= BLANK_LENGTH ? blankDoubles.slice(0, length) : tile(blankDoubles, length);
}

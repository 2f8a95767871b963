/**
 * A stable merge sort over the runs already in the data. Up to 63 items it makes the comparisons that CPython makes,
 * so that errors name the same operands and partial orders give the same result.
 */
import {
  call1,
  checkLength,
  countSteps,
  floatType,
  lessThan,
  None,
  type PyFloat,
  type Value,
} from '../../define/index.ts';

const MIN_RADIX_LENGTH = 256;
const RADIX_BITS = 11;

/** A key is a Python value, or the contents of a float when all keys are floats. */
function precedes(left: Value, right: Value): boolean {
  return typeof left === 'number' && typeof right === 'number' ? left < right : lessThan(left, right);
}

function reverseRun(items: Value[], start: number, end: number): void {
  for (let low = start, high = end - 1; low < high; low++, high--) {
    const item = items[low];
    items[low] = items[high];
    items[high] = item;
  }
}

/** Sorts `keys`, and moves `values` in step. If a comparison raises, no item is lost. */
class MergeSort {
  constructor(
    private readonly keys: Value[],
    private readonly values: Value[] | undefined,
  ) {}

  sort(): void {
    const length = this.keys.length;
    let shortest = length;
    while (shortest >= 64) shortest = (shortest + 1) >> 1;
    const starts: number[] = [];
    for (let start = 0, end = 0; start < length; start = end) {
      const ordered = this.takeRun(start);
      end = Math.max(ordered, Math.min(start + shortest, length));
      this.insert(start, ordered, end);
      countSteps(end - start);
      // Each waiting run is longer than all that follow it, which keeps merges balanced.
      while (starts.length > 0 && (end === length || start - starts[starts.length - 1] < 1.5 * (end - start))) {
        const middle = start;
        start = starts.pop() as number;
        this.merge(start, middle, end);
      }
      starts.push(start);
    }
  }

  private reverse(start: number, end: number): void {
    reverseRun(this.keys, start, end);
    if (this.values !== undefined) reverseRun(this.values, start, end);
  }

  /** Gives the end of the ascending run at `start`, after turning a descending one round. */
  private takeRun(start: number): number {
    const { keys } = this;
    let end = start + 1;
    while (end < keys.length && !precedes(keys[end], keys[end - 1])) end++;
    if (end === keys.length) return end;
    if (end > start + 1) {
      if (precedes(keys[start], keys[end - 1])) return end;
      this.reverse(start, end);
    }
    // Equal items are reversed twice, and so keep their order.
    let equalFrom = end++;
    for (; end < keys.length; end++) {
      if (precedes(keys[end], keys[end - 1])) {
        this.reverse(equalFrom, end);
        equalFrom = end;
      } else if (precedes(keys[end - 1], keys[end])) break;
    }
    this.reverse(equalFrom, end);
    this.reverse(start, end);
    while (end < keys.length && !precedes(keys[end], keys[end - 1])) end++;
    return end;
  }

  /** The first position from `low` up to `high` whose key is greater than `key`. */
  private positionAfter(key: Value, low: number, high: number): number {
    const { keys } = this;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (precedes(key, keys[middle])) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private insert(start: number, ordered: number, end: number): void {
    const { keys, values } = this;
    for (let next = ordered; next < end; next++) {
      const key = keys[next];
      const position = this.positionAfter(key, start, next);
      for (let i = next; i > position; i--) keys[i] = keys[i - 1];
      keys[position] = key;
      if (values === undefined) continue;
      const value = values[next];
      for (let i = next; i > position; i--) values[i] = values[i - 1];
      values[position] = value;
    }
  }

  private merge(start: number, middle: number, end: number): void {
    const { keys, values } = this;
    let target = this.positionAfter(keys[middle], start, middle);
    const leftKeys = keys.slice(target, middle);
    const leftValues = values === undefined ? leftKeys : values.slice(target, middle);
    let left = 0;
    let right = middle;
    countSteps(end - target);
    try {
      for (; left < leftKeys.length && right < end; target++) {
        if (precedes(keys[right], leftKeys[left])) {
          if (values !== undefined) values[target] = values[right];
          keys[target] = keys[right++];
        } else {
          if (values !== undefined) values[target] = leftValues[left];
          keys[target] = leftKeys[left++];
        }
      }
    } finally {
      for (; left < leftKeys.length; left++, target++) {
        if (values !== undefined) values[target] = leftValues[left];
        keys[target] = leftKeys[left];
      }
    }
  }
}

/** Sorts `items` by keys that are ints within 2**31 of each other. Declines others, and keys that are nearly in order. */
function radixSort(keys: readonly Value[], items: Value[]): boolean {
  const length = keys.length;
  let least = keys[0] as number;
  let most = least;
  let descents = 0;
  for (let i = 0; i < length; i++) {
    const key = keys[i];
    if (typeof key !== 'number') return false;
    if (key < least) least = key;
    if (key > most) most = key;
    if (i > 0 && key < (keys[i - 1] as number)) descents++;
  }
  if (descents < 4 || most - least > 0x7fffffff) return false;
  const isKeyed = keys !== items;
  // The first half holds the offsets from `least`; the second, if there are keys, where each came from.
  let from = new Int32Array(isKeyed ? length * 2 : length);
  let to = new Int32Array(from.length);
  for (let i = 0; i < length; i++) from[i] = (keys[i] as number) - least;
  if (isKeyed) for (let i = 0; i < length; i++) from[length + i] = i;
  const width = 32 - Math.clz32(most - least);
  const bits = Math.ceil(width / Math.ceil(width / RADIX_BITS));
  const starts = new Int32Array((1 << bits) + 1);
  const mask = (1 << bits) - 1;
  for (let shift = 0; shift < width; shift += bits) {
    starts.fill(0);
    for (let i = 0; i < length; i++) starts[((from[i] >> shift) & mask) + 1]++;
    for (let digit = 1; digit <= mask; digit++) starts[digit] += starts[digit - 1];
    for (let i = 0; i < length; i++) {
      const target = starts[(from[i] >> shift) & mask]++;
      to[target] = from[i];
      if (isKeyed) to[length + target] = from[length + i];
    }
    [from, to] = [to, from];
  }
  const unsorted = isKeyed ? items.slice() : items;
  for (let i = 0; i < length; i++) items[i] = isKeyed ? unsorted[from[length + i]] : from[i] + least;
  return true;
}

function unboxFloats(keys: Value[]): Value[] {
  for (const key of keys) if (typeof key !== 'object' || key.type !== floatType) return keys;
  const contents: number[] = [];
  for (const key of keys) contents.push((key as PyFloat).value);
  return contents;
}

/** Sorts in place, as `list.sort` does. No Python code may be able to reach `items`. */
export function sortValues(items: Value[], key?: Value, reverse = false): Value[] {
  checkLength(items.length);
  let keys = items;
  if (key !== undefined && key !== None) {
    keys = [];
    for (let i = 0; i < items.length; i++) keys.push(call1(key, items[i]));
  }
  if (items.length < 2) return items;
  if (reverse) items.reverse();
  if (reverse && keys !== items) keys.reverse();
  try {
    if (items.length >= MIN_RADIX_LENGTH && radixSort(keys, items)) return items;
    keys = unboxFloats(keys);
    new MergeSort(keys, keys === items ? undefined : items).sort();
  } finally {
    if (reverse) items.reverse();
  }
  return items;
}

/**
 * A stable merge sort over the runs already in the data. Up to 63 items it makes the comparisons that CPython makes,
 * so that errors name the same operands and partial orders give the same result. Long lists of plain keys are ranked first.
 */
import {
  call1,
  checkLength,
  countSteps,
  countTurn,
  cutItems,
  isExactTuple,
  lessBySlot,
  lessThan,
  None,
  Order,
  quickOrder,
  type Value,
} from '../../define/index.ts';
import { MAX_NUMBER_SORT, sortByNumbers } from './number-sort.ts';
import { orderRoughly } from './radix.ts';

const MIN_RADIX_LENGTH = 200;
/** Keys that so many rounds of ranking haven't told apart are compared instead. */
const MAX_RADIX_ROUNDS = 5;
const SPARSE_MERGE = 8;

function reverseRun(items: Value[], start: number, end: number): void {
  for (let low = start, high = end - 1; low < high; low++, high--) {
    const item = items[low];
    items[low] = items[high];
    items[high] = item;
  }
}

/** `isQuick` says whether `quickOrder` is worth trying. */
function precedes(left: Value, right: Value, isQuick: boolean): boolean {
  return isQuick ? lessThan(left, right) : lessBySlot(left, right);
}

/** The first position from `low` up to `high` whose key is greater than `key`. */
function positionAfter(keys: readonly Value[], key: Value, low: number, high: number, isQuick: boolean): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (precedes(key, keys[middle], isQuick)) high = middle;
    else low = middle + 1;
  }
  return low;
}

function gather(target: Value[], first: number, source: readonly Value[], origins: Int32Array): void {
  for (let i = 0; i < origins.length; i++) target[first + i] = source[origins[i]];
}

/** Whether a sample says that most of the keys are in order already, as when a sorted list has had a few added. */
function startsInOrder(keys: readonly Value[], first: number, limit: number): boolean {
  const end = limit - ((limit - first) >> 3);
  const stride = Math.max(1, (end - first) >> 5);
  for (let i = first; i + stride < end; i += stride) {
    if (quickOrder(keys[i], keys[i + 1]) > Order.Equal || quickOrder(keys[i], keys[i + stride]) !== Order.Less)
      return false;
  }
  return true;
}

/** Sorts `keys`, and moves `values` in step. If a comparison raises, no item is lost. */
class Sorter {
  private readonly isQuick: boolean;

  constructor(
    private readonly keys: Value[],
    private readonly values: Value[] | undefined,
  ) {
    this.isQuick = isExactTuple(keys[0]) || quickOrder(keys[0], keys[1]) !== Order.Unknown;
  }

  /** Sorts from `first` up to `limit`, by rank where that is possible. */
  sort(first: number, limit: number, rounds: number): void {
    const { keys, values } = this;
    const count = limit - first;
    if (count > 2 && count <= MAX_NUMBER_SORT && sortByNumbers(keys, values ?? keys, first, limit)) return;
    const isWorthRanking = count >= MIN_RADIX_LENGTH && rounds > 0 && !startsInOrder(keys, first, limit);
    if (!(isWorthRanking && this.sortByRank(first, limit, rounds))) this.sortByMerging(first, limit);
  }

  private sortByRank(first: number, limit: number, rounds: number): boolean {
    const { keys, values } = this;
    const unsorted = keys.slice(first, limit);
    const ordering = orderRoughly(unsorted);
    if (ordering === undefined) return false;
    const { ranks, origins } = ordering;
    gather(keys, first, unsorted, origins);
    if (values !== undefined) gather(values, first, values.slice(first, limit), origins);
    if (ordering.isExact) return true;
    for (let start = 0, end = 1; start < ranks.length; start = end++) {
      while (end < ranks.length && ranks[end] === ranks[start]) end++;
      countSteps((end - start) >> 2);
      if (end > start + 1) this.sort(first + start, first + end, rounds - 1);
    }
    return true;
  }

  private sortByMerging(first: number, limit: number): void {
    let shortest = limit - first;
    if (shortest < 64) {
      this.insert(first, this.takeRun(first, limit), limit);
      return;
    }
    while (shortest >= 64) shortest = (shortest + 1) >> 1;
    const starts: number[] = [];
    for (let start = first, end = first; start < limit; start = end) {
      const ordered = this.takeRun(start, limit);
      end = Math.max(ordered, Math.min(start + shortest, limit));
      this.insert(start, ordered, end);
      countSteps(end - start);
      // Each waiting run is longer than all that follow it, which keeps merges balanced.
      while (starts.length > 0 && (end === limit || start - starts[starts.length - 1] < 1.5 * (end - start))) {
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
  private takeRun(start: number, limit: number): number {
    const { keys } = this;
    let end = start + 1;
    while (end < limit && !precedes(keys[end], keys[end - 1], this.isQuick)) countTurn(end++);
    if (end === limit) return end;
    if (end > start + 1) {
      if (precedes(keys[start], keys[end - 1], this.isQuick)) return end;
      this.reverse(start, end);
    }
    // Equal items are reversed twice, and so keep their order.
    let equalFrom = end++;
    for (; end < limit; end++) {
      if (precedes(keys[end], keys[end - 1], this.isQuick)) {
        this.reverse(equalFrom, end);
        equalFrom = end;
      } else if (precedes(keys[end - 1], keys[end], this.isQuick)) break;
    }
    this.reverse(equalFrom, end);
    this.reverse(start, end);
    while (end < limit && !precedes(keys[end], keys[end - 1], this.isQuick)) end++;
    return end;
  }

  private insert(start: number, ordered: number, end: number): void {
    const { keys, values } = this;
    for (let next = ordered; next < end; next++) {
      const key = keys[next];
      const position = positionAfter(keys, key, start, next, this.isQuick);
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
    let target = positionAfter(keys, keys[middle], start, middle, this.isQuick);
    const leftKeys = keys.slice(target, middle);
    const leftValues = values === undefined ? leftKeys : values.slice(target, middle);
    let left = 0;
    let right = middle;
    countSteps(end - target);
    try {
      // Where the right run is far shorter, each of its keys is placed by a binary search.
      for (
        const isSparse = (end - middle) * SPARSE_MERGE < leftKeys.length;
        isSparse && right < end;
        target++, right++
      ) {
        for (
          const stop = positionAfter(leftKeys, keys[right], left, leftKeys.length, this.isQuick);
          left < stop;
          left++, target++
        ) {
          if (values !== undefined) values[target] = leftValues[left];
          keys[target] = leftKeys[left];
        }
        if (values !== undefined) values[target] = values[right];
        keys[target] = keys[right];
      }
      for (; left < leftKeys.length && right < end; target++) {
        if (precedes(keys[right], leftKeys[left], this.isQuick)) {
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

/** Sorts in place, as `list.sort` does. No Python code may be able to reach `items`. */
export function sortValues(items: Value[], key?: Value, reverse = false): Value[] {
  checkLength(items.length);
  let keys = items;
  if (key !== undefined && key !== None) {
    keys = cutItems(items);
    for (let i = 0; i < items.length; i++) keys[i] = call1(key, items[i]);
  }
  if (items.length < 2) return items;
  if (reverse) items.reverse();
  if (reverse && keys !== items) keys.reverse();
  try {
    new Sorter(keys, keys === items ? undefined : items).sort(0, items.length, MAX_RADIX_ROUNDS);
  } finally {
    if (reverse) items.reverse();
  }
  return items;
}

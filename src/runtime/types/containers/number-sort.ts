/** Sorts a short run of keys that are all numbers, on raw doubles and without a call for each comparison. */
import { cutItems, numberOf, type Value } from '../../define/index.ts';

export const MAX_NUMBER_SORT = 256;
const RUN_LENGTH = 12;

// The two halves of each buffer take turns as the source of a merge. No Python code runs while they are in use.
const numbers = new Float64Array(MAX_NUMBER_SORT * 2);
const origins = new Int32Array(MAX_NUMBER_SORT * 2);

/** Fills the buffers with sorted runs. Tells whether every key was a number. */
function insertIntoRuns(keys: readonly Value[], first: number, count: number): boolean {
  for (let start = 0; start < count; start += RUN_LENGTH) {
    for (let i = start; i < count && i < start + RUN_LENGTH; i++) {
      const number = numberOf(keys[first + i]);
      if (Number.isNaN(number)) return false;
      let at = i;
      for (; at > start && numbers[at - 1] > number; at--) {
        numbers[at] = numbers[at - 1];
        origins[at] = origins[at - 1];
      }
      numbers[at] = number;
      origins[at] = i;
    }
  }
  return true;
}

function merge(start: number, middle: number, end: number, target: number): void {
  for (let left = start, right = middle, at = target; left < middle || right < end; at++) {
    const taken = left === middle || (right < end && numbers[right] < numbers[left]) ? right++ : left++;
    numbers[at] = numbers[taken];
    origins[at] = origins[taken];
  }
}

/**
 * Puts `items`, from `first` up to `limit`, in the order of their keys. Equal ones keep their order.
 * Gives false, having changed nothing, if a key is not a number or is a NaN.
 */
export function sortByNumbers(keys: readonly Value[], items: Value[], first: number, limit: number): boolean {
  const count = limit - first;
  if (!insertIntoRuns(keys, first, count)) return false;
  let from = 0;
  for (let width = RUN_LENGTH; width < count; width *= 2, from = MAX_NUMBER_SORT - from) {
    for (let start = 0; start < count; start += width * 2) {
      const middle = Math.min(start + width, count);
      merge(from + start, from + middle, from + Math.min(middle + width, count), MAX_NUMBER_SORT - from + start);
    }
  }
  const unsorted = cutItems(items, first, count);
  for (let i = 0; i < count; i++) items[first + i] = unsorted[origins[from + i]];
  return true;
}

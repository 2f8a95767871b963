/**
 * Probing the buckets of a set. People print sets, so the order of probes is CPython's: with equal hashes, iteration
 * gives the same order.
 */
import { checkLength, type Int32s, type Value, zeroInts } from '../../define/index.ts';

/** A key is undefined in a bucket that was never used, and null in one whose key was removed. */
export type Buckets = (Value | undefined | null)[];
/** The low and the high half for each bucket. */
export type Hashes = Int32s;

export const MIN_BUCKETS = 8;
const LINEAR_PROBES = 9;

const LONGEST_BLANK = 128;

function anyValues(count: number): Buckets {
  const buckets: Buckets = new Array(count);
  // From now on it can hold any value unconverted.
  buckets[0] = undefined;
  return buckets;
}

// Small tables are copied from these. See `arrayOf` for why they don't come from one `new Array`.
const BLANK_BUCKETS = [8, 16, 32, 64, 128].map(anyValues);

export function emptyBuckets(count: number): Buckets {
  if (count <= LONGEST_BLANK) return BLANK_BUCKETS[31 - Math.clz32(count >> 3)].slice();
  checkLength(count * 2);
  return anyValues(count);
}

export function emptyHashes(count: number): Hashes {
  return zeroInts(count * 2);
}

export function bucketsFor(needed: number): number {
  return Math.max(MIN_BUCKETS, 1 << (32 - Math.clz32(needed)));
}

/** True for an int of 32 bits. Its hash is `lowOfInt(key)` and `key >> 31`. */
export function isOwnHash(key: Value): key is number {
  return typeof key === 'number' && (key | 0) === key;
}

export function lowOfInt(key: number): number {
  return key === -1 ? -2 : key;
}

/** The last bucket of the run of probes that starts at `first`. */
export function lastOfRun(first: number, mask: number): number {
  return first + LINEAR_PROBES <= mask ? first + LINEAR_PROBES : first;
}

/** Where the next run of probes starts. `shift` is 5 after the first run, and 5 more after each. */
export function nextRun(first: number, mask: number, low: number, high: number, shift: number): number {
  const perturbation = shift < 32 ? (low >>> shift) | (high << -shift) : shift < 64 ? high >>> shift : 0;
  return (Math.imul(first, 5) + 1 + perturbation) & mask;
}

/** Where a key that is known to be absent goes, among buckets from which none was removed. */
export function unusedBucket(buckets: Buckets, low: number, high: number): number {
  const mask = buckets.length - 1;
  for (let first = low & mask, shift = 5; ; first = nextRun(first, mask, low, high, shift), shift += 5) {
    for (let at = first, last = lastOfRun(first, mask); at <= last; at++) if (buckets[at] === undefined) return at;
  }
}

/** The key's bucket, among keys that are all their own hashes. If it is absent, the complement of where it would go. */
export function findInt(buckets: Buckets, key: number): number {
  const mask = buckets.length - 1;
  const low = lowOfInt(key);
  let vacated = -1;
  for (let first = low & mask, shift = 5; ; first = nextRun(first, mask, low, key >> 31, shift), shift += 5) {
    for (let at = first, last = lastOfRun(first, mask); at <= last; at++) {
      const candidate = buckets[at];
      if (candidate === undefined) return ~(vacated >= 0 ? vacated : at);
      if (candidate === null) vacated = at;
      else if (candidate === key) return at;
    }
  }
}

/** As `findInt`, for the first key that has the hash. */
export function findHash(buckets: Buckets, hashes: Hashes, low: number, high: number): number {
  const mask = buckets.length - 1;
  let vacated = -1;
  for (let first = low & mask, shift = 5; ; first = nextRun(first, mask, low, high, shift), shift += 5) {
    for (let at = first, last = lastOfRun(first, mask); at <= last; at++) {
      const candidate = buckets[at];
      if (candidate === undefined) return ~(vacated >= 0 ? vacated : at);
      if (candidate === null) vacated = at;
      else if (hashes[at * 2] === low && hashes[at * 2 + 1] === high) return at;
    }
  }
}

/**
 * Finds the entries of a large dict by their hashes. A bucket is 0, or holds a position plus one under the mask and
 * the scrambled hash above it. The buckets of deleted entries stay.
 */

/** A typed array is smaller and the collector need not scan it, but it is slow to make. */
export type Int32s = number[] | Int32Array;

const GOLDEN_RATIO = 0x9e3779b1 | 0;
const MIN_TYPED_LENGTH = 512;
const MAX_DOUBLED_LENGTH = 1 << 16;

const blank: number[] = [];

/** Store into it with `| 0`: one int that the engine has boxed would make it convert all such arrays to doubles. */
export function zeroInts(length: number): Int32s {
  if (length >= MIN_TYPED_LENGTH) return new Int32Array(length);
  while (blank.length < length) blank.push(0);
  return blank.slice(0, length);
}

/** A sparser table is quicker to search, and is worth its memory while it is neither tiny nor huge. */
export function newTable(positions: number): Int32s {
  const buckets = 1 << (32 - Math.clz32(positions + (positions >> 1) - 1));
  return zeroInts(buckets >= MIN_TYPED_LENGTH && buckets <= MAX_DOUBLED_LENGTH ? buckets * 2 : buckets);
}

/** Gives both the stride of a search and the mark that tells hashes apart within the table. */
export function scramble(keyHash: number): number {
  return Math.imul(keyHash, GOLDEN_RATIO);
}

export function markOf(scrambled: number, mask: number): number {
  // Two bits are dropped, so that a bucket is a small integer to the engine.
  return (scrambled >>> 2) & ~mask;
}

/** A search starts at the hash's low bits, so that consecutive ints never collide, and goes on in steps of this. */
export function strideOf(scrambled: number, mask: number): number {
  return (scrambled >>> Math.clz32(mask)) | 1;
}

export function place(table: Int32s, keyHash: number, position: number): void {
  const mask = table.length - 1;
  const scrambled = scramble(keyHash);
  let bucket = keyHash & mask;
  while (table[bucket] !== 0) bucket = (bucket + strideOf(scrambled, mask)) & mask;
  table[bucket] = markOf(scrambled, mask) | (position + 1);
}

/** The first live entry that may have the hash, or -1. */
export function firstCandidate(table: Int32s, keys: readonly unknown[], keyHash: number): number {
  const mask = table.length - 1;
  const scrambled = scramble(keyHash);
  const mark = markOf(scrambled, mask);
  for (let bucket = keyHash & mask; ; bucket = (bucket + strideOf(scrambled, mask)) & mask) {
    const entry = table[bucket];
    if (entry === 0) return -1;
    const position = (entry & mask) - 1;
    if ((entry & ~mask) === mark && position < keys.length && keys[position] !== undefined) return position;
  }
}

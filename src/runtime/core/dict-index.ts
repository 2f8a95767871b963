/** Finds the entries of a large dict by their hashes. */

const GOLDEN_RATIO = 0x9e3779b1 | 0;

/** Gives both the stride of a search and the mark that tells hashes apart within the table. */
export function scramble(keyHash: number): number {
  return Math.imul(keyHash, GOLDEN_RATIO);
}

/** A search starts at the hash's low bits, so that consecutive ints never collide, and goes on in steps of this. */
export function strideOf(scrambled: number, mask: number): number {
  return (scrambled >>> Math.clz32(mask)) | 1;
}

/**
 * One typed array, which the collector need not scan: `mask + 1` buckets, then the hash of each position.
 * A bucket is 0, or holds a position plus one under `mask` and the scrambled hash above it.
 * The buckets of deleted entries stay.
 */
export function newTable(mask: number, positions: number): Int32Array {
  return new Int32Array(mask + 1 + positions);
}

export function place(table: Int32Array, mask: number, keyHash: number, position: number): void {
  const scrambled = scramble(keyHash);
  let bucket = keyHash & mask;
  while (table[bucket] !== 0) bucket = (bucket + strideOf(scrambled, mask)) & mask;
  table[bucket] = (scrambled & ~mask) | (position + 1);
  table[mask + 1 + position] = keyHash;
}

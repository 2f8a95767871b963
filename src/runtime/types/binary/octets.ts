/** Plain operations on runs of bytes. */

import { checkSize, countSteps, memoryError, overflowError, PyBytes } from '../../define/index.ts';

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Up to this many bytes, a loop beats a call into the engine. */
const SHORT = 24;

/** The engine keeps up to this many bytes on its own heap. A longer array takes a call to the system's allocator. */
const MAX_INLINE = 64;
const MAX_POOLED = 4096;
const POOL_SIZE = 32_768;

let pool = new ArrayBuffer(0);
let poolUsed = POOL_SIZE;

/** The result may share its buffer with other interpreters' bytes, so a host gets only copies. */
export function newBytes(size: number): Uint8Array {
  if (size <= MAX_INLINE) return new Uint8Array(size);
  if (size <= MAX_POOLED) {
    if (poolUsed + size > POOL_SIZE) {
      pool = new ArrayBuffer(POOL_SIZE);
      poolUsed = 0;
    }
    const start = poolUsed;
    poolUsed += (size + 7) & ~7;
    return new Uint8Array(pool, start, size);
  }
  checkSize(size);
  try {
    return new Uint8Array(size);
  } catch {
    throw memoryError();
  }
}

/** Copies a range into `target`, which must not overlap it, and gives the offset after the copy. */
export function putBytes(
  target: Uint8Array,
  offset: number,
  source: Uint8Array,
  start = 0,
  end = source.length,
): number {
  if (end - start <= SHORT) for (let i = start; i < end; i++) target[offset + i - start] = source[i];
  else target.set(end - start === source.length ? source : source.subarray(start, end), offset);
  return offset + end - start;
}

export function copyBytes(source: Uint8Array, start = 0, end = source.length): Uint8Array {
  const copy = newBytes(end - start);
  putBytes(copy, 0, source, start, end);
  return copy;
}

/** Copies `count` items of `size` bytes, from item `start` on and `step` items apart. */
export function pickBytes(source: Uint8Array, start: number, step: number, count: number, size = 1): Uint8Array {
  if (step === 1) return copyBytes(source, start * size, (start + count) * size);
  const picked = newBytes(count * size);
  if (size === 1) for (let i = 0; i < count; i++) picked[i] = source[start + i * step];
  else {
    for (let i = 0, from = start * size; i < count; i++, from += step * size) {
      putBytes(picked, i * size, source, from, from + size);
    }
  }
  return picked;
}

export function joinTwo(left: Uint8Array, right: Uint8Array): Uint8Array {
  const joined = newBytes(left.length + right.length);
  putBytes(joined, putBytes(joined, 0, left), right);
  return joined;
}

export function concatBytes(parts: readonly Uint8Array[], separator = NO_BYTES): Uint8Array {
  let size = Math.max(0, parts.length - 1) * separator.length;
  for (let i = 0; i < parts.length; i++) size += parts[i].length;
  const joined = newBytes(size);
  for (let i = 0, offset = 0; i < parts.length; i++) {
    if (i > 0) offset = putBytes(joined, offset, separator);
    offset = putBytes(joined, offset, parts[i]);
  }
  return joined;
}

export function repeatBytes(source: Uint8Array, count: number, tooLong?: string): Uint8Array {
  const size = source.length * count;
  if (tooLong !== undefined && size >= 2 ** 63) throw overflowError(tooLong);
  const repeated = newBytes(size);
  if (size === 0) return repeated;
  if (source.length === 1) return repeated.fill(source[0]);
  for (let done = putBytes(repeated, 0, source); done < size; done *= 2) repeated.copyWithin(done, 0, done);
  return repeated;
}

/** Negative, zero or positive, in lexical order. */
export function compareBytes(left: Uint8Array, right: Uint8Array): number {
  if (left === right) return 0;
  const shared = Math.min(left.length, right.length);
  countSteps(shared >> 4);
  for (let i = 0; i < shared; i++) if (left[i] !== right[i]) return left[i] - right[i];
  return left.length - right.length;
}

export function matchesAt(data: Uint8Array, offset: number, part: Uint8Array): boolean {
  for (let i = 0; i < part.length; i++) if (data[offset + i] !== part[i]) return false;
  return true;
}

export function isAsciiSpace(byte: number): boolean {
  return byte === 32 || (byte >= 9 && byte <= 13);
}

export const emptyBytes: PyBytes = new PyBytes(NO_BYTES);
const singleBytes: PyBytes[] = [];

export function singleByte(byte: number): PyBytes {
  if (singleBytes.length === 0) for (let i = 0; i < 256; i++) singleBytes.push(new PyBytes(Uint8Array.of(i)));
  return singleBytes[byte];
}

/** Takes over `data`. */
export function makeBytes(data: Uint8Array): PyBytes {
  return data.length > 1 ? new PyBytes(data) : data.length === 0 ? emptyBytes : singleByte(data[0]);
}

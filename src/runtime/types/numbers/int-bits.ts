/** The size of an int, what working on one costs, and its bytes. */
import {
  checkSize,
  countSteps,
  highHalf,
  type Int,
  isWord,
  lowHalf,
  memoryError,
  normalizeInt,
  overflowError,
} from '../../define/index.ts';

/** The engine's limit for a bigint. */
export const MAX_INT_BITS = 2 ** 30;

const LARGE = 1n << 1000n;
const NEGATIVE_LARGE = -LARGE;

function safeBitLength(magnitude: number): number {
  return magnitude < 4294967296 ? 32 - Math.clz32(magnitude) : 64 - Math.clz32(magnitude / 4294967296);
}

/** Whether an operation on this takes long enough to count. */
export function isLarge(value: bigint): boolean {
  return value > LARGE || value < NEGATIVE_LARGE;
}

/** Comparing with a bound takes no time, where measuring would take as long as most operations. */
const RUNGS = [4096, 16384, 65536].map((bits) => ({ bits, above: 1n << BigInt(bits), below: -1n << BigInt(bits) }));

/** A power of two, from the bit length of a large value to four times it. `asIntN` copies nothing if the value fits. */
export function roughBits(value: bigint): number {
  for (const { bits, above, below } of RUNGS) if (value < above && value > below) return bits;
  let bits = 131072;
  while (bits < MAX_INT_BITS && BigInt.asIntN(bits, value) !== value) bits *= 2;
  return bits;
}

export function bitLength(value: Int): number {
  if (typeof value === 'number') return safeBitLength(Math.abs(value));
  if (isWord(value) && highHalf(value) !== 0) return 64 - Math.clz32(highHalf(value));
  let top = value < 0n ? -value : value;
  let dropped = 0;
  if (top > LARGE) {
    const rough = roughBits(top);
    countSteps(rough >> 8);
    for (let step = rough / 2; step >= 512; step /= 2) {
      const rest = top >> BigInt(step);
      if (rest === 0n) continue;
      top = rest;
      dropped += step;
    }
  }
  const shift = Math.max(0, Math.floor(Math.log2(Number(top))) - 30);
  return dropped + shift + safeBitLength(Number(top >> BigInt(shift)));
}

/** Call before making an int of `bits` in one pass. */
export function checkBits(bits: number): void {
  if (bits > MAX_INT_BITS) throw memoryError();
  checkSize(Math.ceil(bits / 8));
}

/** Call before multiplying or dividing, which cannot be interrupted once the engine has begun. */
export function countProduct(leftBits: number, rightBits: number): void {
  const shorter = Math.min(leftBits, rightBits) / 64;
  countSteps(Math.ceil((Math.max(leftBits, rightBits) / 512) * Math.min(shorter, 16 * Math.log2(shorter + 2))));
}

function onesIn(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function bitCount(value: Int): number {
  const magnitude = value < 0 ? -value : value;
  if (isWord(magnitude)) return onesIn(highHalf(magnitude)) + onesIn(lowHalf(magnitude));
  let count = 0;
  for (const byte of intToBytes(magnitude, Math.ceil(bitLength(magnitude) / 8), false, false)) {
    count += onesIn(byte);
  }
  return count;
}

function hexDigit(code: number): number {
  return code < 97 ? code - 48 : code - 87;
}

export function intToBytes(value: Int, length: number, isLittleEndian: boolean, isSigned: boolean): Uint8Array {
  const negative = value < 0;
  if (negative && !isSigned) throw overflowError("can't convert negative int to unsigned");
  // The bytes of a negative number are those of its complement, inverted.
  const magnitude = negative ? (typeof value === 'number' ? -1 - value : ~value) : value;
  const bits = bitLength(magnitude);
  if (bits + (isSigned && bits > 0 ? 1 : 0) > length * 8) throw overflowError('int too big to convert');
  checkSize(length);
  const data = new Uint8Array(length);
  if (typeof magnitude === 'number') {
    for (let i = 0, rest = magnitude; rest > 0; i++, rest = Math.floor(rest / 256)) data[i] = rest;
  } else {
    const hex = `0${magnitude.toString(16)}`;
    for (let i = 0, at = hex.length - 1; at > 0; i++, at -= 2) {
      data[i] = (hexDigit(hex.charCodeAt(at - 1)) << 4) | hexDigit(hex.charCodeAt(at));
    }
  }
  if (negative) for (let i = 0; i < length; i++) data[i] ^= 0xff;
  return isLittleEndian ? data : data.reverse();
}

function joinBytes(view: DataView, start: number, end: number): bigint {
  if (end - start > 64) {
    const middle = (start + end) >>> 1;
    return (joinBytes(view, start, middle) << BigInt((end - middle) * 8)) | joinBytes(view, middle, end);
  }
  countSteps(16);
  let result = 0n;
  let at = start;
  for (; at + 8 <= end; at += 8) result = (result << 64n) | view.getBigUint64(at);
  for (; at < end; at++) result = (result << 8n) | BigInt(view.getUint8(at));
  return result;
}

export function intFromBytes(data: Uint8Array, isLittleEndian: boolean, isSigned: boolean): Int {
  const { length } = data;
  if (length <= 6) {
    let value = 0;
    for (let i = 0; i < length; i++) value = value * 256 + data[isLittleEndian ? length - 1 - i : i];
    return isSigned && value * 2 >= 256 ** length ? value - 256 ** length : value;
  }
  checkBits(length * 8);
  const ordered = isLittleEndian ? data.slice().reverse() : data;
  const value = joinBytes(new DataView(ordered.buffer, ordered.byteOffset, length), 0, length);
  return normalizeInt(isSigned ? BigInt.asIntN(length * 8, value) : value);
}

/**
 * Passing between ints and the two 32-bit halves of their low 64 bits. The engine compiles a typed array's loads and
 * stores in line, where `Number` and `BigInt` are calls into its runtime.
 */
import type { Int } from './values.ts';

const TWO_32 = 4294967296;
const MAX_SAFE = 9007199254740991n;
const MIN_SAFE = -9007199254740991n;

const signed = new BigInt64Array([1n]);
const unsigned = new BigUint64Array(signed.buffer);
const halves = new Int32Array(signed.buffer);
/** Which half comes first depends on the processor. */
export const LOW: number = halves.indexOf(1);
export const HIGH: number = 1 - LOW;

export function lowHalf(value: Int): number {
  if (typeof value === 'number') return value | 0;
  signed[0] = value;
  return halves[LOW];
}

export function highHalf(value: Int): number {
  if (typeof value === 'number') return Math.floor(value / TWO_32) | 0;
  signed[0] = value;
  return halves[HIGH];
}

function bigintOf(high: number, low: number): bigint {
  halves[LOW] = low;
  halves[HIGH] = high;
  return signed[0];
}

/** The int with these halves, in two's complement. */
export function joinSigned(high: number, low: number): Int {
  if (high === low >> 31) return low;
  const value = high * TWO_32 + (low >>> 0);
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : bigintOf(high, low);
}

export function joinUnsigned(high: number, low: number): Int {
  if (high >>> 21 === 0) return joinSigned(high, low);
  halves[LOW] = low;
  halves[HIGH] = high;
  return unsigned[0];
}

export function toBigInt(value: Int): bigint {
  return typeof value === 'bigint' ? value : bigintOf(Math.floor(value / TWO_32), value);
}

/** The canonical form of a bigint result. */
export function normalizeInt(value: bigint): Int {
  const high = highHalf(value);
  const isSafe = high >= -0x200000 && high < 0x200000 && value <= MAX_SAFE && value >= MIN_SAFE;
  return isSafe ? joinSigned(high, halves[LOW]) : value;
}

/** Whether an int is from 0 to 2**64 - 1, and so is all in its halves. */
export function isWord(value: Int): boolean {
  return typeof value === 'number' ? value >= 0 : BigInt.asUintN(64, value) === value;
}

/** The high half of the product of two unsigned 32-bit numbers, the second given as two 16-bit halves. */
export function multiplyHigh(a: number, b1: number, b0: number): number {
  const a0 = a & 0xffff;
  const a1 = a >>> 16;
  const middle = (Math.imul(a1, b0) + (Math.imul(a0, b0) >>> 16)) | 0;
  return (Math.imul(a1, b1) + (middle >>> 16) + ((Math.imul(a0, b1) + (middle & 0xffff)) >>> 16)) | 0;
}

/** The carry from adding two low halves. It has no branch, which the processor would often guess wrong. */
export function carryOf(a: number, b: number): number {
  return ((a & b) | ((a | b) & ~(a + b))) >>> 31;
}

/** Small functions on ints that specialised code calls, and the engine inlines. */
import { multiplyHigh } from '../../runtime/index.ts';

const TWO_32 = 4294967296;

// The remainders take a positive modulus. They avoid -0 and the engine's slow remainder of doubles.

export function flooredMod(a: number, modulus: number): number {
  return a >= 0 ? a % modulus : modulus - 1 - ((-1 - a) % modulus);
}

export function wideMod(a: number, modulus: number): number {
  const positive = a >= 0 ? a : -1 - a;
  const remainder = positive - Math.floor(positive / modulus) * modulus;
  return a >= 0 ? remainder : modulus - 1 - remainder;
}

/** `(a * b + c) % modulus`. Below 2**36, multiplying by 15 bits at a time stays exact. */
export function productMod(a: number, b: number, c: number, modulus: number): number {
  if (modulus > 68719476736) {
    const big = BigInt(modulus);
    return Number((((BigInt(a) * BigInt(b) + BigInt(c)) % big) + big) % big);
  }
  const x = a >= 0 && a < modulus ? a : wideMod(a, modulus);
  const y = b >= 0 && b < modulus ? b : wideMod(b, modulus);
  const high = Math.floor(y / 32768);
  const upper =
    modulus <= 8589934592 ? x * high : wideMod(x * Math.floor(high / 32768), modulus) * 32768 + x * (high & 32767);
  return wideMod(
    wideMod(upper, modulus) * 32768 + x * (y & 32767) + (c >= 0 && c < modulus ? c : wideMod(c, modulus)),
    modulus,
  );
}

export function highOfProduct(aHigh: number, aLow: number, bHigh: number, bLow: number): number {
  return (multiplyHigh(aLow, bLow >>> 16, bLow & 0xffff) + Math.imul(aHigh, bLow) + Math.imul(aLow, bHigh)) | 0;
}

// The engine takes a shift's count modulo 32, so a shift by `32 - count` is made in two steps.

export function highOfLeftShift(high: number, low: number, count: number): number {
  if (count < 32) return (high << count) | ((low >>> 1) >>> (31 - count));
  return count < 64 ? low << count : 0;
}

export function lowOfRightShift(high: number, low: number, count: number): number {
  if (count < 32) return (low >>> count) | ((high << 1) << (31 - count));
  return count < 64 ? (high >>> count) | 0 : 0;
}

const high = (value: number): number => Math.floor(value / TWO_32);

export const wideAnd = (a: number, b: number): number => (high(a) & high(b)) * TWO_32 + ((a & b) >>> 0);
export const wideOr = (a: number, b: number): number => (high(a) | high(b)) * TWO_32 + ((a | b) >>> 0);
export const wideXor = (a: number, b: number): number => (high(a) ^ high(b)) * TWO_32 + ((a ^ b) >>> 0);

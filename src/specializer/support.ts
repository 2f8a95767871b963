/** Small functions that specialised code calls, and the engine inlines. */
import { floatType, type Int, type PyFloat, type Value } from '../runtime/index.ts';

const TWO_32 = 4294967296;

/** The number in a float, and NaN for anything else. */
export function floatIn(value: Value | undefined): number {
  return typeof value === 'object' && value.type === floatType ? (value as PyFloat).value : Number.NaN;
}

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

export function lowBits(value: Int): number {
  return typeof value === 'number' ? value | 0 : Number(BigInt.asIntN(32, value));
}

const high = (value: number): number => Math.floor(value / TWO_32);

export const wideAnd = (a: number, b: number): number => (high(a) & high(b)) * TWO_32 + ((a & b) >>> 0);
export const wideOr = (a: number, b: number): number => (high(a) | high(b)) * TWO_32 + ((a | b) >>> 0);
export const wideXor = (a: number, b: number): number => (high(a) ^ high(b)) * TWO_32 + ((a ^ b) >>> 0);

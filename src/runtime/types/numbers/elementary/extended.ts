/** Precision beyond a float's: the rounding errors of sums and products, and fixed-point numbers for making tables. */
import { binaryExponent, scaleByTwo } from '../float-bits.ts';

/** What `sum`, which is `a + b` rounded, lost. */
export function sumError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** The top 26 bits, whose products are exact. */
export function upperHalf(value: number): number {
  const spread = value * 134217729;
  return spread - (spread - value);
}

/** What `product`, which is `a * b` rounded, lost (Dekker). */
export function productError(a: number, b: number, product: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** The square root of `high + low`. */
export function extendedRoot(high: number, low: number): number {
  const root = Math.sqrt(high + low);
  const square = root * root;
  return root + (high - square - productError(root, root, square) + low) / (2 * root);
}

export function hypotenuse(x: number, y: number): number {
  const xx = x * x;
  const yy = y * y;
  const sum = xx + yy;
  if (sum > 1e-200 && sum < 1e200) {
    return extendedRoot(sum, sumError(xx, yy, sum) + productError(x, x, xx) + productError(y, y, yy));
  }
  const largest = Math.max(Math.abs(x), Math.abs(y));
  if (largest === 0 || !Number.isFinite(largest)) return Math.hypot(x, y);
  const exponent = binaryExponent(largest);
  return scaleByTwo(hypotenuse(scaleByTwo(x, -exponent), scaleByTwo(y, -exponent)), exponent);
}

export const FIXED_BITS = 160n;
export const FIXED_ONE = 1n << FIXED_BITS;

export function toFixedPoint(value: number): bigint {
  return BigInt(value * Number(FIXED_ONE));
}

export function fixedProduct(a: bigint, b: bigint): bigint {
  return (a * b) >> FIXED_BITS;
}

/** Stores a fixed-point number as two floats whose sum it is. */
export function storeExtended(table: Float64Array, at: number, value: bigint): void {
  const high = Number(value);
  table[at] = high / Number(FIXED_ONE);
  table[at + 1] = Number(value - BigInt(high)) / Number(FIXED_ONE);
}

/** The sum of `first * ratio**n / (divisor(1) * ... * divisor(n))` for all n. */
export function fixedSeries(first: bigint, ratio: bigint, divisor: (n: number) => number): bigint {
  let sum = 0n;
  for (let term = first, n = 1; term !== 0n; term = fixedProduct(term, ratio) / BigInt(divisor(n++))) sum += term;
  return sum;
}

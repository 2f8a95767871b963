/** A float's binary representation, and exact conversions to and from it. */
import { type Int, normalizeInt, overflowError, valueError } from '../../define/index.ts';
import { bitLength } from './int-bits.ts';

const view = new DataView(new ArrayBuffer(8));
const MIN_NORMAL = 2.2250738585072014e-308;
const TWO_64 = 2 ** 64;

/** Those that a float holds exactly. */
// biome-ignore format: a table
export const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];

/** The sign bit, which zeros and NaNs have too. */
export function hasSignBit(value: number): boolean {
  view.setFloat64(0, value);
  return view.getInt8(0) < 0;
}

export function copySign(magnitude: number, sign: number): number {
  return hasSignBit(sign) ? -Math.abs(magnitude) : Math.abs(magnitude);
}

/** For an exponent from -1022 to 1023. */
export function powerOfTwo(exponent: number): number {
  view.setInt32(0, (exponent + 1023) << 20);
  view.setInt32(4, 0);
  return view.getFloat64(0);
}

/** `value * 2**exponent`, rounded once. */
export function scaleByTwo(value: number, exponent: number): number {
  let scaled = value;
  let left = Math.max(-2200, Math.min(2200, exponent));
  for (; left > 1023; left -= 1023) scaled *= powerOfTwo(1023);
  // Steps that stop 53 bits short of the subnormals, so that only the last one rounds.
  for (; left < -1022; left += 969) scaled *= powerOfTwo(-969);
  return scaled * powerOfTwo(left);
}

/** The `e` for which 2**(e-1) <= |value| < 2**e, for a finite value other than zero. */
export function binaryExponent(value: number): number {
  if (Math.abs(value) < MIN_NORMAL) return binaryExponent(value * TWO_64) - 64;
  view.setFloat64(0, value);
  return ((view.getUint16(0) >> 4) & 0x7ff) - 1022;
}

/** A finite value as `mantissa * 2**exponent`, with an odd mantissa unless it is zero. */
export function decompose(value: number): [mantissa: number, exponent: number] {
  if (value === 0) return [0, 0];
  const exponent = binaryExponent(value) - 53;
  const mantissa = scaleByTwo(value, -exponent);
  const low = mantissa | 0;
  const word = low === 0 ? (mantissa / 4294967296) | 0 : low;
  const zeros = 31 - Math.clz32(word & -word) + (low === 0 ? 32 : 0);
  return [scaleByTwo(mantissa, -zeros), exponent + zeros];
}

/** The float nearest to `magnitude * 2**exponent`. `isInexact` says that a little more was dropped below 55 bits. */
export function nearestFloat(magnitude: bigint, exponent: number, isInexact = false): number {
  const length = bitLength(magnitude);
  const dropped = Math.max(length - 53, -1074 - exponent);
  if (dropped <= 0) return scaleByTwo(Number(magnitude), exponent);
  if (dropped > length) return 0;
  const withHalf = magnitude >> BigInt(dropped - 1);
  const isTie = !isInexact && withHalf << BigInt(dropped - 1) === magnitude;
  const roundsUp = (withHalf & 1n) === 1n && (!isTie || (withHalf & 2n) === 2n);
  return scaleByTwo(Number(withHalf >> 1n) + (roundsUp ? 1 : 0), exponent + dropped);
}

/** Truncates. */
export function floatToInt(value: number): Int {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return Math.trunc(value) + 0;
  if (value !== value) throw valueError('cannot convert float NaN to integer');
  if (!Number.isFinite(value)) throw overflowError('cannot convert float infinity to integer');
  return BigInt(value);
}

export function floatToRatio(value: number): [numerator: Int, denominator: Int] {
  if (value !== value) throw valueError('cannot convert NaN to integer ratio');
  if (!Number.isFinite(value)) throw overflowError('cannot convert Infinity to integer ratio');
  const [mantissa, exponent] = decompose(value);
  return exponent >= 0 ? [floatToInt(value), 1] : [mantissa, normalizeInt(1n << BigInt(-exponent))];
}

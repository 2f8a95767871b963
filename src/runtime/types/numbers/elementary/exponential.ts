/** Exponentials, logarithms and powers. A table entry is worked out when it is first needed. */
import { binaryExponent, powerOfTwo, scaleByTwo } from '../float-bits.ts';
import {
  FIXED_BITS,
  FIXED_ONE,
  fixedProduct,
  fixedSeries,
  productError,
  storeExtended,
  sumError,
  toFixedPoint,
  upperHalf,
} from './extended.ts';

const STEPS = 128;
const FIXED_LN2 = 0xb17217f7d1cf79abc9e3b39803f2f6af40f34326n;
/** Has 32 bits, so that its multiples are exact. */
const LN2_HIGH = 0.6931471806019545;
const LN2_LOW = -4.2009150726810846e-11;
const LOG2E_LOW = 2.0355273740931033e-17;

/** 2**(i/128), as pairs. */
const powers = new Float64Array(2 * STEPS);
/** For i/128 from 0.7 to 1.42: a short reciprocal, then as a pair the logarithm of the reciprocal's reciprocal. */
const logarithms = new Float64Array(3 * 184);
/** What the latest `extendedLog` had to round away. */
const rest = new Float64Array(1);

function fillPower(index: number): void {
  const exponent = (FIXED_LN2 * BigInt(index)) / BigInt(STEPS);
  storeExtended(
    powers,
    2 * index,
    fixedSeries(FIXED_ONE, exponent, (n) => n),
  );
}

function fillLogarithm(index: number): void {
  logarithms[3 * index] = Math.fround(STEPS / index);
  const reciprocal = toFixedPoint(logarithms[3 * index]);
  const ratio = ((FIXED_ONE - reciprocal) << FIXED_BITS) / (FIXED_ONE + reciprocal);
  const square = fixedProduct(ratio, ratio);
  let sum = 0n;
  for (let term = 2n * ratio, n = 1n; term / n !== 0n; term = fixedProduct(term, square), n += 2n) sum += term / n;
  storeExtended(logarithms, 3 * index + 1, sum);
}

/** e**(high + low), where `low` is tiny. */
export function extendedExp(high: number, low: number): number {
  if (!(high > -746 && high < 710)) return Math.exp(high);
  const steps = Math.floor(high * (STEPS * Math.LOG2E) + 0.5) | 0;
  const index = steps & (STEPS - 1);
  if (powers[2 * index] === 0) fillPower(index);
  const r = high - steps * (LN2_HIGH / STEPS) + (low - steps * (LN2_LOW / STEPS));
  const series = r + r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120 + r * (1 / 720)))));
  const base = powers[2 * index];
  const small = powers[2 * index + 1] + base * series;
  const twos = steps >> 7;
  if (twos > -1022 && twos < 1024) return (base + small) * powerOfTwo(twos);
  // A subnormal result must round only once, so the parts are added in its own precision.
  const top = scaleByTwo(base, twos);
  return twos > 0 ? scaleByTwo(base + small, twos) : top + scaleByTwo(base - scaleByTwo(top, -twos) + small, twos);
}

export function exponential(x: number): number {
  return extendedExp(x, 0);
}

/** For a finite x above zero. */
function extendedLog(x: number): number {
  let twos = binaryExponent(x);
  let mantissa = twos > -1000 && twos < 1000 ? x * powerOfTwo(-twos) : scaleByTwo(x, -twos);
  if (mantissa < Math.SQRT1_2) {
    mantissa *= 2;
    twos--;
  }
  const index = (mantissa * STEPS + 0.5) | 0;
  if (logarithms[3 * index] === 0) fillLogarithm(index);
  const reciprocal = logarithms[3 * index];
  const upper = upperHalf(mantissa);
  const first = upper * reciprocal - 1;
  const second = (mantissa - upper) * reciprocal;
  const r = first + second;
  const rUpper = upperHalf(r);
  const halfSquare = -0.5 * rUpper * rUpper;
  const series =
    r * r * r * (1 / 3 - r * (1 / 4 - r * (1 / 5 - r * (1 / 6 - r * (1 / 7 - r * (1 / 8 - r * (1 / 9)))))));
  const whole = twos * LN2_HIGH;
  const known = whole + logarithms[3 * index + 1];
  const linear = known + r;
  const high = linear + halfSquare;
  const lost = whole - known + logarithms[3 * index + 1] + (known - linear + r) + (linear - high + halfSquare);
  const small = sumError(first, second, r) * (1 - r) - 0.5 * (r - rUpper) * (r + rUpper) + series;
  const low = lost + (twos * LN2_LOW + logarithms[3 * index + 2]) + small;
  const result = high + low;
  rest[0] = high - result + low;
  return result;
}

function isPositiveFinite(x: number): boolean {
  return x > 0 && x <= Number.MAX_VALUE;
}

export function logarithm(x: number): number {
  return isPositiveFinite(x) ? extendedLog(x) : Math.log(x);
}

export function binaryLogarithm(x: number): number {
  if (!isPositiveFinite(x)) return Math.log(x);
  const log = extendedLog(x);
  const high = log * Math.LOG2E;
  return high + (productError(log, Math.LOG2E, high) + log * LOG2E_LOW + rest[0] * Math.LOG2E);
}

function positivePower(base: number, exponent: number): number {
  const log = extendedLog(base);
  const high = log * exponent;
  return extendedExp(high, productError(log, exponent, high) + rest[0] * exponent);
}

/** Products of up to this many moderate factors stay far from overflow and underflow. */
const MOST_FACTORS = 8;
const MODERATE = 1e25;

/** For an exponent that is a small multiple of a half, multiplying with twice the precision is quicker than a logarithm. */
function smallPower(base: number, exponent: number): number {
  let left = Math.abs(exponent);
  let high = base;
  let low = 0;
  if (Number.isInteger(left)) left--;
  else {
    high = Math.sqrt(base);
    const square = high * high;
    low = (base - square - productError(high, high, square)) / (2 * high);
  }
  for (; left >= 1; left--) {
    const product = high * base;
    low = productError(high, base, product) + low * base;
    high = product;
  }
  if (exponent > 0) return high + low;
  const reciprocal = 1 / high;
  const one = reciprocal * high;
  return reciprocal + reciprocal * (1 - one - productError(reciprocal, high, one) - reciprocal * low);
}

export function power(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (base === 1) return 1;
  if (isPositiveFinite(base) && Number.isFinite(exponent)) {
    if (exponent === 0.5) return Math.sqrt(base);
    const isSmall = exponent !== 0 && Math.abs(exponent) <= MOST_FACTORS && Number.isInteger(2 * exponent);
    return isSmall && base < MODERATE && base > 1 / MODERATE
      ? smallPower(base, exponent)
      : positivePower(base, exponent);
  }
  if (base < 0 && Number.isInteger(exponent)) return (exponent % 2 === 0 ? 1 : -1) * power(-base, exponent);
  return base === -1 && Math.abs(exponent) === Number.POSITIVE_INFINITY ? 1 : base ** exponent;
}

// Non-negative bigints seen as strings of decimal digits.
import { checkSize, digitsToInt, intPowWhole, POWERS_OF_TEN } from '../../../runtime/index.ts';

/** A double holds this many digits with room to spare: its sums and floored quotients are exact. */
export const SMALL_DIGITS = 15;
export const SMALL_LIMIT = 1e15;
const CACHED_POWERS = 512;

const powers: bigint[] = [1n];
let lastLarge = { exponent: 0, power: 1n };

export function pow10(exponent: number): bigint {
  return exponent < powers.length ? powers[exponent] : newPower(exponent);
}

function newPower(exponent: number): bigint {
  if (exponent < CACHED_POWERS) {
    while (powers.length <= exponent) powers.push(powers[powers.length - 1] * 10n);
    return powers[exponent];
  }
  // Work at a high precision keeps asking for nearly the same power.
  const gap = exponent - lastLarge.exponent;
  if (Math.abs(gap) < CACHED_POWERS) return gap >= 0 ? lastLarge.power * pow10(gap) : lastLarge.power / pow10(-gap);
  checkSize(2 * exponent);
  lastLarge = { exponent, power: BigInt(intPowWhole(10, exponent)) };
  return lastLarge.power;
}

/** The engine can't be stopped while it converts, so longer text takes the way of ints, which counts its work. */
const SHORT_DIGITS = 1000;

export function fromDigits(digits: string): bigint {
  return BigInt(digits.length <= SHORT_DIGITS ? digits : digitsToInt(digits, 10));
}

/** Zero has one digit. */
export function digitCount(value: bigint | number): number {
  const approximate = Number(value);
  if (approximate < SMALL_LIMIT) {
    let count = 1;
    while (approximate >= POWERS_OF_TEN[count]) count++;
    return count;
  }
  let logarithm = Math.log10(approximate);
  if (!Number.isFinite(logarithm)) {
    const hex = value.toString(16);
    logarithm = Math.log10(Number.parseInt(hex.slice(0, 13), 16)) + (hex.length - 13) * Math.log10(16);
  }
  const nearest = Math.round(logarithm);
  if (Math.abs(logarithm - nearest) > 1e-6) return Math.floor(logarithm) + 1;
  return value >= pow10(nearest) ? nearest + 1 : nearest;
}

/** `value * 10**places`, truncated. */
export function shifted(value: bigint, places: number): bigint {
  if (places === 0 || value === 0n) return value;
  if (places > 0) return value * pow10(places);
  return places < -CACHED_POWERS && -places > digitCount(value) ? 0n : value / pow10(-places);
}

export function lowDigits(value: bigint, count: number): bigint {
  return digitCount(value) <= count ? value : value % pow10(count);
}

/** How many zeros end a positive value, counting no further than `limit`. */
export function trailingZeros(value: bigint, limit = Number.POSITIVE_INFINITY): number {
  if (value % 10n !== 0n) return 0;
  let rest = value;
  let zeros = 0;
  for (let stride = 1; stride >= 1; ) {
    if (zeros + stride <= limit && rest % pow10(stride) === 0n) {
      rest /= pow10(stride);
      zeros += stride;
      stride *= 2;
    } else stride >>= 1;
  }
  return zeros;
}

export function floorSqrt(value: bigint): bigint {
  if (value < 2n ** 52n) return BigInt(Math.floor(Math.sqrt(Number(value))));
  // One Newton step from the root of the upper half leaves an excess of at most a few units.
  const quarter = BigInt(value.toString(16).length - 1);
  const estimate = (floorSqrt(value >> (2n * quarter)) + 1n) << quarter;
  let root = (estimate + value / estimate) >> 1n;
  while (root * root > value) root--;
  return root;
}

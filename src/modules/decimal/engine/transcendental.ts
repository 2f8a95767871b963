// Correctly rounded exp, ln and log10. Each is approximated in binary fixed point, with more places until the
// rounding is certain.
import { countSteps } from '../../../runtime/index.ts';
import { fitHalfEven, subtract } from './arithmetic.ts';
import { digitCount, pow10, shifted } from './digits.ts';
import { Context, Dec, fromInteger, infinity, ONE, UNBOUNDED, ZERO } from './number.ts';
import { propagateNaN, stripZeros } from './rounding.ts';

/** Enough binary places for some decimal ones, and for the errors of the steps in between. */
function bitsFor(places: number): bigint {
  return BigInt(pow10(places).toString(16).length * 4 + 96);
}

function toFixed(value: Dec, bits: bigint): bigint {
  const magnitude = shifted(value.coefficient << bits, value.exponent);
  return value.negative ? -magnitude : magnitude;
}

/** e**x for a small x ≥ 0: the series at x / 2**k, squared k times. */
function fixedExp(x: bigint, bits: bigint): bigint {
  const halvings = BigInt(Math.ceil(Math.sqrt(Number(bits))));
  const working = bits + halvings;
  const cost = Number(bits >> 6n);
  let sum = 1n << working;
  for (let term = x, index = 2n; term !== 0n; index++) {
    countSteps(cost);
    sum += term;
    term = ((term * x) >> working) / index;
  }
  for (let left = halvings; left > 0n; left--) {
    countSteps(cost);
    sum = (sum * sum) >> working;
  }
  return sum >> halvings;
}

/** ln x for x from 1 to 10, by Halley's iteration, which triples the correct places. */
function fixedLn(x: bigint, bits: bigint): bigint {
  if (bits <= 48n) return BigInt(Math.round(Math.log(Number(x) / 2 ** Number(bits)) * 2 ** Number(bits)));
  const dropped = bits - (bits / 3n + 16n);
  const rough = fixedLn(x >> dropped, bits - dropped) << dropped;
  const guess = rough < 0n ? 0n : rough;
  const power = fixedExp(guess, bits);
  return guess + ((x - power) << (bits + 1n)) / (x + power);
}

let knownLn10 = { bits: 0n, value: 0n };

function ln10(bits: bigint): bigint {
  if (knownLn10.bits < bits) knownLn10 = { bits, value: fixedLn(10n << bits, bits) };
  return knownLn10.value >> (knownLn10.bits - bits);
}

/** Rounds an irrational number, which `approximate` gives to a number of places with an error below two units. */
function roundCorrectly(context: Context, firstPlaces: number, approximate: (places: number) => Dec): Dec {
  for (let places = firstPlaces, extra = 8; ; places += extra, extra *= 2) {
    const estimate = approximate(places);
    const spare = digitCount(estimate.coefficient) - context.precision;
    if (spare < 3) continue;
    const half = 5n * pow10(spare - 1);
    const offset = estimate.coefficient % half;
    if (offset > 2n && offset < half - 2n) return fitHalfEven(estimate, context);
  }
}

export function exp(value: Dec, context: Context): Dec {
  if (!value.isFinite) return propagateNaN(context, value) ?? (value.negative ? ZERO : value);
  if (value.isZero) return ONE;
  const { precision } = context;
  if (value.adjusted > 18) return fitHalfEven(new Dec(false, 1n, (value.negative ? -4 : 4) * UNBOUNDED), context);
  if (value.adjusted < -precision - 2) {
    return fitHalfEven(new Dec(false, pow10(precision + 3) + (value.negative ? -1n : 1n), -precision - 3), context);
  }
  return roundCorrectly(context, precision + 6, (places) => {
    const bits = bitsFor(places);
    const x = toFixed(value, bits);
    const decade = ln10(bits);
    const tens = x / decade - (x % decade < 0n ? 1n : 0n);
    return new Dec(false, (fixedExp(x - tens * decade, bits) * pow10(places)) >> bits, Number(tens) - places);
  });
}

function logarithm(value: Dec, context: Context, isCommon: boolean): Dec {
  const nan = propagateNaN(context, value);
  if (nan) return nan;
  if (value.isZero) return infinity(true);
  if (value.negative) return context.invalid();
  if (value.isInfinite) return value;
  const { adjusted } = value;
  const isPowerOfTen = stripZeros(value, Number.POSITIVE_INFINITY).coefficient === 1n;
  if (isPowerOfTen && (isCommon || adjusted === 0)) return fitHalfEven(fromInteger(adjusted), context);
  const nearOne = adjusted === 0 || adjusted === -1;
  const leadingZeros = nearOne ? -subtract(value, ONE, new Context(1)).adjusted : 0;
  const mantissa = new Dec(false, value.coefficient, 1 - value.digits);
  return roundCorrectly(context, context.precision + 7 + leadingZeros, (places) => {
    const bits = bitsFor(places);
    const natural = fixedLn(toFixed(mantissa, bits), bits) + BigInt(adjusted) * ln10(bits);
    const result = isCommon ? (natural << bits) / ln10(bits) : natural;
    return fromInteger((result * pow10(places)) >> bits, -places);
  });
}

export const ln = (value: Dec, context: Context): Dec => logarithm(value, context, false);
export const log10 = (value: Dec, context: Context): Dec => logarithm(value, context, true);

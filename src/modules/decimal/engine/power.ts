// Powers. The specification lets the last digit be off; the working precisions here make it agree with CPython's.
import { bitLength, checkBits, countSteps } from '../../../runtime/index.ts';
import { divide, multiply, subtract } from './arithmetic.ts';
import { compareValues } from './comparison.ts';
import { pow10, shifted } from './digits.ts';
import { Condition, Context, Dec, infinity, ONE, Rounding, UNBOUNDED, ZERO } from './number.ts';
import { fit, isInteger, overflow, propagateNaN, truncated } from './rounding.ts';
import { exp, ln } from './transcendental.ts';

const INEXACT = Condition.Inexact | Condition.Rounded;

const isOdd = (value: Dec): boolean => isInteger(value) && value.exponent <= 0 && (truncated(value) & 1n) === 1n;

function paddedOne(negative: boolean, zeros: number): Dec {
  return new Dec(negative, pow10(zeros), 0 - zeros);
}

/** A power of a base whose magnitude is 1, which keeps the zeros that repeated multiplication would give. */
function powerOfOne(base: Dec, exponent: Dec, negative: boolean, context: Context): Dec {
  const room = context.precision - 1;
  if (!isInteger(exponent)) {
    context.status |= INEXACT;
    return paddedOne(negative, room);
  }
  if (exponent.negative || base.exponent === 0) return paddedOne(negative, 0);
  const zeros = -base.exponent * Number(`${exponent.coefficient}e${exponent.exponent}`);
  if (zeros > room) context.status |= Condition.Rounded;
  return paddedOne(negative, Math.min(zeros, room));
}

const orderOfMagnitude = (value: number): number => Math.floor(Math.log10(Math.abs(value) || 1));

/** The result, if orders of magnitude alone show it to be outside the context's range. */
function outOfRange(base: Dec, exponent: Dec, negative: boolean, context: Context): Dec | undefined {
  const { adjusted } = base;
  const underflows = adjusted < 0 !== exponent.negative;
  // The base's common logarithm is at least 10 to this power, in magnitude.
  const least =
    adjusted === 0 || adjusted === -1
      ? subtract(base, ONE, new Context(UNBOUNDED)).adjusted - (adjusted === 0 ? 2 : 0)
      : orderOfMagnitude(adjusted > 0 ? adjusted : adjusted + 1);
  if (least + exponent.adjusted <= orderOfMagnitude(underflows ? context.etiny : context.emax) + 1) return undefined;
  return underflows ? fit(new Dec(negative, 1n, -4 * UNBOUNDED), context) : overflow(negative, context);
}

function integerPower(base: Dec, exponent: Dec, negative: boolean, context: Context): Dec {
  const precision = context.precision + exponent.adjusted + (exponent.negative ? 4 : 3);
  const working = new Context(precision, Rounding.HalfEven, context.emin, context.emax);
  const factor = exponent.negative ? divide(ONE, base, working) : base;
  const times = Number(`${exponent.coefficient}e${exponent.exponent}`);
  if (factor.coefficient > 1n) checkBits(Math.min(4 * precision, times * (bitLength(factor.coefficient) - 1)));
  let result = factor;
  for (const bit of shifted(exponent.coefficient, exponent.exponent).toString(2).slice(1)) {
    countSteps(result.digits >> 4);
    result = multiply(result, result, working);
    if (bit === '1') result = multiply(result, factor, working);
  }
  context.status |= working.status;
  return result.isInfinite ? overflow(negative, context) : fit(result.withSign(negative), context);
}

function realPower(base: Dec, exponent: Dec, context: Context): Dec {
  const working = new Context(Math.max(base.digits, context.precision) + 23);
  const result = fit(exp(multiply(ln(base, working), exponent, working), working), context);
  context.status |= INEXACT;
  if (context.status & Condition.Subnormal) context.status |= Condition.Underflow;
  return result;
}

export function power(base: Dec, exponent: Dec, context: Context): Dec {
  const nan = propagateNaN(context, base, exponent);
  if (nan) return nan;
  if (exponent.isZero) return base.isZero ? context.invalid() : ONE;
  const negative = base.negative && isOdd(exponent);
  const zeroOrInfinity = (isZero: boolean): Dec => (isZero ? ZERO.withSign(negative) : infinity(negative));
  if (base.isZero) return zeroOrInfinity(!exponent.negative);
  if (base.negative && !isInteger(exponent)) return context.invalid();
  if (base.isInfinite) return zeroOrInfinity(exponent.negative);
  const magnitude = base.withSign(false);
  const againstOne = compareValues(magnitude, ONE);
  if (againstOne === 0) return fit(powerOfOne(base, exponent, negative, context), context);
  if (exponent.isInfinite) return zeroOrInfinity(againstOne > 0 === exponent.negative);
  return (
    outOfRange(magnitude, exponent, negative, context) ??
    (isInteger(exponent) ? integerPower(magnitude, exponent, negative, context) : realPower(base, exponent, context))
  );
}

export function modularPower(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n % modulus;
  for (const bit of exponent.toString(2)) {
    countSteps(1);
    result = (result * result * (bit === '1' ? base : 1n)) % modulus;
  }
  return result;
}

export function powerModulo(base: Dec, exponent: Dec, modulus: Dec, context: Context): Dec {
  const nan = propagateNaN(context, base.kind >= exponent.kind ? base : exponent, modulus);
  if (nan) return nan;
  const badExponent = exponent.isZero ? base.isZero : exponent.negative;
  const badModulus = modulus.isZero || modulus.adjusted >= context.precision;
  if (![base, exponent, modulus].every(isInteger) || badExponent || badModulus) return context.invalid();
  const divisor = truncated(modulus.withSign(false));
  const wholePart = (value: Dec): bigint => shifted(value.coefficient, Math.min(value.exponent, 0));
  const scale = modularPower(10n, BigInt(Math.max(base.exponent, 0)), divisor);
  let result = modularPower((wholePart(base) * scale) % divisor, wholePart(exponent), divisor);
  for (let tens = 0; tens < exponent.exponent; tens++) result = modularPower(result, 10n, divisor);
  return new Dec(base.negative && isOdd(exponent), result, 0);
}

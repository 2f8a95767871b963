// The operations whose exact result is computed and then rounded.
import { bigDiv, bigMul } from '../../../runtime/index.ts';
import { floorSqrt, shifted } from './digits.ts';
import { Condition, type Context, Dec, fromInteger, infinity, Rounding } from './number.ts';
import { quickProduct, quickQuotient, quickSum } from './quick.ts';
import { fit, largestFinite, propagateNaN, stripZeros, truncated } from './rounding.ts';

/** Beyond this precision, it pays to find out first whether a result is exact and short. */
const HIGH_PRECISION = 1000;
const SMALL_DIVISOR = 100_000_000n;

/** Adds finite numbers, the first of which has the greater exponent. */
function addAligned(high: Dec, low: Dec, context: Context): Dec {
  let { coefficient, exponent } = low;
  if (high.exponent - exponent > 64 && !high.isZero) {
    // An operand far below the last digit of the result only matters for being there.
    const negligible = Math.min(high.exponent, high.adjusted - context.precision) - 2;
    if (low.adjusted < negligible) {
      coefficient = low.isZero ? 0n : 1n;
      exponent = negligible;
    }
  }
  const scaled = shifted(high.coefficient, high.exponent - exponent);
  if (high.negative === low.negative) return new Dec(high.negative, scaled + coefficient, exponent);
  if (scaled > coefficient) return new Dec(high.negative, scaled - coefficient, exponent);
  const negative = scaled === coefficient ? context.rounding === Rounding.Floor : low.negative;
  return new Dec(negative, coefficient - scaled, exponent);
}

export function add(a: Dec, b: Dec, context: Context): Dec {
  return quickSum(a, b, b.negative, context) ?? addAny(a, b, context);
}

function addAny(a: Dec, b: Dec, context: Context): Dec {
  if (a.isFinite && b.isFinite) {
    return fit(a.exponent >= b.exponent ? addAligned(a, b, context) : addAligned(b, a, context), context);
  }
  const nan = propagateNaN(context, a, b);
  if (nan) return nan;
  if (a.kind === b.kind && a.negative !== b.negative) return context.invalid();
  return a.isInfinite ? a : b;
}

export function subtract(a: Dec, b: Dec, context: Context): Dec {
  return quickSum(a, b, !b.negative, context) ?? addAny(a, b.isNaN ? b : b.withSign(!b.negative), context);
}

function signed(value: Dec, negative: boolean, context: Context): Dec {
  const losesSign = value.isZero && context.rounding !== Rounding.Floor;
  return propagateNaN(context, value) ?? fit(value.withSign(negative && !losesSign), context);
}

export const plus = (value: Dec, context: Context): Dec => signed(value, value.negative, context);
export const minus = (value: Dec, context: Context): Dec => signed(value, !value.negative, context);
export const abs = (value: Dec, context: Context): Dec => signed(value, false, context);

function exactProduct(a: Dec, b: Dec, context: Context): Dec {
  const negative = a.negative !== b.negative;
  if (a.isFinite && b.isFinite) return new Dec(negative, bigMul(a.coefficient, b.coefficient), a.exponent + b.exponent);
  return propagateNaN(context, a, b) ?? (a.isZero || b.isZero ? context.invalid() : infinity(negative));
}

export function multiply(a: Dec, b: Dec, context: Context): Dec {
  return quickProduct(a, b, context) ?? fit(exactProduct(a, b, context), context);
}

export function fusedMultiplyAdd(a: Dec, b: Dec, c: Dec, context: Context): Dec {
  const product = exactProduct(a, b, context);
  const failed = product.isNaN && (a.isSignaling || b.isSignaling || !(a.isNaN || b.isNaN));
  return failed ? product : add(product, c, context);
}

/** The quotient where the divisor is zero or an operand isn't finite, but for a finite number over infinity. */
function specialQuotient(a: Dec, b: Dec, context: Context): Dec | undefined {
  if (a.isFinite && b.isFinite && !b.isZero) return undefined;
  const nan = propagateNaN(context, a, b);
  if (nan) return nan;
  if (b.isInfinite) return a.isInfinite ? context.invalid() : undefined;
  if (a.isZero) return context.invalid(Condition.DivisionUndefined);
  if (a.isFinite) context.status |= Condition.DivisionByZero;
  return infinity(a.negative !== b.negative);
}

/** Makes a truncated result, with a digit to spare, round as the true one would. */
const markInexact = (digits: bigint): bigint => (digits % 5n === 0n ? digits + 1n : digits);

/** After how many places a long division by a small divisor ends, or -1 if it never does. */
function placesToEnd(dividend: bigint, divisor: bigint): number {
  const small = Number(divisor);
  let rest = Number(dividend % divisor);
  // Each place takes care of at least one of the divisor's bits.
  for (let places = 0, bits = 32 - Math.clz32(small); places < bits; places++) {
    if (rest === 0) return places;
    rest = (rest * 10) % small;
  }
  return -1;
}

export function divide(a: Dec, b: Dec, context: Context): Dec {
  return quickQuotient(a, b, context) ?? divideAny(a, b, context);
}

function divideAny(a: Dec, b: Dec, context: Context): Dec {
  const special = specialQuotient(a, b, context);
  if (special) return special;
  const negative = a.negative !== b.negative;
  if (b.isInfinite) {
    context.status |= Condition.Clamped;
    return fit(new Dec(negative, 0n, context.etiny), context);
  }
  const ideal = a.exponent - b.exponent;
  if (a.isZero) return fit(new Dec(negative, 0n, ideal), context);
  const exact = b.coefficient < SMALL_DIVISOR ? placesToEnd(a.coefficient, b.coefficient) : undefined;
  if (exact !== undefined && exact >= 0) {
    return fit(new Dec(negative, shifted(a.coefficient, exact) / b.coefficient, ideal - exact), context);
  }
  let places = Math.max(0, context.precision + 1 + b.digits - a.digits);
  // A divisor of n digits has fewer than 4n factors of two or five.
  if (places > HIGH_PRECISION && places > 4 * b.digits) {
    if (shifted(a.coefficient, 4 * b.digits) % b.coefficient === 0n) places = 4 * b.digits;
  }
  const dividend = shifted(a.coefficient, places);
  const quotient = bigDiv(dividend, b.coefficient);
  if (exact === undefined && quotient * b.coefficient === dividend) {
    return fit(stripZeros(new Dec(negative, quotient, ideal - places), ideal), context);
  }
  return fit(new Dec(negative, markInexact(quotient), ideal - places), context);
}

/** The unrounded quotient and remainder of a finite number, or undefined if the quotient has too many digits. */
function integerDivision(a: Dec, b: Dec, context: Context, toNearest: boolean): [Dec, Dec] | undefined {
  const negative = a.negative !== b.negative;
  if (b.isInfinite) return [new Dec(negative, 0n, 0), a];
  const exponent = Math.min(a.exponent, b.exponent);
  const gap = a.isZero ? Number.NEGATIVE_INFINITY : a.adjusted - b.adjusted;
  if (gap > context.precision) return undefined;
  const dividend = shifted(a.coefficient, a.exponent - exponent);
  if (gap < -1) return [new Dec(negative, 0n, 0), new Dec(a.negative, dividend, exponent)];
  const divisor = shifted(b.coefficient, b.exponent - exponent);
  let whole = bigDiv(dividend, divisor);
  let rest = new Dec(a.negative, dividend - whole * divisor, exponent);
  if (toNearest && 2n * rest.coefficient + (whole & 1n) > divisor) {
    whole++;
    rest = new Dec(!a.negative, divisor - rest.coefficient, exponent);
  }
  const quotient = new Dec(negative, whole, 0);
  return quotient.digits > context.precision ? undefined : [quotient, rest];
}

export function divideInteger(a: Dec, b: Dec, context: Context): Dec {
  const quotient = specialQuotient(a, b, context) ?? integerDivision(a, b, context, false)?.[0];
  return quotient ? fit(quotient, context) : context.invalid(Condition.DivisionImpossible);
}

export function remainder(a: Dec, b: Dec, context: Context, toNearest = false): Dec {
  const nan = propagateNaN(context, a, b);
  if (nan) return nan;
  if (a.isZero && b.isZero) return context.invalid(Condition.DivisionUndefined);
  if (a.isInfinite || b.isZero) return context.invalid();
  const rest = integerDivision(a, b, context, toNearest)?.[1];
  return rest ? fit(rest, context) : context.invalid(Condition.DivisionImpossible);
}

export const remainderNear = (a: Dec, b: Dec, context: Context): Dec => remainder(a, b, context, true);

export function sqrt(value: Dec, context: Context): Dec {
  const nan = propagateNaN(context, value);
  if (nan) return nan;
  const ideal = Math.floor(value.exponent / 2);
  if (value.isZero) return fit(new Dec(value.negative, 0n, ideal), context);
  if (value.negative) return context.invalid();
  if (value.isInfinite) return value;
  const square = shifted(value.coefficient, value.exponent - 2 * ideal);
  const root = floorSqrt(square);
  if (root * root === square) return fitHalfEven(new Dec(false, root, ideal), context);
  const places = Math.max(0, context.precision + 2 - (value.digits >> 1));
  const digits = markInexact(floorSqrt(shifted(square, 2 * places)));
  return fitHalfEven(new Dec(false, digits, ideal - places), context);
}

/** For the operations that ignore the context's rounding mode. */
export function fitHalfEven(value: Dec, context: Context): Dec {
  const working = context.withRounding(Rounding.HalfEven);
  const result = fit(value, working);
  context.status |= working.status;
  return result;
}

/** The closest representable number below or above. */
export function neighbour(value: Dec, downward: boolean, context: Context): Dec {
  const nan = propagateNaN(context, value);
  if (nan) return nan;
  if (value.isInfinite) return value.negative === downward ? value : largestFinite(value.negative, context);
  const working = context.withRounding(downward ? Rounding.Floor : Rounding.Ceiling);
  const rounded = fit(value, working);
  if (working.status & Condition.Inexact) return rounded;
  return add(rounded, new Dec(downward, 1n, context.etiny - 1), working);
}

export function logb(value: Dec, context: Context): Dec {
  if (!value.isFinite) return propagateNaN(context, value) ?? infinity(false);
  if (!value.isZero) return fit(fromInteger(value.adjusted), context);
  context.status |= Condition.DivisionByZero;
  return infinity(true);
}

/** The value of an operand that must be a plain integer within `limit`. */
export function boundedInteger(operand: Dec, limit: number): number | undefined {
  if (!operand.isFinite || operand.exponent !== 0 || operand.coefficient > limit) return undefined;
  return Number(truncated(operand));
}

export function scaleb(value: Dec, scale: Dec, context: Context): Dec {
  const nan = propagateNaN(context, value, scale);
  if (nan) return nan;
  const places = boundedInteger(scale, 2 * (context.emax + context.precision));
  if (places === undefined) return context.invalid();
  return value.isInfinite ? value : fit(new Dec(value.negative, value.coefficient, value.exponent + places), context);
}

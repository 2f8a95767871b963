import { POWERS_OF_TEN } from '../../../runtime/index.ts';
import { neighbour } from './arithmetic.ts';
import { SMALL_DIGITS, shifted } from './digits.ts';
import { Condition, type Context, type Dec, fromInteger, Kind } from './number.ts';
import { fit, propagateNaN } from './rounding.ts';

const order = (a: bigint | number, b: bigint | number): number => (a < b ? -1 : a > b ? 1 : 0);

function compareMagnitudes(a: Dec, b: Dec): number {
  if (a.isInfinite || b.isInfinite) return order(a.kind, b.kind);
  const gap = a.exponent - b.exponent;
  if (a.small >= 0 && b.small >= 0 && Math.abs(gap) <= SMALL_DIGITS) {
    // A product that is too large to be exact is larger than the other side in any case.
    return Math.sign(gap >= 0 ? a.small * POWERS_OF_TEN[gap] - b.small : a.small - b.small * POWERS_OF_TEN[-gap]) | 0;
  }
  if (gap === 0 || a.isZero || b.isZero) return order(a.coefficient, b.coefficient);
  if (Math.abs(gap) > 32 && a.adjusted !== b.adjusted) return order(a.adjusted, b.adjusted);
  return order(shifted(a.coefficient, Math.max(gap, 0)), shifted(b.coefficient, Math.max(-gap, 0)));
}

/** -1, 0 or 1, for operands that are not NaNs. */
export function compareValues(a: Dec, b: Dec): number {
  if (a.negative === b.negative) return a.negative ? compareMagnitudes(b, a) : compareMagnitudes(a, b);
  if (a.isZero && b.isZero) return 0;
  return a.negative ? -1 : 1;
}

export function compare(a: Dec, b: Dec, context: Context): Dec {
  return propagateNaN(context, a, b) ?? fromInteger(compareValues(a, b));
}

export function compareSignal(a: Dec, b: Dec, context: Context): Dec {
  if (a.isNaN || b.isNaN) context.status |= Condition.InvalidOperation;
  return compare(a, b, context);
}

/** In the total order, quiet NaNs come after signaling ones. */
const rank = ({ kind }: Dec): number => (kind === Kind.QuietNaN ? Kind.SignalingNaN + 1 : kind);

function totalOrderOfMagnitudes(a: Dec, b: Dec): number {
  if (!a.isFinite || !b.isFinite) return order(rank(a), rank(b)) || order(a.coefficient, b.coefficient);
  return compareMagnitudes(a, b) || order(a.exponent, b.exponent);
}

function totalOrder(a: Dec, b: Dec): number {
  if (a.negative !== b.negative) return a.negative ? -1 : 1;
  return a.negative ? totalOrderOfMagnitudes(b, a) : totalOrderOfMagnitudes(a, b);
}

export const compareTotal = (a: Dec, b: Dec): Dec => fromInteger(totalOrder(a, b));
export const compareTotalMagnitude = (a: Dec, b: Dec): Dec => fromInteger(totalOrderOfMagnitudes(a, b));

/** Makes max, for a `direction` of 1, or min, for -1. They prefer a number to a quiet NaN. */
export function extremum(direction: number, byMagnitude: boolean): (a: Dec, b: Dec, context: Context) => Dec {
  return (a, b, context) => {
    if (a.kind === Kind.QuietNaN && !b.isNaN) return fit(b, context);
    if (b.kind === Kind.QuietNaN && !a.isNaN) return fit(a, context);
    const nan = propagateNaN(context, a, b);
    if (nan) return nan;
    const ordering = (byMagnitude && compareMagnitudes(a, b)) || totalOrder(a, b);
    return fit(ordering === direction ? a : b, context);
  };
}

export function nextToward(value: Dec, target: Dec, context: Context): Dec {
  const nan = propagateNaN(context, value, target);
  if (nan) return nan;
  const ordering = compareValues(value, target);
  if (ordering === 0) return value.withSign(target.negative);
  const result = neighbour(value, ordering > 0, context);
  if (result.isInfinite) context.status |= Condition.Overflow | Condition.Inexact | Condition.Rounded;
  else if (result.adjusted < context.emin) {
    context.status |= Condition.Underflow | Condition.Subnormal | Condition.Inexact | Condition.Rounded;
    if (result.isZero) context.status |= Condition.Clamped;
  }
  return result;
}

export function sameQuantum(a: Dec, b: Dec): boolean {
  return (a.isNaN && b.isNaN) || (a.kind === b.kind && a.exponent === b.exponent);
}

export function numberClass(value: Dec, context: Context): string {
  if (value.isNaN) return value.isSignaling ? 'sNaN' : 'NaN';
  const sign = value.negative ? '-' : '+';
  if (value.isInfinite) return `${sign}Infinity`;
  if (value.isZero) return `${sign}Zero`;
  return sign + (value.adjusted < context.emin ? 'Subnormal' : 'Normal');
}

// Fitting an exact result to a context, and the operations that only round.
import { overflowError } from '../../../runtime/index.ts';
import { digitCount, lowDigits, pow10, shifted, trailingZeros } from './digits.ts';
import { Condition, type Context, Dec, infinity, Kind, roundsAway } from './number.ts';
import { quickQuantize } from './quick.ts';

/** Exponents are doubles. Within this bound, the sum of a few is still exact. */
const LARGEST_EXPONENT = 2e15;

export function checkExponent(exponent: number): number {
  if (Math.abs(exponent) <= LARGEST_EXPONENT) return exponent;
  throw overflowError('decimal exponents beyond 2 * 10**15 are not supported');
}

/** The same number with another exponent. Records Rounded and Inexact, and ignores the context's bounds. */
export function rescale(value: Dec, exponent: number, context: Context, rounding = context.rounding): Dec {
  const { negative, coefficient } = value;
  const dropped = exponent - value.exponent;
  if (dropped <= 0 || coefficient === 0n) return new Dec(negative, shifted(coefficient, -dropped), exponent);
  const unit = pow10(dropped < 64 ? dropped : Math.min(dropped, value.digits + 1));
  const kept = coefficient / unit;
  const rest = coefficient - kept * unit;
  context.status |= Condition.Rounded;
  if (rest === 0n) return new Dec(negative, kept, exponent);
  context.status |= Condition.Inexact;
  const twice = rest + rest;
  const away = roundsAway(rounding, negative, Number(kept % 10n), twice < unit ? -1 : twice > unit ? 1 : 0);
  return new Dec(negative, away ? kept + 1n : kept, exponent);
}

export function largestFinite(negative: boolean, context: Context): Dec {
  return new Dec(negative, pow10(context.precision) - 1n, checkExponent(context.etop));
}

export function overflow(negative: boolean, context: Context): Dec {
  context.status |= Condition.Overflow | Condition.Inexact | Condition.Rounded;
  return roundsAway(context.rounding, negative, 9, 1) ? infinity(negative) : largestFinite(negative, context);
}

function fitZero(value: Dec, context: Context): Dec {
  const exponent = Math.max(context.etiny, Math.min(value.exponent, context.clamp ? context.etop : context.emax));
  if (exponent !== value.exponent) context.status |= Condition.Clamped;
  return new Dec(value.negative, 0n, checkExponent(exponent));
}

function fitSubnormal(value: Dec, context: Context): Dec {
  const earlier = context.status;
  context.status = Condition.Subnormal;
  const result = value.exponent < context.etiny ? rescale(value, context.etiny, context) : value;
  if (context.status & Condition.Inexact) context.status |= Condition.Underflow;
  if (result.isZero) context.status |= Condition.Clamped;
  context.status |= earlier;
  return foldDown(result, context);
}

/** With `clamp`, a large exponent is traded for trailing zeros. */
function foldDown(value: Dec, context: Context): Dec {
  checkExponent(value.exponent);
  if (!context.clamp || value.exponent <= context.etop) return value;
  context.status |= Condition.Clamped;
  return rescale(value, context.etop, context);
}

/** Rounds to at most `digits` significant digits. */
export function roundToDigits(value: Dec, digits: number, context: Context): Dec {
  if (value.digits <= digits) return value;
  const result = rescale(value, value.exponent + value.digits - digits, context);
  const carried = result.coefficient === pow10(digits);
  return carried ? new Dec(result.negative, pow10(digits - 1), result.exponent + 1) : result;
}

/** Applies the context's precision and exponent bounds. */
export function fit(value: Dec, context: Context): Dec {
  if (value.kind !== Kind.Finite) {
    if (value.coefficient === 0n) return value;
    return new Dec(value.negative, lowDigits(value.coefficient, context.precision - +context.clamp), 0, value.kind);
  }
  const { exponent } = value;
  const isModerate = exponent >= context.emin && exponent + context.quickDigits <= context.emax;
  if (isModerate && value.coefficient < context.quickLimit && !context.clamp) {
    checkExponent(exponent);
    return value;
  }
  if (value.coefficient === 0n) return fitZero(value, context);
  if (value.adjusted < context.emin) return fitSubnormal(value, context);
  const result = roundToDigits(value, context.precision, context);
  if (result.exponent + Math.min(value.digits, context.precision) - 1 > context.emax) {
    return overflow(value.negative, context);
  }
  return foldDown(result, context);
}

/** The result of an operation that has a NaN among its operands; undefined if it has none. */
export function propagateNaN(context: Context, a: Dec, b: Dec = a): Dec | undefined {
  if (!a.isNaN && !b.isNaN) return undefined;
  const source = a.kind >= b.kind ? a : b;
  if (source.isSignaling) context.status |= Condition.InvalidOperation;
  return fit(new Dec(source.negative, source.coefficient, 0, Kind.QuietNaN), context);
}

export function quantize(value: Dec, pattern: Dec, context: Context, rounding = context.rounding): Dec {
  if (!value.isFinite || !pattern.isFinite) {
    return propagateNaN(context, value, pattern) ?? (value.kind === pattern.kind ? value : context.invalid());
  }
  const { exponent } = pattern;
  const quick = quickQuantize(value, exponent, context, rounding);
  if (quick !== undefined) return quick;
  if (exponent > context.emax || exponent < context.etiny) return context.invalid();
  if (value.isZero) return fit(new Dec(value.negative, 0n, exponent), context);
  if (exponent < value.exponent && value.adjusted - exponent >= context.precision) return context.invalid();
  const earlier = context.status;
  const result = rescale(value, exponent, context, rounding);
  if (result.digits <= context.precision && result.adjusted <= context.emax) return fit(result, context);
  context.status = earlier;
  return context.invalid();
}

export function toIntegralExact(value: Dec, context: Context, rounding = context.rounding): Dec {
  return propagateNaN(context, value) ?? (value.exponent >= 0 ? value : rescale(value, 0, context, rounding));
}

export function toIntegral(value: Dec, context: Context, rounding = context.rounding): Dec {
  const earlier = context.status;
  const result = toIntegralExact(value, context, rounding);
  if (value.isFinite) context.status = earlier;
  return result;
}

/** Removes trailing zeros while the exponent is below `idealExponent`. */
export function stripZeros(value: Dec, idealExponent: number): Dec {
  const zeros = trailingZeros(value.coefficient, idealExponent - value.exponent);
  return zeros === 0 ? value : new Dec(value.negative, shifted(value.coefficient, -zeros), value.exponent + zeros);
}

export function normalize(value: Dec, context: Context): Dec {
  const result = propagateNaN(context, value) ?? fit(value, context);
  if (!result.isFinite) return result;
  if (result.isZero) return new Dec(result.negative, 0n, 0);
  return stripZeros(result, context.clamp ? context.etop : context.emax);
}

export function isInteger({ isFinite: finite, coefficient, exponent }: Dec): boolean {
  if (!finite) return false;
  if (exponent >= 0 || coefficient === 0n) return true;
  return -exponent < digitCount(coefficient) && coefficient % pow10(-exponent) === 0n;
}

/** The integer part of a finite number. */
export function truncated(value: Dec): bigint {
  const magnitude = shifted(value.coefficient, value.exponent);
  return value.negative ? -magnitude : magnitude;
}

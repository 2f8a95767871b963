// The common operations on finite numbers whose results are far from the context's bounds. Coefficients of up to
// fifteen digits are worked on as doubles, and longer ones with as few bigints as possible.
// Each function gives undefined, with no condition recorded, where the general code must do the work.
import { POWERS_OF_TEN } from '../../../runtime/index.ts';
import { pow10, SMALL_DIGITS, SMALL_LIMIT } from './digits.ts';
import { Condition, type Context, Dec, Kind, Rounding, roundsAway } from './number.ts';

const MOST_DIGITS = 200;
const LARGEST_EXPONENT = 1e8;
const INEXACT = Condition.Rounded | Condition.Inexact;

/** The last digit decides only a tie, and in one rare mode. Taking it from a bigint is slow. */
const needsLastDigit = (rounding: Rounding, half: number): boolean => half === 0 || rounding === Rounding.ZeroFiveUp;

/** Whether no result within a few hundred digits of this exponent could overflow, underflow or be clamped. */
function isSafe(exponent: number, context: Context): boolean {
  const margin = 3 * MOST_DIGITS;
  return (
    exponent - margin > context.emin &&
    exponent + margin < context.emax &&
    Math.abs(exponent) < LARGEST_EXPONENT &&
    context.precision <= MOST_DIGITS
  );
}

const isModest = (value: Dec): boolean =>
  value.kind === Kind.Finite && (value.small >= 0 || value.digits <= MOST_DIGITS);

/** A small coefficient without its last digits. */
function dropDigits(negative: boolean, small: number, count: number, context: Context, rounding: Rounding): number {
  const unit = POWERS_OF_TEN[count];
  const kept = Math.floor(small / unit);
  const rest = small - kept * unit;
  context.status |= rest === 0 ? Condition.Rounded : INEXACT;
  return rest !== 0 && roundsAway(rounding, negative, kept, 2 * rest - unit) ? kept + 1 : kept;
}

function fitSmall(negative: boolean, small: number, exponent: number, context: Context): Dec {
  const { precision } = context;
  if (precision >= SMALL_DIGITS || small < POWERS_OF_TEN[precision]) return new Dec(negative, small, exponent);
  let excess = 1;
  while (small >= POWERS_OF_TEN[precision + excess]) excess++;
  const kept = dropDigits(negative, small, excess, context, context.rounding);
  if (kept < POWERS_OF_TEN[precision]) return new Dec(negative, kept, exponent + excess);
  return new Dec(negative, kept / 10, exponent + excess + 1);
}

/** Rounds a coefficient of full length, from which something was cut. `half` is as for `roundsAway`. */
function roundLarge(negative: boolean, kept: bigint, half: number, exponent: number, context: Context): Dec {
  const { rounding, precision } = context;
  context.status |= INEXACT;
  const lastDigit = needsLastDigit(rounding, half) ? Number(kept % 10n) : 0;
  if (!roundsAway(rounding, negative, lastDigit, half)) return new Dec(negative, kept, exponent).withDigits(precision);
  const raised = kept + 1n;
  if (raised < context.quickLimit) return new Dec(negative, raised, exponent).withDigits(precision);
  return new Dec(negative, pow10(precision - 1), exponent + 1);
}

const halves: bigint[] = [];

function halfOfPower(exponent: number): bigint {
  while (halves.length <= exponent) halves.push(pow10(halves.length) / 2n);
  return halves[exponent];
}

const order = (a: bigint, b: bigint): number => (a < b ? -1 : a === b ? 0 : 1);

/** The coefficient has at most `mostDigits` digits, and usually not many fewer. */
function fitLarge(negative: boolean, coefficient: bigint, mostDigits: number, exponent: number, context: Context): Dec {
  let digits = mostDigits;
  while (digits > 1 && coefficient < pow10(digits - 1)) digits--;
  const excess = digits - context.precision;
  if (excess <= 0) return new Dec(negative, coefficient, exponent).withDigits(digits);
  const unit = pow10(excess);
  const kept = coefficient / unit;
  const rest = coefficient % unit;
  if (rest !== 0n) return roundLarge(negative, kept, order(rest, halfOfPower(excess)), exponent + excess, context);
  context.status |= Condition.Rounded;
  return new Dec(negative, kept, exponent + excess);
}

function addLarge(high: Dec, highSign: boolean, low: Dec, lowSign: boolean, context: Context): Dec | undefined {
  const gap = high.exponent - low.exponent;
  if (gap > MOST_DIGITS) return undefined;
  const scaled = gap === 0 ? high.coefficient : high.coefficient * pow10(gap);
  const { coefficient, exponent } = low;
  const digits = Math.max(high.digits + gap, low.digits);
  if (highSign === lowSign) return fitLarge(lowSign, scaled + coefficient, digits + 1, exponent, context);
  if (scaled > coefficient) return fitLarge(highSign, scaled - coefficient, digits, exponent, context);
  return scaled === coefficient ? undefined : fitLarge(lowSign, coefficient - scaled, digits, exponent, context);
}

/** `sign` stands for that of `b`. */
export function quickSum(a: Dec, b: Dec, sign: boolean, context: Context): Dec | undefined {
  const isFirstHigher = a.exponent >= b.exponent;
  const high = isFirstHigher ? a : b;
  const low = isFirstHigher ? b : a;
  const highSign = isFirstHigher ? a.negative : sign;
  const lowSign = isFirstHigher ? sign : a.negative;
  const { exponent } = low;
  if (!isSafe(exponent, context) || !isModest(a) || !isModest(b)) return undefined;
  const gap = high.exponent - exponent;
  if (a.small >= 0 && b.small >= 0 && gap <= SMALL_DIGITS) {
    const scaled = high.small * POWERS_OF_TEN[gap];
    if (scaled + low.small < SMALL_LIMIT) {
      if (highSign === lowSign) return fitSmall(lowSign, scaled + low.small, exponent, context);
      const difference = scaled - low.small;
      const negative = difference === 0 ? context.rounding === Rounding.Floor : difference > 0 ? highSign : lowSign;
      return fitSmall(negative, Math.abs(difference), exponent, context);
    }
  }
  return addLarge(high, highSign, low, lowSign, context);
}

export function quickProduct(a: Dec, b: Dec, context: Context): Dec | undefined {
  const exponent = a.exponent + b.exponent;
  if (!isSafe(exponent, context) || !isModest(a) || !isModest(b)) return undefined;
  const negative = a.negative !== b.negative;
  const product = a.small * b.small;
  if (a.small >= 0 && b.small >= 0 && product < SMALL_LIMIT) return fitSmall(negative, product, exponent, context);
  return fitLarge(negative, a.coefficient * b.coefficient, a.digits + b.digits, exponent, context);
}

/** Long division to at most `places` places, several at a time. Undefined if it needs more than a double holds. */
function divideSmall(a: Dec, b: Dec, places: number, context: Context): Dec | undefined {
  const negative = a.negative !== b.negative;
  const divisor = b.small;
  const stride = SMALL_DIGITS - b.digits;
  let quotient = Math.floor(a.small / divisor);
  let rest = a.small - quotient * divisor;
  let done = 0;
  while (done < places && rest !== 0) {
    const step = Math.min(places - done, stride);
    const next = Math.floor((rest * POWERS_OF_TEN[step]) / divisor);
    rest = rest * POWERS_OF_TEN[step] - next * divisor;
    quotient = quotient * POWERS_OF_TEN[step] + next;
    done += step;
  }
  const ideal = a.exponent - b.exponent;
  if (rest === 0) {
    for (; done > 0 && Math.floor(quotient / 10) * 10 === quotient; done--) quotient /= 10;
    return new Dec(negative, quotient, ideal - done);
  }
  if (context.precision > SMALL_DIGITS) return undefined;
  context.status |= INEXACT;
  if (roundsAway(context.rounding, negative, quotient, 2 * rest - divisor)) quotient++;
  if (quotient < POWERS_OF_TEN[context.precision]) return new Dec(negative, quotient, ideal - done);
  return new Dec(negative, quotient / 10, ideal - done + 1);
}

/** How many digits the quotient of the coefficients has before its point. It may be zero or negative. */
function wholeDigits(a: Dec, b: Dec): number {
  const gap = a.digits - b.digits;
  let isLarger: boolean;
  if (a.small >= 0 && b.small >= 0) {
    isLarger = gap >= 0 ? a.small >= b.small * POWERS_OF_TEN[gap] : a.small * POWERS_OF_TEN[-gap] >= b.small;
  } else
    isLarger = gap >= 0 ? a.coefficient >= b.coefficient * pow10(gap) : a.coefficient * pow10(-gap) >= b.coefficient;
  return isLarger ? gap + 1 : gap;
}

export function quickQuotient(a: Dec, b: Dec, context: Context): Dec | undefined {
  const ideal = a.exponent - b.exponent;
  if (!isSafe(ideal, context) || !isModest(a) || !isModest(b) || a.small === 0 || b.small === 0) return undefined;
  const whole = wholeDigits(a, b);
  const places = context.precision - whole;
  if (places < 0) return undefined;
  if (a.small > 0 && b.small > 0 && b.digits < SMALL_DIGITS) {
    const quotient = divideSmall(a, b, Math.min(places, SMALL_DIGITS - whole), context);
    if (quotient !== undefined) return quotient;
  }
  const dividend = a.coefficient * pow10(places);
  const divisor = b.coefficient;
  const rest = dividend % divisor;
  if (rest === 0n) return undefined;
  return roundLarge(
    a.negative !== b.negative,
    dividend / divisor,
    order(rest + rest, divisor),
    ideal - places,
    context,
  );
}

export function quickQuantize(value: Dec, exponent: number, context: Context, rounding: Rounding): Dec | undefined {
  const { negative, small } = value;
  const dropped = exponent - value.exponent;
  if (small <= 0 || Math.abs(dropped) > SMALL_DIGITS || !isSafe(exponent, context)) return undefined;
  const limit = POWERS_OF_TEN[Math.min(context.precision, SMALL_DIGITS)];
  if (dropped > 0 && small < limit) {
    return new Dec(negative, dropDigits(negative, small, dropped, context, rounding), exponent);
  }
  const scaled = dropped > 0 ? limit : small * POWERS_OF_TEN[-dropped];
  return scaled < limit ? new Dec(negative, scaled, exponent) : undefined;
}

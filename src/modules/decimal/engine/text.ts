// The specification's conversions from and to text.
import { decimalDigits, unitAt, unitCount } from '../../../runtime/index.ts';
import { fromDigits, SMALL_DIGITS } from './digits.ts';
import { Dec, infinity, Kind } from './number.ts';

const FINITE = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d+))?$/i;
const SPECIAL = /^([-+]?)(?:inf|infinity|(s?)nan(\d*))$/i;
/** Far outside any context, but still a finite double. */
const WILDEST_EXPONENT = 1e30;

/** For a few digits, with at most a minus sign and a point. */
function parseShort(text: string): Dec | undefined {
  const length = unitCount(text);
  const start = length > 0 && unitAt(text, 0) === 45 ? 1 : 0;
  if (length - start > SMALL_DIGITS) return undefined;
  let coefficient = 0;
  let point = -1;
  for (let at = start; at < length; at++) {
    const digit = unitAt(text, at) - 48;
    if (digit >= 0 && digit <= 9) coefficient = coefficient * 10 + digit;
    else if (digit === -2 && point < 0) point = at;
    else return undefined;
  }
  const hasDigits = length - start > (point < 0 ? 0 : 1);
  return hasDigits ? new Dec(start === 1, coefficient, point < 0 ? 0 : point + 1 - length) : undefined;
}

/** Undefined if the text, which must be ASCII, is not a number. */
export function parse(text: string): Dec | undefined {
  const short = parseShort(text);
  if (short !== undefined) return short;
  const finite = FINITE.exec(text);
  if (finite) {
    const fraction = finite[3] ?? '';
    const exponent = Math.max(-WILDEST_EXPONENT, Math.min(Number(finite[4] ?? 0), WILDEST_EXPONENT));
    return new Dec(finite[1] === '-', fromDigits(finite[2] + fraction), exponent - fraction.length || 0);
  }
  const special = SPECIAL.exec(text);
  if (!special) return undefined;
  const [, sign, signaling, payload] = special;
  if (payload === undefined) return infinity(sign === '-');
  return new Dec(sign === '-', fromDigits(payload), 0, signaling ? Kind.SignalingNaN : Kind.QuietNaN);
}

/** Places the decimal point after `point` digits, adding zeros where it falls outside them. */
export function splitAtPoint(digits: string, point: number): [whole: string, fraction: string] {
  if (point <= 0) return ['0', '0'.repeat(-point) + digits];
  return [digits.slice(0, point).padEnd(point, '0'), digits.slice(point)];
}

export const exponentText = (exponent: number): string => (exponent < 0 ? `${exponent}` : `+${exponent}`);

/** Whether a finite number is written without an exponent. */
export const isPlain = (value: Dec): boolean => value.exponent <= 0 && value.adjusted >= -6;

export function toText(value: Dec, capitals = true, engineering = false): string {
  const sign = value.negative ? '-' : '';
  if (value.isInfinite) return `${sign}Infinity`;
  if (value.isNaN) return `${sign}${value.isSignaling ? 's' : ''}NaN${value.coefficient || ''}`;
  const digits = value.small >= 0 ? `${value.small}` : decimalDigits(value.coefficient);
  const magnitude = value.exponent + digits.length;
  if (value.exponent < 0 && magnitude > 0) return `${sign}${digits.slice(0, magnitude)}.${digits.slice(magnitude)}`;
  let point = magnitude;
  if (!isPlain(value)) {
    const excess = (((magnitude - 1) % 3) + 3) % 3;
    point = !engineering ? 1 : value.isZero ? 1 - ((3 - excess) % 3) : 1 + excess;
  }
  const [whole, fraction] = splitAtPoint(digits, point);
  const suffix = point === magnitude ? '' : (capitals ? 'E' : 'e') + exponentText(magnitude - point);
  return sign + whole + (fraction && `.${fraction}`) + suffix;
}

/** Floats as decimal text, and decimal rounding. Ties go to the even digit, where the engine's go up. */
import { checkSize, compactInt, overflowError, runOf, unitCount, viewText } from '../../define/index.ts';
import { decompose, POWERS_OF_TEN } from './float-bits.ts';
import { divideToNearest } from './int-arithmetic.ts';

/** The most digits that `toFixed` and `toExponential` give. */
const ENGINE_DIGITS = 100;
/** No float has a digit other than zero beyond this many places. */
const MOST_PLACES = 1074;

/** Whether a float is shown with a minus sign. */
export function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

/** `magnitude * 10**places`, rounded to an integer. */
function scaleExactly(magnitude: number, places: number): bigint {
  const [mantissa, exponent] = decompose(magnitude);
  const scaled = (twos: number, tens: number): bigint =>
    (10n ** BigInt(Math.max(0, tens))) << BigInt(Math.max(0, twos));
  return divideToNearest(BigInt(mantissa) * scaled(exponent, places), scaled(-exponent, -places));
}

/** The same without bigint, or -1 if the product's own rounding could change the answer. */
function scaleQuickly(magnitude: number, places: number): number {
  if (Math.abs(places) >= POWERS_OF_TEN.length) return -1;
  const scaled = places < 0 ? magnitude / POWERS_OF_TEN[-places] : magnitude * POWERS_OF_TEN[places];
  const whole = Math.floor(scaled);
  const fraction = scaled - whole;
  if (scaled >= 4e15 || fraction === 0.5) return -1;
  return fraction > 0.5 ? whole + 1 : whole;
}

function scaledDigits(magnitude: number, places: number): string {
  const quick = scaleQuickly(magnitude, places);
  if (quick >= 0) return `${compactInt(quick)}`;
  checkSize(Math.max(0, places));
  const exact = Math.min(places, MOST_PLACES);
  return `${scaleExactly(magnitude, exact)}${'0'.repeat(places - exact)}`;
}

function fixedText(magnitude: number, places: number, alternate: boolean): string {
  const digits = scaledDigits(magnitude, places);
  if (places === 0) return alternate ? `${digits}.` : digits;
  const point = unitCount(digits) - places;
  return point > 0 ? `${viewText(digits, 0, point)}.${viewText(digits, point)}` : `0.${runOf(48, -point)}${digits}`;
}

/** `count` significant digits, or the fewest that read back, and the power of ten of the first. */
function significantDigits(magnitude: number, count?: number): [digits: string, exponent: number] {
  if (count !== undefined && count < 15 && magnitude > 0) {
    const exponent = Math.floor(Math.log10(magnitude));
    const quick = scaleQuickly(magnitude, count - 1 - exponent);
    // At either end of the range, the estimate of the exponent may be at fault.
    if (quick > POWERS_OF_TEN[count - 1] && quick < POWERS_OF_TEN[count]) return [`${compactInt(quick)}`, exponent];
  }
  const text = magnitude.toExponential(count === undefined ? undefined : Math.min(count - 1, ENGINE_DIGITS));
  const mark = text.lastIndexOf('e');
  const exponent = Number(text.slice(mark + 1));
  const digits = text[0] + text.slice(2, mark);
  if (count === undefined) return [digits, exponent];
  const places = count - 1 - exponent;
  // A tie that the engine rounded up to an even digit is right already.
  const mayBeTie = digits.charCodeAt(count - 1) % 2 === 1 && decompose(magnitude)[1] === -places - 1;
  if (count === digits.length && !mayBeTie) return [digits, exponent];
  return [scaledDigits(magnitude, places), exponent];
}

function withExponent(digits: string, exponent: number, alternate: boolean): string {
  const mantissa = digits.length > 1 || alternate ? `${digits[0]}.${digits.slice(1)}` : digits;
  const size = Math.abs(exponent);
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${size < 10 ? '0' : ''}${size}`;
}

function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (end > 1 && digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

function generalText(magnitude: number, count: number | undefined, alternate: boolean, keepsPoint: boolean): string {
  const [all, exponent] = significantDigits(magnitude, alternate || count === undefined ? count : Math.min(count, 800));
  const digits = alternate ? all : withoutTrailingZeros(all);
  const limit = count === undefined ? 16 : keepsPoint ? count - 1 : count;
  if (exponent < -4 || exponent >= limit) return withExponent(digits, exponent, alternate);
  if (exponent < 0) return `0.${'0'.repeat(-exponent - 1)}${digits}`;
  if (digits.length > exponent + 1) return `${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`;
  return digits.padEnd(exponent + 1, '0') + (keepsPoint ? '.0' : alternate ? '.' : '');
}

/**
 * As C's `printf` does for the types e, f and g, in either case. Type r gives the fewest digits that read back.
 * With `keepsPoint`, g and r never look like an int.
 */
export function formatFloat(
  value: number,
  type: string,
  precision: number,
  alternate = false,
  keepsPoint = false,
): string {
  if (type < 'a') return formatFloat(value, type.toLowerCase(), precision, alternate, keepsPoint).toUpperCase();
  if (isNegative(value)) return `-${formatFloat(-value, type, precision, alternate, keepsPoint)}`;
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : 'nan';
  if (type === 'f') return fixedText(value, precision, alternate);
  if (type === 'e') return withExponent(...significantDigits(value, precision + 1), alternate);
  return generalText(value, type === 'r' ? undefined : precision || 1, alternate, keepsPoint);
}

export function floatRepr(value: number): string {
  const magnitude = Math.abs(value);
  if (magnitude >= 1e-4 && magnitude < 1e16) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  return formatFloat(value, 'r', 0, false, true);
}

/** To the nearest whole number. */
export function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

export function roundToPlaces(value: number, places: number): number {
  if (value === 0 || places > 323 || !Number.isFinite(value)) return value;
  if (places < -308) return 0 * value;
  const magnitude = Math.abs(value);
  const quick = places < 0 ? -1 : scaleQuickly(magnitude, places);
  const rounded = quick >= 0 ? quick / POWERS_OF_TEN[places] : Number(`${scaleExactly(magnitude, places)}e${-places}`);
  if (rounded === Number.POSITIVE_INFINITY) throw overflowError('rounded value too large to represent');
  return value < 0 ? -rounded : rounded;
}

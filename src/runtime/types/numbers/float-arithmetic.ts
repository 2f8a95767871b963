/** The float operators that differ from JavaScript's. */
import {
  Exc,
  type Int,
  newException,
  type PyException,
  PyFloat,
  type Value,
  zeroDivisionError,
} from '../../define/index.ts';
import { complexPow } from './complex-arithmetic.ts';
import { power } from './elementary/index.ts';
import { copySign } from './float-bits.ts';

const ERANGE = 34;

export function floatTrueDiv(a: number, b: number): number {
  if (b === 0) throw zeroDivisionError('float division by zero');
  return a / b;
}

export function floatMod(a: number, b: number): number {
  if (b === 0) throw zeroDivisionError('float modulo by zero');
  const remainder = a % b;
  if (remainder === 0) return b < 0 ? -0 : 0;
  return remainder < 0 !== b < 0 ? remainder + b : remainder;
}

export function floatFloorDiv(a: number, b: number): number {
  if (b === 0) throw zeroDivisionError('float floor division by zero');
  const remainder = a % b;
  const quotient = (a - remainder) / b - (remainder !== 0 && remainder < 0 !== b < 0 ? 1 : 0);
  if (quotient === 0) return copySign(0, a / b);
  const floor = Math.floor(quotient);
  return quotient - floor > 0.5 ? floor + 1 : floor;
}

function outOfRange(): PyException {
  return newException(Exc.OverflowError, ERANGE, 'Numerical result out of range');
}

/** A float, or a complex for a fractional power of a negative number. */
export function floatPow(a: number, b: number): Value {
  const result = power(a, b);
  if (Number.isFinite(result) || !Number.isFinite(a) || !Number.isFinite(b)) return new PyFloat(result);
  if (a === 0) throw zeroDivisionError('0.0 cannot be raised to a negative power');
  if (result !== result) return complexPow(a, 0, b, 0);
  throw outOfRange();
}

/** The exact order of any two ints or floats: -1, 0, 1, or NaN if there is none. */
export function compareNumbers(a: Int, b: Int): number {
  return a < b ? -1 : a > b ? 1 : a <= b ? 0 : Number.NaN;
}

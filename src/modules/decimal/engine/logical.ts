// The operations that treat a coefficient as a row of digits.
import { decimalDigits } from '../../../runtime/index.ts';
import { boundedInteger } from './arithmetic.ts';
import { lowDigits, pow10, shifted } from './digits.ts';
import { type Context, Dec } from './number.ts';
import { propagateNaN } from './rounding.ts';

type Binary = (a: Dec, b: Dec, context: Context) => Dec;

/** The digits read as bits, if the operand is a plain row of zeros and ones. */
function toBits(operand: Dec): bigint | undefined {
  const digits = decimalDigits(operand.coefficient);
  const isLogical = operand.isFinite && !operand.negative && operand.exponent === 0 && !/[2-9]/.test(digits);
  return isLogical ? BigInt(`0b${digits}`) : undefined;
}

function bitwise(combine: (a: bigint, b: bigint) => bigint): Binary {
  return (a, b, context) => {
    const [left, right] = [toBits(a), toBits(b)];
    if (left === undefined || right === undefined) return context.invalid();
    return new Dec(false, lowDigits(BigInt(combine(left, right).toString(2)), context.precision), 0);
  };
}

export const logicalAnd = bitwise((a, b) => a & b);
export const logicalOr = bitwise((a, b) => a | b);
export const logicalXor = bitwise((a, b) => a ^ b);

export function logicalInvert(value: Dec, context: Context): Dec {
  return logicalXor(value, new Dec(false, pow10(context.precision) / 9n, 0), context);
}

function moveDigits(move: (digits: bigint, places: number, precision: number) => bigint): Binary {
  return (value, distance, context) => {
    const nan = propagateNaN(context, value, distance);
    if (nan) return nan;
    const { precision } = context;
    const places = boundedInteger(distance, precision);
    if (places === undefined) return context.invalid();
    if (value.isInfinite) return value;
    return new Dec(value.negative, move(lowDigits(value.coefficient, precision), places, precision), value.exponent);
  };
}

const shiftWithin = (digits: bigint, places: number, precision: number): bigint =>
  shifted(lowDigits(digits, precision - places), places);

export const shift = moveDigits(shiftWithin);
export const rotate = moveDigits(
  (digits, places, precision) =>
    shiftWithin(digits, places, precision) +
    shiftWithin(digits, places < 0 ? places + precision : places - precision, precision),
);

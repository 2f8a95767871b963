// The operations that are methods of both decimals and contexts.
import * as arithmetic from './engine/arithmetic.ts';
import * as comparison from './engine/comparison.ts';
import * as logical from './engine/logical.ts';
import type { Context, Dec } from './engine/number.ts';
import { normalize } from './engine/rounding.ts';
import { toText } from './engine/text.ts';
import { exp, ln, log10 } from './engine/transcendental.ts';

export type Unary = (a: Dec, context: Context) => Dec;
export type Binary = (a: Dec, b: Dec, context: Context) => Dec;
export type Operations<Operation> = readonly (readonly [name: string, doc: string, operation: Operation])[];

export const UNARY: Operations<Unary> = [
  ['exp', 'Raise e to this power.', exp],
  ['ln', 'Return the natural logarithm.', ln],
  ['log10', 'Return the logarithm to base 10.', log10],
  ['logb', 'Return the exponent of the leading digit.', arithmetic.logb],
  ['logical_invert', 'Invert each digit.', logical.logicalInvert],
  ['next_minus', 'Return the closest number below.', (a, context) => arithmetic.neighbour(a, true, context)],
  ['next_plus', 'Return the closest number above.', (a, context) => arithmetic.neighbour(a, false, context)],
  ['normalize', 'Round, and remove trailing zeros.', normalize],
  ['sqrt', 'Return the square root.', arithmetic.sqrt],
];

export const BINARY: Operations<Binary> = [
  ['compare', 'Give -1, 0, 1 or NaN.', comparison.compare],
  ['compare_signal', 'Compare, and signal on any NaN.', comparison.compareSignal],
  ['compare_total', 'Compare representations.', comparison.compareTotal],
  ['compare_total_mag', 'Compare representations, ignoring signs.', comparison.compareTotalMagnitude],
  ['copy_sign', 'Take the sign of the second operand.', (a, b) => a.withSign(b.negative)],
  ['logical_and', 'Combine the digits with and.', logical.logicalAnd],
  ['logical_or', 'Combine the digits with or.', logical.logicalOr],
  ['logical_xor', 'Combine the digits with exclusive or.', logical.logicalXor],
  ['max', 'Return the greater.', comparison.extremum(1, false)],
  ['max_mag', 'Return the greater in magnitude.', comparison.extremum(1, true)],
  ['min', 'Return the lesser.', comparison.extremum(-1, false)],
  ['min_mag', 'Return the lesser in magnitude.', comparison.extremum(-1, true)],
  ['next_toward', 'Return the closest number toward the second operand.', comparison.nextToward],
  ['remainder_near', 'Return the remainder closest to zero.', arithmetic.remainderNear],
  ['rotate', 'Rotate the digits.', logical.rotate],
  ['scaleb', 'Add to the exponent.', arithmetic.scaleb],
  ['shift', 'Shift the digits.', logical.shift],
];

/** These need no context. */
export const COPIES: Operations<(a: Dec) => Dec> = [
  ['copy_abs', 'Clear the sign, without rounding.', (a) => a.withSign(false)],
  ['copy_negate', 'Invert the sign, without rounding.', (a) => a.withSign(!a.negative)],
];

export const TESTS: Operations<(a: Dec) => boolean> = [
  ['is_finite', 'Test for neither an infinity nor a NaN.', (a) => a.isFinite],
  ['is_infinite', 'Test for an infinity.', (a) => a.isInfinite],
  ['is_nan', 'Test for a NaN.', (a) => a.isNaN],
  ['is_qnan', 'Test for a quiet NaN.', (a) => a.isNaN && !a.isSignaling],
  ['is_snan', 'Test for a signaling NaN.', (a) => a.isSignaling],
  ['is_signed', 'Test for a minus sign.', (a) => a.negative],
  ['is_zero', 'Test for a zero.', (a) => a.isZero],
];

export const DESCRIPTIONS: Operations<(a: Dec, context: Context, capitals: boolean) => boolean | string> = [
  ['is_normal', 'Test for a normal number.', (a, context) => comparison.numberClass(a, context).endsWith('Normal')],
  [
    'is_subnormal',
    'Test for a subnormal number.',
    (a, context) => comparison.numberClass(a, context).endsWith('Subnormal'),
  ],
  ['number_class', 'Name the kind of number.', comparison.numberClass],
  ['to_eng_string', 'Write with an exponent that is a multiple of 3.', (a, _, capitals) => toText(a, capitals, true)],
];

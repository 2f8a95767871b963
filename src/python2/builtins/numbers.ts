/** Classic division, and the builtins for numbers. */

import {
  asFloat,
  asInt,
  asSize,
  asValue,
  type BinaryOperation,
  call0,
  call1,
  callFound1,
  codePointsOf,
  complexType,
  countSteps,
  def,
  floatType,
  hash,
  type Int,
  intValue,
  isSubtype,
  lookupSpecial,
  type NativeFunction,
  NotImplemented,
  normalizeInt,
  Op,
  optional,
  PyComplex,
  PyFloat,
  roundToPlaces,
  type Str,
  strFromCodePoint,
  strText,
  strValue,
  tupleOf,
  typeError,
  typeOf,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { apparentType } from '../classes.ts';
import { compareValues } from '../display.ts';
import { modern } from '../state.ts';
import { isHuge, isLong, longType } from '../types/long.ts';
import { unicodeOf } from '../types/unicode.ts';

export function divisionFor(left: Value, right: Value): BinaryOperation {
  return intValue(left) !== undefined && intValue(right) !== undefined ? Op.floordiv : Op.truediv;
}

/** Asks the operands' `__div__` and the like. Gives undefined if none answers. */
export function divide(left: Value, right: Value, inPlace: boolean): Value | undefined {
  const ask = (name: string, self: Value, other: Value): Value | undefined => {
    const method = typeOf(self).lookup(name);
    const result = method === undefined ? NotImplemented : callFound1(method, self, other);
    return result === NotImplemented ? undefined : result;
  };
  return (
    (inPlace ? ask('__idiv__', left, right) : undefined) ?? ask('__div__', left, right) ?? ask('__rdiv__', right, left)
  );
}

/** Halves go away from zero. */
function roundAway(value: number, places: number): number {
  if (!Number.isFinite(value) || places > 323) return value;
  if (places < -308) return 0 * value;
  const size = Math.abs(value);
  const isHalf = places >= 0 ? (size * 2 ** (places + 1)) % 2 === 1 : size % 10 ** -places === 10 ** -places / 2;
  if (isHalf && places === 0) return Math.sign(value) * Math.ceil(size);
  return roundToPlaces(isHalf ? value * (1 + Number.EPSILON) : value, places);
}

function radixFunction(name: 'hex' | 'oct', spell: (modern: string) => string): NativeFunction {
  return def(`${name}(number, /)`, `An integer as a literal in that base.`, [asValue], (value) => {
    const method = lookupSpecial(value, `__${name}__`);
    if (method !== undefined) return call0(method);
    if (intValue(value) === undefined) throw typeError(`${name}() argument can't be converted to ${name}`);
    return spell(strText(call1(modern(name), value))) + (isLong(value) ? 'L' : '');
  });
}

/** CPython 2 doesn't randomise these, so programs can come to depend on them. */
function stringHash(text: Str): Int {
  const units = codePointsOf(text);
  countSteps(units.length);
  let mixed = BigInt(units[0] ?? 0) << 7n;
  for (const unit of units) mixed = BigInt.asIntN(64, (1000003n * mixed) ^ BigInt(unit));
  mixed ^= BigInt(units.length);
  return mixed === -1n ? -2 : normalizeInt(mixed);
}

function oldHash(value: Value): Int {
  const text = strValue(value);
  if (text !== undefined && !typeOf(value).isHeap) return stringHash(text);
  return typeof value === 'bigint' && !isHuge(value) ? value : hash(value);
}

function coerce(left: Value, right: Value): Value {
  const pair = [left, right];
  if (!pair.every((value) => intValue(value) !== undefined || value instanceof PyFloat || value instanceof PyComplex))
    throw typeError('number coercion failed');
  const widest = [complexType, floatType, longType].find((type) =>
    pair.some((value) => isSubtype(apparentType(value), type)),
  );
  return tupleOf(widest === undefined ? pair : pair.map((value) => call1(widest, value)));
}

export const NUMBER_FUNCTIONS: readonly NativeFunction[] = [
  def(
    'round(number, ndigits=0)',
    'Round to a float, with halves away from zero.',
    [asFloat, optional(asInt)],
    (value, places = 0) => new PyFloat(roundAway(value, Number(places))),
  ),
  radixFunction('hex', (text) => text),
  radixFunction('oct', (text) => (text === '0o0' ? '0' : text.replace('o', ''))),
  def('chr(i, /)', 'The str of one byte.', [asSize], (code) => {
    if (code < 0 || code > 0xff) throw valueError('chr() arg not in range(256)');
    return String.fromCharCode(code);
  }),
  def('unichr(i, /)', 'The unicode of one code point.', [asSize], (code) => {
    if (code < 0 || code > 0x10ffff) throw valueError('unichr() arg not in range(0x110000) (wide Python build)');
    return unicodeOf(strFromCodePoint(code));
  }),
  def('cmp(x, y, /)', 'Give -1, 0 or 1 as x is below, equal to or above y.', [asValue, asValue], compareValues),
  def('coerce(x, y, /)', 'Convert two numbers to a common type.', [asValue, asValue], coerce),
  def('hash(object, /)', "An object's hash.", [asValue], oldHash),
];

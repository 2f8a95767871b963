/** The functions on numbers and character codes. */
import {
  asInt,
  asValue,
  binary,
  callFound0,
  callFound1,
  codePointsOf,
  def,
  floatType,
  type Int,
  isSubtype,
  makeStr,
  type NativeFunction,
  None,
  NotImplemented,
  noneOr,
  Op,
  PyBytes,
  PyFloat,
  strLength,
  strValue,
  toIndex,
  tupleOf,
  typeError,
  typeName,
  typeOf,
  unary,
  unitAt,
  type Value,
  valueError,
} from '../define/index.ts';
import { PyByteArray } from '../types/binary/index.ts';
import { intToText } from '../types/numbers/index.ts';
import { withEntries } from './direct.ts';

function abs(x: Value): Value {
  if (typeof x === 'number') return Math.abs(x);
  if (typeof x === 'object' && x.type === floatType) return new PyFloat(Math.abs((x as PyFloat).value));
  return unary('__abs__', x);
}

function divmod(x: Value, y: Value): Value {
  if (typeof x !== 'number' || typeof y !== 'number' || x < 0 || y <= 0) return binary(Op.divmod, x, y);
  const remainder = x % y;
  return tupleOf([(x - remainder) / y, remainder]);
}

function round(number: Value, digits?: Value): Value {
  const type = typeOf(number);
  if (digits === undefined && type === floatType) {
    const { value } = number as PyFloat;
    const nearest = Math.round(value);
    // Adding zero turns -0 into 0.
    if (Math.abs(value) < 2 ** 52) return (nearest - value === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest) + 0;
  }
  const method = type.lookup('__round__');
  if (method === undefined) throw typeError(`type ${type.displayName} doesn't define __round__ method`);
  return digits === undefined ? callFound0(method, number) : callFound1(method, number, digits);
}

function pow(base: Value, exponent: Value, modulus: Value | undefined): Value {
  if (modulus === undefined) return binary(Op.pow, base, exponent);
  const [baseType, exponentType] = [typeOf(base), typeOf(exponent)];
  // With three arguments, only a built-in type gets to answer for the second.
  const isReflectable = !exponentType.isHeap && !isSubtype(baseType, exponentType);
  let result = baseType.slots.__pow__?.(base, exponent, modulus) ?? NotImplemented;
  if (result === NotImplemented && isReflectable)
    result = exponentType.slots.__rpow__?.(exponent, base, modulus) ?? NotImplemented;
  if (result === NotImplemented && modulus instanceof PyFloat)
    throw typeError('pow() 3rd argument not allowed unless all arguments are integers');
  if (result !== NotImplemented) return result;
  throw typeError(
    `unsupported operand type(s) for ** or pow(): '${typeName(base)}', '${typeName(exponent)}', '${typeName(modulus)}'`,
  );
}

function inBase(prefix: string, radix: number): (value: Int) => Value {
  return (value) => (value < 0 ? `-${prefix}${intToText(-value, radix)}` : prefix + intToText(value, radix));
}

function chr(code: Value): Value {
  if (typeof code === 'number' && code >= 0 && code < 0xd800) return String.fromCharCode(code);
  const index = toIndex(code);
  if (index < 0 || index > 0x10ffff) throw valueError('chr() arg not in range(0x110000)');
  return makeStr(String.fromCodePoint(Number(index)));
}

function ord(character: Value): Value {
  if (typeof character === 'string' && character.length === 1) return unitAt(character, 0);
  const text = strValue(character);
  const bytes =
    character instanceof PyBytes || character instanceof PyByteArray
      ? typeOf(character).slots.buffer?.(character)
      : undefined;
  const length = text === undefined ? bytes?.length : strLength(text);
  if (length === undefined) throw typeError(`ord() expected string of length 1, but ${typeName(character)} found`);
  if (length !== 1) throw typeError(`ord() expected a character, but string of length ${length} found`);
  return (bytes ?? codePointsOf(text ?? ''))[0];
}

export const numberFunctions: readonly NativeFunction[] = [
  withEntries(def('abs(x, /)', 'The magnitude of a number.', [asValue], abs), { c1: abs }),
  withEntries(def('divmod(x, y, /)', 'The pair (x // y, x % y).', [asValue, asValue], divmod), { c2: divmod }),
  withEntries(
    def(
      'round(number, ndigits=None)',
      'Round to a number of decimals, with ties to even.',
      [asValue, noneOr(asValue)],
      round,
    ),
    {
      c1: (number) => round(number),
      c2: (number, digits) => round(number, digits === None ? undefined : digits),
    },
  ),
  def(
    'pow(base, exp, mod=None)',
    'base ** exp, modulo mod if that is given.',
    [asValue, asValue, noneOr(asValue)],
    pow,
  ),
  def('bin(number, /)', 'An integer in binary.', [asInt], inBase('0b', 2)),
  def('oct(number, /)', 'An integer in octal.', [asInt], inBase('0o', 8)),
  def('hex(number, /)', 'An integer in hexadecimal.', [asInt], inBase('0x', 16)),
  withEntries(def('chr(i, /)', 'The character with a code point.', [asValue], chr), { c1: chr }),
  withEntries(def('ord(c, /)', 'The code point of a character.', [asValue], ord), { c1: ord }),
];

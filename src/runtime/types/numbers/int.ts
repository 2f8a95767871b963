/** The types int and bool. */
import {
  allocate,
  asBool,
  asInt,
  asSize,
  asText,
  asValue,
  boolType,
  bytesType,
  call0,
  call1,
  comparisonSlots,
  defineType,
  Exc,
  getIter,
  hashInt,
  hasIndex,
  type Int,
  IntObject,
  intResult,
  intToFloat,
  intType,
  intValue,
  isIterable,
  lookupSpecial,
  type Members,
  NotImplemented,
  noneOr,
  optional,
  optionalValue,
  orderSatisfies,
  PyBytes,
  PyFloat,
  type PyType,
  reprText,
  S,
  strValue,
  toIndex,
  tuple,
  tupleOf,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../define/index.ts';
import { PyByteArray } from '../binary/index.ts';
import { compareNumbers } from './float-arithmetic.ts';
import { formatIntValue } from './format.ts';
import {
  intAbs,
  intAdd,
  intAnd,
  intDivMod,
  intFloorDiv,
  intLShift,
  intMod,
  intMul,
  intNeg,
  intOr,
  intPow,
  intRound,
  intRShift,
  intSub,
  intTrueDiv,
  intXor,
} from './int-arithmetic.ts';
import { bitCount, bitLength, intFromBytes, intToBytes } from './int-bits.ts';
import { intPowMod } from './int-modular.ts';
import { intToText, parseIntText } from './int-text.ts';
import { operatorSlots } from './operator-slots.ts';
import { numberText } from './parse.ts';

const contents = intValue as (self: Value) => Int;

function parseInteger(source: Value, text: string, base: number): Int {
  const value = parseIntText(text, base);
  if (value !== undefined) return value;
  const data = typeOf(source).slots.buffer?.(source);
  const shown = reprText(data === undefined ? source : new PyBytes(data.slice(0, 200)));
  throw valueError(`invalid literal for int() with base ${base}: ${[...shown.slice(0, 400)].slice(0, 200).join('')}`);
}

function throughTrunc(method: Value): Int {
  S.interpreter.warn(Exc.DeprecationWarning, 'The delegation of int() to __trunc__ is deprecated.');
  const result = call0(method);
  if (!hasIndex(result)) throw typeError(`__trunc__ returned non-Integral (type ${typeName(result)})`);
  return toIndex(result);
}

/** `int(value)`. */
export function toInt(value: Value): Int {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return parseInteger(value, value, 10);
  const { slots } = typeOf(value);
  if (slots.__int__ !== undefined) return intResult('__int__', slots.__int__(value));
  if (slots.__index__ !== undefined) return toIndex(value);
  const trunc = lookupSpecial(value, '__trunc__');
  if (trunc !== undefined) return throughTrunc(trunc);
  const text = numberText(value);
  if (text !== undefined) return parseInteger(value, text, 10);
  throw typeError(`int() argument must be a string, a bytes-like object or a real number, not '${typeName(value)}'`);
}

function withBase(source: Value | undefined, given: Value): Int {
  if (source === undefined) throw typeError('int() missing string argument');
  const base = toIndex(given);
  if ((base !== 0 && base < 2) || base > 36) throw valueError('int() base must be >= 2 and <= 36, or 0');
  const isText = strValue(source) !== undefined || source instanceof PyBytes || source instanceof PyByteArray;
  if (!isText) throw typeError("int() can't convert non-string with explicit base");
  return parseInteger(source, numberText(source) as string, Number(base));
}

function makeInt(cls: PyType, source: Value | undefined, base: Value | undefined): Value {
  const value = base === undefined ? toInt(source ?? 0) : withBase(source, base);
  return cls === intType ? value : allocate(cls, IntObject, value);
}

function isLittleEndian(order = 'big'): boolean {
  if (order !== 'little' && order !== 'big') throw valueError("byteorder must be either 'little' or 'big'");
  return order === 'little';
}

/** As `bytes(source)`, except that a count or a str is refused. */
function bytesOf(source: Value): Uint8Array {
  const type = typeOf(source);
  if (type === bytesType) return (source as PyBytes).data;
  if (type.lookup('__bytes__') !== undefined) return (call1(bytesType, source) as PyBytes).data;
  if (type.slots.buffer !== undefined) return type.slots.buffer(source);
  if (strValue(source) !== undefined || !isIterable(source)) {
    throw typeError(`cannot convert '${typeName(source)}' object to bytes`);
  }
  return (call1(bytesType, getIter(source)) as PyBytes).data;
}

function intPower(base: Value, exponent: Value, modulus: Value | undefined): Value {
  const a = intValue(base);
  const b = intValue(exponent);
  if (a === undefined || b === undefined) return NotImplemented;
  if (modulus === undefined) return intPow(a, b);
  const m = intValue(modulus);
  return m === undefined ? NotImplemented : intPowMod(a, b, m);
}

function intMembers(m: Members<Int>): void {
  m.construct('int(x=0, /, base=10)', 'Convert a number or text to an int.', [optionalValue, optionalValue], makeInt);
  m.constructFromOne(toInt);
  for (const name of ['conjugate', '__trunc__', '__floor__', '__ceil__']) {
    m.method(`${name}()`, 'Return the int itself.', [], (self) => self);
  }
  m.method('__round__(ndigits=None, /)', 'Round to a power of ten, ties to even.', [noneOr(asInt)], (self, places) =>
    intRound(self, places ?? 0),
  );
  m.method('bit_length()', 'Count the binary digits of the magnitude.', [], bitLength);
  m.method('bit_count()', 'Count the ones among the binary digits of the magnitude.', [], bitCount);
  m.method('as_integer_ratio()', 'Return the int and 1.', [], (self) => tuple(self, 1));
  m.method('is_integer()', 'Return True.', [], () => true);
  m.method('__getnewargs__()', 'Return the arguments that make a copy.', [], (self) => tuple(self));
  m.method(
    '__sizeof__()',
    'Estimate the size in bytes.',
    [],
    (self) => 24 + 4 * Math.ceil((bitLength(self) || 1) / 30),
  );
  m.method(
    "to_bytes(length=1, byteorder='big', *, signed=False)",
    'Return the bytes that represent the int.',
    [optional(asSize), optional(asText), optional(asBool)],
    (self, length = 1, order, signed = false) => {
      const isLittle = isLittleEndian(order);
      if (length < 0) throw valueError('length argument must be non-negative');
      return new PyBytes(intToBytes(self, length, isLittle, signed));
    },
  );
  m.classMethod(
    "from_bytes(bytes, byteorder='big', *, signed=False)",
    'Return the int that some bytes represent.',
    [asValue, optional(asText), optional(asBool)],
    (cls, source, order, signed = false) => {
      const isLittle = isLittleEndian(order);
      const value = intFromBytes(bytesOf(source), isLittle, signed);
      return cls === intType ? value : call1(cls, value);
    },
  );
  m.property('real', (self) => self);
  m.property('imag', () => 0);
  m.property('numerator', (self) => self);
  m.property('denominator', () => 1);
}

defineType<Value, Int>(intType, {
  doc: 'An integer of any size.',
  unwrap: contents,
  slots: {
    ...operatorSlots(intValue, {
      add: intAdd,
      sub: intSub,
      mul: intMul,
      truediv: (a, b) => new PyFloat(intTrueDiv(a, b)),
      floordiv: intFloorDiv,
      mod: intMod,
      divmod: (a, b) => tupleOf(intDivMod(a, b)),
      lshift: intLShift,
      rshift: intRShift,
      and: intAnd,
      or: intOr,
      xor: intXor,
    }),
    ...comparisonSlots<Value>((self, other, comparison) => {
      const right = intValue(other);
      return right === undefined ? NotImplemented : orderSatisfies(compareNumbers(contents(self), right), comparison);
    }),
    __pow__: intPower,
    __rpow__: (self, other, modulus) => intPower(other, self, modulus),
    __neg__: (self) => intNeg(contents(self)),
    __pos__: contents,
    __abs__: (self) => intAbs(contents(self)),
    __invert__: (self) => intSub(-1, contents(self)),
    __index__: contents,
    __int__: contents,
    __float__: (self) => new PyFloat(intToFloat(contents(self))),
    __bool__: (self) => contents(self) !== 0,
    __hash__: (self) => hashInt(contents(self)),
    __repr__: (self) => intToText(contents(self)),
    __format__: (self, spec) => formatIntValue(self, contents(self), spec),
  },
  members: intMembers,
});

const INVERSION_WARNING =
  "Bitwise inversion '~' on bool is deprecated and will be removed in Python 3.16. This returns the bitwise inversion of the underlying int object and is usually not what you expect from negating a bool. Use the 'not' operator for boolean negation or ~int(x) if you really want the bitwise inversion of the underlying int.";

/** Keeps the result a bool when both operands are. */
function logical(operate: (a: Int, b: Int) => Int): (a: Value, b: Value) => Value {
  return (a, b) => {
    const result = operate(contents(a), contents(b));
    return typeof a === 'boolean' && typeof b === 'boolean' ? result !== 0 : result;
  };
}

defineType<Value>(boolType, {
  doc: 'True or False.',
  slots: {
    ...operatorSlots((value) => (intValue(value) === undefined ? undefined : value), {
      and: logical(intAnd),
      or: logical(intOr),
      xor: logical(intXor),
    }),
    __invert__(self) {
      S.interpreter.warn(Exc.DeprecationWarning, INVERSION_WARNING);
      return self ? -2 : -1;
    },
    __repr__: (self) => (self ? 'True' : 'False'),
  },
  members(m) {
    m.construct(
      'bool(object=False, /)',
      'Test whether an object is true.',
      [optional(asBool)],
      (_, truth) => truth ?? false,
    );
  },
});

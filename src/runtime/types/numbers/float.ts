/** The type float. */
import {
  allocate,
  asInt,
  asText,
  asValue,
  call1,
  callFloatSlot,
  comparisonSlots,
  defineType,
  distinctNaN,
  floatType,
  hashFloat,
  hashIdentity,
  intToFloat,
  intValue,
  type Members,
  NotImplemented,
  noneOr,
  optionalValue,
  orderSatisfies,
  PyFloat,
  reprText,
  textValue,
  tuple,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
  zeroDivisionError,
} from '../../define/index.ts';
import { compareNumbers, floatFloorDiv, floatMod, floatPow, floatTrueDiv } from './float-arithmetic.ts';
import { floatToInt, floatToRatio } from './float-bits.ts';
import { floatFromHex, floatToHex } from './float-hex.ts';
import { floatRepr, roundHalfEven, roundToPlaces } from './float-text.ts';
import { formatFloatValue } from './format.ts';
import { operatorSlots } from './operator-slots.ts';
import { numberText, parseFloatText } from './parse.ts';

/** A float or an int, which are what float arithmetic accepts. */
export function realOperand(value: Value): number | undefined {
  if (value instanceof PyFloat) return value.value;
  const integer = intValue(value);
  return integer === undefined ? undefined : intToFloat(integer);
}

/** `float(source)`. Unlike other conversions, it honours the `__float__` of a subclass of float. */
function convert(source: Value): number {
  if (typeof source === 'number') return source;
  const value = typeof source === 'string' ? undefined : callFloatSlot(source);
  if (value !== undefined) return value;
  const text = numberText(source);
  if (text === undefined) {
    throw typeError(`float() argument must be a string or a real number, not '${typeName(source)}'`);
  }
  const parsed = parseFloatText(text);
  if (parsed === undefined) throw valueError(`could not convert string to float: ${reprText(source)}`);
  return parsed;
}

function exact(self: PyFloat): PyFloat {
  return self.type === floatType ? self : new PyFloat(self.value);
}

function floatPower(base: Value, exponent: Value, modulus: Value | undefined): Value {
  if (modulus !== undefined) throw typeError('pow() 3rd argument not allowed unless all arguments are integers');
  const a = realOperand(base);
  const b = realOperand(exponent);
  return a === undefined || b === undefined ? NotImplemented : floatPow(a, b);
}

function makeFloat(source: Value): Value {
  if (typeOf(source) === floatType) return source;
  const value = convert(source);
  return Number.isNaN(value) ? distinctNaN(value) : new PyFloat(value);
}

function floatMembers(m: Members<PyFloat>): void {
  m.construct('float(x=0, /)', 'Convert a number or text to a float.', [optionalValue], (cls, source = 0) =>
    cls === floatType ? makeFloat(source) : allocate(cls, PyFloat, convert(source)),
  );
  m.constructFromOne(makeFloat);
  m.method('__trunc__()', 'Round to an int, towards zero.', [], (self) => floatToInt(self.value));
  m.method('__floor__()', 'Round down to an int.', [], (self) => floatToInt(Math.floor(self.value)));
  m.method('__ceil__()', 'Round up to an int.', [], (self) => floatToInt(Math.ceil(self.value)));
  m.method('__round__(ndigits=None, /)', 'Round, ties to even.', [noneOr(asInt)], ({ value }, places) =>
    places === undefined ? floatToInt(roundHalfEven(value)) : new PyFloat(roundToPlaces(value, Number(places))),
  );
  m.method('conjugate()', 'Return the float itself.', [], exact);
  m.method('is_integer()', 'Test for a whole number.', [], (self) => Number.isInteger(self.value));
  m.method('as_integer_ratio()', 'Return the exact fraction in lowest terms.', [], (self) =>
    tuple(...floatToRatio(self.value)),
  );
  m.method('hex()', 'Return the exact value in hexadecimal.', [], (self) => floatToHex(self.value));
  m.method('__getnewargs__()', 'Return the arguments that make a copy.', [], (self) => tuple(exact(self)));
  m.classMethod('fromhex(string, /)', 'Read a float from hexadecimal.', [asValue], (cls, source) => {
    const text = textValue(source);
    if (text === undefined) throw typeError('bad argument type for built-in operation');
    const value = new PyFloat(floatFromHex(text));
    return cls === floatType ? value : call1(cls, value);
  });
  m.classMethod('__getformat__(typestr, /)', 'Describe how a C type is stored.', [asText], (_, name) => {
    if (name !== 'double' && name !== 'float')
      throw valueError("__getformat__() argument 1 must be 'double' or 'float'");
    return 'IEEE, little-endian';
  });
  m.property('real', exact);
  m.property('imag', () => new PyFloat(0));
}

defineType<PyFloat>(floatType, {
  doc: 'A binary floating-point number of 64 bits.',
  slots: {
    ...operatorSlots(realOperand, {
      add: (a, b) => new PyFloat(a + b),
      sub: (a, b) => new PyFloat(a - b),
      mul: (a, b) => new PyFloat(a * b),
      truediv: (a, b) => new PyFloat(floatTrueDiv(a, b)),
      floordiv: (a, b) => new PyFloat(floatFloorDiv(a, b)),
      mod: (a, b) => new PyFloat(floatMod(a, b)),
      divmod(a, b) {
        if (b === 0) throw zeroDivisionError('float divmod()');
        return tuple(new PyFloat(floatFloorDiv(a, b)), new PyFloat(floatMod(a, b)));
      },
    }),
    ...comparisonSlots<PyFloat>((self, other, comparison) => {
      const right = other instanceof PyFloat ? other.value : intValue(other);
      return right === undefined ? NotImplemented : orderSatisfies(compareNumbers(self.value, right), comparison);
    }),
    __pow__: floatPower,
    __rpow__: (self, other, modulus) => floatPower(other, self, modulus),
    __neg__: (self) => new PyFloat(-self.value),
    __pos__: exact,
    __abs__: (self) => new PyFloat(Math.abs(self.value)),
    __int__: (self) => floatToInt(self.value),
    __float__: exact,
    __bool__: (self) => self.value !== 0,
    __hash__: (self) => (self.value === self.value ? hashFloat(self.value) : hashIdentity(self)),
    __repr__: (self) => floatRepr(self.value),
    __format__: (self, spec) => formatFloatValue(self, self.value, spec),
  },
  members: floatMembers,
});

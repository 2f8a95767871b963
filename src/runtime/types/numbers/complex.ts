/** The type complex. */
import {
  allocate,
  call0,
  callFloatSlot,
  comparisonSlots,
  complexType,
  defineType,
  Exc,
  floatType,
  hashFloat,
  hashIdentity,
  intValue,
  lookupSpecial,
  NotImplemented,
  normalizeInt,
  optionalValue,
  PyComplex,
  PyFloat,
  type PyType,
  reprText,
  S,
  splitHash,
  textValue,
  toFloat,
  tuple,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
  wholeHash,
} from '../../define/index.ts';
import { complexAbs, complexDiv, complexMul, complexPow } from './complex-arithmetic.ts';
import { realOperand } from './float.ts';
import { compareNumbers } from './float-arithmetic.ts';
import { formatFloat, isNegative } from './float-text.ts';
import { formatComplexValue } from './format.ts';
import { intAdd, intMul } from './int-arithmetic.ts';
import { operatorSlots } from './operator-slots.ts';
import { asciiDigits, parseComplexText, withoutUnderscores } from './parse.ts';

function complexOperand(value: Value): PyComplex | undefined {
  if (value instanceof PyComplex) return value;
  const real = realOperand(value);
  return real === undefined ? undefined : new PyComplex(real, 0);
}

function throughMethod(value: Value): PyComplex | undefined {
  const method = lookupSpecial(value, '__complex__');
  if (method === undefined) return undefined;
  const result = call0(method);
  const fault = `__complex__ returned non-complex (type ${typeName(result)})`;
  if (!(result instanceof PyComplex)) throw typeError(fault);
  if (result.type !== complexType) {
    const advice =
      'The ability to return an instance of a strict subclass of complex is deprecated, and may be removed in a future version of Python.';
    S.interpreter.warn(Exc.DeprecationWarning, `${fault}.  ${advice}`);
  }
  return result;
}

/** Through `__complex__`, `__float__` or `__index__`. */
export function toComplex(value: Value): PyComplex {
  if (value instanceof PyComplex) return value;
  return throughMethod(value) ?? new PyComplex(toFloat(value), 0);
}

function fromText(source: Value, text: string): [number, number] {
  const plain = withoutUnderscores(asciiDigits(text));
  if (plain === undefined) throw valueError(`could not convert string to complex: ${reprText(source)}`);
  const parts = parseComplexText(plain);
  if (parts === undefined) throw valueError('complex() arg is a malformed string');
  return parts;
}

function isNumber(value: Value): boolean {
  const { slots } = typeOf(value);
  return value instanceof PyComplex || slots.__float__ !== undefined || slots.__index__ !== undefined;
}

/** `first + second * 1j`, adding no zero that would lose a sign. */
function fromNumbers(given: Value, second: Value | undefined): [number, number] {
  if (textValue(second) !== undefined) throw typeError("complex() second arg can't be a string");
  const first = throughMethod(given) ?? given;
  if (!isNumber(first))
    throw typeError(`complex() first argument must be a string or a number, not '${typeName(first)}'`);
  if (second !== undefined && !isNumber(second)) {
    throw typeError(`complex() second argument must be a number, not '${typeName(second)}'`);
  }
  let real = first instanceof PyComplex ? first.real : (callFloatSlot(first) as number);
  if (second === undefined) return [real, first instanceof PyComplex ? first.imag : 0];
  const imag = second instanceof PyComplex ? second.real : (callFloatSlot(second) as number);
  if (second instanceof PyComplex) real -= second.imag;
  return [real, first instanceof PyComplex ? imag + first.imag : imag];
}

function makeComplex(cls: PyType, first: Value = 0, second?: Value): Value {
  if (cls === complexType) {
    if (second === undefined && typeOf(first) === complexType) return first;
    if (typeof second === 'object' && second.type === floatType && typeOf(first) === floatType) {
      return new PyComplex((first as PyFloat).value, (second as PyFloat).value);
    }
  }
  const text = textValue(first);
  if (text !== undefined && second !== undefined)
    throw typeError("complex() can't take second arg if first is a string");
  return allocate(cls, PyComplex, ...(text === undefined ? fromNumbers(first, second) : fromText(first, text)));
}

function exact(self: PyComplex): PyComplex {
  return self.type === complexType ? self : new PyComplex(self.real, self.imag);
}

function complexPower(base: Value, exponent: Value, modulus: Value | undefined): Value {
  const a = complexOperand(base);
  const b = complexOperand(exponent);
  if (a === undefined || b === undefined) return NotImplemented;
  if (modulus !== undefined) throw valueError('complex modulo');
  return complexPow(a.real, a.imag, b.real, b.imag);
}

function isEqual(self: PyComplex, other: Value): boolean | undefined {
  if (other instanceof PyComplex) return self.real === other.real && self.imag === other.imag;
  const real = other instanceof PyFloat ? other.value : intValue(other);
  return real === undefined ? undefined : self.imag === 0 && compareNumbers(self.real, real) === 0;
}

function hashComplex(self: PyComplex): number {
  const real = wholeHash(self.real === self.real ? hashFloat(self.real) : hashIdentity(self));
  const imag = wholeHash(self.imag === self.imag ? hashFloat(self.imag) : hashIdentity(self));
  const sum = intAdd(real, intMul(imag, 1000003));
  return splitHash(typeof sum === 'number' ? sum : normalizeInt(BigInt.asIntN(64, sum)));
}

function complexRepr({ real, imag }: PyComplex): string {
  const imaginary = `${formatFloat(imag, 'r', 0)}j`;
  return Object.is(real, 0) ? imaginary : `(${formatFloat(real, 'r', 0)}${isNegative(imag) ? '' : '+'}${imaginary})`;
}

defineType<PyComplex>(complexType, {
  doc: 'A complex number, made of two floats.',
  slots: {
    ...operatorSlots(complexOperand, {
      add: (a, b) => new PyComplex(a.real + b.real, a.imag + b.imag),
      sub: (a, b) => new PyComplex(a.real - b.real, a.imag - b.imag),
      mul: (a, b) => complexMul(a.real, a.imag, b.real, b.imag),
      truediv: (a, b) => complexDiv(a.real, a.imag, b.real, b.imag),
    }),
    ...comparisonSlots<PyComplex>((self, other, comparison) => {
      const equal = comparison === '__eq__' || comparison === '__ne__' ? isEqual(self, other) : undefined;
      return equal === undefined ? NotImplemented : equal === (comparison === '__eq__');
    }),
    __pow__: complexPower,
    __rpow__: (self, other, modulus) => complexPower(other, self, modulus),
    __neg__: (self) => new PyComplex(-self.real, -self.imag),
    __pos__: exact,
    __abs__: (self) => new PyFloat(complexAbs(self.real, self.imag)),
    __bool__: (self) => self.real !== 0 || self.imag !== 0,
    __hash__: hashComplex,
    __repr__: complexRepr,
    __format__: formatComplexValue,
  },
  members(m) {
    m.construct(
      'complex(real=0, imag=0)',
      'Make a complex from numbers or text.',
      [optionalValue, optionalValue],
      makeComplex,
    );
    m.method('conjugate()', 'Negate the imaginary part.', [], (self) => new PyComplex(self.real, -self.imag));
    m.method('__complex__()', 'Return the value as a plain complex.', [], exact);
    m.method('__getnewargs__()', 'Return the arguments that make a copy.', [], (self) =>
      tuple(new PyFloat(self.real), new PyFloat(self.imag)),
    );
    m.field('real', (self) => new PyFloat(self.real));
    m.field('imag', (self) => new PyFloat(self.imag));
  },
});

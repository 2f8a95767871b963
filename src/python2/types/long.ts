/** `long`. An integer beyond 64 bits is an ordinary one, and is only shown as a long; a smaller long is wrapped. */
import {
  allocate,
  attempt,
  call,
  call0,
  defineType,
  Exc,
  type Int,
  IntObject,
  intToText,
  intType,
  isInstance,
  lookupSpecial,
  makeStr,
  OPERATORS,
  optionalValue,
  PyTuple,
  type PyType,
  type SlotName,
  strText,
  TypeFlag,
  textValue,
  toIndex,
  tupleOf,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { declareImmutable, privateType } from './private.ts';

export class Long extends IntObject {}

export const longType: PyType = privateType('long', Long, TypeFlag.Subclassable, intType);

export const MAX_INT = 2n ** 63n - 1n;

export const isHuge = (value: Value): value is bigint =>
  typeof value === 'bigint' && BigInt.asIntN(64, value) !== value;
export const isLong = (value: Value): boolean => value instanceof Long || isHuge(value);
export const longOf = (value: Int): Value => (isHuge(value) ? value : new Long(value));

/** Makes the integers of a result longs. */
function lengthened(result: Value): Value {
  if (typeof result === 'number' || typeof result === 'bigint') return longOf(result);
  return result instanceof PyTuple ? tupleOf(result.view().map(lengthened)) : result;
}

type Arithmetic = (self: Value, other?: Value, modulus?: Value) => Value;

function arithmeticSlots(): Record<string, Arithmetic> {
  const names = [...OPERATORS, 'pow', 'divmod'].flatMap((name) => [`__${name}__`, `__r${name}__`]);
  const slots: Record<string, Arithmetic> = {};
  for (const name of [...names, '__neg__', '__pos__', '__abs__', '__invert__']) {
    const slot = intType.slots[name as SlotName] as Arithmetic | undefined;
    if (slot !== undefined)
      slots[name] = (self, other, modulus) => lengthened(slot((self as Long).value, other, modulus));
  }
  return slots;
}

function convert(value: Value, base: Value | undefined): Int {
  const text = textValue(value);
  const method = text === undefined && base === undefined ? lookupSpecial(value, '__long__') : undefined;
  if (method !== undefined) return toIndex(call0(method));
  const source =
    text !== undefined && (base === undefined || toIndex(base) <= 21)
      ? makeStr(text.replace(/(?<=\w)l\s*$/i, ''))
      : value;
  return attempt(
    () => toIndex(call(intType, base === undefined ? [source] : [source, base])),
    (exception) => {
      throw isInstance(exception, Exc.ValueError)
        ? valueError(strText(exception).replace('int()', 'long()'))
        : exception;
    },
  );
}

defineType<Long>(longType, {
  doc: 'An integer of any size.',
  slots: {
    ...arithmeticSlots(),
    __repr__: (self) => `${intToText(self.value)}L`,
    __str__: (self) => intToText(self.value),
  },
  members(m) {
    m.construct(
      'long(x=0, base=10)',
      'Convert a number or a string.',
      [optionalValue, optionalValue],
      (cls, x = 0, base) => (cls === longType ? longOf(convert(x, base)) : allocate(cls, Long, convert(x, base))),
    );
    declareImmutable(m, 'long_of', (self) => self.value);
  },
});

/** Python 2's `repr` and `str`, and its order between any two values. */
import {
  addressOf,
  addressText,
  asBuffer,
  callMethod,
  complexType,
  Exc,
  equals,
  escapeNonAscii,
  floatType,
  formatFloat,
  formatObject,
  frozensetType,
  functionType,
  generatorType,
  getAttr,
  type Int,
  IntObject,
  intToText,
  intType,
  intValue,
  isSubtype,
  latin1Text,
  lessThan,
  makeStr,
  methodType,
  None,
  objectType,
  PyByteArray,
  PyComplex,
  PyDict,
  type PyException,
  PyFloat,
  type PyFunction,
  PyList,
  type PyMethod,
  type PyObject,
  type PyRange,
  PyType,
  rangeType,
  reprObject,
  reprOnce,
  reprText,
  richCompare,
  type Str,
  setType,
  sortValues,
  strObject,
  strRepr,
  strText,
  strType,
  textOf,
  textValue,
  toArray,
  truthy,
  typeError,
  typeOf,
  typeType,
  type Value,
  type ValueDialect,
} from '../runtime/index.ts';
import { apparentType, askCmp, isClassic } from './classes.ts';
import { isInPython2 } from './state.ts';
import { report } from './system/report.ts';
import { byteText, encodeText, isSevenBit, probableText } from './types/bytes.ts';
import { isHuge } from './types/long.ts';
import { functionName } from './types/unbound.ts';
import { Unicode, unicodeOf, unicodeType } from './types/unicode.ts';

const OLD_NAMES = new Map(
  Object.entries({
    range: 'xrange',
    method: 'instancemethod',
    mappingproxy: 'dictproxy',
    list_iterator: 'listiterator',
    tuple_iterator: 'tupleiterator',
    range_iterator: 'rangeiterator',
    set_iterator: 'setiterator',
    str_ascii_iterator: 'iterator',
    list_reverseiterator: 'listreverseiterator',
    dict_keyiterator: 'dictionary-keyiterator',
    dict_valueiterator: 'dictionary-valueiterator',
    dict_itemiterator: 'dictionary-itemiterator',
  }),
);

export const oldName = (type: PyType): string => (type.isHeap ? undefined : OLD_NAMES.get(type.name)) ?? type.name;

export function oldModule(type: PyType): Value {
  if (type.isHeap || type.module !== 'builtins') return getAttr(type, '__module__');
  return isSubtype(type, Exc.BaseException) ? 'exceptions' : '__builtin__';
}

export function dottedName(type: PyType): string {
  const module = strText(oldModule(type));
  return module === '__builtin__' ? oldName(type) : `${module}.${type.name}`;
}

function typeRepr(type: PyType): string {
  if (isClassic(type)) return `<class ${dottedName(type)} at ${addressText(type)}>`;
  return `<${type.isHeap ? 'class' : 'type'} '${dottedName(type)}'>`;
}

function rangeRepr({ start, step, length }: PyRange): string {
  const stop = BigInt(start) + BigInt(step) * BigInt(length);
  return `xrange(${step !== 1 ? `${start}, ${stop}, ${step}` : start === 0 ? stop : `${start}, ${stop}`})`;
}

function setRepr(set: PyObject): string {
  return reprOnce(set, `${set.type.name}(...)`, () => `${set.type.name}(${reprText(new PyList(toArray(set)))})`);
}

function methodRepr({ callable, self }: PyMethod): string {
  return `<bound method ${apparentClass(self).name}.${functionName(callable)} of ${reprText(self)}>`;
}

export const instanceRepr = (value: PyObject): string =>
  `<${dottedName(value.type)} instance at ${addressText(value)}>`;

const apparentClass = (self: Value): PyType => (self instanceof PyType ? apparentType(self) : typeOf(self));

type Show = (value: never) => string | undefined;

/** By the slot that each replaces, so that a subclass keeps a `__repr__` of its own. */
const REPRS = new Map<unknown, Show>([
  [strType.slots.__repr__, (text: Value) => escapeNonAscii(textOf(strRepr(byteText(textValue(text) as string))))],
  [intType.slots.__repr__, (value: Value) => (isHuge(value) ? `${intToText(value)}L` : undefined)],
  [typeType.slots.__repr__, typeRepr],
  [rangeType.slots.__repr__, rangeRepr],
  [setType.slots.__repr__, setRepr],
  [frozensetType.slots.__repr__, setRepr],
  [methodType.slots.__repr__, methodRepr],
  [functionType.slots.__repr__, (value: PyFunction) => `<function ${functionName(value)} at ${addressText(value)}>`],
  [
    generatorType.slots.__repr__,
    (value: PyObject) => `<generator object ${functionName(value)} at ${addressText(value)}>`,
  ],
  [Exc.BaseException.slots.__repr__, ({ type, args }: PyException) => type.name + reprText(args)],
  [
    objectType.slots.__repr__,
    (value: PyObject) =>
      isClassic(value.type) ? instanceRepr(value) : `<${dottedName(value.type)} object at ${addressText(value)}>`,
  ],
]);

/** Types of native modules, which may not be loaded. */
const MODULE_REPRS: Readonly<Record<string, Show | undefined>> = {
  'collections.OrderedDict': (dict: PyDict) =>
    reprOnce(
      dict,
      '...',
      () => `${dict.type.name}(${dict.size === 0 ? '' : reprText(new PyList(toArray(callMethod(dict, 'items'))))})`,
    ),
  'datetime.timedelta': (delta: Value) =>
    `datetime.timedelta(${['days', 'seconds', 'microseconds']
      .map((name) => getAttr(delta, name))
      .join(', ')
      .replace(/(, 0)+$/, '')})`,
};

function oldRepr(value: Value): Value | undefined {
  const type = typeOf(value);
  const show =
    REPRS.get(type.slots.__repr__) ?? (type.module === 'builtins' ? undefined : MODULE_REPRS[type.displayName]);
  return show?.(value as never);
}

function complexText({ real, imag }: PyComplex): string {
  const imaginary = `${formatFloat(imag, 'g', 12)}j`;
  return Object.is(real, 0)
    ? imaginary
    : `(${formatFloat(real, 'g', 12)}${imaginary.startsWith('-') ? '' : '+'}${imaginary})`;
}

function oldStr(value: Value): Value | undefined {
  const type = typeOf(value);
  const slot = type.slots.__str__;
  if (value instanceof Unicode)
    return slot === unicodeType.slots.__str__ && isInPython2() ? encodeText(value.value) : undefined;
  if (value instanceof PyByteArray) return latin1Text(asBuffer(value));
  if (value instanceof PyFloat && slot === floatType.slots.__str__)
    return formatFloat(value.value, 'g', 12, false, true);
  if (value instanceof PyComplex && slot === complexType.slots.__str__) return complexText(value);
  if (type === Exc.UnicodeEncodeError) return strText(slot?.(value) ?? '').replace("character '", "character u'");
  if (slot !== objectType.slots.__str__) return undefined;
  if (typeof value === 'bigint' || value instanceof IntObject) return intToText(intValue(value) as Int);
  return value instanceof PyType && isClassic(value) ? dottedName(value) : reprObject(value);
}

/** Any object can be formatted as its str, and a float without a type or a precision has twelve digits. */
function oldFormat(value: Value, spec: Str): Value | undefined {
  const slot = typeOf(value).slots.__format__;
  if (slot === objectType.slots.__format__) return formatObject(strObject(value), spec);
  const isBare = slot === floatType.slots.__format__ && /^(?:.?[<>=^])?[-+ ]?[\d,]*$/.test(textOf(spec));
  return isBare && spec !== '' ? slot?.(value, makeStr(`${textOf(spec)}.12`)) : undefined;
}

/** `cmp(left, right)`. */
export function compareValues(left: Value, right: Value): number {
  if (left === right) return 0;
  if (typeof left === typeof right && typeof left !== 'object') return left < right ? -1 : 1;
  const order = typeOf(left) === typeOf(right) ? askCmp(left, right) : undefined;
  if (order !== undefined) return order;
  if (truthy(richCompare(left, right, '__eq__'))) return 0;
  return lessThan(left, right) ? -1 : 1;
}

/** The smallest key whose value `other` doesn't share. */
function firstDifference(dict: PyDict, other: PyDict): Value | undefined {
  const differing = dict
    .keyArray()
    .filter((key) => !other.has(key) || !equals(dict.get(key) ?? None, other.get(key) ?? None));
  return sortValues(differing)[0];
}

function orderDicts(left: PyDict, right: PyDict): number {
  if (left.size !== right.size) return left.size - right.size;
  const [a, b] = [firstDifference(left, right), firstDifference(right, left)];
  if (a === undefined || b === undefined) return 0;
  return compareValues(a, b) || compareValues(left.get(a) ?? None, right.get(b) ?? None);
}

const isNumber = (value: Value): boolean => typeOf(value).slots.__float__ !== undefined || value instanceof PyComplex;

/** None comes first, then numbers, then the other types by name. */
function rankOf(value: Value): string {
  if (value === None) return '';
  if (isNumber(value)) return '\x02';
  return isClassic(typeOf(value)) ? '\x01' : value instanceof Unicode ? 'unicode' : oldName(apparentType(value));
}

function order(left: Value, right: Value): number {
  if (left instanceof PyDict && right instanceof PyDict) return orderDicts(left, right);
  if ((left instanceof PyComplex || right instanceof PyComplex) && isNumber(left) && isNumber(right)) {
    throw typeError('no ordering relation is defined for complex numbers');
  }
  const [a, b] = [rankOf(left), rankOf(right)];
  if (a !== b) return a < b ? -1 : 1;
  const addressFor = (value: Value): number => (typeof value === 'object' ? addressOf(value) : 0);
  return addressFor(left) - addressFor(right);
}

export const VALUE_DIALECT: ValueDialect = {
  repr: oldRepr,
  str: oldStr,
  format: oldFormat,
  order,
  report,
  fromHost: (text) => (isSevenBit(text) ? text : unicodeOf(makeStr(text))),
  toHost: probableText,
};

/** The functions that ask about an object, or change its attributes. */
import {
  addressOf,
  asStr,
  asValue,
  call0,
  callMethod,
  def,
  delAttr,
  escapeNonAscii,
  formatObject,
  getAttr,
  hash,
  type Int,
  isCallable,
  isDistinctNaN,
  isExactFloat,
  isSubtype,
  listType,
  lookupSpecial,
  type NativeFunction,
  None,
  normalizeInt,
  optional,
  optionalValue,
  PyDict,
  PyList,
  PyType,
  reprObject,
  S,
  setAttr,
  textValue,
  toArray,
  tryGetAttr,
  typeError,
  typeName,
  typeOf,
  typeType,
  type Value,
} from '../define/index.ts';
import { sortValues } from '../types/containers/index.ts';
import { isInstanceOf, isSubclassOf } from '../types/objects/index.ts';
import { withEntries } from './direct.ts';
import { callerFrame } from './evaluation.ts';

function asName(value: Value): string {
  if (typeof value === 'string') return value;
  const name = textValue(value);
  if (name === undefined) throw typeError(`attribute name must be string, not '${typeName(value)}'`);
  return name;
}

const newNumbering = (): Map<Value, number> => new Map();

const floatBits = new BigUint64Array(1);
const floatValue = new Float64Array(floatBits.buffer);

function idOfFloat(value: number): Int {
  floatValue[0] = Number.isNaN(value) ? Number.NaN : value;
  return normalizeInt(floatBits[0] * 16n + 2n);
}

/** Equal ints, floats and strs are one object, so their identity follows from their value. Objects take the multiples of 16. */
export function idOf(value: Value): Int {
  if (isExactFloat(value) && !isDistinctNaN(value)) return idOfFloat(value.value);
  if (typeof value === 'object') return addressOf(value);
  if (typeof value === 'number' && Math.abs(value) < 2 ** 48) return Math.abs(value) * 16 + (value < 0 ? 4 : 8);
  const numbering = S.interpreter.state(newNumbering);
  if (!numbering.has(value)) numbering.set(value, 0x7e000000000c + numbering.size * 16);
  return numbering.get(value) as number;
}

/** What `dir` gives, before it is sorted. */
export function dirOf(object: Value): Value[] {
  const method = lookupSpecial(object, '__dir__');
  if (method === undefined) throw typeError('object does not provide __dir__');
  return toArray(call0(method));
}

function localNames(): Value[] {
  const locals = callerFrame().locals();
  return toArray(locals instanceof PyDict && !locals.type.isHeap ? locals : callMethod(locals, 'keys'));
}

function len(object: Value): Value {
  if (typeof object === 'string') return object.length;
  if (typeof object === 'object' && object.type === listType) return (object as PyList).size;
  const slot = typeOf(object).slots.__len__;
  if (slot === undefined) throw typeError(`object of type '${typeName(object)}' has no len()`);
  return slot(object);
}

function isinstance(object: Value, classes: Value): boolean {
  const type = typeOf(object);
  if (type === classes) return true;
  if (classes instanceof PyType && classes.type === typeType) {
    if (isSubtype(type, classes)) return true;
    // Only a class can give its instances a false `__class__`, apart from weak proxies, which are never primitives.
    if (typeof object !== 'object') return false;
  }
  return isInstanceOf(object, classes);
}

function getattr(object: Value, name: string, fallback: Value | undefined): Value {
  return fallback === undefined ? getAttr(object, name) : (tryGetAttr(object, name) ?? fallback);
}

export const objectFunctions: readonly NativeFunction[] = [
  withEntries(def('len(obj, /)', 'The number of items in a container.', [asValue], len), { c1: len }),
  withEntries(
    def(
      'isinstance(obj, class_or_tuple, /)',
      'Whether an object is of a class, or of any in a tuple.',
      [asValue, asValue],
      isinstance,
    ),
    { c2: isinstance },
  ),
  def(
    'issubclass(cls, class_or_tuple, /)',
    'Whether a class derives from another, or from any in a tuple.',
    [asValue, asValue],
    isSubclassOf,
  ),
  def('callable(obj, /)', 'Whether an object can be called.', [asValue], isCallable),
  def('id(obj, /)', 'A number that no other live object has.', [asValue], idOf),
  def('hash(obj, /)', 'A number that equal objects share.', [asValue], hash),
  def('repr(obj, /)', 'An object as a programmer would write it.', [asValue], reprObject),
  def('ascii(obj, /)', 'Like repr, with escapes for whatever is not ASCII.', [asValue], (object) => {
    const shown = reprObject(object);
    const text = textValue(shown) as string;
    const escaped = escapeNonAscii(text);
    return escaped === text ? shown : escaped;
  }),
  def(
    "format(value, format_spec='', /)",
    'A value as text, laid out by a format specification.',
    [asValue, optional(asStr)],
    (value, spec = '') => formatObject(value, spec),
  ),
  def(
    'getattr(object, name, default=<unrepresentable>, /)',
    'Read an attribute, or give the default if there is none.',
    [asValue, asName, optionalValue],
    getattr,
  ),
  def(
    'hasattr(obj, name, /)',
    'Whether an attribute can be read.',
    [asValue, asName],
    (object, name) => tryGetAttr(object, name) !== undefined,
  ),
  def('setattr(obj, name, value, /)', 'Set an attribute.', [asValue, asName, asValue], (object, name, value) => {
    setAttr(object, name, value);
    return None;
  }),
  def('delattr(obj, name, /)', 'Delete an attribute.', [asValue, asName], (object, name) => {
    delAttr(object, name);
    return None;
  }),
  def(
    'dir(object=<unrepresentable>, /)',
    "The sorted names of an object's attributes, or of the current scope.",
    [optionalValue],
    (object) => new PyList(sortValues(object === undefined ? localNames() : dirOf(object))),
  ),
];

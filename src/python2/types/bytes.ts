/** A str is bytes, held as a JS string of code units below 256. These convert it to and from text and Python 3's bytes. */
import {
  asRest,
  bytearrayType,
  callWithFirst,
  decodeBytes,
  defineType,
  encodeStr,
  latin1Bytes,
  latin1Text,
  listType,
  makeStr,
  PyByteArray,
  PyBytes,
  PyList,
  type PyType,
  type Str,
  strValue,
  TypeFlag,
  textOf,
  tupleOf,
  tupleType,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import { state } from '../state.ts';
import { privateType } from './private.ts';
import { Unicode } from './unicode.ts';

const NON_ASCII = /[^\0-\x7f]/;
const BEYOND_BYTES = /[^\0-\xff]/;

export const isSevenBit = (text: string): boolean => !NON_ASCII.test(text);

export const utf8Of = (text: string): string => (isSevenBit(text) ? text : latin1Text(new TextEncoder().encode(text)));

/** The library may hand over text as a str. Where that can't be bytes, it stands for its UTF-8. */
export const byteText = (text: string): string => (BEYOND_BYTES.test(text) ? utf8Of(text) : text);

/** The text of a str that holds UTF-8. Any other is taken to be text already. */
export function probableText(bytes: string): string {
  if (isSevenBit(bytes) || BEYOND_BYTES.test(bytes)) return bytes;
  const text = new TextDecoder().decode(latin1Bytes(bytes));
  return utf8Of(text) === bytes ? text : bytes;
}

export function encodeText(text: Str, encoding = state().defaultEncoding, errors?: string): string {
  return latin1Text(encodeStr(text, encoding, errors));
}

export function decodeText(bytes: string, encoding = state().defaultEncoding, errors?: string): Str {
  return BEYOND_BYTES.test(bytes) ? makeStr(bytes) : decodeBytes(latin1Bytes(bytes), encoding, errors);
}

/** The text of a unicode, or of a str by the default encoding. Gives undefined for anything else. */
export function coerceToText(value: Value): Str | undefined {
  const contents = strValue(value);
  return typeof contents !== 'string' || value instanceof Unicode || isSevenBit(contents)
    ? contents
    : decodeText(contents);
}

/** Python 3's bytes for a str or a unicode. Anything else stays as it is. */
export function toModernBytes(value: Value): Value {
  const contents = strValue(value);
  if (contents === undefined) return value;
  return new PyBytes(latin1Bytes(value instanceof Unicode ? encodeText(contents) : byteText(textOf(contents))));
}

/** Applies `convert` to a value, or to the items of a plain list or tuple. */
export function eachItem(value: Value, convert: (item: Value) => Value): Value {
  const type = typeOf(value);
  if (type !== listType && type !== tupleType) return convert(value);
  const items = (value as PyList).view().map((item) => eachItem(item, convert));
  return type === listType ? new PyList(items) : tupleOf(items);
}

export const fromModernBytes = (value: Value): Value =>
  eachItem(value, (item) => (item instanceof PyBytes ? latin1Text(item.data) : item));

export class ByteArray extends PyByteArray {}

export const oldBytearrayType: PyType = privateType('bytearray', ByteArray, TypeFlag.Subclassable, bytearrayType);

defineType<ByteArray>(oldBytearrayType, {
  doc: 'A mutable sequence of bytes.',
  members(m) {
    m.init('bytearray(*args)', 'Fill the array.', [asRest], (self, args) =>
      callWithFirst(
        bytearrayType.lookup('__init__') as Value,
        self,
        args.length === 1 ? args.map(toModernBytes) : args,
        undefined,
      ),
    );
  },
});

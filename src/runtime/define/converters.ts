/** Converters turn an argument into what a built-in's body wants, or raise. One that wasn't given stays undefined. */
import {
  type Int,
  mayRead,
  None,
  overflowError,
  type PyDict,
  type PyException,
  PyType,
  type Str,
  strValue,
  textOf,
  toFloat,
  toIndex,
  truthy,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../core/index.ts';
import type { Parameter } from './signature.ts';

export type Converter<Result> = (value: Value, parameter: Parameter) => Result;

/** `f() argument 'x' must be str, not int`. */
export function wrongArgument(parameter: Parameter, expected: string, value: Value): PyException {
  return typeError(`${parameter.label} must be ${expected}, not ${value === None ? 'None' : typeName(value)}`);
}

export const asValue: Converter<Value> = (value) => value;
export const asBool: Converter<boolean> = truthy;
export const asInt: Converter<Int> = toIndex;
export const asFloat: Converter<number> = toFloat;

/** For `*args`: a new array. */
export const asRest = asValue as unknown as Converter<Value[]>;
/** For `**kwargs`: a new dict, or undefined if there are none. */
export const asKeywords = asValue as Converter<PyDict | undefined>;

/** For a parameter with a default, which the body supplies. */
export function optional<Result>(converter: Converter<Result>): Converter<Result | undefined> {
  return converter;
}

/** Like `optional`, and None counts as not given. */
export function noneOr<Result>(converter: Converter<Result>): Converter<Result | undefined> {
  return (value, parameter) => (value === None ? undefined : converter(value, parameter));
}

export const optionalValue: Converter<Value | undefined> = asValue;

/** An index that fits 64 bits. */
export const asSize: Converter<number> = (value) => {
  const index = toIndex(value);
  if (typeof index === 'number') return index;
  if (BigInt.asIntN(64, index) !== index) throw overflowError('Python int too large to convert to C ssize_t');
  return Number(index);
};

export const asInt32: Converter<number> = (value) => {
  const index = toIndex(value);
  if (typeof index === 'number' && (index | 0) === index) return index;
  throw overflowError('Python int too large to convert to C int');
};

export const asStr: Converter<Str> = (value, parameter) => {
  const contents = typeof value === 'string' ? value : strValue(value);
  if (contents === undefined) throw wrongArgument(parameter, 'str', value);
  mayRead(contents.length);
  return contents;
};

export const asText: Converter<string> = (value, parameter) => textOf(asStr(value, parameter));

/** The bytes of any bytes-like object, not a copy. */
export function asBuffer(value: Value): Uint8Array {
  const buffer = typeOf(value).slots.buffer;
  if (buffer === undefined) throw typeError(`a bytes-like object is required, not '${typeName(value)}'`);
  const bytes = buffer(value);
  mayRead(bytes.length);
  return bytes;
}

export function instanceOf<Result extends Value>(layout: abstract new (...args: never[]) => Result): Converter<Result> {
  return (value, parameter) => {
    if (value instanceof layout) return value;
    throw wrongArgument(parameter, (layout.prototype.type as PyType).displayName, value);
  };
}

export const asType: Converter<PyType> = instanceOf(PyType);

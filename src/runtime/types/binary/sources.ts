/** Making bytes out of other values. */
import {
  callFound0,
  countSteps,
  Exc,
  getIter,
  hasIndex,
  type Int,
  iterate,
  listType,
  PyBytes,
  type PyList,
  type PyTuple,
  rescue,
  type Source,
  sourceOf,
  strValue,
  toIndex,
  toSize,
  tupleType,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../define/index.ts';
import { encodeStr } from '../text/index.ts';
import { contentsOf } from './memory.ts';
import { copyBytes, newBytes } from './octets.ts';

export function byteValue(value: Value, noun = 'byte'): number {
  const byte: Int = typeof value === 'number' ? value : toIndex(value);
  if (typeof byte === 'number' && byte >= 0 && byte < 256) return byte;
  throw valueError(`${noun} must be in range(0, 256)`);
}

/** The ints of an iterable, as new bytes. */
export function collectBytes(iterable: Value, noun: string, source: Source = iterate(iterable)): Uint8Array {
  const type = typeOf(iterable);
  const known = type === listType || type === tupleType ? (iterable as PyList | PyTuple).size : 32;
  let data = newBytes(known);
  let size = 0;
  for (let item = source.next(); item !== undefined; item = source.next()) {
    if (size === data.length) {
      const grown = newBytes(size * 2 + 32);
      grown.set(data);
      data = grown;
    }
    data[size++] = byteValue(item, noun);
    countSteps(1);
  }
  return size === data.length ? data : copyBytes(data, 0, size);
}

/** Undefined unless every item is an int that fits a byte. */
function bytesOfSmallInts(list: PyList): Uint8Array | undefined {
  const data = newBytes(list.size);
  countSteps(data.length);
  for (let i = 0; i < data.length; i++) {
    const item = list.at(i);
    if (typeof item !== 'number' || (item & 255) !== item) return undefined;
    data[i] = item;
  }
  return data;
}

/** New bytes from a buffer or an iterable of ints. `target` names the type for errors. */
export function bytesFromObject(source: Value, target = 'bytes'): Uint8Array {
  const listed = typeOf(source) === listType ? bytesOfSmallInts(source as PyList) : undefined;
  if (listed !== undefined) return listed;
  const contents = contentsOf(source);
  if (contents !== undefined) return copyBytes(contents);
  const iterator = strValue(source) === undefined ? rescue(Exc.TypeError, () => getIter(source)) : undefined;
  if (iterator === undefined) throw typeError(`cannot convert '${typeName(source)}' object to ${target}`);
  return collectBytes(source, target === 'bytes' ? 'bytes' : 'byte', sourceOf(iterator));
}

/** What an object's `__bytes__` gives, if it has one. */
export function ownBytes(value: Value): PyBytes | undefined {
  const method = typeOf(value).lookup('__bytes__');
  if (method === undefined) return undefined;
  const result = callFound0(method, value);
  if (result instanceof PyBytes) return result;
  throw typeError(`__bytes__ returned non-bytes (type ${typeName(result)})`);
}

/** New bytes for the arguments of `bytes` or `bytearray`. */
export function constructBytes(target: string, source?: Value, encoding?: string, errors?: string): Uint8Array {
  const text = strValue(source);
  if (text !== undefined) {
    if (encoding === undefined) throw typeError('string argument without an encoding');
    return copyBytes(encodeStr(text, encoding, errors));
  }
  if (encoding !== undefined || errors !== undefined) {
    throw typeError(`${encoding === undefined ? 'errors' : 'encoding'} without a string argument`);
  }
  if (source === undefined) return newBytes(0);
  const size = hasIndex(source) ? rescue(Exc.TypeError, () => toSize(source)) : undefined;
  if (size === undefined) return bytesFromObject(source, target);
  if (size < 0) throw valueError('negative count');
  return newBytes(size);
}

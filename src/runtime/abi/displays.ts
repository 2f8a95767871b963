/** Building strings, sets and dicts from what a display or an f-string lists. */
import {
  ascii,
  call1,
  checkSize,
  formatObject,
  joinStrs,
  PyBytes,
  PyDict,
  reprObject,
  type Str,
  strObject,
  strValue,
  toArray,
  typeError,
  typeName,
  unitAt,
  type Value,
} from '../core/index.ts';
import { emptyBytes } from '../types/binary/octets.ts';
import { PyFrozenSet, PySet, setType } from '../types/containers/index.ts';
import { forEachEntry, isDirectDict } from './calls.ts';
import { mark, watch } from './feedback.ts';

export function bytesOf(latin1: string): PyBytes {
  const data = new Uint8Array(latin1.length);
  for (let i = 0; i < data.length; i++) data[i] = latin1.charCodeAt(i);
  return data.length === 0 ? emptyBytes : new PyBytes(data);
}

const MAX_JOINED_AT_ONCE = 256;
/** Keeps the engine from dropping a read as useless. */
const lastRead = { unit: 0 };

export function joinText(parts: readonly Value[], site: number): Value {
  mark(site);
  let text = '';
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (typeof part !== 'string') return joinStrs(parts.map(strValue) as Str[]);
    text += part;
  }
  return finishText(text);
}

export function finishText(text: string): string {
  const { length } = text;
  if (length >= MAX_JOINED_AT_ONCE) checkSize(length);
  // Reading makes the engine join the pieces now, rather than keep them all for the collector to move.
  else if (length > 0) lastRead.unit = unitAt(text, 0);
  return text;
}

export function formatted(value: Value, spec: Value, site: number): Value {
  watch(site, value);
  return formatObject(value, strValue(spec) as Str);
}

export function convert(value: Value, conversion: 's' | 'r' | 'a', site: number): Value {
  mark(site);
  return conversion === 's' ? strObject(value) : conversion === 'r' ? reprObject(value) : ascii(value);
}

export function constantSet(items: readonly Value[]): PyFrozenSet {
  const first = new PyFrozenSet();
  for (const item of items) first.add(item);
  // CPython builds the constant twice, the second time from the order of the first.
  const second = new PyFrozenSet();
  for (const item of toArray(first)) second.add(item);
  return second;
}

export function copySet(constant: PyFrozenSet): PySet {
  return call1(setType, constant) as PySet;
}

export function makeSet(items: readonly Value[], site: number): PySet {
  mark(site);
  const set = new PySet();
  for (const item of items) set.add(item);
  return set;
}

export function addToSet(set: PySet, item: Value, site: number): void {
  watch(site, item);
  set.add(item);
}

export function addToDict(dict: PyDict, key: Value, value: Value, site: number): void {
  watch(site, key);
  dict.set(key, value);
}

/** From keys and values in turn. */
export function addPairs(dict: PyDict, pairs: readonly Value[], site?: number): PyDict {
  if (site !== undefined) mark(site);
  for (let i = 0; i < pairs.length; i += 2) dict.set(pairs[i], pairs[i + 1]);
  return dict;
}

/** From distinct keys and their values. */
export function textDict(keys: string[], values: Value[]): PyDict {
  return PyDict.ofText(keys, values);
}

export function namedValues(pairs: readonly Value[]): PyDict {
  return addPairs(new PyDict(), pairs);
}

export function addMapping(dict: PyDict, mapping: Value, site: number): void {
  mark(site);
  if (isDirectDict(mapping)) dict.update(mapping);
  else if (!forEachEntry(mapping, (key, read) => dict.set(key, read()))) {
    throw typeError(`'${typeName(mapping)}' object is not a mapping`);
  }
}

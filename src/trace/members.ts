/** Reading containers straight from their storage. A lookup by key could call a key's `__eq__`, so there is none. */
import {
  type PyDict,
  type PyObject,
  type PyType,
  readField,
  SlotMember,
  textValue,
  type Value,
} from '../runtime/index.ts';

export type Named = readonly [name: string, value: Value | undefined];

/** The most names shown for one namespace. */
const MAX_NAMES = 200;

export function firstEntries(dict: PyDict, count: number): [Value, Value][] {
  const { keys, values, first } = dict.exact();
  const entries: [Value, Value][] = [];
  for (let i = first; i < keys.length && entries.length < count; i++) {
    const key = keys[i];
    if (key !== undefined) entries.push([key, values[i] as Value]);
  }
  return entries;
}

export function namesIn(dict: PyDict): Named[] {
  return firstEntries(dict, MAX_NAMES).flatMap(([key, value]): Named[] => {
    const name = textValue(key);
    return name === undefined ? [] : [[name, value]];
  });
}

export const findNamed = (names: readonly Named[], wanted: string): Value | undefined =>
  names.find(([name]) => name === wanted)?.[1];

function slotsOf(object: PyObject, type: PyType): Named[] {
  return namesIn(type.namespace).flatMap(([name, member]): Named[] =>
    member instanceof SlotMember ? [[name, readField(object, member.key)]] : [],
  );
}

export function attributesOf(object: PyObject): Named[] {
  const slots = object.type.mro.flatMap((type) => (type.isHeap ? slotsOf(object, type) : []));
  if (object.dict !== undefined) return [...slots, ...namesIn(object.dict)];
  const keys = Object.keys(object).filter((key) => key[0] === '$');
  return [...slots, ...keys.slice(0, MAX_NAMES).map((key): Named => [key.slice(1), readField(object, key)])];
}

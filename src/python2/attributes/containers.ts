/** The old methods of mappings, lists and iterators. */

import {
  asValue,
  call,
  call1,
  call2,
  contains,
  DictItemIterator,
  DictKeyIterator,
  DictValueIterator,
  def,
  defineType,
  dictType,
  getIter,
  intType,
  intValue,
  isMethodLike,
  isSubtype,
  listType,
  type Members,
  None,
  nextOrRaise,
  optionalValue,
  PyDict,
  PyList,
  PyObject,
  PySlice,
  type PyTuple,
  type PyType,
  type SlotFunctions,
  TypeFlag,
  toArray,
  truthy,
  tupleType,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import { isCompanion } from '../classes.ts';
import { compareValues } from '../display.ts';
import { longType } from '../types/long.ts';
import { plainMethod, privateType, wrappedMethod } from '../types/private.ts';
import { adapt, isPython2Function, overlay } from './overlay.ts';

const isMapping = (type: PyType): boolean => (type.flags & TypeFlag.Mapping) !== 0;

const DICT_VIEWS = {
  keys: [(dict: PyDict) => dict.keyArray(), DictKeyIterator],
  values: [(dict: PyDict) => dict.valueArray(), DictValueIterator],
  items: [(dict: PyDict) => toArray(new DictItemIterator(dict, 1)), DictItemIterator],
} as const;

for (const [name, [list, Iterator]] of Object.entries(DICT_VIEWS)) {
  /** The Python 3 method that gives the view. One written in Python 2 may well be built on the method wanted. */
  const viewMethod = (type: PyType): Value | undefined =>
    isMapping(type)
      ? type.mro
          .map((base) => base.namespace.get(name))
          .find((method) => method !== undefined && !isPython2Function(method))
      : undefined;
  const derive = (wanted: string, direct: (dict: PyDict) => Value, fromView: (view: Value) => Value) => {
    const forDict = plainMethod(wanted, 0, (self) => {
      if (self instanceof PyDict) return direct(self);
      throw typeError(`descriptor '${wanted}' requires a 'dict' object but received a '${typeName(self)}'`);
    });
    adapt(wanted, (type, found) => {
      const method = wanted === name ? found : found === undefined ? viewMethod(type) : undefined;
      if (!isMapping(type) || !isMethodLike(method)) return undefined;
      return method === dictType.lookup(name) ? forDict : wrappedMethod(wanted, method as Value, fromView);
    });
  };
  derive(
    name,
    (dict) => new PyList(list(dict)),
    (view) => new PyList(toArray(view)),
  );
  derive(`iter${name}`, (dict) => new Iterator(dict, 1), getIter);
  adapt(`view${name}`, (type, found) => (found === undefined ? viewMethod(type) : undefined));
}

const HAS_KEY = plainMethod('has_key', 1, (self, key) =>
  typeOf(self) === dictType ? (self as PyDict).has(key) : contains(self, key),
);
const DICT_HAS_KEY = plainMethod('has_key', 1, (self, key) =>
  self instanceof PyDict ? self.has(key) : contains(self, key),
);
const NEXT = plainMethod('next', 0, nextOrRaise);
const NONZERO = plainMethod('__nonzero__', 0, truthy);
const CMP = plainMethod('__cmp__', 1, compareValues);

adapt('has_key', (type, found) =>
  found !== undefined || !isMapping(type) ? undefined : isSubtype(type, dictType) ? DICT_HAS_KEY : HAS_KEY,
);
adapt('next', (type, found) => {
  const method = type.mro
    .map((base) => (isCompanion(base, '__next__') ? undefined : base.namespace.get('__next__')))
    .find((one) => one !== undefined);
  if (found !== undefined || method === undefined || isPython2Function(method)) return undefined;
  return type.isHeap ? method : NEXT;
});
adapt('__nonzero__', (type, found) =>
  found === undefined && !type.isHeap && type.slots.__bool__ !== undefined ? NONZERO : undefined,
);
adapt('__cmp__', (type, found) =>
  found === undefined && (type === intType || type === longType || type === dictType) ? CMP : undefined,
);

/** A sort key that asks a comparison function. */
class Compared extends PyObject {
  constructor(
    readonly compare: Value,
    readonly value: Value,
  ) {
    super();
  }
}

defineType<Compared>(privateType('cmpwrapper', Compared), {
  slots: {
    __lt__(self, other) {
      const result = call2(self.compare, self.value, (other as Compared).value);
      const order = intValue(result);
      if (order === undefined) throw typeError(`comparison function must return int, not ${typeName(result)}`);
      return order < 0;
    },
  },
});

export const SORT_PARAMETERS = 'cmp=None, key=None, reverse=False';

export function sortList(list: Value, compare: Value = None, key: Value = None, reverse: Value = false): Value {
  const wrap = (item: Value): Value => new Compared(compare, key === None ? item : call1(key, item));
  const sortKey = compare === None ? key : def('key(item, /)', '', [asValue], wrap);
  return call(listType.lookup('sort') as Value, [list, sortKey, reverse], ['key', 'reverse']);
}

const sliceOf = (start: Value, stop: Value): PySlice => new PySlice(start, stop, None);

export function declareGetSlice<Self extends Value>(m: Members<Self>): void {
  const read = m.type.slots.__getitem__ as SlotFunctions['__getitem__'];
  m.method('__getslice__(i, j, /)', 'The items from i to j.', [asValue, asValue], (self, i, j) =>
    read(self, sliceOf(i, j)),
  );
}

overlay<PyTuple>(tupleType, declareGetSlice);
overlay<PyList>(listType, (m) => {
  const { __setitem__: write, __delitem__: remove } = listType.slots;
  m.method(`sort(${SORT_PARAMETERS})`, 'Sort in place.', [optionalValue, optionalValue, optionalValue], sortList);
  declareGetSlice(m);
  m.method(
    '__setslice__(i, j, items, /)',
    'Replace a run of items.',
    [asValue, asValue, asValue],
    (self, i, j, items) => write?.(self, sliceOf(i, j), items) ?? None,
  );
  m.method(
    '__delslice__(i, j, /)',
    'Remove a run of items.',
    [asValue, asValue],
    (self, i, j) => remove?.(self, sliceOf(i, j)) ?? None,
  );
});

/** dict's behaviour. The table itself is in the core. */
import {
  allocate,
  asKeywords,
  asValue,
  call0,
  callFound1,
  countSteps,
  countTurn,
  defineType,
  dictType,
  equals,
  foldHash,
  forEach,
  getItem,
  isExactTuple,
  isIterable,
  iterate,
  keyError,
  makeStr,
  None,
  NotImplemented,
  optionalValue,
  PyDict,
  PyIterator,
  PyTuple,
  type PyType,
  reprOnce,
  reprText,
  runtimeError,
  setItem,
  toArray,
  tryGetAttr,
  tuple2,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../define/index.ts';
import { DictKeyIterator, DictReverseKeyIterator } from './dict-iterators.ts';
import { DictItems, DictKeys, DictValues } from './dict-views.ts';
import { isPlainSequence, itemsOf } from './sequences.ts';
import { AnySet } from './set-table.ts';

/** Whether a dict's entries may be read directly, because its class iterates as dict does. */
export function isPlainDict(value: Value): value is PyDict {
  return value instanceof PyDict && value.type.slots.__iter__ === dictType.slots.__iter__;
}

/** `{**mapping}`. Gives false if the value has no `keys`. */
export function mergeMapping(dict: PyDict, mapping: Value): boolean {
  if (isPlainDict(mapping)) {
    const length = mapping.keys.length;
    if (mapping !== dict) dict.update(mapping);
    if (mapping.keys.length !== length) throw runtimeError('dict mutated during update');
    return true;
  }
  const isSequence = mapping instanceof PyIterator ? !mapping.type.isHeap : isPlainSequence(mapping);
  const method = isSequence ? undefined : tryGetAttr(mapping, 'keys');
  if (method === undefined) return false;
  const keys = call0(method);
  if (!isIterable(keys))
    throw typeError(`${typeName(mapping)}.keys() returned a non-iterable (type ${typeName(keys)})`);
  for (const key of toArray(keys)) dict.set(key, getItem(mapping, key));
  return true;
}

/** `dict.update`, from a mapping or from pairs. */
export function mergeInto(dict: PyDict, other: Value): void {
  if (mergeMapping(dict, other)) return;
  const source = iterate(other);
  for (let count = 0, element = source.next(); element !== undefined; count++, element = source.next()) {
    if (isExactTuple(element) && element.size === 2) dict.set(element.item0, element.item1);
    else addElement(dict, element, count);
    countSteps(1);
  }
}

function addElement(dict: PyDict, element: Value, count: number): void {
  if (!(element instanceof PyTuple) && !isIterable(element)) {
    throw typeError(`cannot convert dictionary update sequence element #${count} to a sequence`);
  }
  const pair = itemsOf(element);
  if (pair.length !== 2)
    throw valueError(`dictionary update sequence element #${count} has length ${pair.length}; 2 is required`);
  dict.set(pair[0], pair[1]);
}

function update(self: PyDict, other: Value | undefined, keywords: PyDict | undefined): Value {
  if (other !== undefined) mergeInto(self, other);
  if (keywords !== undefined) self.update(keywords);
  return None;
}

export function dictsEqual(left: PyDict, right: PyDict): boolean {
  if (left.size !== right.size) return false;
  countSteps(left.size);
  for (let i = left.first; i < left.keys.length; i++) {
    countTurn(i);
    const value = left.values[i];
    if (value === undefined) continue;
    const position = right.findEntryOf(left, i);
    if (position < 0 || !equals(value, right.values[position] as Value)) return false;
  }
  return true;
}

/** As `dict.__repr__`, whatever the class. */
export function dictRepr(dict: PyDict): Value {
  return reprOnce(dict, '{...}', () => {
    let text = '';
    dict.forEach((value, key) => {
      text += `${text === '' ? '' : ', '}${reprText(key)}: ${reprText(value)}`;
    });
    return makeStr(`{${text}}`);
  });
}

export function missingKey(self: PyDict, key: Value): Value {
  const method = self.type === dictType ? undefined : self.type.lookup('__missing__');
  if (method === undefined) throw keyError(key);
  return callFound1(method, self, key);
}

function copy(self: PyDict): PyDict {
  const result = new PyDict();
  mergeMapping(result, self);
  return result;
}

export function dictFromKeys(cls: PyType, keys: Value, value: Value = None): Value {
  const result = call0(cls);
  if (typeOf(result) !== dictType) {
    forEach(keys, (key) => setItem(result, key, value));
    return result;
  }
  const dict = result as PyDict;
  if (keys instanceof AnySet && !keys.type.isHeap)
    keys.forEach((key, low, high) => dict.setWithHash(key, foldHash(low, high), value));
  else if (keys instanceof PyDict && keys.type === dictType && dict.size === 0) {
    dict.update(keys);
    for (let i = 0; i < dict.keys.length; i++) if (dict.keys[i] !== undefined) dict.setAt(i, value);
  } else forEach(keys, (key) => dict.set(key, value));
  return dict;
}

/** Removes an entry and gives it as a pair. */
export function popEntry(dict: PyDict, position: number): PyTuple {
  return tuple2(dict.keys[position] as Value, dict.deleteAt(position));
}

defineType<PyDict>(dictType, {
  doc: 'A mapping that keeps its keys in the order added. Fill it from a mapping, from pairs or from keywords.',
  slots: {
    __repr__: dictRepr,
    __hash__: undefined,
    __len__: (self) => self.size,
    __iter__: (self) => new DictKeyIterator(self, 1),
    __contains__: (self, key) => self.has(key),
    __getitem__: (self, key) => self.get(key) ?? missingKey(self, key),
    __setitem__: (self, key, value) => self.set(key, value),
    __delitem__(self, key) {
      if (self.delete(key) === undefined) throw keyError(key);
    },
    __eq__: (self, other) => (other instanceof PyDict ? dictsEqual(self, other) : NotImplemented),
    __ne__: (self, other) => (other instanceof PyDict ? !dictsEqual(self, other) : NotImplemented),
    __or__: (self, other) => (other instanceof PyDict ? updated(copy(self), other) : NotImplemented),
    __ror__: (self, other) => (other instanceof PyDict ? updated(copy(other), self) : NotImplemented),
    __ior__: updated,
  },
  members(m) {
    m.constructEmpty((cls) => (cls === dictType ? new PyDict() : allocate(cls, PyDict)));
    m.init('dict(other=<unrepresentable>, /, **kwargs)', 'Fill the dict.', [optionalValue, asKeywords], update);
    m.method(
      'get(key, default=None, /)',
      "Give the key's value, or else the default.",
      [asValue, optionalValue],
      (self, key, fallback) => self.get(key) ?? fallback ?? None,
    );
    m.method(
      'setdefault(key, default=None, /)',
      "Give the key's value, after storing the default if there is none.",
      [asValue, optionalValue],
      (self, key, value) => self.setDefault(key, value ?? None),
    );
    m.method(
      'pop(key, default=<unrepresentable>, /)',
      'Remove a key and return its value.',
      [asValue, optionalValue],
      (self, key, fallback) => {
        const value = (self.size === 0 ? undefined : self.delete(key)) ?? fallback;
        if (value === undefined) throw keyError(key);
        return value;
      },
    );
    m.method('popitem()', 'Remove the newest entry and return it as a pair.', [], (self) => {
      if (self.size === 0) throw keyError('popitem(): dictionary is empty');
      return popEntry(self, self.lastPosition());
    });
    m.method('keys()', 'Give a live view of the keys.', [], (self) => new DictKeys(self));
    m.method('values()', 'Give a live view of the values.', [], (self) => new DictValues(self));
    m.method('items()', 'Give a live view of the pairs.', [], (self) => new DictItems(self));
    m.method(
      'update(other=(), /, **kwargs)',
      'Add entries from a mapping, from pairs or from keywords.',
      [optionalValue, asKeywords],
      update,
    );
    m.method('clear()', 'Remove all entries.', [], (self) => {
      self.clear();
      return None;
    });
    m.method('copy()', 'Make a shallow copy.', [], copy);
    m.classMethod(
      'fromkeys(iterable, value=None, /)',
      'Make a dict in which every key has the same value.',
      [asValue, optionalValue],
      dictFromKeys,
    );
    m.method('__reversed__()', 'Iterate from the newest key.', [], (self) => new DictReverseKeyIterator(self, -1));
    m.method('__sizeof__()', 'Estimate the size in bytes.', [], (self) => 48 + 32 * self.keys.length);
    m.generic();
  },
});

function updated(dict: PyDict, other: Value): PyDict {
  mergeInto(dict, other);
  return dict;
}

/** list. */
import {
  allocate,
  asBool,
  asSize,
  asValue,
  type Comparison,
  checkLength,
  compareUnequalItems,
  comparisonSlots,
  countSteps,
  defineType,
  doubles,
  drain,
  firstDifference,
  floatList,
  indexError,
  isUnboxable,
  iterate,
  ListKind,
  listOf,
  listType,
  makeStr,
  None,
  NotImplemented,
  noneOr,
  optional,
  optionalValue,
  orderSatisfies,
  PyList,
  PySlice,
  reprOnce,
  reprText,
  S,
  type Sink,
  tile,
  toArray,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../define/index.ts';
import { ListIterator, ListReverseIterator, lengthHint } from './iterators.ts';
import { assignListSlice, deleteListSlice, removeRun, sliceList } from './list-slices.ts';
import { countItem, findItem, listHas, listPosition } from './search.ts';
import { concatItems, isPlainSequence, joinReprs, repeatItems, type Sequence, subscriptIndex } from './sequences.ts';
import { searchBound } from './slice.ts';
import { sortValues } from './sort.ts';

const GROWTH_CHECK = 0x1000;
/** Up to this many items, a loop adds them sooner than a call into the engine does. */
const SHORT_EXTENSION = 32;

/** As `toArray`, but a class's instance is asked for its length, as `list` and `tuple` do. */
export function collect(iterable: Value): Value[] {
  if (!typeOf(iterable).isHeap) return toArray(iterable);
  const list = new PyList([]);
  extendList(list, iterable);
  return list.objects();
}

function checkGrowth(list: PyList): void {
  S.interpreter.host.noteGrowth?.(list);
  checkLength(list.size, GROWTH_CHECK);
}

export function appendToList(list: PyList, item: Value): Value {
  list.append(item);
  if (list.size % GROWTH_CHECK === 0) checkGrowth(list);
  return None;
}

class Appender implements Sink {
  constructor(private readonly list: PyList) {}

  /** It leaves each item that would call for a check of the list's growth. */
  accept(item: Value): boolean {
    if ((this.list.size + 1) % GROWTH_CHECK === 0) return false;
    this.list.append(item);
    return true;
  }
}

const holdsFloats = (sequence: Sequence): sequence is PyList & { kind: ListKind.Floats } =>
  sequence instanceof PyList && sequence.kind === ListKind.Floats;

export function copyList(list: PyList): PyList {
  checkLength(list.size);
  return list.cut(0, list.size);
}

export function concatLists(left: PyList, right: PyList): PyList {
  if (left.size === 0 || right.size === 0) return copyList(left.size === 0 ? right : left);
  if (!holdsFloats(left) || !holdsFloats(right)) return new PyList(concatItems(left.view(), right.view()));
  checkLength(left.size + right.size);
  return floatList(left.floats().concat(right.floats()));
}

export function repeatList(list: PyList, count: number): PyList {
  const length = list.size * count;
  if (length === 0) return new PyList([]);
  const block = holdsFloats(list) || !isUnboxable(list.at(0)) ? list : listOf(list.toArray());
  if (!holdsFloats(block)) return new PyList(repeatItems(list.view(), count));
  checkLength(length);
  const values = block.floats();
  return floatList(values.length === 1 ? doubles(length, values[0]) : tile(values, length));
}

function extendBySequence(list: PyList, added: Sequence): void {
  const count = added.size;
  if (count === 0) return;
  const { size } = list;
  checkLength(size + count, count);
  if (size === 0) list.adopt(added instanceof PyList ? added.cut(0, count) : listOf(added.toArray()));
  else if (count > SHORT_EXTENSION && count > size && added instanceof PyList) list.adopt(concatLists(list, added));
  else if (list.kind !== ListKind.Objects) for (let i = 0; i < count; i++) list.append(added.at(i));
  else {
    const items = list.objects();
    const source = added.view();
    for (let i = 0; i < count; i++) items.push(source[i]);
  }
}

export function extendList(list: PyList, iterable: Value): Value {
  if (isPlainSequence(iterable) || iterable === list) {
    extendBySequence(list, iterable as Sequence);
    return None;
  }
  const type = typeOf(iterable);
  const isSized = !type.isHeap && type.slots.__len__ !== undefined;
  if (isSized && list.size === 0) {
    const added = toArray(iterable);
    if (added.length > 0) list.adopt(listOf(added));
    return None;
  }
  const source = iterate(iterable);
  if (type.isHeap) lengthHint(iterable, 0);
  else if (isSized) checkLength(lengthHint(iterable, 0));
  const appender = new Appender(list);
  for (let item = drain(source, appender); item !== undefined; item = drain(source, appender)) appendToList(list, item);
  return None;
}

function positionIn(list: PyList, key: Value, message: string): number {
  const index = typeof key === 'number' ? key : subscriptIndex('list', key);
  const position = index < 0 ? index + list.size : index;
  if (position < 0 || position >= list.size) throw indexError(message);
  return position;
}

function getListItem(self: PyList, key: Value): Value {
  if (key instanceof PySlice) return sliceList(self, key.start, key.stop, key.step);
  return self.at(positionIn(self, key, 'list index out of range'));
}

function setListItem(self: PyList, key: Value, value: Value): void {
  if (key instanceof PySlice) assignListSlice(self, key.start, key.stop, key.step, value);
  else self.put(positionIn(self, key, 'list assignment index out of range'), value);
}

function deleteListItem(self: PyList, key: Value): void {
  if (key instanceof PySlice) deleteListSlice(self, key.start, key.stop, key.step);
  else removeRun(self, positionIn(self, key, 'list assignment index out of range'), 1);
}

export function insertIntoList(list: PyList, index: number, item: Value): Value {
  const { size } = list;
  const position = index < 0 ? Math.max(0, index + size) : Math.min(index, size);
  countSteps((size - position) >> 6);
  list.insert(position, item);
  if ((size + 1) % GROWTH_CHECK === 0) checkGrowth(list);
  return None;
}

export function popFromList(list: PyList, index = -1): Value {
  const { size } = list;
  if (size === 0) throw indexError('pop from empty list');
  if (index === -1) return list.pop();
  const position = index < 0 ? index + size : index;
  if (position < 0 || position >= size) throw indexError('pop index out of range');
  const item = list.at(position);
  removeRun(list, position, 1);
  return item;
}

/** Sorts a list that no Python code can reach. */
export function sortPrivateList(list: PyList, key?: Value, reverse = false): PyList {
  if (holdsFloats(list)) list.adopt(listOf(sortValues(list.toArray(), key, reverse)));
  else sortValues(list.objects(), key, reverse);
  return list;
}

/** The list looks empty meanwhile, so that a key or a comparison can't upset the sort. */
function sort(self: PyList, key: Value | undefined, reverse = false): Value {
  const borrower = self.lend();
  let wasChanged: boolean;
  try {
    sortPrivateList(borrower, key, reverse);
  } finally {
    wasChanged = self.kind !== ListKind.Lent;
    self.adopt(borrower);
  }
  if (wasChanged) throw valueError('list modified during sort');
  return None;
}

export function compareLists(self: PyList, other: Value, comparison: Comparison): Value {
  if (!(other instanceof PyList)) return NotImplemented;
  const isEquality = comparison === '__eq__' || comparison === '__ne__';
  if (isEquality && self.size !== other.size) return comparison === '__ne__';
  const i = firstDifference(self, other);
  if (i >= self.size || i >= other.size) return orderSatisfies(self.size - other.size, comparison);
  return isEquality ? comparison === '__ne__' : compareUnequalItems(self.at(i), other.at(i), comparison);
}

function clear(self: PyList): Value {
  if (self.size > 0) self.setItems([]);
  return None;
}

defineType<PyList>(listType, {
  doc: 'A mutable sequence, holding the items of the iterable if one is given.',
  slots: {
    __repr__: (self) => reprOnce(self, '[...]', () => makeStr(`[${joinReprs(self)}]`)),
    __hash__: undefined,
    __len__: (self) => self.size,
    __iter__: (self) => new ListIterator(self),
    __contains__: listHas,
    __getitem__: getListItem,
    __setitem__: setListItem,
    __delitem__: deleteListItem,
    concat(self, other) {
      if (!(other instanceof PyList)) throw typeError(`can only concatenate list (not "${typeName(other)}") to list`);
      return concatLists(self, other);
    },
    inplaceConcat(self, other) {
      extendList(self, other);
      return self;
    },
    repeat: (self, count) => repeatList(self, count),
    inplaceRepeat(self, count) {
      if (self.size > 0) self.adopt(repeatList(self, count));
      return self;
    },
    ...comparisonSlots(compareLists),
  },
  members(m) {
    m.constructEmpty((cls) => (cls === listType ? new PyList([]) : allocate(cls, PyList, [])));
    m.init('list(iterable=(), /)', 'Fill the list.', [optionalValue], (self, iterable) => {
      clear(self);
      return iterable === undefined ? None : extendList(self, iterable);
    });
    m.native('__init__').partner = '__new__';
    m.method('append(object, /)', 'Add an item at the end.', [asValue], appendToList);
    m.method('extend(iterable, /)', 'Add the items of an iterable at the end.', [asValue], extendList);
    m.method('insert(index, object, /)', 'Add an item before a position.', [asSize, asValue], insertIntoList);
    m.method('pop(index=-1, /)', 'Remove an item and return it.', [optional(asSize)], popFromList);
    m.method('remove(value, /)', 'Remove the first item that equals the value.', [asValue], (self, value) => {
      const position = listPosition(self, value);
      if (position < 0) throw valueError('list.remove(x): x not in list');
      if (position < self.size) removeRun(self, position, 1);
      return None;
    });
    m.method('clear()', 'Remove all items.', [], clear);
    m.method('copy()', 'Make a shallow copy.', [], copyList);
    m.method('count(value, /)', 'Count the items that equal the value.', [asValue], countItem);
    m.method(
      'index(value, start=0, stop=9223372036854775807, /)',
      'Find the first position of the value, or raise ValueError.',
      [asValue, optional(searchBound), optional(searchBound)],
      (self, value, start, stop) => {
        const position = start === undefined ? listPosition(self, value) : findItem(self, value, start, stop);
        if (position < 0) throw valueError(`${reprText(value)} is not in list`);
        return position;
      },
    );
    m.method('reverse()', 'Reverse in place.', [], (self) => {
      countSteps(self.size >> 2);
      if (self.size > 1) (holdsFloats(self) ? self.floats() : self.objects()).reverse();
      return None;
    });
    m.method(
      'sort(*, key=None, reverse=False)',
      'Sort in place. Equal items keep their order.',
      [noneOr(asValue), optional(asBool)],
      sort,
    );
    m.method('__reversed__()', 'Iterate from the end.', [], (self) => new ListReverseIterator(self));
    m.method('__sizeof__()', 'Estimate the size in bytes.', [], (self) => 40 + 8 * self.size);
    m.generic();
  },
});

/** list. */
import {
  allocate,
  asBool,
  asSize,
  asValue,
  type Comparison,
  checkLength,
  comparisonSlots,
  countSteps,
  defineType,
  drain,
  indexError,
  isIterable,
  iterate,
  listType,
  makeStr,
  None,
  NotImplemented,
  noneOr,
  optional,
  optionalValue,
  PyList,
  PySlice,
  reprOnce,
  reprText,
  S,
  type Sink,
  toArray,
  tupleType,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../define/index.ts';
import { ListIterator, ListReverseIterator, lengthHint } from './iterators.ts';
import {
  compareItems,
  concatItems,
  copyItems,
  countItem,
  findItem,
  itemsOf,
  joinReprs,
  repeatItems,
  sliceItems,
  subscriptIndex,
} from './sequences.ts';
import { type SliceIndices, searchBound, unpackSlice } from './slice.ts';
import { sortValues } from './sort.ts';

const GROWTH_CHECK = 0x1000;
/** Up to this many items, a loop moves them sooner than a call into the engine does. */
const SHORT_MOVE = 32;

/** As `toArray`, but a class's instance is asked for its length, as `list` and `tuple` do. */
export function collect(iterable: Value): Value[] {
  if (!typeOf(iterable).isHeap) return toArray(iterable);
  const list = new PyList([]);
  extendList(list, iterable);
  return list.items;
}

function checkGrowth(list: PyList): void {
  S.interpreter.host.noteGrowth?.(list);
  checkLength(list.items.length, GROWTH_CHECK);
}

export function appendToList(list: PyList, item: Value): Value {
  const length = list.items.push(item);
  if (length % GROWTH_CHECK === 0) checkGrowth(list);
  return None;
}

class Appender implements Sink {
  constructor(private readonly list: PyList) {}

  /** It leaves each item that would call for a check of the list's growth. */
  accept(item: Value): boolean {
    const { items } = this.list;
    return (items.length + 1) % GROWTH_CHECK !== 0 && items.push(item) > 0;
  }
}

export function extendList(list: PyList, iterable: Value): Value {
  const type = typeOf(iterable);
  if (type === listType || type === tupleType || iterable === list) {
    const { items } = list;
    const added = (iterable as PyList).items;
    const count = added.length;
    checkLength(items.length + count, count);
    if (items.length === 0 && count > 0) list.items = added.slice();
    else if (count > SHORT_MOVE && count > items.length) list.items = items.concat(added);
    else for (let i = 0; i < count; i++) items.push(added[i]);
    return None;
  }
  const isSized = !type.isHeap && type.slots.__len__ !== undefined;
  if (isSized && list.items.length === 0) {
    const added = toArray(iterable);
    if (added.length > 0) list.items = added;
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
  const position = index < 0 ? index + list.items.length : index;
  if (position < 0 || position >= list.items.length) throw indexError(message);
  return position;
}

function getListItem(self: PyList, key: Value): Value {
  if (key instanceof PySlice) {
    const indices = unpackSlice(key).clip(self.items.length);
    return new PyList(sliceItems(self.items, indices));
  }
  const position = positionIn(self, key, 'list index out of range');
  return self.items[position];
}

function replaceRun(list: PyList, start: number, count: number, added: readonly Value[]): void {
  const { items } = list;
  const growth = added.length - count;
  checkLength(items.length + growth, added.length + (growth === 0 ? 0 : (items.length - start) >> 4));
  if (growth === 0) for (let i = 0; i < count; i++) items[start + i] = added[i];
  else if (added.length <= 1024) items.splice(start, count, ...added);
  else list.items = items.slice(0, start).concat(added, items.slice(start + count));
}

function assignSlice(list: PyList, indices: SliceIndices, value: Value): void {
  if (!isIterable(value)) throw typeError('must assign iterable to extended slice');
  const added = value === list ? list.items.slice() : itemsOf(value);
  const { start, step, count } = indices.clip(list.items.length);
  if (step === 1) {
    replaceRun(list, start, count, added);
    return;
  }
  if (added.length !== count) {
    throw valueError(`attempt to assign sequence of size ${added.length} to extended slice of size ${count}`);
  }
  countSteps(count);
  const { items } = list;
  for (let i = 0; i < count; i++) items[start + i * step] = added[i];
}

function setListItem(self: PyList, key: Value, value: Value): void {
  if (key instanceof PySlice) assignSlice(self, unpackSlice(key), value);
  else {
    const position = positionIn(self, key, 'list assignment index out of range');
    self.items[position] = value;
  }
}

function deleteSlice(items: Value[], { start, step, count }: SliceIndices): void {
  if (count === 0) return;
  const lowest = step < 0 ? start + (count - 1) * step : start;
  const stride = Math.abs(step);
  countSteps((items.length - lowest) >> 4);
  if (stride === 1) {
    items.splice(lowest, count);
    return;
  }
  let kept = lowest;
  for (let i = lowest, removed = 0; i < items.length; i++) {
    if (removed < count && i === lowest + removed * stride) removed++;
    else items[kept++] = items[i];
  }
  items.length = kept;
}

function removeAt(items: Value[], position: number): Value {
  const item = items[position];
  const last = items.length - 1;
  if (last - position <= SHORT_MOVE) {
    for (let i = position; i < last; i++) items[i] = items[i + 1];
    items.pop();
    return item;
  }
  countSteps((last - position) >> 6);
  if (position === 0) items.shift();
  else items.splice(position, 1);
  return item;
}

function deleteListItem(self: PyList, key: Value): void {
  if (key instanceof PySlice) {
    const indices = unpackSlice(key).clip(self.items.length);
    deleteSlice(self.items, indices);
  } else {
    const position = positionIn(self, key, 'list assignment index out of range');
    removeAt(self.items, position);
  }
}

export function insertIntoList(list: PyList, index: number, item: Value): Value {
  const { items } = list;
  const length = items.length;
  const position = index < 0 ? Math.max(0, index + length) : Math.min(index, length);
  if (length - position > SHORT_MOVE) {
    checkLength(length + 1, (length - position) >> 6);
    items.splice(position, 0, item);
    return None;
  }
  appendToList(list, item);
  for (let i = length; i > position; i--) items[i] = items[i - 1];
  items[position] = item;
  return None;
}

function pop({ items }: PyList, index = -1): Value {
  if (items.length === 0) throw indexError('pop from empty list');
  if (index === -1) return items.pop() as Value;
  const position = index < 0 ? index + items.length : index;
  if (position < 0 || position >= items.length) throw indexError('pop index out of range');
  return removeAt(items, position);
}

/** What a list holds while it is sorted. It notices an item that is added, even one that is then removed. */
type Placeholder = Value[] & { wasGrown: boolean };

function newPlaceholder(): Placeholder {
  return Object.assign([], {
    wasGrown: false,
    push(this: Placeholder, ...added: Value[]): number {
      this.wasGrown = true;
      return Array.prototype.push.apply(this, added);
    },
  });
}

/** Empty placeholders that no list holds. */
const sparePlaceholders: Placeholder[] = [];

/** The list looks empty meanwhile, so that a key or a comparison can't upset the sort. */
function sort(self: PyList, key: Value | undefined, reverse = false): Value {
  const { items } = self;
  const placeholder = sparePlaceholders.pop() ?? newPlaceholder();
  let wasChanged: boolean;
  self.items = placeholder;
  try {
    sortValues(items, key, reverse);
  } finally {
    wasChanged = self.items !== placeholder || placeholder.length > 0 || placeholder.wasGrown;
    self.items = items;
  }
  if (wasChanged) throw valueError('list modified during sort');
  sparePlaceholders.push(placeholder);
  return None;
}

function compareLists(self: PyList, other: Value, comparison: Comparison): Value {
  if (!(other instanceof PyList)) return NotImplemented;
  const isEquality = comparison === '__eq__' || comparison === '__ne__';
  if (isEquality && self.items.length !== other.items.length) return comparison === '__ne__';
  return compareItems(self.items, other.items, comparison);
}

function clear(self: PyList): Value {
  if (self.items.length > 0) self.items.length = 0;
  return None;
}

defineType<PyList>(listType, {
  doc: 'A mutable sequence, holding the items of the iterable if one is given.',
  slots: {
    __repr__: (self) => reprOnce(self, '[...]', () => makeStr(`[${joinReprs(self)}]`)),
    __hash__: undefined,
    __len__: (self) => self.items.length,
    __iter__: (self) => new ListIterator(self),
    __contains__: (self, item) => findItem(self, item) >= 0,
    __getitem__: getListItem,
    __setitem__: setListItem,
    __delitem__: deleteListItem,
    concat(self, other) {
      if (!(other instanceof PyList)) throw typeError(`can only concatenate list (not "${typeName(other)}") to list`);
      return new PyList(concatItems(self.items, other.items));
    },
    inplaceConcat(self, other) {
      extendList(self, other);
      return self;
    },
    repeat: (self, count) => new PyList(repeatItems(self.items, count)),
    inplaceRepeat(self, count) {
      self.items = repeatItems(self.items, count);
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
    m.method('pop(index=-1, /)', 'Remove an item and return it.', [optional(asSize)], pop);
    m.method('remove(value, /)', 'Remove the first item that equals the value.', [asValue], (self, value) => {
      const position = findItem(self, value);
      if (position < 0) throw valueError('list.remove(x): x not in list');
      if (position < self.items.length) removeAt(self.items, position);
      return None;
    });
    m.method('clear()', 'Remove all items.', [], clear);
    m.method('copy()', 'Make a shallow copy.', [], (self) => new PyList(copyItems(self.items)));
    m.method('count(value, /)', 'Count the items that equal the value.', [asValue], countItem);
    m.method(
      'index(value, start=0, stop=9223372036854775807, /)',
      'Find the first position of the value, or raise ValueError.',
      [asValue, optional(searchBound), optional(searchBound)],
      (self, value, start, stop) => {
        const position = findItem(self, value, start, stop);
        if (position < 0) throw valueError(`${reprText(value)} is not in list`);
        return position;
      },
    );
    m.method('reverse()', 'Reverse in place.', [], (self) => {
      countSteps(self.items.reverse().length >> 2);
      return None;
    });
    m.method(
      'sort(*, key=None, reverse=False)',
      'Sort in place. Equal items keep their order.',
      [noneOr(asValue), optional(asBool)],
      sort,
    );
    m.method('__reversed__()', 'Iterate from the end.', [], (self) => new ListReverseIterator(self));
    m.method('__sizeof__()', 'Estimate the size in bytes.', [], (self) => 40 + 8 * self.items.length);
    m.generic();
  },
});

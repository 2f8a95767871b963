/** tuple. */
import {
  allocate,
  asValue,
  compareTuples,
  comparisonSlots,
  defineType,
  emptyTuple,
  exactTuple,
  hashAnyTuple,
  indexError,
  isExactTuple,
  MAX_INLINE_ITEMS,
  makeStr,
  NotImplemented,
  optional,
  optionalValue,
  PyIterator,
  PySlice,
  PyTuple,
  type PyType,
  reprOnce,
  toArray,
  tuple,
  tuple1,
  tuple2,
  tuple3,
  tupleOf,
  tupleType,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../define/index.ts';
import { TupleIterator } from './iterators.ts';
import { collect } from './list.ts';
import { countItem, findItem } from './search.ts';
import { concatItems, isPlainSequence, joinReprs, repeatItems, sliceItems, subscriptIndex } from './sequences.ts';
import { isPlainSlice, plainBound, searchBound, unpackBounds } from './slice.ts';

/** `tuple(iterable)`. */
export function tupleFrom(iterable: Value): PyTuple {
  if (isExactTuple(iterable)) return iterable;
  if (isPlainSequence(iterable)) return tupleOf(toArray(iterable));
  const items = collect(iterable);
  // An array that grew item by item has room to spare, which a tuple would never use.
  return tupleOf(
    iterable instanceof PyIterator && items.length > MAX_INLINE_ITEMS && items.length < 256
      ? items.slice(0, items.length)
      : items,
  );
}

/** `self[start:stop:step]`. */
export function sliceTuple(self: PyTuple, start: Value, stop: Value, step: Value): PyTuple {
  const { size } = self;
  if (isPlainSlice(start, stop, step)) {
    const first = plainBound(start, size, 0);
    return cutTuple(self, first, plainBound(stop, size, size) - first);
  }
  const indices = unpackBounds(start, stop, step).clip(size);
  if (indices.step === 1) return cutTuple(self, indices.start, indices.count);
  return tupleOf(sliceItems(self.view(), indices.start, indices.step, indices.count));
}

function cutTuple(self: PyTuple, start: number, count: number): PyTuple {
  if (count === self.size) return exactTuple(self);
  if (count > MAX_INLINE_ITEMS) return tupleOf(sliceItems(self.view(), start, 1, count));
  if (count <= 1) return count === 1 ? tuple1(self.at(start)) : emptyTuple;
  const a = self.at(start);
  const b = self.at(start + 1);
  return count === 2 ? tuple2(a, b) : tuple3(a, b, self.at(start + 2));
}

function getTupleItem(self: PyTuple, key: Value): Value {
  if (key instanceof PySlice) return sliceTuple(self, key.start, key.stop, key.step);
  const { size } = self;
  const index = typeof key === 'number' ? key : subscriptIndex('tuple', key);
  const position = index < 0 ? index + size : index;
  if (position < 0 || position >= size) throw indexError('tuple index out of range');
  return self.at(position);
}

export function concatTuples(first: PyTuple, second: PyTuple): PyTuple {
  const left = exactTuple(first);
  const right = exactTuple(second);
  if (left.size === 0 || right.size === 0) return left.size === 0 ? right : left;
  const size = left.size + right.size;
  if (size > MAX_INLINE_ITEMS) return tupleOf(concatItems(left.view(), right.view()));
  if (size === 2) return tuple2(left.item0, right.item0);
  return left.size === 2 ? tuple3(left.item0, left.item1, right.item0) : tuple3(left.item0, right.item0, right.item1);
}

function concatTuple(self: PyTuple, other: Value): Value {
  if (!(other instanceof PyTuple)) throw typeError(`can only concatenate tuple (not "${typeName(other)}") to tuple`);
  return concatTuples(self, other);
}

/** An instance of a subclass, with the items of an exact tuple. */
function derivedTuple(cls: PyType, { size, item0, item1, item2, array }: PyTuple): PyTuple {
  return allocate(cls, PyTuple, size, item0, item1, item2, array);
}

defineType<PyTuple>(tupleType, {
  doc: 'An immutable sequence, holding the items of the iterable if one is given.',
  slots: {
    __repr__: (self) => reprOnce(self, '(...)', () => makeStr(`(${joinReprs(self)}${self.size === 1 ? ',' : ''})`)),
    __hash__: hashAnyTuple,
    __len__: (self) => self.size,
    __iter__: (self) => new TupleIterator(self),
    __contains__: (self, item) => findItem(self, item) >= 0,
    __getitem__: getTupleItem,
    concat: concatTuple,
    repeat: (self, count) => (count === 1 && self.type === tupleType ? self : tupleOf(repeatItems(self.view(), count))),
    ...comparisonSlots<PyTuple>((self, other, comparison) =>
      other instanceof PyTuple ? compareTuples(self, other, comparison) : NotImplemented,
    ),
  },
  members(m) {
    m.construct('tuple(iterable=(), /)', 'Make a tuple.', [optionalValue], (cls, iterable = emptyTuple) =>
      cls === tupleType ? tupleFrom(iterable) : derivedTuple(cls, tupleFrom(iterable)),
    );
    m.method('count(value, /)', 'Count the items that equal the value.', [asValue], countItem);
    m.method(
      'index(value, start=0, stop=9223372036854775807, /)',
      'Find the first position of the value, or raise ValueError.',
      [asValue, optional(searchBound), optional(searchBound)],
      (self, value, start, stop) => {
        const position = findItem(self, value, start, stop);
        if (position < 0) throw valueError('tuple.index(x): x not in tuple');
        return position;
      },
    );
    m.method('__getnewargs__()', 'Support pickling.', [], (self) => tuple(tupleOf(self.view())));
    m.generic();
  },
});

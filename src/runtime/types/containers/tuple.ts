/** tuple. */
import {
  allocate,
  asValue,
  comparisonSlots,
  defineType,
  emptyTuple,
  hashItems,
  indexError,
  makeStr,
  NotImplemented,
  optional,
  optionalValue,
  PyIterator,
  PySlice,
  PyTuple,
  reprOnce,
  tuple,
  tupleFields,
  tupleOf,
  tupleType,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../define/index.ts';
import { TupleIterator } from './iterators.ts';
import { collect } from './list.ts';
import {
  compareItems,
  concatItems,
  countItem,
  findItem,
  joinReprs,
  repeatItems,
  sliceItems,
  subscriptIndex,
} from './sequences.ts';
import { searchBound, sliceIndices } from './slice.ts';

/** An array that grew item by item has room to spare, which a tuple would never use. */
function collectExactly(iterable: Value): Value[] {
  const items = collect(iterable);
  return iterable instanceof PyIterator && items.length < 256 ? items.slice() : items;
}

function getTupleItem(self: PyTuple, key: Value): Value {
  const { size } = self;
  if (key instanceof PySlice) {
    const indices = sliceIndices(key, size);
    const isWhole = indices.step === 1 && indices.count === size && self.type === tupleType;
    return isWhole ? self : tupleOf(sliceItems(self.view(), indices));
  }
  const index = typeof key === 'number' ? key : subscriptIndex('tuple', key);
  const position = index < 0 ? index + size : index;
  if (position < 0 || position >= size) throw indexError('tuple index out of range');
  return self.at(position);
}

function concatTuple(self: PyTuple, other: Value): Value {
  if (!(other instanceof PyTuple)) throw typeError(`can only concatenate tuple (not "${typeName(other)}") to tuple`);
  if (self.size === 0 && other.type === tupleType) return other;
  return other.size === 0 && self.type === tupleType ? self : tupleOf(concatItems(self.view(), other.view()));
}

defineType<PyTuple>(tupleType, {
  doc: 'An immutable sequence, holding the items of the iterable if one is given.',
  slots: {
    __repr__: (self) => reprOnce(self, '(...)', () => makeStr(`(${joinReprs(self)}${self.size === 1 ? ',' : ''})`)),
    __hash__: (self) => hashItems(self.view()),
    __len__: (self) => self.size,
    __iter__: (self) => new TupleIterator(self),
    __contains__: (self, item) => findItem(self, item) >= 0,
    __getitem__: getTupleItem,
    concat: concatTuple,
    repeat: (self, count) => (count === 1 && self.type === tupleType ? self : tupleOf(repeatItems(self.view(), count))),
    ...comparisonSlots<PyTuple>((self, other, comparison) =>
      other instanceof PyTuple ? compareItems(self.view(), other.view(), comparison) : NotImplemented,
    ),
  },
  members(m) {
    m.construct('tuple(iterable=(), /)', 'Make a tuple.', [optionalValue], (cls, iterable = emptyTuple) => {
      if (typeOf(iterable) === tupleType)
        return cls === tupleType ? iterable : allocate(cls, PyTuple, ...tupleFields((iterable as PyTuple).view()));
      return cls === tupleType
        ? tupleOf(collectExactly(iterable))
        : allocate(cls, PyTuple, ...tupleFields(collectExactly(iterable)));
    });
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

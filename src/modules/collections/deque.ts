/** `collections.deque`. */
import {
  allocate,
  asSize,
  asValue,
  builtinType,
  type Comparison,
  call,
  callMethod,
  comparisonSlots,
  countSteps,
  declareLengthHint,
  declareReduce,
  defineType,
  Exc,
  emptyTuple,
  equals,
  error,
  forEach,
  getIter,
  hasIndex,
  indexError,
  instanceOf,
  iterate,
  iteratorType,
  joinReprs,
  makeStr,
  None,
  NotImplemented,
  noneOr,
  optional,
  optionalValue,
  orderSatisfies,
  PyIterator,
  PyList,
  type PyType,
  repeatItems,
  reprOnce,
  reprText,
  richCompare,
  runtimeError,
  savedPosition,
  searchBound,
  TypeFlag,
  toArray,
  toSize,
  truthy,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { Deque } from './ring.ts';

const MUTATED = 'deque mutated during iteration';

class DequeIterator extends PyIterator {
  remaining: number;
  private readonly state: number;

  constructor(readonly deque: Deque) {
    super();
    this.remaining = deque.size;
    this.state = deque.state;
  }

  next(): Value | undefined {
    if (this.deque.state !== this.state) {
      this.remaining = 0;
      throw runtimeError(MUTATED);
    }
    return this.remaining === 0 ? undefined : this.take();
  }

  protected take(): Value {
    return this.deque.at(this.deque.size - this.remaining--);
  }
}

class DequeReverseIterator extends DequeIterator {
  override next(): Value | undefined {
    return this.remaining === 0 ? undefined : super.next();
  }

  protected override take(): Value {
    return this.deque.at(--this.remaining);
  }
}

function dequeIteratorType(name: string, Layout: typeof DequeIterator): PyType {
  return iteratorType(`collections.${name}`, Layout, {
    members(m) {
      m.construct(
        `${name}(deque, index=0, /)`,
        'Start at a position.',
        [instanceOf(Deque), optional(asSize)],
        (_, deque, index = 0) => {
          const iterator = new Layout(deque);
          iterator.remaining -= Math.max(0, Math.min(index, deque.size));
          return iterator;
        },
      );
      declareLengthHint(m, (self) => self.remaining);
      declareReduce(m, (self) => tuple(self.type, tuple(self.deque, self.deque.size - self.remaining)));
    },
  });
}

export const DEQUE_ITERATOR_TYPES = [
  dequeIteratorType('_deque_iterator', DequeIterator),
  dequeIteratorType('_deque_reverse_iterator', DequeReverseIterator),
];

function extend(self: Deque, iterable: Value, atLeft = false): Value {
  const source = iterate(iterable === self ? new PyList(self.allItems()) : iterable);
  for (let item = source.next(); item !== undefined; item = source.next()) {
    if (atLeft) self.appendLeft(item);
    else self.append(item);
    countSteps(1);
  }
  return None;
}

function extended(self: Deque, iterable: Value): Deque {
  extend(self, iterable);
  return self;
}

function copy(self: Deque): Deque {
  if (self.type === dequeType) {
    const result = new Deque();
    result.maxLength = self.maxLength;
    return extended(result, self);
  }
  const result = call(self.type, self.maxLength < 0 ? [self] : [self, self.maxLength]);
  if (!(result instanceof Deque)) throw typeError(`${typeName(self)}() must return a deque, not ${typeName(result)}`);
  return result;
}

function repeatInPlace(self: Deque, count: number): Deque {
  if (self.size === 0) return self;
  const needed = self.maxLength < 0 ? count : Math.min(count, Math.ceil(self.maxLength / self.size));
  const items = repeatItems(self.allItems(), needed);
  self.clear();
  return extended(self, new PyList(items));
}

/** The first position of `wanted` from `start` up to `stop`, or -1. */
function search(self: Deque, wanted: Value, start = 0, stop = self.size, failure = Exc.RuntimeError): number {
  const state = self.state;
  for (let i = start; i < stop; i++) {
    const isFound = equals(self.at(i), wanted);
    if (self.state !== state && (!isFound || failure === Exc.IndexError)) throw error(failure, MUTATED);
    if (isFound) return i;
    countSteps(1);
  }
  return -1;
}

function count(self: Deque, wanted: Value): number {
  let found = 0;
  forEach(new DequeIterator(self), (item) => equals(item, wanted) && found++);
  return found;
}

function positionIn(self: Deque, key: Value): number {
  if (!hasIndex(key)) throw typeError(`sequence index must be integer, not '${typeName(key)}'`);
  const index = toSize(key, Exc.IndexError);
  const position = index < 0 ? index + self.size : index;
  if (position < 0 || position >= self.size) throw indexError('deque index out of range');
  return position;
}

function clamp(self: Deque, bound: number): number {
  return bound < 0 ? Math.max(0, bound + self.size) : Math.min(bound, self.size);
}

function compareDeques(self: Deque, other: Value, comparison: Comparison): Value {
  if (!(other instanceof Deque)) return NotImplemented;
  if ((comparison === '__eq__' || comparison === '__ne__') && self.size !== other.size) return comparison === '__ne__';
  const left = iterate(self);
  const right = iterate(other);
  for (;;) {
    const a = left.next();
    const b = right.next();
    if (a === undefined || b === undefined)
      return orderSatisfies(Number(a !== undefined) - Number(b !== undefined), comparison);
    if (!equals(a, b)) return truthy(richCompare(a, b, comparison));
    countSteps(1);
  }
}

function dequeRepr(self: Deque): Value {
  return reprOnce<Value>(self, '[...]', () => {
    const bound = self.maxLength < 0 ? '' : `, maxlen=${self.maxLength}`;
    return makeStr(`${self.type.name}([${joinReprs(new PyList(toArray(self)))}]${bound})`);
  });
}

export const dequeType: PyType = builtinType(
  'collections.deque',
  Deque,
  TypeFlag.Subclassable | TypeFlag.Sequence | TypeFlag.WeakReferable,
);

defineType<Deque>(dequeType, {
  doc: 'A sequence that is quick to change at both ends.',
  slots: {
    __repr__: dequeRepr,
    __hash__: undefined,
    __len__: (self) => self.size,
    __iter__: (self) => new DequeIterator(self),
    __contains__: (self, item) => search(self, item) >= 0,
    __getitem__: (self, key) => self.at(positionIn(self, key)),
    __setitem__: (self, key, item) => self.put(positionIn(self, key), item),
    __delitem__: (self, key) => self.removeAt(positionIn(self, key)),
    concat(self, other) {
      if (!(other instanceof Deque)) throw typeError(`can only concatenate deque (not "${typeName(other)}") to deque`);
      return extended(copy(self), other);
    },
    inplaceConcat: extended,
    repeat: (self, times) => repeatInPlace(copy(self), times),
    inplaceRepeat: repeatInPlace,
    ...comparisonSlots(compareDeques),
  },
  members(m) {
    m.constructEmpty((cls) => allocate(cls, Deque));
    m.init(
      'deque(iterable=(), maxlen=None)',
      'Fill the deque.',
      [optionalValue, noneOr(savedPosition)],
      (self, iterable, maxLength) => {
        if (maxLength !== undefined && maxLength < 0) throw valueError('maxlen must be non-negative');
        self.maxLength = Math.min(maxLength ?? -1, Number.MAX_SAFE_INTEGER);
        self.clear();
        return iterable === undefined ? None : extend(self, iterable);
      },
    );
    m.property('maxlen', (self) => (self.maxLength < 0 ? None : self.maxLength));
    m.method('append(item, /)', 'Add an item on the right.', [asValue], (self, item) => self.append(item));
    m.method('appendleft(item, /)', 'Add an item on the left.', [asValue], (self, item) => self.appendLeft(item));
    m.method('pop()', 'Remove the rightmost item and return it.', [], (self) => self.pop());
    m.method('popleft()', 'Remove the leftmost item and return it.', [], (self) => self.popLeft());
    m.method('extend(iterable, /)', 'Add each item on the right.', [asValue], (self, iterable) =>
      extend(self, iterable),
    );
    m.method('extendleft(iterable, /)', 'Add each item on the left.', [asValue], (self, iterable) =>
      extend(self, iterable, true),
    );
    m.method('clear()', 'Remove all items.', [], (self) => {
      self.clear();
      return None;
    });
    for (const name of ['copy', '__copy__']) m.method(`${name}()`, 'Make a shallow copy.', [], copy);
    m.method('count(value, /)', 'Count the items that equal the value.', [asValue], count);
    m.method(
      'index(value, start=0, stop=9223372036854775807, /)',
      'Find the first position of the value, or raise ValueError.',
      [asValue, optional(searchBound), optional(searchBound)],
      (self, value, start = 0, stop = self.size) => {
        const position = search(self, value, clamp(self, start), clamp(self, stop));
        if (position < 0) throw valueError(`${reprText(value)} is not in deque`);
        return position;
      },
    );
    m.method('insert(index, value, /)', 'Add an item before a position.', [asSize, asValue], (self, index, item) => {
      if (self.size === self.maxLength) throw indexError('deque already at its maximum size');
      self.insert(clamp(self, index), item);
      return None;
    });
    m.method('remove(value, /)', 'Remove the first item that equals the value.', [asValue], (self, value) => {
      const position = search(self, value, 0, self.size, Exc.IndexError);
      if (position < 0) throw valueError(`${reprText(value)} is not in deque`);
      self.removeAt(position);
      return None;
    });
    m.method('reverse()', 'Reverse in place.', [], (self) => {
      self.allItems().forEach((item, i) => self.put(self.size - 1 - i, item));
      self.touch();
      return None;
    });
    m.method(
      'rotate(n=1, /)',
      'Move n items from the right end to the left, or back if n is negative.',
      [optional(asSize)],
      (self, turns = 1) => {
        self.rotate(turns);
        return None;
      },
    );
    m.method('__reversed__()', 'Iterate from the right.', [], (self) => new DequeReverseIterator(self));
    m.method('__sizeof__()', 'Estimate the size in bytes.', [], (self) => 152 + 8 * self.size);
    declareReduce(m, (self) =>
      tuple(
        self.type,
        self.maxLength < 0 ? emptyTuple : tuple(emptyTuple, self.maxLength),
        callMethod(self, '__getstate__'),
        getIter(self),
      ),
    );
    m.generic();
  },
});

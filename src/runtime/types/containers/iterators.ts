/** The iterators over sequences and callables, and what every picklable iterator needs. */
import {
  asSize,
  asValue,
  attributeError,
  call0,
  callFound0,
  defineType,
  Exc,
  emptyTuple,
  equals,
  getItem,
  ITERATOR_SLOTS,
  intValue,
  iteratorType,
  lengthOf,
  type Members,
  None,
  NotImplemented,
  PyIterator,
  PyList,
  type PyTuple,
  rescue,
  S,
  type SequenceIterator,
  sequenceIteratorType,
  tuple,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../define/index.ts';

/** A builtin as pickle will look for it. */
export function builtinNamed(name: string): Value {
  const found = S.interpreter.builtins.get(name);
  if (found === undefined) throw attributeError(name);
  return found;
}

/** What `__reduce__` gives for an iterator that `iter(iterable)` remakes, and `__setstate__(state)` then moves on. */
export function reduceIterator(iterable: Value, state?: Value, maker = builtinNamed('iter')): PyTuple {
  return state === undefined ? tuple(maker, tuple(iterable)) : tuple(maker, tuple(iterable), state);
}

export function declareLengthHint<Self>(m: Members<Self>, remaining: (self: Self) => Value): void {
  m.method('__length_hint__()', 'Estimate how many items are left.', [], remaining);
}

export function declareReduce<Self>(m: Members<Self>, reduce: (self: Self) => Value): void {
  m.method('__reduce__()', 'Support pickling.', [], reduce);
}

export function declareSetState<Self>(m: Members<Self>, restore: (self: Self, state: Value) => void): void {
  m.method('__setstate__(state, /)', 'Support unpickling.', [asValue], (self, state) => {
    restore(self, state);
    return None;
  });
}

/** The position that `__setstate__` was given. */
export function savedPosition(state: Value): number {
  if (intValue(state) === undefined) throw typeError('an integer is required');
  return asSize(state, { name: 'state', isOptional: false, label: 'state' });
}

/** `operator.length_hint`. */
export function lengthHint(value: Value, fallback: number): number {
  const type = typeOf(value);
  const length = type.slots.__len__ && rescue(Exc.TypeError, () => lengthOf(value));
  if (length !== undefined) return length;
  const method = type.lookup('__length_hint__');
  const result = method === undefined ? undefined : rescue(Exc.TypeError, () => callFound0(method, value));
  if (result === undefined || result === NotImplemented) return fallback;
  if (intValue(result) === undefined) throw typeError(`__length_hint__ must be an integer, not ${typeName(result)}`);
  const hint = savedPosition(result);
  if (hint < 0) throw valueError('__length_hint__() should return >= 0');
  return hint;
}

export class ListIterator extends PyIterator {
  index = 0;

  constructor(public sequence: PyList | undefined) {
    super();
  }

  next(): Value | undefined {
    const list = this.sequence;
    if (list !== undefined && this.index < list.size) return list.at(this.index++);
    this.sequence = undefined;
    return undefined;
  }
}

export class TupleIterator extends PyIterator {
  index = 0;

  constructor(public sequence: PyTuple | undefined) {
    super();
  }

  next(): Value | undefined {
    const sequence = this.sequence;
    if (sequence !== undefined && this.index < sequence.size) return sequence.at(this.index++);
    this.sequence = undefined;
    return undefined;
  }
}

export class ListReverseIterator extends PyIterator {
  index: number;

  constructor(public sequence: PyList | undefined) {
    super();
    this.index = (sequence?.size ?? 0) - 1;
  }

  next(): Value | undefined {
    const list = this.sequence;
    if (list !== undefined && this.index >= 0 && this.index < list.size) return list.at(this.index--);
    this.sequence = undefined;
    return undefined;
  }
}

/** Looking up the builtin can run code that exhausts the iterator, so it comes first. */
export function reduceIndexed(self: { sequence: Value | undefined; index: number }, empty: Value, maker: Value): Value {
  return self.sequence === undefined
    ? reduceIterator(empty, undefined, maker)
    : reduceIterator(self.sequence, self.index, maker);
}

function forwardMembers(m: Members<ListIterator | TupleIterator>, empty: () => Value): void {
  declareLengthHint(m, (self) => Math.max(0, (self.sequence?.size ?? 0) - self.index));
  declareReduce(m, (self) => reduceIndexed(self, empty(), builtinNamed('iter')));
  declareSetState(m, (self, state) => {
    self.index = Math.max(0, Math.min(savedPosition(state), self.sequence?.size ?? 0));
  });
}

iteratorType<ListIterator | TupleIterator>('list_iterator', ListIterator, {
  members: (m) => forwardMembers(m, () => new PyList([])),
});
iteratorType<ListIterator | TupleIterator>('tuple_iterator', TupleIterator, {
  members: (m) => forwardMembers(m, () => emptyTuple),
});

iteratorType('list_reverseiterator', ListReverseIterator, {
  members(m) {
    declareLengthHint(m, (self) => (self.index < (self.sequence?.size ?? -1) ? self.index + 1 : 0));
    declareReduce(m, (self) => reduceIndexed(self, new PyList([]), builtinNamed('reversed')));
    declareSetState(m, (self, state) => {
      self.index = Math.max(-1, Math.min(savedPosition(state), (self.sequence?.size ?? 0) - 1));
    });
  },
});

defineType<SequenceIterator>(sequenceIteratorType, {
  slots: ITERATOR_SLOTS,
  members(m) {
    declareLengthHint(m, ({ sequence, index }) => {
      if (sequence === undefined) return 0;
      return typeOf(sequence).slots.__len__ === undefined ? NotImplemented : Math.max(0, lengthOf(sequence) - index);
    });
    declareReduce(m, (self) => reduceIndexed(self, emptyTuple, builtinNamed('iter')));
    declareSetState(m, (self, state) => {
      self.index = Math.max(0, savedPosition(state));
    });
  },
});

/** `reversed` of a sequence that has no `__reversed__`. */
export class Reversed extends PyIterator {
  constructor(
    public sequence: Value | undefined,
    public index: number,
  ) {
    super();
  }

  next(): Value | undefined {
    const { sequence, index } = this;
    // Any error ends the iteration too.
    this.sequence = undefined;
    if (sequence === undefined || index < 0) return undefined;
    const item =
      typeof sequence === 'string'
        ? sequence[index]
        : rescue(Exc.StopIteration, () => rescue(Exc.IndexError, () => getItem(sequence, index)));
    if (item !== undefined) this.sequence = sequence;
    this.index = index - 1;
    return item;
  }
}

/** `iter(callable, sentinel)`. */
export class CallableIterator extends PyIterator {
  constructor(
    public callable: Value | undefined,
    readonly sentinel: Value,
  ) {
    super();
  }

  next(): Value | undefined {
    const callable = this.callable;
    if (callable === undefined) return undefined;
    const item = rescue(Exc.StopIteration, () => call0(callable));
    if (item !== undefined && this.callable !== undefined && !equals(this.sentinel, item)) return item;
    this.callable = undefined;
    return undefined;
  }
}

iteratorType('callable_iterator', CallableIterator, {
  members(m) {
    declareReduce(m, (self) => {
      const maker = builtinNamed('iter');
      return tuple(maker, self.callable === undefined ? tuple(emptyTuple) : tuple(self.callable, self.sentinel));
    });
  },
});

/** set and frozenset. */
import {
  allocate,
  asRest,
  asValue,
  type Comparison,
  callMethod,
  defineType,
  hashState,
  isExactTuple,
  iteratorType,
  keyError,
  type Members,
  makeStr,
  multiplyHigh,
  None,
  NotImplemented,
  optionalValue,
  PyIterator,
  PyList,
  reprOnce,
  runtimeError,
  splitHash,
  tuple,
  typeName,
  typeOf,
  type Value,
} from '../../define/index.ts';
import { reduceByDraining } from './dict-iterators.ts';
import { declareLengthHint, declareReduce } from './iterators.ts';
import { joinReprs } from './sequences.ts';
import {
  areDisjoint,
  isSubset,
  isSuperset,
  removeAll,
  setDifference,
  setIntersection,
  setUnion,
  symmetricDifference,
  toggleAll,
} from './set-algebra.ts';
import { AnySet, frozensetType, PyFrozenSet, PySet, setType } from './set-table.ts';

function filled<Result extends AnySet>(set: Result, iterable: Value | undefined): Result {
  if (iterable !== undefined) set.update(iterable);
  return set;
}

export function setOf(iterable?: Value): PySet {
  return filled(new PySet(), iterable);
}

export function frozenSetOf(iterable?: Value): PyFrozenSet {
  return filled(new PyFrozenSet(), iterable);
}

export class SetIterator extends PyIterator {
  source: AnySet | undefined;
  position = 0;
  expectedSize: number;
  remaining: number;

  constructor(source: AnySet) {
    super();
    this.source = source;
    this.expectedSize = this.remaining = source.size;
  }

  next(): Value | undefined {
    const source = this.source;
    if (source === undefined) return undefined;
    if (source.size !== this.expectedSize) {
      this.expectedSize = -1;
      throw runtimeError('Set changed size during iteration');
    }
    const at = source.seek(this.position);
    if (at < 0) {
      this.source = undefined;
      return undefined;
    }
    this.position = at + 1;
    this.remaining--;
    return source.buckets[at] as Value;
  }
}

iteratorType('set_iterator', SetIterator, {
  members(m) {
    declareLengthHint(m, (self) => (self.source?.size === self.expectedSize ? self.remaining : 0));
    declareReduce(m, reduceByDraining);
  },
});

/** The high half of a 64-bit number times a 32-bit one. */
function productHigh(low: number, high: number, factor: number): number {
  return (multiplyHigh(low, factor >>> 16, factor & 0xffff) + Math.imul(high, factor)) | 0;
}

/** CPython's value, since it orders a set of frozensets. */
function computeHash(set: PyFrozenSet): number {
  let low = Math.imul(set.size + 1, 1927868237);
  let high = productHigh(set.size + 1, 0, 1927868237);
  set.forEach((_, keyLow, keyHigh) => {
    const mixed = keyLow ^ 89869747 ^ (keyLow << 16);
    low ^= Math.imul(mixed, 3644798167 | 0);
    high ^= productHigh(mixed, keyHigh ^ ((keyHigh << 16) | (keyLow >>> 16)), 3644798167 | 0);
  });
  low ^= ((low >>> 11) | (high << 21)) ^ ((low >>> 25) | (high << 7));
  high ^= (high >>> 11) ^ (high >>> 25);
  const sum = (Math.imul(low, 69069) >>> 0) + 907133923;
  hashState.high = (productHigh(low, high, 69069) + (sum > 0xffffffff ? 1 : 0)) | 0;
  return (sum | 0) === -1 && hashState.high === -1 ? splitHash(590923713) : sum | 0;
}

function hashFrozenSet(set: PyFrozenSet): number {
  if (set.hashLow === undefined) {
    set.hashLow = computeHash(set);
    set.hashHigh = hashState.high;
  }
  hashState.high = set.hashHigh;
  return set.hashLow;
}

/** A set may be looked for in a set of frozensets. */
function searchKey(key: Value): Value {
  return key instanceof PySet && key.type.slots.__hash__ === undefined ? frozenSetOf(key) : key;
}

/** `key in set`. */
export function setHas(set: AnySet, key: Value): boolean {
  return set.has(typeof key !== 'object' || isExactTuple(key) ? key : searchKey(key));
}

function setsEqual(self: AnySet, other: AnySet): boolean {
  return self.size === other.size && isSubset(self, other);
}

const COMPARISON_SLOTS: Record<Comparison, (self: AnySet, other: Value) => Value> = {
  __eq__: (self, other) => (other instanceof AnySet ? setsEqual(self, other) : NotImplemented),
  __ne__: (self, other) => (other instanceof AnySet ? !setsEqual(self, other) : NotImplemented),
  __le__: (self, other) => (other instanceof AnySet ? isSubset(self, other) : NotImplemented),
  __ge__: (self, other) => (other instanceof AnySet ? isSubset(other, self) : NotImplemented),
  __lt__: (self, other) => (other instanceof AnySet ? self.size < other.size && isSubset(self, other) : NotImplemented),
  __gt__: (self, other) => (other instanceof AnySet ? other.size < self.size && isSubset(other, self) : NotImplemented),
};

function setRepr(self: AnySet): Value {
  const name = typeName(self);
  return reprOnce(self, makeStr(`${name}(...)`), () => {
    const body = self.size === 0 ? '' : `{${joinReprs(new PyList(self.keyArray()))}}`;
    return makeStr(self.type === setType && body !== '' ? body : `${name}(${body})`);
  });
}

function union(self: AnySet, others: readonly Value[]): AnySet {
  const result = self.copy();
  for (const other of others) if (other !== self) result.update(other);
  return result;
}

function intersection(self: AnySet, others: readonly Value[]): AnySet {
  return others.length === 0
    ? self.copy()
    : others.reduce<AnySet>((result, other) => setIntersection(result, other), self);
}

function difference(self: AnySet, others: readonly Value[]): AnySet {
  const result = others.length === 0 ? self.copy() : setDifference(self, others[0]);
  for (let i = 1; i < others.length; i++) removeAll(result, others[i]);
  return result;
}

const COMMON_SLOTS = {
  __repr__: setRepr,
  __len__: (self: AnySet) => self.size,
  __iter__: (self: AnySet) => new SetIterator(self),
  __contains__: setHas,
  ...COMPARISON_SLOTS,
  __or__: (self: AnySet, other: Value) => (other instanceof AnySet ? setUnion(self, other) : NotImplemented),
  __ror__: (self: AnySet, other: Value) => (other instanceof AnySet ? setUnion(other, self) : NotImplemented),
  __and__: (self: AnySet, other: Value) => (other instanceof AnySet ? setIntersection(self, other) : NotImplemented),
  __rand__: (self: AnySet, other: Value) => (other instanceof AnySet ? setIntersection(other, self) : NotImplemented),
  __sub__: (self: AnySet, other: Value) => (other instanceof AnySet ? setDifference(self, other) : NotImplemented),
  __rsub__: (self: AnySet, other: Value) => (other instanceof AnySet ? setDifference(other, self) : NotImplemented),
  __xor__: (self: AnySet, other: Value) =>
    other instanceof AnySet ? symmetricDifference(self, other) : NotImplemented,
  __rxor__: (self: AnySet, other: Value) =>
    other instanceof AnySet ? symmetricDifference(other, self) : NotImplemented,
};

function commonMembers(m: Members<AnySet>): void {
  m.method('copy()', 'Make a shallow copy.', [], (self) => (self.type === frozensetType ? self : self.copy()));
  m.method('union(*others)', 'Give the items that are in any.', [asRest], union);
  m.method('intersection(*others)', 'Give the items that are in all.', [asRest], intersection);
  m.method('difference(*others)', 'Give the items that are in none of the others.', [asRest], difference);
  m.method(
    'symmetric_difference(other, /)',
    'Give the items that are in just one of the two.',
    [asValue],
    symmetricDifference,
  );
  m.method('isdisjoint(other, /)', 'Tell whether no item is in both.', [asValue], (self, other) =>
    areDisjoint(self, other),
  );
  m.method('issubset(other, /)', 'Tell whether the other holds every item.', [asValue], (self, other) =>
    other instanceof AnySet ? isSubset(self, other) : setIntersection(self, other).size === self.size,
  );
  m.method('issuperset(other, /)', "Tell whether this holds all the other's items.", [asValue], (self, other) =>
    isSuperset(self, other),
  );
  m.method('__sizeof__()', 'Estimate the size in bytes.', [], (self) => 72 + 16 * self.buckets.length);
  declareReduce(m, (self) => tuple(self.type, tuple(new PyList(self.keyArray())), callMethod(self, '__getstate__')));
  m.generic();
}

defineType<AnySet>(setType, {
  doc: 'A mutable collection of distinct hashable items.',
  slots: {
    ...COMMON_SLOTS,
    __hash__: undefined,
    __ior__: (self, other) => (other instanceof AnySet ? filled(self, other) : NotImplemented),
    __iand__: (self, other) => (other instanceof AnySet ? self.adopt(setIntersection(self, other)) : NotImplemented),
    __isub__: (self, other) => (other instanceof AnySet ? removeAll(self, other) : NotImplemented),
    __ixor__: (self, other) => (other instanceof AnySet ? toggleAll(self, other) : NotImplemented),
  },
  members(m) {
    commonMembers(m);
    m.constructEmpty((cls) => (cls === setType ? new PySet() : allocate(cls, PySet)));
    m.init('set(iterable=(), /)', 'Fill the set.', [optionalValue], (self, iterable) => {
      self.clear();
      filled(self, iterable);
      return None;
    });
    m.method('add(object, /)', 'Add an item.', [asValue], (self, key) => {
      self.add(key);
      return None;
    });
    m.method('discard(object, /)', 'Remove an item if it is there.', [asValue], (self, key) => {
      self.delete(searchKey(key));
      return None;
    });
    m.method('remove(object, /)', 'Remove an item, or raise KeyError.', [asValue], (self, key) => {
      if (!self.delete(searchKey(key))) throw keyError(key);
      return None;
    });
    m.method('pop()', 'Remove some item and return it.', [], (self) => {
      if (self.size === 0) throw keyError('pop from an empty set');
      return self.pop();
    });
    m.method('clear()', 'Remove all items.', [], (self) => {
      self.clear();
      return None;
    });
    m.method('update(*others)', "Add the others' items.", [asRest], (self, others) => {
      for (const other of others) self.update(other);
      return None;
    });
    m.method('difference_update(*others)', "Remove the others' items.", [asRest], (self, others) => {
      for (const other of others) removeAll(self, other);
      return None;
    });
    m.method('intersection_update(*others)', 'Keep only the items that are in all.', [asRest], (self, others) => {
      self.adopt(intersection(self, others));
      return None;
    });
    m.method(
      'symmetric_difference_update(other, /)',
      'Keep the items that are in just one of the two.',
      [asValue],
      (self, other) => {
        toggleAll(self, other);
        return None;
      },
    );
  },
});

defineType<PyFrozenSet, AnySet>(frozensetType, {
  doc: 'An immutable collection of distinct hashable items.',
  slots: { ...COMMON_SLOTS, __hash__: hashFrozenSet },
  members(m) {
    commonMembers(m);
    m.construct('frozenset(iterable=(), /)', 'Make a frozenset.', [optionalValue], (cls, iterable) => {
      if (cls !== frozensetType) return filled(allocate(cls, PyFrozenSet), iterable);
      return iterable !== undefined && typeOf(iterable) === frozensetType ? iterable : frozenSetOf(iterable);
    });
  },
});

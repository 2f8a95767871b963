/** What `keys()`, `values()` and `items()` give. */
import {
  asValue,
  builtinType,
  type Comparison,
  checkLength,
  comparisonSlots,
  contains,
  countSteps,
  defineType,
  dictType,
  equals,
  forEach,
  iterate,
  lengthOf,
  type Members,
  makeStr,
  NotImplemented,
  orderSatisfies,
  type PyDict,
  type PyIterator,
  PyList,
  PyObject,
  PyTuple,
  type PyType,
  reprOnce,
  reprText,
  toArray,
  tuple,
  tuple2,
  typeName,
  type Value,
} from '../../define/index.ts';
import {
  DictItemIterator,
  DictKeyIterator,
  DictReverseItemIterator,
  DictReverseKeyIterator,
  DictReverseValueIterator,
  DictValueIterator,
} from './dict-iterators.ts';
import { MappingProxy } from './mapping-proxy.ts';
import { setOf } from './set.ts';
import { removeAll, setIntersection, toggleAll } from './set-algebra.ts';
import { AnySet, PySet, setType } from './set-table.ts';

/** The memory that a tuple of two takes. */
const PAIR_WORDS = 8;

export class DictView extends PyObject {
  constructor(readonly source: PyDict) {
    super();
  }
}

export class DictKeys extends DictView {
  override allItems(): Value[] {
    return this.source.keyArray();
  }
}

export class DictValues extends DictView {
  override allItems(): Value[] {
    return this.source.valueArray();
  }
}

export class DictItems extends DictView {
  override allItems(): Value[] {
    const { keys, values, size } = this.source;
    checkLength(size, size * PAIR_WORDS);
    const pairs = this.source.keyArray();
    for (let i = 0, count = 0; count < size; i++) {
      const key = keys[i];
      if (key !== undefined) pairs[count++] = tuple2(key, values[i] as Value);
    }
    return pairs;
  }
}

export const dictKeysType: PyType = builtinType('dict_keys', DictKeys);
export const dictValuesType: PyType = builtinType('dict_values', DictValues);
export const dictItemsType: PyType = builtinType('dict_items', DictItems);

function isSetLike(value: Value): boolean {
  return value instanceof AnySet || value instanceof DictKeys || value instanceof DictItems;
}

/** Whether, for some item of `items`, being in `container` is `wanted`. */
function someMembership(items: Value, container: Value, wanted: boolean): boolean {
  const source = iterate(items);
  for (let item = source.next(); item !== undefined; item = source.next()) {
    if (contains(container, item) === wanted) return true;
    countSteps(1);
  }
  return false;
}

function compareViews(self: DictView, other: Value, comparison: Comparison): Value {
  if (!isSetLike(other)) return NotImplemented;
  const order = lengthOf(self) - lengthOf(other);
  if (comparison === '__ne__') return order !== 0 || someMembership(self, other, false);
  if (!orderSatisfies(order, comparison)) return false;
  return comparison[2] === 'g' ? !someMembership(other, self, false) : !someMembership(self, other, false);
}

function toSet(operand: Value): PySet {
  return setOf(operand instanceof DictKeys && operand.source.type === dictType ? operand.source : operand);
}

function intersect(self: DictView, other: Value): Value {
  if (other instanceof PySet && other.type === setType && self.source.size <= other.size)
    return setIntersection(other, self);
  const isSwapped = (other instanceof DictKeys || other instanceof DictItems) && other.source.size > self.source.size;
  const result = new PySet();
  forEach(isSwapped ? self : other, (item) => contains(isSwapped ? other : self, item) && result.add(item));
  return result;
}

/** Pairs that both sides hold are never hashed, so their values may be unhashable. */
function differingItems(left: PyDict, right: PyDict): PySet {
  const unmatched = left.copy();
  const result = new PySet();
  right.forEach((value, key) => {
    const counterpart = unmatched.get(key);
    if (counterpart !== undefined && equals(counterpart, value)) unmatched.delete(key);
    else result.add(tuple(key, value));
  });
  result.update(new DictItems(unmatched));
  return result;
}

function unite(left: Value, right: Value): Value {
  const result = toSet(left);
  result.update(right);
  return result;
}

function toggle(left: Value, right: Value): Value {
  if (left instanceof DictItems && right instanceof DictItems) return differingItems(left.source, right.source);
  return toggleAll(toSet(left), right);
}

const VIEW_SLOTS = {
  __len__: (self: DictView) => self.source.size,
  __repr__: (self: DictView) =>
    reprOnce<Value>(self, '...', () => makeStr(`${typeName(self)}(${reprText(new PyList(toArray(self)))})`)),
};

const SET_SLOTS = {
  ...VIEW_SLOTS,
  ...comparisonSlots(compareViews),
  __hash__: undefined,
  __and__: intersect,
  __rand__: intersect,
  __or__: (self: DictView, other: Value) => unite(self, other),
  __ror__: (self: DictView, other: Value) => unite(other, self),
  __sub__: (self: DictView, other: Value) => removeAll(toSet(self), other),
  __rsub__: (self: DictView, other: Value) => removeAll(toSet(other), self),
  __xor__: (self: DictView, other: Value) => toggle(self, other),
  __rxor__: (self: DictView, other: Value) => toggle(other, self),
};

function viewMembers(m: Members<DictView>, Reverse: new (source: PyDict, step: number) => PyIterator): void {
  m.method('__reversed__()', 'Iterate from the newest entry.', [], (self) => new Reverse(self.source, -1));
  m.property('mapping', (self) => new MappingProxy(self.source));
  if (m.type === dictValuesType) return;
  m.method('isdisjoint(other, /)', 'Tell whether no item is in both.', [asValue], (self, other) => {
    if (self === other) return self.source.size === 0;
    const isSwapped = isSetLike(other) && lengthOf(other) > self.source.size;
    return isSwapped ? !someMembership(self, other, true) : !someMembership(other, self, true);
  });
}

defineType<DictView>(dictKeysType, {
  slots: {
    ...SET_SLOTS,
    __iter__: (self) => new DictKeyIterator(self.source, 1),
    __contains__: (self, key) => self.source.has(key),
  },
  members: (m) => viewMembers(m, DictReverseKeyIterator),
});

defineType<DictView>(dictValuesType, {
  slots: { ...VIEW_SLOTS, __iter__: (self) => new DictValueIterator(self.source, 1) },
  members: (m) => viewMembers(m, DictReverseValueIterator),
});

defineType<DictView>(dictItemsType, {
  slots: {
    ...SET_SLOTS,
    __iter__: (self) => new DictItemIterator(self.source, 1),
    __contains__(self, pair) {
      if (!(pair instanceof PyTuple) || pair.size !== 2) return false;
      const value = self.source.get(pair.at(0));
      return value !== undefined && equals(value, pair.at(1));
    },
  },
  members: (m) => viewMembers(m, DictReverseItemIterator),
});

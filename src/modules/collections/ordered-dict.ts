/** `collections.OrderedDict`. The order is the dict's own, so it costs no extra memory. */
import {
  asBool,
  asKeywords,
  asRest,
  asValue,
  builtinType,
  call0,
  call1,
  callMethod,
  contains,
  DerivedDict,
  DictItems,
  DictIterator,
  DictKeys,
  DictValues,
  type DictView,
  declareDict,
  declareReduce,
  defineType,
  dictFromKeys,
  dictItemsType,
  dictKeysType,
  dictsEqual,
  dictType,
  dictValuesType,
  emptyTuple,
  forEach,
  getItem,
  getIter,
  itemsEqual,
  iterate,
  iteratorType,
  keyError,
  lengthOf,
  makeStr,
  mergeInto,
  None,
  NotImplemented,
  optional,
  optionalValue,
  PyDict,
  PyList,
  type PyType,
  popEntry,
  reduceByDraining,
  reprOnce,
  reprText,
  runtimeError,
  setItem,
  TypeFlag,
  toArray,
  tryGetAttr,
  tuple,
  tuple2,
  typeError,
  typeOf,
  type Value,
  valueError,
} from '../../runtime/index.ts';

class OrderedDict extends DerivedDict {
  /** Changes whenever the order does, so that iterators can notice. */
  state = 0;

  override deleteAt(position: number): Value {
    this.touch();
    return super.deleteAt(position);
  }

  override delete(key: Value): Value | undefined {
    const position = this.find(key);
    return position < 0 ? undefined : this.deleteAt(position);
  }

  override moveToEnd(position: number): void {
    this.touch();
    super.moveToEnd(position);
  }

  override moveToFront(position: number): void {
    this.touch();
    super.moveToFront(position);
  }

  override clear(): void {
    this.touch();
    super.clear();
  }

  private touch(): void {
    this.state = (this.state + 1) & 0x3fffffff;
  }
}

type Part = 'keys' | 'values' | 'items';

class OrderedIterator extends DictIterator {
  private readonly state: number;

  constructor(
    source: PyDict,
    step: number,
    private readonly part: Part,
  ) {
    super(source, step);
    this.state = (source as OrderedDict).state;
  }

  next(): Value | undefined {
    const source = this.source as OrderedDict | undefined;
    if (source === undefined || this.remaining === 0) return undefined;
    if (source.state !== this.state || source.size !== this.expectedSize) {
      this.source = undefined;
      throw runtimeError('OrderedDict mutated during iteration');
    }
    const position = this.advance(source);
    if (position < 0) return undefined;
    const key = source.keys[position] as Value;
    const value = source.values[position] as Value;
    return this.part === 'items' ? tuple2(key, value) : this.part === 'keys' ? key : value;
  }
}

iteratorType('odict_iterator', OrderedIterator, { members: (m) => declareReduce(m, reduceByDraining) });

class OrderedKeys extends DictKeys {}
class OrderedValues extends DictValues {}
class OrderedItems extends DictItems {}

const VIEWS = [
  ['keys', OrderedKeys, dictKeysType],
  ['values', OrderedValues, dictValuesType],
  ['items', OrderedItems, dictItemsType],
] as const;

for (const [part, View, base] of VIEWS) {
  defineType<DictView>(builtinType(`odict_${part}`, View, 0, base), {
    slots: { __iter__: (self) => new OrderedIterator(self.source, 1, part) },
    members: (m) =>
      m.method('__reversed__()', 'Iterate from the end.', [], (self) => new OrderedIterator(self.source, -1, part)),
  });
}

function addPairs(self: Value, pairs: Value): void {
  forEach(pairs, (pair) => {
    const source = iterate(pair);
    const key = source.next();
    if (key === undefined) throw valueError('need more than 0 values to unpack');
    const value = source.next();
    if (value === undefined) throw valueError('need more than 1 value to unpack');
    if (source.next() !== undefined) throw valueError('too many values to unpack (expected 2)');
    setItem(self, key, value);
  });
}

/** Unlike dict's update, this goes through a subclass's `__setitem__`. */
function updated(self: Value, other: Value): Value {
  if (typeOf(other) === dictType) {
    addPairs(self, new PyList(toArray(new DictItems(other as PyDict))));
    return self;
  }
  const keys = tryGetAttr(other, 'keys');
  if (keys !== undefined) forEach(call0(keys), (key) => setItem(self, key, getItem(other, key)));
  else {
    const items = tryGetAttr(other, 'items');
    addPairs(self, items === undefined ? other : call0(items));
  }
  return self;
}

function update(self: OrderedDict, args: Value[], keywords: PyDict | undefined): Value {
  if (args.length > 1) throw typeError(`update() takes at most 1 positional argument (${args.length} given)`);
  if (args.length > 0) updated(self, args[0]);
  if (keywords !== undefined) updated(self, keywords);
  return None;
}

function isEqual(self: OrderedDict, other: PyDict): boolean {
  if (!dictsEqual(self, other)) return false;
  if (!(other instanceof OrderedDict)) return true;
  const states = self.state + other.state;
  const isSame = itemsEqual(self.keyArray(), other.keyArray());
  if (states !== self.state + other.state) throw runtimeError('OrderedDict mutated during iteration');
  return isSame;
}

function orderedRepr(self: OrderedDict): Value {
  const name = self.type.name;
  if (lengthOf(self) === 0) return makeStr(`${name}()`);
  return reprOnce<Value>(self, '...', () => {
    const contents = new PyDict();
    mergeInto(contents, self);
    return makeStr(`${name}(${reprText(contents)})`);
  });
}

function copy(self: OrderedDict): Value {
  const result = call0(self.type);
  if (self.type === orderedDictType) (result as OrderedDict).update(self);
  else for (const key of self.keyArray()) setItem(result, key, getItem(self, key));
  return result;
}

function moveToEnd(self: OrderedDict, key: Value, last = true): Value {
  const position = self.find(key);
  if (position < 0) throw keyError(key);
  if (last && position !== self.lastPosition()) self.moveToEnd(position);
  if (!last && position !== self.first) self.moveToFront(position);
  return None;
}

export const orderedDictType: PyType = builtinType(
  'collections.OrderedDict',
  OrderedDict,
  TypeFlag.Subclassable | TypeFlag.HasDict | TypeFlag.WeakReferable,
  dictType,
);

defineType<OrderedDict>(orderedDictType, {
  doc: 'A dict whose order can be changed, and counts when two are compared.',
  slots: {
    __repr__: orderedRepr,
    __hash__: undefined,
    __iter__: (self) => new OrderedIterator(self, 1, 'keys'),
    __eq__: (self, other) => (other instanceof PyDict ? isEqual(self, other) : NotImplemented),
    __ne__: (self, other) => (other instanceof PyDict ? !isEqual(self, other) : NotImplemented),
    __or__: (self, other) => (other instanceof PyDict ? updated(call1(self.type, self), other) : NotImplemented),
    __ror__: (self, other) => (other instanceof PyDict ? updated(call1(self.type, other), self) : NotImplemented),
    __ior__: updated,
  },
  members(m) {
    m.init('OrderedDict(*args, **kwargs)', 'Fill the dict.', [asRest, asKeywords], (self, args, keywords) => {
      if (args.length > 1) throw typeError(`expected at most 1 arguments, got ${args.length}`);
      return update(self, args, keywords);
    });
    m.method(
      'update(*args, **kwargs)',
      'Add entries from a mapping, from pairs or from keywords.',
      [asRest, asKeywords],
      update,
    );
    m.classMethod(
      'fromkeys(iterable, value=None)',
      'Make one in which every key has the same value.',
      [asValue, optionalValue],
      dictFromKeys,
    );
    m.method(
      'setdefault(key, default=None)',
      "Give the key's value, after storing the default if there is none.",
      [asValue, optionalValue],
      (self, key, value = None) => {
        if (self.type === orderedDictType) return self.setDefault(key, value);
        if (contains(self, key)) return getItem(self, key);
        setItem(self, key, value);
        return value;
      },
    );
    m.method(
      'pop(key, default=<unrepresentable>)',
      'Remove a key and return its value.',
      [asValue, optionalValue],
      (self, key, fallback) => {
        const value = self.delete(key) ?? fallback;
        if (value === undefined) throw keyError(key);
        return value;
      },
    );
    m.method(
      'popitem(last=True)',
      'Remove the last or the first entry and return it as a pair.',
      [optional(asBool)],
      (self, last = true) => {
        if (self.size === 0) throw keyError('dictionary is empty');
        return popEntry(self, last ? self.lastPosition() : self.first);
      },
    );
    m.method(
      'move_to_end(key, last=True)',
      'Move an entry to the end, or to the start.',
      [asValue, optional(asBool)],
      moveToEnd,
    );
    for (const [part, View] of VIEWS)
      m.method(`${part}()`, `Give a live view of the ${part}.`, [], (self) => new View(self));
    m.method('copy()', 'Make a shallow copy.', [], copy);
    m.method('__reversed__()', 'Iterate from the end.', [], (self) => new OrderedIterator(self, -1, 'keys'));
    m.method('__sizeof__()', 'Estimate the size in bytes.', [], (self) => 56 + 32 * self.keys.length);
    declareReduce(m, (self) =>
      tuple(self.type, emptyTuple, callMethod(self, '__getstate__'), None, getIter(callMethod(self, 'items'))),
    );
    declareDict(m);
  },
});

/** groupby and tee, whose iterators share one source. */
import {
  allocate,
  asValue,
  builtinType,
  callMethod,
  callOrStop,
  checkLength,
  countSteps,
  countTurn,
  declareReduce,
  defineType,
  emptyTuple,
  equals,
  getIter,
  instanceOf,
  iterate,
  iteratorOf,
  None,
  noneOr,
  optionalValue,
  PyIterator,
  PyList,
  PyObject,
  reduceIterator,
  runtimeError,
  type Source,
  sourceOf,
  TypeFlag,
  toSize,
  tryGetAttr,
  tuple,
  tupleOf,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { stateItems, toolType, warnOfPickling } from './shared.ts';

class GroupBy extends PyIterator {
  /** The item that was read but not yet given, and its key. */
  item: Value | undefined = undefined;
  key: Value | undefined = undefined;
  groupKey: Value | undefined = undefined;
  group: Group | undefined = undefined;

  constructor(
    readonly source: Source,
    readonly keyOf: Value,
  ) {
    super();
  }

  /** Tells whether there was another item. */
  step(): boolean {
    const item = this.source.next();
    const key = item === undefined || this.keyOf === None ? item : callOrStop(this.keyOf, item);
    if (key === undefined) return false;
    this.item = item;
    this.key = key;
    return true;
  }

  next(): Value | undefined {
    this.group = undefined;
    while (
      this.key === undefined ||
      (this.groupKey !== undefined && equals(this.groupKey, this.key)) ||
      this.key === undefined
    ) {
      if (!this.step()) return undefined;
      countSteps(1);
    }
    this.groupKey = this.key;
    return tupleOf([this.key, new Group(this, this.key)]);
  }
}

class Group extends PyIterator {
  constructor(
    readonly parent: GroupBy,
    readonly key: Value,
  ) {
    super();
    parent.group = this;
  }

  next(): Value | undefined {
    const { parent } = this;
    if (parent.group !== this || (parent.item === undefined && !parent.step())) return undefined;
    if (!equals(this.key, parent.key as Value)) return undefined;
    const item = parent.item;
    parent.item = parent.key = undefined;
    return item;
  }
}

const groupByType = toolType('groupby', GroupBy, {
  doc: 'Gives each key with an iterator over the run of items that share it.',
  members: (m) =>
    m.construct(
      'groupby(iterable, key=None)',
      'Start grouping.',
      [asValue, optionalValue],
      (cls, iterable, key = None) => allocate(cls, GroupBy, iterate(iterable), key),
    ),
  save({ source, keyOf, key, item, groupKey }) {
    const isInside = key !== undefined && item !== undefined && groupKey !== undefined;
    return [[iteratorOf(source), keyOf], isInside ? tuple(key, item, groupKey) : undefined];
  },
  restore(self, state) {
    [self.key, self.item, self.groupKey] = stateItems(state, 3);
  },
});

const groupType = toolType('_grouper', Group, {
  flags: 0,
  members(m) {
    m.construct(
      '_grouper(parent, tgtkey, /)',
      'Start a group.',
      [instanceOf(GroupBy), asValue],
      (_, parent, key) => new Group(parent, key),
    );
    declareReduce(m, (self) => {
      warnOfPickling();
      return self.parent.group === self ? tuple(self.type, tuple(self.parent, self.key)) : reduceIterator(emptyTuple);
    });
  },
});

const BLOCK_LENGTH = 57;

/** Some items of a source that tees share. Blocks that every tee has passed become garbage. */
class TeeBlock extends PyObject {
  isReading = false;

  constructor(
    readonly source: Source,
    readonly items: Value[],
    public following: TeeBlock | undefined,
  ) {
    super();
  }

  read(): Value | undefined {
    if (this.isReading) throw runtimeError('cannot re-enter the tee iterator');
    this.isReading = true;
    try {
      const item = this.source.next();
      if (item !== undefined) this.items.push(item);
      return item;
    } finally {
      this.isReading = false;
    }
  }
}

const teeBlockType = builtinType('itertools._tee_dataobject', TeeBlock);

defineType<TeeBlock>(teeBlockType, {
  members(m) {
    m.construct(
      'teedataobject(iterable, values, next, /)',
      'Make a block.',
      [asValue, instanceOf(PyList), noneOr(asValue)],
      (_, iterator, values, following) => {
        const items = values.toArray();
        const isValid =
          following === undefined
            ? items.length <= BLOCK_LENGTH
            : items.length === BLOCK_LENGTH && following instanceof TeeBlock;
        if (!isValid) throw valueError('Invalid arguments');
        return new TeeBlock(sourceOf(iterator), items.slice(), following as TeeBlock | undefined);
      },
    );
    declareReduce(m, (self) => {
      warnOfPickling();
      return tuple(self.type, tuple(iteratorOf(self.source), new PyList(self.items.slice()), self.following ?? None));
    });
  },
});

class Tee extends PyIterator {
  constructor(
    public block: TeeBlock,
    public index: number,
  ) {
    super();
  }

  next(): Value | undefined {
    if (this.index >= BLOCK_LENGTH) {
      this.block.following ??= new TeeBlock(this.block.source, [], undefined);
      this.block = this.block.following;
      this.index = 0;
    }
    const { block, index } = this;
    const item = index < block.items.length ? block.items[index] : block.read();
    if (item !== undefined) this.index++;
    return item;
  }
}

function teeOf(iterable: Value): Tee {
  const source = iterate(iterable);
  return source instanceof Tee ? new Tee(source.block, source.index) : new Tee(new TeeBlock(source, [], undefined), 0);
}

const teeType = toolType('_tee', Tee, {
  flags: TypeFlag.WeakReferable,
  doc: 'An iterator that can be copied.',
  members(m) {
    m.construct('_tee(iterable, /)', 'Wrap an iterable.', [asValue], (_, iterable) => teeOf(iterable));
    m.method('__copy__()', 'Make an independent iterator.', [], teeOf);
  },
  save: (self) => [[emptyTuple], tuple(self.block, self.index)],
  restore(self, state) {
    const [block, index] = stateItems(state, 2);
    if (!(block instanceof TeeBlock))
      throw typeError(`argument 1 must be itertools._tee_dataobject, not ${typeName(block)}`);
    const position = toSize(index);
    if (position < 0 || position > BLOCK_LENGTH) throw valueError('Index out of range');
    self.block = block;
    self.index = position;
  },
});

export function tee(iterable: Value, count = 2): Value {
  if (count < 0) throw valueError('n must be >= 0');
  if (count === 0) return emptyTuple;
  checkLength(count);
  const iterator = getIter(iterable);
  const copies = [tryGetAttr(iterator, '__copy__') === undefined ? teeOf(iterator) : iterator];
  while (copies.length < count) countTurn(copies.push(callMethod(copies[0], '__copy__')));
  return tupleOf(copies);
}

export const SPLITTING_TYPES = [groupByType, groupType, teeType, teeBlockType];

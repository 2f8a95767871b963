/** product, permutations and the two kinds of combinations. Each steps an array of positions in its pools. */
import {
  allocate,
  asRest,
  asSize,
  asValue,
  checkLength,
  countSteps,
  countTurn,
  cutItems,
  emptyTuple,
  intValue,
  MAX_INLINE_ITEMS,
  noneOr,
  optional,
  overflowError,
  PyIterator,
  PyTuple,
  type PyType,
  repeatItems,
  savedPosition,
  toArray,
  tuple,
  tupleOf,
  typeError,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { sizeValue, toolType } from './shared.ts';

/** A short tuple holds its items itself, and needs no array of its own. */
function copyToTuple(items: readonly Value[]): PyTuple {
  return tupleOf(items.length > MAX_INLINE_ITEMS ? cutItems(items) : items);
}

abstract class Arrangements extends PyIterator {
  /** The latest result's items, which `advance` changes in step with the positions. */
  current: Value[] | undefined = undefined;
  readonly positions: number[] = [];

  constructor(
    readonly length: number,
    public isDone: boolean,
  ) {
    super();
  }

  /** The pool from which a result's item is drawn. */
  abstract poolAt(place: number): readonly Value[];

  /** Tells whether there was another arrangement. */
  protected abstract advance(current: Value[]): boolean;

  /** Reads the result that the positions stand for. */
  load(): Value[] {
    this.current = this.positions.slice(0, this.length).map((position, place) => this.poolAt(place)[position]);
    return this.current;
  }

  next(): Value | undefined {
    if (this.isDone) return undefined;
    if (this.current === undefined) return copyToTuple(this.load());
    countSteps(this.length >> 4);
    if (this.advance(this.current)) return copyToTuple(this.current);
    this.isDone = true;
    return undefined;
  }
}

class Product extends Arrangements {
  constructor(readonly pools: readonly PyTuple[]) {
    super(
      pools.length,
      pools.some((pool) => pool.size === 0),
    );
    for (let i = 0; i < pools.length; i++) this.positions.push(0);
  }

  poolAt(place: number): readonly Value[] {
    return this.pools[place].view();
  }

  protected advance(current: Value[]): boolean {
    const { positions } = this;
    for (let place = this.length - 1; place >= 0; place--) {
      const pool = this.pools[place];
      const position = positions[place] + 1 < pool.size ? positions[place] + 1 : 0;
      positions[place] = position;
      current[place] = pool.at(position);
      if (position > 0) return true;
    }
    return false;
  }
}

/** `gap` is how far each position must be beyond the one before: 1, or 0 with replacement. */
class Combinations extends Arrangements {
  constructor(
    readonly pool: readonly Value[],
    length: number,
    readonly gap: number,
  ) {
    super(length, gap === 1 ? length > pool.length : length > 0 && pool.length === 0);
    checkLength(length);
    for (let i = 0; i < length && !this.isDone; i++) this.positions.push(i * gap);
  }

  poolAt(): readonly Value[] {
    return this.pool;
  }

  highestAt(place: number): number {
    return this.pool.length - 1 - (this.length - 1 - place) * this.gap;
  }

  protected advance(current: Value[]): boolean {
    const { positions, pool, gap } = this;
    let place = this.length - 1;
    while (place >= 0 && positions[place] >= this.highestAt(place)) place--;
    if (place < 0) return false;
    for (let position = positions[place] + 1; place < this.length; place++, position += gap) {
      positions[place] = position;
      current[place] = pool[position];
    }
    return true;
  }
}

class Replacements extends Combinations {}

class Permutations extends Arrangements {
  /** For each place, how many choices it has left. */
  readonly choices: number[] = [];

  constructor(
    readonly pool: readonly Value[],
    length: number,
  ) {
    super(length, length > pool.length);
    checkLength(length);
    for (let i = 0; i < pool.length; i++) countTurn(this.positions.push(i));
    for (let i = 0; i < length && !this.isDone; i++) countTurn(this.choices.push(pool.length - i));
  }

  poolAt(): readonly Value[] {
    return this.pool;
  }

  protected advance(current: Value[]): boolean {
    const { positions, choices, pool, length } = this;
    const size = pool.length;
    for (let place = length - 1; place >= 0; place--) {
      const position = positions[place];
      const left = --choices[place];
      if (left === 0) {
        for (let i = place + 1; i < size; i++) positions[i - 1] = positions[i];
        positions[size - 1] = position;
        choices[place] = size - place;
        continue;
      }
      positions[place] = positions[size - left];
      positions[size - left] = position;
      for (let i = place; i < length; i++) current[i] = pool[positions[i]];
      return true;
    }
    return false;
  }
}

/** Fills `target` from a pickled tuple, keeping each number within its bounds. */
function restoreNumbers(
  target: number[],
  state: Value | undefined,
  lowest: number,
  highest: (place: number) => number,
): void {
  if (!(state instanceof PyTuple) || state.size !== target.length) throw valueError('invalid arguments');
  state.view().forEach((item, place) => {
    target[place] = Math.max(lowest, Math.min(savedPosition(item), highest(place)));
  });
}

function savedPositions(self: Arrangements): Value | undefined {
  return self.current === undefined ? undefined : tupleOf(self.positions.slice());
}

function checkedLength(length: number): number {
  if (length < 0) throw valueError('r must be non-negative');
  return length;
}

const productType = toolType('product', Product, {
  doc: 'Gives every tuple of one item from each iterable, as nested loops would.',
  members: (m) =>
    m.construct(
      'product(*iterables, repeat=1)',
      'Start at the first tuple.',
      [asRest, optional(asSize)],
      (cls, iterables, times = 1) => {
        if (times < 0) throw valueError('repeat argument cannot be negative');
        if (iterables.length * times >= 2 ** 60) throw overflowError('repeat argument too large');
        const pools = times === 0 ? [] : iterables.map((iterable) => tupleOf(toArray(iterable)));
        return allocate(cls, Product, repeatItems(pools, times) as PyTuple[]);
      },
    ),
  save: (self) => (self.isDone ? [[emptyTuple]] : [self.pools, savedPositions(self)]),
  restore(self, state) {
    restoreNumbers(self.positions, state, 0, (place) => self.poolAt(place).length - 1);
    if (!self.isDone) self.load();
  },
});

function combinationsType(name: string, layout: typeof Combinations, gap: number, doc: string): PyType {
  return toolType(name, layout, {
    doc,
    members: (m) =>
      m.construct(`${name}(iterable, r)`, 'Start at the first tuple.', [asValue, asSize], (cls, iterable, length) =>
        allocate(cls, layout, toArray(iterable), checkedLength(length), gap),
      ),
    save: (self) =>
      self.isDone ? [[emptyTuple, 1]] : [[tupleOf(self.pool), sizeValue(self.length)], savedPositions(self)],
    restore(self, state) {
      restoreNumbers(self.positions, state, 0, (place) => self.highestAt(place));
      self.load();
    },
  });
}

const permutationsType = toolType('permutations', Permutations, {
  doc: 'Gives every ordering of r of the items, or of all.',
  members: (m) =>
    m.construct(
      'permutations(iterable, r=None)',
      'Start at the first tuple.',
      [asValue, noneOr(asValue)],
      (cls, iterable, length) => {
        const pool = toArray(iterable);
        if (length !== undefined && intValue(length) === undefined) throw typeError('Expected int as r');
        return allocate(
          cls,
          Permutations,
          pool,
          length === undefined ? pool.length : checkedLength(savedPosition(length)),
        );
      },
    ),
  save(self) {
    if (self.isDone) return [[emptyTuple, 1]];
    const positions = savedPositions(self);
    return [[tupleOf(self.pool), self.length], positions && tuple(positions, tupleOf(self.choices.slice()))];
  },
  restore(self, state) {
    if (!(state instanceof PyTuple)) throw typeError('state is not a tuple');
    restoreNumbers(self.positions, state.at(0), 0, () => self.pool.length - 1);
    restoreNumbers(self.choices, state.at(1), 1, (place) => self.pool.length - place);
    self.load();
  },
});

export const COMBINATORIC_TYPES = [
  productType,
  permutationsType,
  combinationsType('combinations', Combinations, 1, 'Gives every choice of r of the items, in their order.'),
  combinationsType(
    'combinations_with_replacement',
    Replacements,
    0,
    'Like combinations, but an item may be chosen again.',
  ),
];

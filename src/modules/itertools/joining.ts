/** The iterators that join sources or fold their items together. */
import {
  allocate,
  applyOrStop,
  asBool,
  asRest,
  asSize,
  asValue,
  call2,
  callOrStop2,
  checkLength,
  countSteps,
  declareReduce,
  emptyTuple,
  iterate,
  iteratorOf,
  None,
  optional,
  optionalValue,
  PyIterator,
  type PyTuple,
  type Source,
  sourceOf,
  toArray,
  tuple,
  tuple2,
  tupleOf,
  tupleType,
  typeError,
  typeOf,
  type Value,
  valueError,
  zeros,
} from '../../runtime/index.ts';
import { isliceType } from './selecting.ts';
import { add, stateItems, toolType, warnOfPickling } from './shared.ts';

class Chain extends PyIterator {
  active: Source | undefined = undefined;

  constructor(public iterables: Source | undefined) {
    super();
  }

  next(): Value | undefined {
    return (this.iterables && this.active?.next()) ?? this.moveOn();
  }

  private moveOn(): Value | undefined {
    while (this.iterables !== undefined) {
      const iterables: Source = this.iterables;
      this.active = undefined;
      countSteps(1);
      try {
        const iterable = iterables.next();
        if (iterable !== undefined) this.active = iterate(iterable);
      } finally {
        // An error ends the chain too.
        if (this.active === undefined) this.iterables = undefined;
      }
      const item = this.iterables && this.active?.next();
      if (item !== undefined) return item;
    }
    return undefined;
  }
}

const chainType = toolType('chain', Chain, {
  doc: 'Gives the items of each iterable in turn.',
  members(m) {
    m.construct('chain(*iterables)', 'Start chaining.', [asRest], (cls, iterables) =>
      allocate(cls, Chain, iterate(tupleOf(iterables))),
    );
    m.classMethod(
      'from_iterable(iterable, /)',
      'Chain the iterables that an iterable gives.',
      [asValue],
      (cls, iterables) => allocate(cls, Chain, iterate(iterables)),
    );
    m.generic();
  },
  save({ iterables, active }) {
    if (iterables === undefined) return [[]];
    return [[], tupleOf((active === undefined ? [iterables] : [iterables, active]).map(iteratorOf))];
  },
  restore(self, state) {
    const iterators = stateItems(state, 1, 2);
    if (iterators.some((iterator) => typeOf(iterator).slots.__next__ === undefined))
      throw typeError('Arguments must be iterators.');
    [self.iterables, self.active] = iterators.map(sourceOf);
  },
});

class Accumulate extends PyIterator {
  total: Value | undefined = undefined;

  constructor(
    readonly source: Source,
    readonly combine: Value,
    public initial: Value,
  ) {
    super();
  }

  next(): Value | undefined {
    if (this.initial !== None) {
      this.total = this.initial;
      this.initial = None;
      return this.total;
    }
    let item = this.source.next();
    if (item !== undefined && this.total !== undefined) {
      item = this.combine === None ? add(this.total, item) : callOrStop2(this.combine, this.total, item);
    }
    if (item !== undefined) this.total = item;
    return item;
  }
}

const accumulateType = toolType('accumulate', Accumulate, {
  doc: 'Gives running totals, by addition or by a function of two arguments.',
  members(m) {
    m.construct(
      'accumulate(iterable, func=None, *, initial=None)',
      'Start accumulating.',
      [asValue, optionalValue, optionalValue],
      (cls, iterable, combine = None, initial = None) => allocate(cls, Accumulate, iterate(iterable), combine, initial),
    );
    declareReduce(m, ({ type, source, combine, initial, total }) => {
      warnOfPickling();
      const startingWith = (first: Value): Value => call2(chainType, tuple(first), iteratorOf(source));
      if (initial !== None) return tuple(type, tuple(startingWith(initial), combine), None);
      // A state of None means no total, so a total of None is given again and skipped.
      if (total === None) return tuple(isliceType, tuple(call2(type, startingWith(None), combine), 1, None));
      return tuple(type, tuple(iteratorOf(source), combine), total ?? None);
    });
  },
  restore(self, state) {
    self.total = state;
  },
});

class StarMap extends PyIterator {
  constructor(
    readonly callable: Value,
    readonly source: Source,
  ) {
    super();
  }

  next(): Value | undefined {
    const args = this.source.next();
    if (args === undefined) return undefined;
    if (typeOf(args) !== tupleType) return applyOrStop(this.callable, toArray(args));
    const items = args as PyTuple;
    return items.size === 2
      ? callOrStop2(this.callable, items.at(0), items.at(1))
      : applyOrStop(this.callable, items.view());
  }
}

const starMapType = toolType('starmap', StarMap, {
  doc: 'Calls a function with the arguments that each item holds.',
  members: (m) =>
    m.construct('starmap(function, iterable, /)', 'Start mapping.', [asValue, asValue], (cls, callable, iterable) =>
      allocate(cls, StarMap, callable, iterate(iterable)),
    ),
  save: (self) => [[self.callable, iteratorOf(self.source)]],
});

class ZipLongest extends PyIterator {
  active: number;

  constructor(
    readonly sources: (Source | undefined)[],
    public fill: Value,
  ) {
    super();
    this.active = sources.length;
  }

  next(): Value | undefined {
    const { sources, active } = this;
    if (active <= 0) return undefined;
    const items = zeros(sources.length);
    let ended = 0;
    // An error ends the iteration too.
    this.active = 0;
    for (let i = 0; i < sources.length; i++) {
      const item = sources[i]?.next();
      if (item === undefined && sources[i] !== undefined) {
        sources[i] = undefined;
        if (++ended === active) return undefined;
      }
      items[i] = item ?? this.fill;
    }
    this.active = active - ended;
    return tupleOf(items);
  }
}

const zipLongestType = toolType('zip_longest', ZipLongest, {
  doc: 'Like zip, but goes on to the end of the longest iterable and fills the gaps.',
  members: (m) =>
    m.construct(
      'zip_longest(*iterables, fillvalue=None)',
      'Start zipping.',
      [asRest, optionalValue],
      (cls, iterables, fill = None) => allocate(cls, ZipLongest, iterables.map(iterate), fill),
    ),
  save: (self) => [self.sources.map((source) => (source === undefined ? emptyTuple : iteratorOf(source))), self.fill],
  restore(self, state) {
    self.fill = state;
  },
});

class Pairwise extends PyIterator {
  previous: Value | undefined = undefined;

  constructor(public source: Source | undefined) {
    super();
  }

  next(): Value | undefined {
    this.previous ??= this.source?.next();
    const first = this.previous;
    const second = first === undefined ? undefined : this.source?.next();
    this.previous = second;
    if (first !== undefined && second !== undefined) return tuple2(first, second);
    this.source = undefined;
    return undefined;
  }
}

const pairwiseType = toolType('pairwise', Pairwise, {
  doc: 'Pairs each item with the next.',
  members: (m) =>
    m.construct('pairwise(iterable, /)', 'Start pairing.', [asValue], (cls, iterable) =>
      allocate(cls, Pairwise, iterate(iterable)),
    ),
});

/** A batch of up to this many items has its room made beforehand. */
const SHORT_BATCH = 1024;

class Batched extends PyIterator {
  constructor(
    public source: Source | undefined,
    readonly size: number,
    readonly isStrict: boolean,
  ) {
    super();
  }

  next(): Value | undefined {
    const { size } = this;
    const items = zeros(Math.min(size, SHORT_BATCH));
    let count = 0;
    for (; count < size; count++) {
      const item = this.source?.next();
      if (item === undefined) break;
      if (count < SHORT_BATCH) items[count] = item;
      else checkLength(items.push(item), 1);
    }
    countSteps(count);
    if (count === size) return tupleOf(items);
    if (count > 0 && !this.isStrict) return tupleOf(items.slice(0, count));
    this.source = undefined;
    if (count === 0) return undefined;
    throw valueError('batched(): incomplete batch');
  }
}

const batchedType = toolType('batched', Batched, {
  doc: 'Gives tuples of n items. Unless strict, the last may be shorter.',
  members: (m) =>
    m.construct(
      'batched(iterable, n, *, strict=False)',
      'Start batching.',
      [asValue, asSize, optional(asBool)],
      (cls, iterable, size, strict = false) => {
        if (size < 1) throw valueError('n must be at least one');
        return allocate(cls, Batched, iterate(iterable), size, strict);
      },
    ),
});

export const JOINING_TYPES = [chainType, accumulateType, starMapType, zipLongestType, pairwiseType, batchedType];

/** enumerate, zip, map, filter and reversed. */
import {
  allocate,
  asBool,
  asInt,
  asRest,
  asValue,
  boolType,
  call,
  call1,
  call2,
  callFound0,
  countSteps,
  emptyTuple,
  endIteration,
  type Int,
  iterate,
  iteratorOf,
  iteratorType,
  lengthOf,
  listType,
  NativeFunction,
  None,
  normalizeInt,
  optional,
  PyDict,
  PyIterator,
  type PyList,
  type PyType,
  S,
  type Source,
  strType,
  TypeFlag,
  truthy,
  tuple,
  tuple1,
  tuple2,
  tuple3,
  tupleOf,
  tupleType,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
  zeros,
} from '../../define/index.ts';
import {
  declareLengthHint,
  declareReduce,
  declareSetState,
  ListReverseIterator,
  Reversed,
  reduceIndexed,
  savedPosition,
} from './iterators.ts';

const flags = TypeFlag.Subclassable;

/** Calls a function on behalf of a native iterator, which a StopIteration from it ends. */
export function callOrStop(callable: Value, argument: Value): Value | undefined {
  const { depth, handled } = S;
  try {
    return call1(callable, argument);
  } catch (thrown) {
    return endIteration(thrown, depth, handled);
  }
}

export class Enumerate extends PyIterator {
  constructor(
    readonly source: Source,
    public count: Int,
  ) {
    super();
  }

  next(): Value | undefined {
    const item = this.source.next();
    if (item === undefined) return undefined;
    const count = this.count;
    this.count =
      typeof count === 'number' && count < Number.MAX_SAFE_INTEGER ? count + 1 : normalizeInt(BigInt(count) + 1n);
    return tuple2(count, item);
  }
}

export const enumerateType: PyType = iteratorType('enumerate', Enumerate, {
  flags,
  doc: 'Pairs each item of an iterable with a count.',
  members(m) {
    m.construct(
      'enumerate(iterable, start=0)',
      'Start counting.',
      [asValue, optional(asInt)],
      (cls, iterable, start = 0) =>
        cls === enumerateType
          ? new Enumerate(iterate(iterable), start)
          : allocate(cls, Enumerate, iterate(iterable), start),
    );
    const maker = m.native('__new__');
    maker.call = (args, names) => {
      if (args.length === 1 && args[0] === enumerateType)
        throw typeError("enumerate() missing required argument 'iterable'");
      return NativeFunction.prototype.call.call(maker, args, names);
    };
    declareReduce(m, (self) => tuple(self.type, tuple(iteratorOf(self.source), self.count)));
    m.generic();
  },
});

export class Zip extends PyIterator {
  constructor(
    readonly sources: readonly Source[],
    public isStrict: boolean,
  ) {
    super();
  }

  next(): Value | undefined {
    const { sources } = this;
    if (sources.length === 0) return undefined;
    const first = sources[0].next();
    if (first === undefined) return this.finish(0);
    if (sources.length === 1) return tuple1(first);
    const second = sources[1].next();
    if (second === undefined) return this.finish(1);
    return sources.length === 2 ? tuple2(first, second) : this.withRest(first, second);
  }

  private withRest(first: Value, second: Value): Value | undefined {
    const { sources } = this;
    const third = sources[2].next();
    if (third === undefined) return this.finish(2);
    if (sources.length === 3) return tuple3(first, second, third);
    const items = zeros(sources.length);
    items[0] = first;
    items[1] = second;
    items[2] = third;
    for (let i = 3; i < sources.length; i++) {
      const item = sources[i].next();
      if (item === undefined) return this.finish(i);
      items[i] = item;
    }
    return tupleOf(items);
  }

  private finish(ended: number): undefined {
    if (!this.isStrict) return undefined;
    const odd = ended > 0 ? ended : this.sources.findIndex((source, i) => i > 0 && source.next() !== undefined);
    if (odd < 0) return undefined;
    const others = odd === 1 ? 'argument 1' : `arguments 1-${odd}`;
    throw valueError(`zip() argument ${odd + 1} is ${ended > 0 ? 'shorter' : 'longer'} than ${others}`);
  }
}

export const zipType: PyType = iteratorType('zip', Zip, {
  flags,
  doc: 'Gives tuples of one item from each iterable, until the shortest ends. If strict, all must end together.',
  members(m) {
    m.construct(
      'zip(*iterables, strict=False)',
      'Start zipping.',
      [asRest, optional(asBool)],
      (cls, iterables, strict = false) => allocate(cls, Zip, iterables.map(iterate), strict),
    );
    m.constructFromTwo((first, second) => new Zip([iterate(first), iterate(second)], false));
    declareReduce(m, (self) => {
      const iterators = tupleOf(self.sources.map(iteratorOf));
      return self.isStrict ? tuple(self.type, iterators, true) : tuple(self.type, iterators);
    });
    declareSetState(m, (self, state) => {
      self.isStrict = truthy(state);
    });
  },
});

class MapIterator extends PyIterator {
  constructor(
    readonly callable: Value,
    readonly sources: readonly Source[],
  ) {
    super();
  }

  next(): Value | undefined {
    const { sources } = this;
    const first = sources[0].next();
    if (first === undefined) return undefined;
    if (sources.length === 1) return callOrStop(this.callable, first);
    const second = sources[1].next();
    if (second === undefined) return undefined;
    if (sources.length === 2) return callOrStop2(this.callable, first, second);
    const args = [first, second];
    for (let i = 2; i < sources.length; i++) {
      const item = sources[i].next();
      if (item === undefined) return undefined;
      args.push(item);
    }
    return applyOrStop(this.callable, args);
  }
}

/** As `callOrStop`, for two arguments. */
export function callOrStop2(callable: Value, first: Value, second: Value): Value | undefined {
  const { depth, handled } = S;
  try {
    return call2(callable, first, second);
  } catch (thrown) {
    return endIteration(thrown, depth, handled);
  }
}

/** As `callOrStop`, for any number of arguments. */
export function applyOrStop(callable: Value, args: readonly Value[]): Value | undefined {
  const { depth, handled } = S;
  try {
    return call(callable, args);
  } catch (thrown) {
    return endIteration(thrown, depth, handled);
  }
}

export const mapType: PyType = iteratorType('map', MapIterator, {
  flags,
  doc: 'Calls a function with one item from each iterable, until the shortest ends.',
  members(m) {
    m.construct('map(*args)', 'Start mapping.', [asRest], (cls, args) => {
      if (args.length < 2) throw typeError('map() must have at least two arguments.');
      return allocate(cls, MapIterator, args[0], args.slice(1).map(iterate));
    });
    m.constructFromTwo((callable, iterable) => new MapIterator(callable, [iterate(iterable)]));
    declareReduce(m, (self) => tuple(self.type, tupleOf([self.callable, ...self.sources.map(iteratorOf)])));
  },
});

/** Keeps the items for which the predicate's truth is `wanted`. */
export class Filter extends PyIterator {
  constructor(
    readonly predicate: Value,
    readonly source: Source,
    readonly wanted: boolean,
  ) {
    super();
  }

  next(): Value | undefined {
    const { predicate, source } = this;
    for (let item = source.next(); item !== undefined; item = source.next()) {
      const verdict = predicate === None || predicate === boolType ? item : callOrStop(predicate, item);
      if (verdict === undefined) break;
      if (truthy(verdict) === this.wanted) return item;
      countSteps(1);
    }
    return undefined;
  }
}

export const filterType: PyType = iteratorType('filter', Filter, {
  flags,
  doc: 'Keeps the items for which the function gives a true value, or with None the true items.',
  members(m) {
    m.construct('filter(function, iterable, /)', 'Start filtering.', [asValue, asValue], (cls, predicate, iterable) =>
      allocate(cls, Filter, predicate, iterate(iterable), true),
    );
    m.constructFromTwo((predicate, iterable) => new Filter(predicate, iterate(iterable), true));
    declareReduce(m, (self) => tuple(self.type, tuple(self.predicate, iteratorOf(self.source))));
  },
});

function reverse(cls: PyType, sequence: Value): Value {
  const type = typeOf(sequence);
  if (type === listType) return new ListReverseIterator(sequence as PyList);
  if (cls === reversedType && (type === strType || type === tupleType))
    return new Reversed(sequence, lengthOf(sequence) - 1);
  const method = type.lookup('__reversed__');
  if (method !== undefined && method !== None) return callFound0(method, sequence);
  if (method === None || type.slots.__getitem__ === undefined || sequence instanceof PyDict) {
    throw typeError(`'${typeName(sequence)}' object is not reversible`);
  }
  return allocate(cls, Reversed, sequence, lengthOf(sequence) - 1);
}

export const reversedType: PyType = iteratorType('reversed', Reversed, {
  flags,
  doc: 'Iterates over a sequence from its end.',
  members(m) {
    m.construct('reversed(sequence, /)', 'Start at the end.', [asValue], reverse);
    declareLengthHint(m, ({ sequence, index }) =>
      sequence === undefined || lengthOf(sequence) <= index ? 0 : index + 1,
    );
    declareReduce(m, (self) => reduceIndexed(self, emptyTuple, self.type));
    declareSetState(m, (self, state) => {
      const position = savedPosition(state);
      if (self.sequence !== undefined) self.index = Math.max(-1, Math.min(position, lengthOf(self.sequence) - 1));
    });
  },
});

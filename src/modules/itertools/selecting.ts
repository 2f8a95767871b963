/** The iterators that pass on some of a source's items. */
import {
  allocate,
  asValue,
  callOrStop,
  countSteps,
  Exc,
  Filter,
  getIter,
  iterate,
  iteratorOf,
  None,
  optionalValue,
  PyIterator,
  PyList,
  type PyType,
  rescue,
  type Source,
  savedPosition,
  toSize,
  truthy,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { sizeValue, toolType } from './shared.ts';

class Compress extends PyIterator {
  constructor(
    readonly data: Source,
    readonly selectors: Source,
  ) {
    super();
  }

  next(): Value | undefined {
    for (let item = this.data.next(); item !== undefined; item = this.data.next()) {
      const selector = this.selectors.next();
      if (selector === undefined) break;
      if (truthy(selector)) return item;
      countSteps(1);
    }
    return undefined;
  }
}

const compressType = toolType('compress', Compress, {
  doc: 'Keeps the items whose selectors are true.',
  members: (m) =>
    m.construct('compress(data, selectors)', 'Start selecting.', [asValue, asValue], (cls, data, selectors) =>
      allocate(cls, Compress, iterate(data), iterate(selectors)),
    ),
  save: (self) => [[iteratorOf(self.data), iteratorOf(self.selectors)]],
});

class FilterFalse extends Filter {}

const filterFalseType = toolType('filterfalse', FilterFalse, {
  doc: 'Keeps the items for which the function gives a false value, or with None the false items.',
  members: (m) =>
    m.construct(
      'filterfalse(function, iterable, /)',
      'Start filtering.',
      [asValue, asValue],
      (cls, predicate, iterable) => allocate(cls, FilterFalse, predicate, iterate(iterable), false),
    ),
  save: (self) => [[self.predicate, iteratorOf(self.source)]],
});

abstract class While extends PyIterator {
  hasFailed = false;

  constructor(
    readonly predicate: Value,
    readonly source: Source,
  ) {
    super();
  }
}

class TakeWhile extends While {
  next(): Value | undefined {
    const item = this.hasFailed ? undefined : this.source.next();
    const verdict = item === undefined ? undefined : callOrStop(this.predicate, item);
    if (verdict === undefined) return undefined;
    if (truthy(verdict)) return item;
    this.hasFailed = true;
    return undefined;
  }
}

class DropWhile extends While {
  next(): Value | undefined {
    for (;;) {
      const item = this.source.next();
      if (item === undefined || this.hasFailed) return item;
      const verdict = callOrStop(this.predicate, item);
      if (verdict === undefined) return undefined;
      if (!truthy(verdict)) {
        this.hasFailed = true;
        return item;
      }
      countSteps(1);
    }
  }
}

function whileType(name: string, layout: typeof TakeWhile, doc: string): PyType {
  return toolType<While>(name, layout, {
    doc,
    members: (m) =>
      m.construct(`${name}(predicate, iterable, /)`, doc, [asValue, asValue], (cls, predicate, iterable) =>
        allocate(cls, layout, predicate, iterate(iterable)),
      ),
    save: (self) => [[self.predicate, iteratorOf(self.source)], Number(self.hasFailed)],
    restore(self, state) {
      self.hasFailed = truthy(state);
    },
  });
}

class Slice extends PyIterator {
  taken = 0;

  /** `wanted` is the position of the next item to give. `stop` is -1 for no end. */
  constructor(
    public source: Source | undefined,
    public wanted: number,
    readonly stop: number,
    readonly step: number,
  ) {
    super();
  }

  next(): Value | undefined {
    const { source, stop } = this;
    if (source === undefined) return undefined;
    for (; this.taken < this.wanted; this.taken++) {
      if (source.next() === undefined) return this.finish();
      countSteps(1);
    }
    const item = stop >= 0 && this.taken >= stop ? undefined : source.next();
    if (item === undefined) return this.finish();
    this.taken++;
    this.wanted += this.step;
    if (stop >= 0 && this.wanted > stop) this.wanted = stop;
    return item;
  }

  private finish(): undefined {
    this.source = undefined;
    return undefined;
  }
}

function sliceArgument(value: Value | undefined, fallback: number, least: number, message: string): number {
  if (value === undefined || value === None) return fallback;
  const size = typeof value === 'number' ? value : rescue(Exc.Exception, () => toSize(value));
  if (size === undefined || size < least) throw valueError(message);
  return size;
}

function newSlice(cls: PyType, iterable: Value, first: Value, second?: Value, third?: Value): Value {
  const bounds = 'must be None or an integer: 0 <= x <= sys.maxsize.';
  const last = second ?? first;
  const stop = sliceArgument(last, -1, Number.NEGATIVE_INFINITY, `Stop argument for islice() ${bounds}`);
  if (stop === -1 && last !== None) throw valueError(`Stop argument for islice() ${bounds}`);
  if (stop < -1) throw valueError(`Indices for islice() ${bounds}`);
  const start = second === undefined ? 0 : sliceArgument(first, 0, 0, `Indices for islice() ${bounds}`);
  const step = sliceArgument(third, 1, 1, 'Step for islice() must be a positive integer or None.');
  return allocate(cls, Slice, iterate(iterable), start, stop, step);
}

export const isliceType = toolType('islice', Slice, {
  doc: 'islice(iterable, stop)\nislice(iterable, start, stop[, step])\n\nGives the items at the positions of a slice.',
  members: (m) =>
    m.construct(
      'islice(iterable, start, stop=None, step=None, /)',
      'Start slicing.',
      [asValue, asValue, optionalValue, optionalValue],
      newSlice,
    ),
  save({ source, wanted, stop, step, taken }) {
    if (source === undefined) return [[getIter(new PyList([])), 0], 0];
    return [
      [iteratorOf(source), sizeValue(wanted), stop < 0 ? None : sizeValue(stop), sizeValue(step)],
      sizeValue(taken),
    ];
  },
  restore(self, state) {
    self.taken = savedPosition(state);
  },
});

export const SELECTING_TYPES = [
  compressType,
  filterFalseType,
  isliceType,
  whileType('takewhile', TakeWhile, 'Gives items for as long as the predicate holds.'),
  whileType('dropwhile', DropWhile, 'Skips items for as long as the predicate holds, then gives the rest.'),
];

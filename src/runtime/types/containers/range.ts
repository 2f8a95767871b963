/** range. */
import {
  asValue,
  countSteps,
  defineType,
  equals,
  forEach,
  hashItems,
  hasIndex,
  type Int,
  indexError,
  intValue,
  iterate,
  iteratorType,
  type Members,
  None,
  NotImplemented,
  normalizeInt,
  optionalValue,
  overflowError,
  PyIterator,
  PyRange,
  PySlice,
  rangeType,
  reprText,
  toIndex,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../define/index.ts';
import { declareLengthHint, declareReduce, declareSetState, reduceIterator, savedPosition } from './iterators.ts';
import { exactSliceIndices } from './slice.ts';

/** Sums and differences of two numbers within this are exact. */
const SMALL = 2 ** 51;

function isSmall(value: Int): value is number {
  return typeof value === 'number' && value < SMALL && value > -SMALL;
}

function lengthBetween(start: Int, stop: Int, step: Int): Int {
  if (step > 0 ? start >= stop : start <= stop) return 0;
  if (isSmall(start) && isSmall(stop) && isSmall(step))
    return step === 1 ? stop - start : Math.ceil((stop - start) / step);
  return normalizeInt((BigInt(stop) - BigInt(start) - (step > 0 ? 1n : -1n)) / BigInt(step) + 1n);
}

export function makeRange(start: Int, stop: Int, step: Int = 1): PyRange {
  if (step === 0) throw valueError('range() arg 3 must not be zero');
  return new PyRange(start, stop, step, lengthBetween(start, stop, step));
}

/** `start + count * step`. */
function advance(start: Int, count: Int, step: Int): Int {
  if (isSmall(start) && typeof count === 'number' && typeof step === 'number' && isSmall(count * step))
    return start + count * step;
  return normalizeInt(BigInt(start) + BigInt(count) * BigInt(step));
}

export class RangeIterator extends PyIterator {
  constructor(
    public current: number,
    readonly step: number,
    public remaining: number,
  ) {
    super();
  }

  next(): Value | undefined {
    if (this.remaining <= 0) return undefined;
    const value = this.current;
    this.remaining--;
    this.current = value + this.step;
    return value;
  }
}

class LongRangeIterator extends PyIterator {
  constructor(
    public current: Int,
    readonly step: Int,
    public remaining: Int,
  ) {
    super();
  }

  next(): Value | undefined {
    if (this.remaining <= 0) return undefined;
    const value = this.current;
    skip(this, 1);
    return value;
  }
}

function skip(iterator: LongRangeIterator, count: Int): void {
  iterator.current = advance(iterator.current, count, iterator.step);
  iterator.remaining = advance(iterator.remaining, count, -1);
}

function iteratorMembers(m: Members<LongRangeIterator>): void {
  declareLengthHint(m, (self) => self.remaining);
  declareReduce(m, ({ current, step, remaining }) =>
    reduceIterator(makeRange(current, advance(current, remaining, step), step), None),
  );
  declareSetState(m, (self, state) => {
    const count = intValue(state) ?? savedPosition(state);
    skip(self, count < 0 ? 0 : count > self.remaining ? self.remaining : count);
  });
}

iteratorType<LongRangeIterator>('range_iterator', RangeIterator, { members: iteratorMembers });
iteratorType('longrange_iterator', LongRangeIterator, { members: iteratorMembers });

function iterateRange({ start, stop, step, length }: PyRange): PyIterator {
  if (isSmall(start) && isSmall(stop) && isSmall(step)) return new RangeIterator(start, step, length as number);
  return new LongRangeIterator(start, step, length);
}

function getRangeItem({ start, step, length }: PyRange, key: Value): Value {
  if (key instanceof PySlice) {
    const [first, last, stride] = exactSliceIndices(key, BigInt(length));
    return makeRange(advance(start, first, step), advance(start, last, step), advance(0, stride, step));
  }
  if (!hasIndex(key)) throw typeError(`range indices must be integers or slices, not ${typeName(key)}`);
  const index = toIndex(key);
  const position = index < 0 ? advance(length, index, 1) : index;
  if (position < 0 || position >= length) throw indexError('range object index out of range');
  return advance(start, position, step);
}

/** The position of a value, or -1. An object may define its own equality, so it is looked for item by item. */
function positionOf(range: PyRange, value: Value): Int {
  const { start, stop, step } = range;
  if (typeof value === 'object' || typeof value === 'string') {
    const source = iterate(range);
    for (let position = 0, item = source.next(); item !== undefined; position++, item = source.next()) {
      if (equals(item, value)) return position;
      countSteps(1);
    }
    return -1;
  }
  const wanted = toIndex(value);
  if (step > 0 ? wanted < start || wanted >= stop : wanted > start || wanted <= stop) return -1;
  const position = lengthBetween(start, wanted, step);
  return advance(start, position, step) === wanted ? position : -1;
}

/** What decides whether two ranges hold the same items. */
function essenceOf({ start, step, length }: PyRange): Value[] {
  return [length, length === 0 ? None : start, length <= 1 ? None : step];
}

function rangesEqual(left: PyRange, right: PyRange): boolean {
  const essence = essenceOf(right);
  return essenceOf(left).every((part, i) => part === essence[i]);
}

defineType<PyRange>(rangeType, {
  doc: 'range(stop)\nrange(start, stop[, step])\n\nThe integers from start up to, but without, stop.',
  slots: {
    __repr__: ({ start, stop, step }) =>
      `range(${(step === 1 ? [start, stop] : [start, stop, step]).map(reprText).join(', ')})`,
    __hash__: (self) => hashItems(essenceOf(self)),
    __bool__: (self) => self.length !== 0,
    __len__({ length }) {
      if (typeof length === 'bigint' && length >= 1n << 63n)
        throw overflowError('Python int too large to convert to C ssize_t');
      return length;
    },
    __iter__: iterateRange,
    __contains__: (self, item) => positionOf(self, item) >= 0,
    __getitem__: getRangeItem,
    __eq__: (self, other) => (other instanceof PyRange ? rangesEqual(self, other) : NotImplemented),
    __ne__: (self, other) => (other instanceof PyRange ? !rangesEqual(self, other) : NotImplemented),
  },
  members(m) {
    m.construct(
      'range(start, stop=None, step=1, /)',
      'Make a range.',
      [asValue, optionalValue, optionalValue],
      (_, start, stop, step = 1) =>
        stop === undefined ? makeRange(0, toIndex(start)) : makeRange(toIndex(start), toIndex(stop), toIndex(step)),
    );
    for (const name of ['start', 'stop', 'step'] as const) m.field(name, (self) => self[name]);
    m.method('count(value, /)', 'Count the items that equal the value.', [asValue], (self, value) => {
      if (typeof value !== 'object') return positionOf(self, value) < 0 ? 0 : 1;
      let count = 0;
      forEach(self, (item) => equals(item, value) && count++);
      return count;
    });
    m.method('index(value, /)', 'Find the position of the value, or raise ValueError.', [asValue], (self, value) => {
      const position = positionOf(self, value);
      if (position >= 0) return position;
      const isInt = typeof value !== 'object' && typeof value !== 'string';
      throw valueError(isInt ? `${reprText(value)} is not in range` : 'sequence.index(x): x not in sequence');
    });
    m.method('__reversed__()', 'Iterate from the end.', [], ({ start, step, length }) => {
      const before = advance(start, -1, step);
      return iterateRange(new PyRange(advance(before, length, step), before, advance(0, -1, step), length));
    });
    declareReduce(m, (self) => tuple(rangeType, tuple(self.start, self.stop, self.step)));
  },
});

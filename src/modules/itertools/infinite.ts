/** count, cycle and repeat. */
import {
  allocate,
  appendToList,
  argumentsText,
  asSize,
  asValue,
  declareLengthHint,
  intValue,
  isNumberLike,
  iterate,
  iteratorOf,
  ListIterator,
  makeStr,
  optional,
  optionalValue,
  PyIterator,
  PyList,
  type Source,
  toIndex,
  tuple,
  typeError,
  typeName,
  type Value,
} from '../../runtime/index.ts';
import { add, sizeValue, stateItems, toolType } from './shared.ts';

class Count extends PyIterator {
  constructor(
    public current: Value,
    readonly step: Value,
  ) {
    super();
  }

  next(): Value {
    const value = this.current;
    this.current = add(value, this.step);
    return value;
  }
}

const countArguments = (self: Count): Value[] =>
  intValue(self.step) === 1 ? [self.current] : [self.current, self.step];

const countType = toolType('count', Count, {
  doc: 'Counts from start, by step, for ever.',
  slots: { __repr__: (self) => makeStr(`${self.type.name}(${argumentsText(countArguments(self), undefined)})`) },
  members(m) {
    m.construct(
      'count(start=0, step=1)',
      'Start counting.',
      [optionalValue, optionalValue],
      (cls, start = 0, step = 1) => {
        if (!isNumberLike(start) || !isNumberLike(step)) throw typeError('a number is required');
        return allocate(cls, Count, intValue(step) === 1 ? (intValue(start) ?? start) : start, step);
      },
    );
  },
  save: (self) => [countArguments(self)],
});

class Cycle extends PyIterator {
  saved = new PyList([]);
  index = 0;
  /** Whether `saved` already holds what the source has yet to give. */
  isSaved = false;

  constructor(public source: Source | undefined) {
    super();
  }

  next(): Value | undefined {
    const item = this.source?.next();
    if (item !== undefined) {
      if (!this.isSaved) appendToList(this.saved, item);
      return item;
    }
    this.source = undefined;
    const { saved } = this;
    if (this.index >= saved.size) this.index = 0;
    return saved.size === 0 ? undefined : saved.at(this.index++);
  }
}

const cycleType = toolType('cycle', Cycle, {
  doc: "Gives an iterable's items, then gives them again for ever.",
  members: (m) =>
    m.construct('cycle(iterable, /)', 'Start cycling.', [asValue], (cls, iterable) =>
      allocate(cls, Cycle, iterate(iterable)),
    ),
  save(self) {
    if (self.source !== undefined) return [[iteratorOf(self.source)], tuple(self.saved, self.isSaved)];
    const rest = new ListIterator(self.saved);
    rest.index = self.index % (self.saved.size || 1);
    return [[rest], tuple(self.saved, true)];
  },
  restore(self, state) {
    const [saved, isSaved] = stateItems(state, 2);
    if (!(saved instanceof PyList)) throw typeError(`argument 1 must be list, not ${typeName(saved)}`);
    self.isSaved = toIndex(isSaved) !== 0;
    self.saved = saved;
    self.index = 0;
  },
});

class Repeat extends PyIterator {
  /** `remaining` is -1 for no end. */
  constructor(
    readonly item: Value,
    public remaining: number,
  ) {
    super();
  }

  next(): Value | undefined {
    if (this.remaining === 0) return undefined;
    if (this.remaining > 0) this.remaining--;
    return this.item;
  }
}

const repeatArguments = (self: Repeat): Value[] =>
  self.remaining < 0 ? [self.item] : [self.item, sizeValue(self.remaining)];

const repeatType = toolType('repeat', Repeat, {
  doc: 'Gives one object a number of times, or for ever.',
  slots: { __repr__: (self) => makeStr(`${self.type.name}(${argumentsText(repeatArguments(self), undefined)})`) },
  members(m) {
    m.construct(
      'repeat(object, times=<unrepresentable>)',
      'Start repeating.',
      [asValue, optional(asSize)],
      (cls, item, times) => allocate(cls, Repeat, item, times === undefined ? -1 : Math.max(0, times)),
    );
    declareLengthHint(m, (self) => {
      if (self.remaining < 0) throw typeError('len() of unsized object');
      return sizeValue(self.remaining);
    });
  },
  save: (self) => [repeatArguments(self)],
});

export const INFINITE_TYPES = [countType, cycleType, repeatType];

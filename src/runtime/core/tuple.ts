/**
 * How a tuple is stored. Up to three items live in the fields `item0` to `item2`, so that a pair is one allocation.
 * A longer tuple lives in `array`, and keeps its hash in the fields that are then spare. Only the containers' own files
 * and generated code may rely on this.
 */
import { arrayOf, cutItems } from './arrays.ts';
import { PyObject, type Value } from './values.ts';

export const MAX_INLINE_ITEMS = 3;

/** What the fields hold beyond a tuple's size. */
const ABSENT = undefined as unknown as Value;

type TupleFields = [size: number, item0: Value, item1: Value, item2: Value, array: readonly Value[] | null];

export class PyTuple extends PyObject {
  /** Only for subclasses, which pass `...tupleFields(items)`. Others use `tuple`, `tupleOf` or `tuple1` to `tuple3`. */
  constructor(
    readonly size: number,
    public item0: Value,
    public item1: Value,
    readonly item2: Value,
    readonly array: readonly Value[] | null,
  ) {
    super();
  }

  /** The item at a position from 0 up to `size`. */
  at(position: number): Value {
    if (this.array !== null) return this.array[position];
    return position === 0 ? this.item0 : position === 1 ? this.item1 : this.item2;
  }

  /** The items, only to be read. */
  view(): readonly Value[] {
    return this.array ?? this.toArray();
  }

  /** The items, in a new array. */
  toArray(): Value[] {
    if (this.array !== null) return cutItems(this.array);
    const { size } = this;
    if (size < 2) return size === 0 ? arrayOf() : arrayOf(this.item0);
    return size === 2 ? arrayOf(this.item0, this.item1) : arrayOf(this.item0, this.item1, this.item2);
  }
}

/**
 * The class of every tuple that is not of a subclass. The engine reads fields slowly wherever it has met more than four
 * classes, and each named tuple is another. Code that has tested for this class meets no other, and so stays quick.
 */
const ExactTuple = class {
  constructor(
    readonly size: number,
    readonly item0: Value,
    readonly item1: Value,
    readonly item2: Value,
    readonly array: readonly Value[] | null,
  ) {}
} as new (
  ...fields: TupleFields
) => PyTuple;

Object.setPrototypeOf(ExactTuple.prototype, PyTuple.prototype);

/** True for a tuple, but not for an instance of a subclass. */
export function isExactTuple(value: Value): value is PyTuple & { readonly isExact: true } {
  return value instanceof ExactTuple;
}

export const emptyTuple: PyTuple = new ExactTuple(0, ABSENT, ABSENT, ABSENT, null);

export function tuple1(a: Value): PyTuple {
  return new ExactTuple(1, a, ABSENT, ABSENT, null);
}

export function tuple2(a: Value, b: Value): PyTuple {
  return new ExactTuple(2, a, b, ABSENT, null);
}

export function tuple3(a: Value, b: Value, c: Value): PyTuple {
  return new ExactTuple(3, a, b, c, null);
}

/** Takes over the array, which must not change afterwards. */
export function tupleOf(items: readonly Value[]): PyTuple {
  const size = items.length;
  if (size > MAX_INLINE_ITEMS) return new ExactTuple(size, ABSENT, ABSENT, ABSENT, items);
  if (size === 0) return emptyTuple;
  return new ExactTuple(size, items[0], size > 1 ? items[1] : ABSENT, size > 2 ? items[2] : ABSENT, null);
}

export function tuple(...items: Value[]): PyTuple {
  return tupleOf(items);
}

/** An exact tuple with the same items. */
export function exactTuple(source: PyTuple): PyTuple {
  return isExactTuple(source) ? source : exactCopy(source);
}

export function exactCopy(source: PyTuple): PyTuple {
  const { size } = source;
  if (size > MAX_INLINE_ITEMS) return new ExactTuple(size, ABSENT, ABSENT, ABSENT, source.array);
  return new ExactTuple(size, source.item0, source.item1, size > 2 ? source.item2 : ABSENT, null);
}

/** A tuple that has no items yet, for a reader whose data may refer to it early. `Object.assign` then fills it. */
export function unfinishedTuple(): PyTuple {
  return new ExactTuple(0, ABSENT, ABSENT, ABSENT, null);
}

/** The constructor's arguments, for an instance of a subclass. Takes over the array. */
export function tupleFields(items: readonly Value[]): TupleFields {
  const size = items.length;
  if (size > MAX_INLINE_ITEMS) return [size, ABSENT, ABSENT, ABSENT, items];
  return [size, size > 0 ? items[0] : ABSENT, size > 1 ? items[1] : ABSENT, size > 2 ? items[2] : ABSENT, null];
}

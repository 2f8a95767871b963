/**
 * How a tuple is stored. Up to three items live in the fields `item0` to `item2`, so that a pair is one allocation.
 * A longer tuple lives in `array`. Only the containers' own files and generated code may rely on this.
 */
import { cutItems } from './arrays.ts';
import { PyObject, type Value } from './values.ts';

export const MAX_INLINE_ITEMS = 3;

/** What the fields hold beyond a tuple's size. */
const ABSENT = undefined as unknown as Value;

export class PyTuple extends PyObject {
  /** Use `tuple`, `tupleOf` or `tuple1` to `tuple3`. A subclass passes `...tupleFields(items)`. */
  constructor(
    readonly size: number,
    readonly item0: Value,
    readonly item1: Value,
    readonly item2: Value,
    private readonly array: readonly Value[] | null,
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
    if (size < 2) return size === 0 ? [] : [this.item0];
    return size === 2 ? [this.item0, this.item1] : [this.item0, this.item1, this.item2];
  }
}

export const emptyTuple: PyTuple = new PyTuple(0, ABSENT, ABSENT, ABSENT, null);

export function tuple1(a: Value): PyTuple {
  return new PyTuple(1, a, ABSENT, ABSENT, null);
}

export function tuple2(a: Value, b: Value): PyTuple {
  return new PyTuple(2, a, b, ABSENT, null);
}

export function tuple3(a: Value, b: Value, c: Value): PyTuple {
  return new PyTuple(3, a, b, c, null);
}

/** Takes over the array, which must not change afterwards. */
export function tupleOf(items: readonly Value[]): PyTuple {
  const size = items.length;
  if (size > MAX_INLINE_ITEMS) return new PyTuple(size, ABSENT, ABSENT, ABSENT, items);
  if (size === 0) return emptyTuple;
  return new PyTuple(size, items[0], size > 1 ? items[1] : ABSENT, size > 2 ? items[2] : ABSENT, null);
}

export function tuple(...items: Value[]): PyTuple {
  return tupleOf(items);
}

/** The constructor's arguments, for an instance of a subclass. Takes over the array. */
export function tupleFields(items: readonly Value[]): ConstructorParameters<typeof PyTuple> {
  const size = items.length;
  if (size > MAX_INLINE_ITEMS) return [size, ABSENT, ABSENT, ABSENT, items];
  return [size, size > 0 ? items[0] : ABSENT, size > 1 ? items[1] : ABSENT, size > 2 ? items[2] : ABSENT, null];
}

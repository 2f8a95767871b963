/** Feedback: what one site of a warm routine has seen. The specialiser reads it to decide what to guard for. */
import type { PyType } from './type.ts';
import type { PyObject } from './values.ts';

/**
 * How a value is held. `int` fits 32 bits, `wide` is any other number and `big` a bigint. An object is known by its type,
 * unless it is a str: then it is `other`.
 */
export type Shape = 'int' | 'wide' | 'big' | 'str' | 'bool' | 'other' | PyType;

/** A list this long may have missed some. */
export const MAX_OBSERVED = 16;

/** What has been true of an operand. A flag for the second operand is the one for the first, times `SECOND_OPERAND`. */
export const enum Seen {
  /** It kept its attributes in a dict. */
  Dict = 1,
  Negative = 2,
  /** It was an int outside 0 to 2**64 - 1. */
  BeyondWord = 4,
  /** It was a list that had items, of one of these kinds. */
  ObjectList = 8,
  FloatList = 16,
  OtherList = 32,
  Lists = ObjectList | FloatList | OtherList,
  /** It was a tuple whose items are in its fields, or one with an array. */
  ShortTuple = 64,
  LongTuple = 128,

  // The rest are about the whole operation.

  LongShift = 1 << 16,
  /** Two numbers gave one beyond 32 bits, or a bigint. */
  Widens = 1 << 17,
  Overflows = 1 << 18,
  Raises = 1 << 19,
  GaveInt = 1 << 21,
  GaveFloat = 1 << 22,
  GaveOther = 1 << 23,
  Gave = GaveInt | GaveFloat | GaveOther,
}

export const SECOND_OPERAND = 256;

/** What `*` and `**` supplied to a call. */
export interface Spread {
  readonly sequence: PyType;
  readonly count: number;
  readonly names: readonly string[];
}

/** Counts the times that any site has seen something new. */
export const newsClock = { now: 0 };

export class Observation {
  /** The shapes of the first operand and of the second. */
  readonly first: Shape[] = [];
  readonly second: Shape[] = [];
  /**
   * The objects that mattered by identity: callees, classes and modules. One function stands for all of its routine,
   * and None for any other callable.
   */
  readonly targets: PyObject[] = [];
  spreads: readonly Spread[] = [];
  flags = 0;
  /** How many times the operation has run while watched. */
  count = 0;
  changedAt = ++newsClock.now;
  /** How often guards here have failed for a reason that the feedback doesn't show. */
  misses = 0;

  has(flags: number): boolean {
    return (this.flags & flags) !== 0;
  }

  secondHas(flags: number): boolean {
    return this.has(flags * SECOND_OPERAND);
  }

  note(flags: number): void {
    if ((this.flags & flags) === flags) return;
    this.flags |= flags;
    this.noteNews();
  }

  noteNews(): void {
    this.changedAt = ++newsClock.now;
  }
}

/** Drops what was seen at the sites that have met a class written in Python, or an instance of one. */
export function forgetClasses(feedback: (Observation | undefined)[]): void {
  const isClass = (one: Shape | PyObject): boolean => (one as PyType).isHeap === true;
  for (const [site, seen] of feedback.entries())
    if (seen !== undefined && [...seen.first, ...seen.second, ...seen.targets].some(isClass))
      feedback[site] = undefined;
}

/** What one site of a warm routine has seen. The specialiser reads these to decide what to guard for. */
import type { PyType } from './type.ts';
import type { PyObject } from './values.ts';

/**
 * How a value is held. `int` fits 32 bits, `wide` is any other number and `big` a bigint. An object is known by its type,
 * unless it is a str: then it is `other`.
 */
export type Shape = 'int' | 'wide' | 'big' | 'str' | 'bool' | 'other' | PyType;

/** A list this long may have missed some. */
export const MAX_OBSERVED = 16;

/** What `*` and `**` supplied to a call. */
export interface Spread {
  readonly sequence: PyType;
  readonly count: number;
  readonly names: readonly string[];
}

export class Observation {
  /** The shapes of the first operand and of the second. */
  readonly first: Shape[] = [];
  readonly second: Shape[] = [];
  /** The objects that mattered by identity: callees, classes and modules. One function stands for all of its routine,
   * and None for any other callable. */
  readonly targets: PyObject[] = [];
  readonly spreads: Spread[] = [];
  /** The sum of the versions of the types seen, which changes when one of them does. */
  versions = 0;
  /** Whether the specialised code was made without knowing all this. */
  isNew = true;
  /** Whether an operand kept its attributes in a dict. */
  hasDict = false;
  /** Whether the first operand, or the second, was ever below zero. */
  hasNegative = false;
  hasNegativeSecond = false;
  /** Whether it was ever an int outside 0 to 2**64 - 1. */
  exceedsWord = false;
  secondExceedsWord = false;
  /** Whether the second operand was ever too large for a shift within 32 bits. */
  hasLongShift = false;
  /** Whether two numbers gave one beyond 32 bits, or a bigint. */
  widens = false;
  overflows = false;
}

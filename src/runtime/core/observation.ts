/** What one site of a warm routine has seen. The specialiser reads these to decide what to guard for. */
import type { PyType } from './type.ts';
import type { PyObject, Value } from './values.ts';

/**
 * How a value is held. `int` fits 32 bits, `wide` is any other number and `big` a bigint. An object is known by its type,
 * unless its attributes have moved to a dict or it is a str: then it is `other`.
 */
export type Shape = 'int' | 'wide' | 'big' | 'str' | 'bool' | 'other' | PyType;

/** A list this long may have missed some. */
export const MAX_OBSERVED = 9;

export class Observation {
  /** The shapes of the first operand and of the second. */
  readonly first: Shape[] = [];
  readonly second: Shape[] = [];
  /** The objects that mattered by identity: callees, classes and modules. One function stands for all of its routine. */
  readonly targets: PyObject[] = [];
  /** The sum of the versions of the types seen, which changes when one of them does. */
  versions = 0;
  /** Whether the specialised code was made without knowing all this. */
  isNew = true;
  /** A sample of the first operand for each of its shapes. */
  readonly samples: Value[] = [];
}

/** Ordering the values that programs sort most, in one pass that runs no Python code and can't raise. */
import { isExactFloat } from './floats.ts';
import { isExactTuple, type PyTuple } from './tuple.ts';
import type { Value } from './values.ts';

export const enum Order {
  Less = -1,
  Equal = 0,
  Greater = 1,
  /** The values must be compared in the general way. */
  Unknown = 2,
}

// These bound the work, which counts no steps.
const DEEPEST = 3;
const LONGEST = 32;

/** The order of two ints, floats or strs, or of two tuples of them. */
export function quickOrder(left: Value, right: Value, depth = 0): Order {
  if (typeof left === 'number' && typeof right === 'number')
    return left < right ? Order.Less : left > right ? Order.Greater : Order.Equal;
  return otherOrder(left, right, depth);
}

function otherOrder(left: Value, right: Value, depth: number): Order {
  if (typeof left === 'string') {
    if (typeof right !== 'string') return Order.Unknown;
    return left === right ? Order.Equal : left < right ? Order.Less : Order.Greater;
  }
  if (isExactTuple(left))
    return isExactTuple(right) && depth < DEEPEST ? tupleOrder(left, right, depth + 1) : Order.Unknown;
  const a = numberOf(left);
  const b = numberOf(right);
  return a < b ? Order.Less : a > b ? Order.Greater : a === b ? Order.Equal : Order.Unknown;
}

/** The value of a bool, a float or a safe integer. NaN for anything else. */
export function numberOf(value: Value): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean') return value ? 1 : 0;
  return isExactFloat(value) ? value.value : Number.NaN;
}

/** For two exact tuples. */
export function tupleOrder(left: PyTuple, right: PyTuple, depth = 1): Order {
  const shared = Math.min(left.size, right.size);
  for (let i = 0; i < shared; i++) {
    const order = i < LONGEST ? quickOrder(left.at(i), right.at(i), depth) : Order.Unknown;
    if (order !== Order.Equal) return order;
  }
  return Math.sign(left.size - right.size);
}

/** Ordering the values that programs sort most, in one pass that runs no Python code and can't raise. */
import { isExactFloat } from './floats.ts';
import { isExactList, type PyList } from './list.ts';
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

/** The order of two ints, floats or strs, or of two tuples or lists of them. */
export function quickOrder(left: Value, right: Value): Order {
  if (typeof left === 'number' && typeof right === 'number') return numberOrder(left, right);
  return isExactTuple(left) && isExactTuple(right) ? tupleOrder(left, right, 1) : otherOrder(left, right, 0);
}

function numberOrder(left: number, right: number): Order {
  return left < right ? Order.Less : left > right ? Order.Greater : left === right ? Order.Equal : Order.Unknown;
}

function itemOrder(left: Value, right: Value, depth: number): Order {
  return typeof left === 'number' && typeof right === 'number'
    ? numberOrder(left, right)
    : otherOrder(left, right, depth);
}

function otherOrder(left: Value, right: Value, depth: number): Order {
  if (typeof left === 'string') {
    if (typeof right !== 'string') return Order.Unknown;
    return left === right ? Order.Equal : left < right ? Order.Less : Order.Greater;
  }
  if (typeof left !== 'object' || isExactFloat(left)) return numberOrder(numberOf(left), numberOf(right));
  if (depth === DEEPEST) return Order.Unknown;
  if (isExactTuple(left)) return isExactTuple(right) ? tupleOrder(left, right, depth + 1) : Order.Unknown;
  return isExactList(left) && isExactList(right) ? listOrder(left, right, depth + 1) : Order.Unknown;
}

/** The value of a bool, a float or a safe integer. NaN for anything else. */
export function numberOf(value: Value): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean') return value ? 1 : 0;
  return isExactFloat(value) ? value.value : Number.NaN;
}

/** For two exact tuples. */
export function tupleOrder(left: PyTuple, right: PyTuple, depth: number): Order {
  const shared = Math.min(left.size, right.size);
  for (let i = 0; i < shared; i++) {
    const order = i < LONGEST ? itemOrder(left.at(i), right.at(i), depth) : Order.Unknown;
    if (order !== Order.Equal) return order;
  }
  return numberOrder(left.size, right.size);
}

function listOrder(left: PyList, right: PyList, depth: number): Order {
  for (let i = 0; i < left.size && i < right.size; i++) {
    const order = i < LONGEST ? itemOrder(left.at(i), right.at(i), depth) : Order.Unknown;
    if (order !== Order.Equal) return order;
  }
  return numberOrder(left.size, right.size);
}

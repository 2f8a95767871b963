/**
 * The identity of floats. Lists and specialised code keep a float as a raw double and box it afresh when it is read, so
 * floats are identical when their values are.
 */
import { PyFloat, type Value } from './values.ts';

/** True for a float, but not for an instance of a subclass. */
export function isExactFloat(value: Value): value is PyFloat {
  return value instanceof PyFloat && value.constructor === PyFloat;
}

const distinctNaNs = new WeakSet<PyFloat>();

/**
 * A NaN that is not identical to any other made here, as `float('nan')` gives. Identity matters more for a NaN than for
 * other floats, because a container finds it by nothing else. A NaN that was computed or boxed afresh matches them all.
 */
export function distinctNaN(value: number): PyFloat {
  const nan = new PyFloat(value);
  distinctNaNs.add(nan);
  return nan;
}

export function isDistinctNaN(float: PyFloat): boolean {
  return Number.isNaN(float.value) && distinctNaNs.has(float);
}

/** Python's `is`. */
export function isSame(left: Value, right: Value): boolean {
  return left === right || (isExactFloat(left) && isExactFloat(right) && isSameFloat(left, right));
}

function isSameFloat(left: PyFloat, right: PyFloat): boolean {
  return Object.is(left.value, right.value) && !(isDistinctNaN(left) && isDistinctNaN(right));
}

/** Equality as containers test it: a NaN equals itself. */
export function floatsEqual(left: PyFloat, right: PyFloat): boolean {
  return left.value === right.value || (Number.isNaN(left.value) && isSame(left, right));
}

/** Whether a list may keep the value as a raw double. A NaN stays boxed, so that it keeps its identity. */
export function isUnboxable(value: Value): value is PyFloat {
  return isExactFloat(value) && !Number.isNaN(value.value);
}

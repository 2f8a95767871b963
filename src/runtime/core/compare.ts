/** Truth and comparison. */

import { objectType, tupleType } from './builtin-types.ts';
import { typeError } from './errors.ts';
import { floatsEqual, isExactFloat } from './floats.ts';
import { countSteps } from './limits.ts';
import type { Comparison } from './slots.ts';
import { S } from './state.ts';
import { PyTuple } from './tuple.ts';
import { isSubtype, typeOf } from './type.ts';
import { None, NotImplemented, type Value } from './values.ts';

/** Longer tuples are compared by a loop that counts its steps. */
const LONGEST_ALIKE = 16;

export function truthy(value: Value): boolean {
  if (typeof value !== 'object') return !!value;
  if (value === None) return false;
  const slots = value.type.slots;
  if (slots.__bool__ !== undefined) return slots.__bool__(value);
  return slots.__len__ === undefined || slots.__len__(value) !== 0;
}

const REFLECTED: Readonly<Record<Comparison, Comparison>> = {
  __eq__: '__eq__',
  __ne__: '__ne__',
  __lt__: '__gt__',
  __le__: '__ge__',
  __gt__: '__lt__',
  __ge__: '__le__',
};
const SYMBOLS = { __lt__: '<', __le__: '<=', __gt__: '>', __ge__: '>=' } as const;

export function richCompare(left: Value, right: Value, comparison: Comparison): Value {
  const leftType = typeOf(left);
  const rightType = typeOf(right);
  const rightFirst = leftType !== rightType && isSubtype(rightType, leftType);
  let result: Value = NotImplemented;
  if (rightFirst) result = rightType.slots[REFLECTED[comparison]]?.(right, left) ?? NotImplemented;
  if (result === NotImplemented) result = leftType.slots[comparison]?.(left, right) ?? NotImplemented;
  if (result !== NotImplemented) return result;
  return rightFirst ? compareByDefault(left, right, comparison) : compareReflected(left, right, comparison);
}

/** The rest of a comparison whose left operand has declined. */
export function compareReflected(left: Value, right: Value, comparison: Comparison): Value {
  const result = typeOf(right).slots[REFLECTED[comparison]]?.(right, left) ?? NotImplemented;
  return result === NotImplemented ? compareByDefault(left, right, comparison) : result;
}

function compareByDefault(left: Value, right: Value, comparison: Comparison): boolean {
  if (comparison === '__eq__') return left === right;
  if (comparison === '__ne__') return left !== right;
  const { dialect } = S.interpreter;
  if (dialect !== undefined) return orderSatisfies(dialect.order(left, right), comparison);
  const operands = `'${typeOf(left).displayName}' and '${typeOf(right).displayName}'`;
  throw typeError(`'${SYMBOLS[comparison]}' not supported between instances of ${operands}`);
}

// These run on every kind of value, so reading `type` is slow until `instanceof` has narrowed the kinds.

/** True for a tuple, and for an instance of a subclass that keeps tuple's `<` and `>`. */
export function isOrderedAsTuple(value: Value): value is PyTuple {
  if (!(value instanceof PyTuple)) return false;
  const { type } = value;
  return (
    type === tupleType || (type.slots.__lt__ === tupleType.slots.__lt__ && type.slots.__gt__ === tupleType.slots.__gt__)
  );
}

/** Equality as containers test it: an object equals itself. */
export function equals(left: Value, right: Value): boolean {
  if (typeof left === 'number') {
    if (typeof right === 'number') return left === right;
  } else if (typeof left === 'string' && typeof right === 'string') return left === right;
  return left === right || distinctValuesEqual(left, right);
}

/** A quick test for equality, which runs no Python code. False leaves the question open. */
export function areAlike(left: Value, right: Value): boolean {
  if (left === right) return true;
  if (!(left instanceof PyTuple && right instanceof PyTuple) || left.type !== tupleType || right.type !== tupleType)
    return false;
  const { size } = left;
  if (size !== right.size || size > LONGEST_ALIKE) return false;
  for (let i = 0; i < size; i++) if (left.at(i) !== right.at(i)) return false;
  return true;
}

function distinctValuesEqual(left: Value, right: Value): boolean {
  if (left instanceof PyTuple && right instanceof PyTuple) {
    const slot = tupleType.slots.__eq__;
    if (left.type.slots.__eq__ === slot && right.type.slots.__eq__ === slot)
      return itemsEqual(left.view(), right.view());
  } else if (isExactFloat(left) && isExactFloat(right)) return floatsEqual(left, right);
  else if (typeof left === 'object') {
    if (left.type.slots.__eq__ === objectType.slots.__eq__ && !mayClaimEquality(right)) return false;
  } else if (typeof right === typeof left || right === None) return false;
  return truthy(richCompare(left, right, '__eq__'));
}

/** Whether a value might say that it equals an object which is itself compared by identity. */
function mayClaimEquality(value: Value): boolean {
  return typeof value === 'object' && value.type.slots.__eq__ !== objectType.slots.__eq__;
}

export function itemsEqual(left: readonly Value[], right: readonly Value[]): boolean {
  if (left.length !== right.length) return false;
  countSteps(left.length);
  for (let i = 0; i < left.length && i < right.length; i++) if (!equals(left[i], right[i])) return false;
  return left.length === right.length;
}

/** `left < right`, as sorting and heaps test it. */
export function lessThan(left: Value, right: Value): boolean {
  return typeof left === 'number' && typeof right === 'number' ? left < right : otherLessThan(left, right);
}

function otherLessThan(left: Value, right: Value): boolean {
  if (typeof left === 'string') {
    if (typeof right === 'string') return left < right;
  } else if (isOrderedAsTuple(left)) {
    if (isOrderedAsTuple(right)) return tupleLessThan(left, right);
  } else if (isExactFloat(left)) {
    if (isExactFloat(right)) return left.value < right.value;
  } else if (typeof left === 'object' && typeof right === 'object' && left.type === right.type) {
    const result = left.type.slots.__lt__?.(left, right) ?? NotImplemented;
    return truthy(result === NotImplemented ? compareReflected(left, right, '__lt__') : result);
  }
  return truthy(richCompare(left, right, '__lt__'));
}

function tupleLessThan(left: PyTuple, right: PyTuple): boolean {
  for (let i = 0; i < left.size && i < right.size; i++) {
    const a = left.at(i);
    const b = right.at(i);
    if (typeof a === 'number' && typeof b === 'number') {
      if (a !== b) return a < b;
    } else if (isExactFloat(a) && isExactFloat(b)) {
      if (!floatsEqual(a, b)) return a.value < b.value;
    } else if (!equals(a, b)) return otherLessThan(a, b);
  }
  return left.size < right.size;
}

/** Answers a comparison from the sign of a difference; NaN means unordered. */
export function orderSatisfies(order: number, comparison: Comparison): boolean {
  switch (comparison) {
    case '__eq__':
      return order === 0;
    case '__ne__':
      return order !== 0;
    case '__lt__':
      return order < 0;
    case '__le__':
      return order <= 0;
    case '__gt__':
      return order > 0;
    default:
      return order >= 0;
  }
}

/** Truth and comparison. */

import { floatType, listType, objectType, tupleType } from './builtin-types.ts';
import { typeError } from './errors.ts';
import { floatsEqual } from './floats.ts';
import { countSteps } from './limits.ts';
import { ListKind, type PyList } from './list.ts';
import { Order, quickOrder, tupleOrder } from './order.ts';
import type { Comparison } from './slots.ts';
import { S } from './state.ts';
import { exactCopy, exactTuple, isExactTuple, MAX_INLINE_ITEMS, PyTuple } from './tuple.ts';
import { isSubtype, typeOf } from './type.ts';
import { None, NotImplemented, type PyFloat, type PyObject, type Value } from './values.ts';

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

/** True for a tuple, and for an instance of a subclass that keeps tuple's `<` and `>`. */
export function isOrderedAsTuple(value: Value): value is PyTuple {
  if (isExactTuple(value)) return true;
  if (!(value instanceof PyTuple)) return false;
  const { slots } = value.type;
  return slots.__lt__ === tupleType.slots.__lt__ && slots.__gt__ === tupleType.slots.__gt__;
}

/** Equality as containers test it: an object equals itself. */
export function equals(left: Value, right: Value): boolean {
  // Each `===` here meets one type of value, and so needs no call into the engine.
  if (typeof left === 'number') {
    if (typeof right === 'number') return left === right;
  } else if (typeof left === 'string') {
    if (typeof right === 'string') return left === right;
  } else if (typeof left === 'object' && typeof right === 'object') return left === right || objectsEqual(left, right);
  return othersEqual(left, right);
}

function objectsEqual(left: PyObject, right: PyObject): boolean {
  if (isExactTuple(left) && isExactTuple(right)) return tuplesEqual(left, right);
  const { type } = left;
  const rightType = right.type;
  if (type === floatType && rightType === floatType) return floatsEqual(left as PyFloat, right as PyFloat);
  if (type === listType && rightType === listType) return listsEqual(left as PyList, right as PyList);
  const slot = type.slots.__eq__;
  if (slot === rightType.slots.__eq__) {
    if (slot === objectType.slots.__eq__) return false;
    if (slot === tupleType.slots.__eq__) return tuplesEqual(exactCopy(left as PyTuple), exactCopy(right as PyTuple));
  }
  if (type !== rightType || slot === undefined) return truthy(richCompare(left, right, '__eq__'));
  return settle(slot(left, right), left, right, '__eq__');
}

/** The truth of a comparison, from what the left operand answered. */
function settle(answer: Value, left: Value, right: Value, comparison: Comparison): boolean {
  if (typeof answer === 'boolean') return answer;
  return truthy(answer === NotImplemented ? compareReflected(left, right, comparison) : answer);
}

/** For two values of which at least one is not an object. */
function othersEqual(left: Value, right: Value): boolean {
  if (typeof left === 'object' || typeof right === 'object') {
    const object = (typeof left === 'object' ? left : right) as PyObject;
    if (object === None || isExactTuple(object) || object.type.slots.__eq__ === objectType.slots.__eq__) return false;
  } else if (typeof left === typeof right) return left === right;
  return truthy(richCompare(left, right, '__eq__'));
}

/** For two exact tuples. */
export function tuplesEqual(left: PyTuple, right: PyTuple): boolean {
  const { size } = left;
  if (size !== right.size) return false;
  if (size > MAX_INLINE_ITEMS) return itemsEqual(left.array as readonly Value[], right.array as readonly Value[]);
  if (size === 0) return true;
  countSteps(1);
  if (!equals(left.item0, right.item0)) return false;
  return size === 1 || (equals(left.item1, right.item1) && (size === 2 || equals(left.item2, right.item2)));
}

/** As `===`, without a call into the engine for ints. */
function areIdentical(left: Value, right: Value): boolean {
  return typeof left === 'number' ? typeof right === 'number' && left === right : Object.is(left, right);
}

/** A quick test for equality, which runs no Python code. False leaves the question open. */
export function areAlike(left: Value, right: Value): boolean {
  if (typeof left !== 'object' || typeof right !== 'object') return areIdentical(left, right);
  if (left === right) return true;
  if (!isExactTuple(right) || !isExactTuple(left) || left.size !== right.size || left.array !== null) return false;
  if (!areIdentical(left.item0, right.item0) || !areIdentical(left.item1, right.item1)) return false;
  return left.size < MAX_INLINE_ITEMS || areIdentical(left.item2, right.item2);
}

/** Whether a value is the tuple `(a, b)`, with the very same items. False leaves their equality open. */
export function isPairOf(value: Value, a: Value, b: Value): boolean {
  return isExactTuple(value) && value.size === 2 && areIdentical(value.item0, a) && areIdentical(value.item1, b);
}

export function listsEqual(left: PyList, right: PyList): boolean {
  if (left.size !== right.size) return false;
  const i = firstDifference(left, right);
  return left.size === right.size && i >= left.size;
}

/** The first position at which two lists differ, or the size of the shorter. Either may change meanwhile. */
export function firstDifference(left: PyList, right: PyList): number {
  let i = 0;
  if (left.kind === ListKind.Objects && right.kind === ListKind.Objects) {
    const a = left.objects();
    const b = right.objects();
    for (const end = Math.min(a.length, b.length); i < end; i++) {
      const item = a[i];
      const other = b[i];
      if (typeof item !== 'number' || typeof other !== 'number') break;
      if (item !== other) return counted(i);
    }
  } else if (left.kind === ListKind.Floats && right.kind === ListKind.Floats) {
    const a = left.floats();
    const b = right.floats();
    for (const end = Math.min(a.length, b.length); i < end && a[i] === b[i]; ) i++;
  }
  while (i < left.size && i < right.size && equals(left.at(i), right.at(i))) i++;
  return counted(i);
}

function counted(position: number): number {
  countSteps(position + 1);
  return position;
}

/** For arrays that can't change meanwhile. */
export function itemsEqual(left: readonly Value[], right: readonly Value[]): boolean {
  if (left.length !== right.length) return false;
  countSteps(left.length);
  for (let i = 0; i < left.length; i++) if (!equals(left[i], right[i])) return false;
  return true;
}

/** `left < right`, as sorting and heaps test it. */
export function lessThan(left: Value, right: Value): boolean {
  if (typeof left === 'number' && typeof right === 'number') return left < right;
  if (typeof left === 'string' && typeof right === 'string') return left < right;
  return isInOrder(left, right, Order.Less);
}

/** `left > right`, as `max` tests it. */
export function greaterThan(left: Value, right: Value): boolean {
  return typeof left === 'number' && typeof right === 'number' ? left > right : isInOrder(left, right, Order.Greater);
}

function isInOrder(left: Value, right: Value, wanted: Order.Less | Order.Greater): boolean {
  const order = quickOrder(left, right);
  if (order !== Order.Unknown) return order === wanted;
  return wanted === Order.Less ? lessBySlot(left, right) : truthy(richCompare(left, right, '__gt__'));
}

/** As `lessThan`, for values that `quickOrder` is known not to serve. */
export function lessBySlot(left: Value, right: Value): boolean {
  const type = typeOf(left);
  if (type !== typeOf(right)) return truthy(richCompare(left, right, '__lt__'));
  return settle(type.slots.__lt__?.(left, right) ?? NotImplemented, left, right, '__lt__');
}

/** What a comparison of two tuples gives, whatever their classes. */
export function compareTuples(first: PyTuple, second: PyTuple, comparison: Comparison): Value {
  const left = exactTuple(first);
  const right = exactTuple(second);
  if (comparison === '__eq__' || comparison === '__ne__') {
    if (left.size === right.size) return tuplesEqual(left, right) === (comparison === '__eq__');
  } else {
    const order = tupleOrder(left, right, 1);
    if (order !== Order.Unknown) return orderSatisfies(order, comparison);
  }
  const shared = Math.min(left.size, right.size);
  countSteps(shared);
  for (let i = 0; i < shared; i++) {
    if (!equals(left.at(i), right.at(i))) return compareUnequalItems(left.at(i), right.at(i), comparison);
  }
  return orderSatisfies(left.size - right.size, comparison);
}

/** What a comparison of two sequences gives, from the first items in which they differ. */
export function compareUnequalItems(left: Value, right: Value, comparison: Comparison): Value {
  if (comparison === '__eq__' || comparison === '__ne__') return comparison === '__ne__';
  const order = quickOrder(left, right);
  return order === Order.Unknown ? richCompare(left, right, comparison) : orderSatisfies(order, comparison);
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

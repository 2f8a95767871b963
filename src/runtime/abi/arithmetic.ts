/** The operators, as generated code calls them. */
import {
  type BinaryOperation,
  binary,
  binaryInPlace,
  type Comparison,
  contains,
  type Observation,
  Op,
  releaseFrom,
  richCompare,
  Seen,
  truthy,
  unary,
  type Value,
} from '../core/index.ts';
import { watch } from './feedback.ts';

type Operator = (left: Value, right: Value, site: number) => Value;

function noteOverflow(seen: Observation | undefined, left: Value, right: Value, result: Value): Value {
  if (seen === undefined || typeof left !== 'number' || typeof right !== 'number') return result;
  if (typeof result === 'bigint') seen.note(Seen.Overflows);
  else if (typeof result === 'number' && (result | 0) !== result) seen.note(Seen.Widens);
  return result;
}

function operator(op: BinaryOperation, apply: typeof binary): Operator {
  return (left, right, site) => {
    const seen = watch(site, left, right);
    if ((op === Op.lshift || op === Op.rshift) && typeof right === 'number' && right > 30) seen?.note(Seen.LongShift);
    return noteOverflow(seen, left, right, apply(op, left, right));
  };
}

function adder(apply: typeof binary): Operator {
  return (left, right, site) => {
    const seen = watch(site, left, right);
    const isSmall = typeof left === 'number' && typeof right === 'number' && Number.isSafeInteger(left + right);
    return noteOverflow(seen, left, right, isSmall ? left + right : apply(Op.add, left, right));
  };
}

function subtracter(apply: typeof binary): Operator {
  return (left, right, site) => {
    const seen = watch(site, left, right);
    const isSmall = typeof left === 'number' && typeof right === 'number' && Number.isSafeInteger(left - right);
    return noteOverflow(seen, left, right, isSmall ? left - right : apply(Op.sub, left, right));
  };
}

export const add: Operator = adder(binary);
export const iadd: Operator = adder(binaryInPlace);
export const sub: Operator = subtracter(binary);
export const isub: Operator = subtracter(binaryInPlace);
export const mul: Operator = operator(Op.mul, binary);
export const imul: Operator = operator(Op.mul, binaryInPlace);
export const matmul: Operator = operator(Op.matmul, binary);
export const imatmul: Operator = operator(Op.matmul, binaryInPlace);
export const div: Operator = operator(Op.truediv, binary);
export const idiv: Operator = operator(Op.truediv, binaryInPlace);
export const floordiv: Operator = operator(Op.floordiv, binary);
export const ifloordiv: Operator = operator(Op.floordiv, binaryInPlace);
export const mod: Operator = operator(Op.mod, binary);
export const imod: Operator = operator(Op.mod, binaryInPlace);
export const pow: Operator = operator(Op.pow, binary);
export const ipow: Operator = operator(Op.pow, binaryInPlace);
export const lshift: Operator = operator(Op.lshift, binary);
export const ilshift: Operator = operator(Op.lshift, binaryInPlace);
export const rshift: Operator = operator(Op.rshift, binary);
export const irshift: Operator = operator(Op.rshift, binaryInPlace);
export const and: Operator = operator(Op.and, binary);
export const iand: Operator = operator(Op.and, binaryInPlace);
export const or: Operator = operator(Op.or, binary);
export const ior: Operator = operator(Op.or, binaryInPlace);
export const xor: Operator = operator(Op.xor, binary);
export const ixor: Operator = operator(Op.xor, binaryInPlace);

export function neg(operand: Value, site: number): Value {
  watch(site, operand);
  return unary('__neg__', operand);
}

export function pos(operand: Value, site: number): Value {
  watch(site, operand);
  return unary('__pos__', operand);
}

export function invert(operand: Value, site: number): Value {
  watch(site, operand);
  return unary('__invert__', operand);
}

type Ordered = number | string;

function comparer(comparison: Comparison, holds: (left: Ordered, right: Ordered) => boolean): Operator {
  return (left, right, site) => {
    watch(site, left, right);
    const isDirect =
      typeof left === 'number' ? typeof right === 'number' : typeof left === 'string' && typeof right === 'string';
    return isDirect ? holds(left as Ordered, right as Ordered) : richCompare(left, right, comparison);
  };
}

export const eq: Operator = comparer('__eq__', (left, right) => left === right);
export const ne: Operator = comparer('__ne__', (left, right) => left !== right);
export const lt: Operator = comparer('__lt__', (left, right) => left < right);
export const le: Operator = comparer('__le__', (left, right) => left <= right);
export const gt: Operator = comparer('__gt__', (left, right) => left > right);
export const ge: Operator = comparer('__ge__', (left, right) => left >= right);

export function isIn(item: Value, container: Value, site: number): boolean {
  watch(site, item, container);
  const isFound = contains(container, item);
  releaseFrom(site < 0 ? ~site : site);
  return isFound;
}

export function truth(value: Value, site: number): boolean {
  watch(site, value);
  return truthy(value);
}

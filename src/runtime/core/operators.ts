/** The operators, by the data model's rules. Generated code has faster paths for numbers in front of these. */
import { tryGetAttr } from './attributes.ts';
import { typeType } from './builtin-types.ts';
import { call1 } from './calls.ts';
import { equals } from './compare.ts';
import { type PyException, typeError } from './errors.ts';
import { isIterable, iterate } from './iteration.ts';
import { countSteps } from './limits.ts';
import { hasIndex, toSize } from './numbers.ts';
import type { BinarySlot, Operator, SlotFunctions } from './slots.ts';
import { S } from './state.ts';
import { isSubtype, PyType, typeName, typeOf } from './type.ts';
import { None, NotImplemented, type Value } from './values.ts';

type Forward = BinarySlot | '__pow__' | '__rpow__';

export interface BinaryOperation {
  readonly symbol: string;
  readonly forward: Forward;
  readonly reflected: Forward;
  readonly inPlace: Forward;
}

function operation(name: Operator | 'pow', symbol: string): BinaryOperation {
  return { symbol, forward: `__${name}__`, reflected: `__r${name}__`, inPlace: `__i${name}__` };
}

export const Op = {
  add: operation('add', '+'),
  sub: operation('sub', '-'),
  mul: operation('mul', '*'),
  matmul: operation('matmul', '@'),
  truediv: operation('truediv', '/'),
  floordiv: operation('floordiv', '//'),
  mod: operation('mod', '%'),
  pow: operation('pow', '**'),
  lshift: operation('lshift', '<<'),
  rshift: operation('rshift', '>>'),
  and: operation('and', '&'),
  or: operation('or', '|'),
  xor: operation('xor', '^'),
  divmod: { symbol: 'divmod()', forward: '__divmod__', reflected: '__rdivmod__', inPlace: '__divmod__' },
} as const satisfies Record<string, BinaryOperation>;

/** Gives NotImplemented if both operands decline. */
export function tryBinary(op: BinaryOperation, left: Value, right: Value): Value {
  const leftType = typeOf(left);
  const rightType = typeOf(right);
  const forward = leftType.slots[op.forward];
  if (leftType === rightType) return forward === undefined ? NotImplemented : forward(left, right);
  let reflected = rightType.slots[op.reflected];
  if (reflected && isSubtype(rightType, leftType) && rightType.lookup(op.reflected) !== leftType.lookup(op.reflected)) {
    const result = reflected(right, left);
    if (result !== NotImplemented) return result;
    reflected = undefined;
  }
  const result = forward === undefined ? NotImplemented : forward(left, right);
  return result === NotImplemented && reflected !== undefined ? reflected(right, left) : result;
}

function repeatBy(repeat: SlotFunctions['repeat'], sequence: Value, count: Value): Value {
  if (!hasIndex(count)) throw typeError(`can't multiply sequence by non-int of type '${typeName(count)}'`);
  return repeat(sequence, Math.max(0, toSize(count)));
}

function unsupported(symbol: string, left: Value, right: Value): PyException {
  const message = `unsupported operand type(s) for ${symbol}: '${typeName(left)}' and '${typeName(right)}'`;
  if (symbol !== '>>' || left !== S.interpreter.builtins.get('print')) return typeError(message);
  return typeError(`${message}. Did you mean "print(<message>, file=<output_stream>)"?`);
}

function sequenceOperation(op: BinaryOperation, left: Value, right: Value, inPlace: boolean): Value {
  const slots = typeOf(left).slots;
  if (op === Op.add) {
    const concat = (inPlace && slots.inplaceConcat) || slots.concat;
    if (concat !== undefined) return concat(left, right);
  } else if (op === Op.mul) {
    const repeat = (inPlace && slots.inplaceRepeat) || slots.repeat;
    if (repeat !== undefined) return repeatBy(repeat, left, right);
    const reflected = typeOf(right).slots.repeat;
    // CPython's `*=` stops at a left operand that could be a sequence, which any class written in Python could.
    const stops = inPlace && (typeOf(left).isHeap || slots.__contains__ !== undefined);
    if (reflected !== undefined && !stops) return repeatBy(reflected, right, left);
  }
  throw unsupported(inPlace ? `${op.symbol}=` : op === Op.pow ? '** or pow()' : op.symbol, left, right);
}

/** The rest of an operation whose left operand has declined, and whose right one had no claim to go first. */
export function afterDecline(op: BinaryOperation, left: Value, right: Value, inPlace: boolean): Value {
  const rightType = typeOf(right);
  const result =
    rightType === typeOf(left) ? NotImplemented : (rightType.slots[op.reflected]?.(right, left) ?? NotImplemented);
  return result === NotImplemented ? sequenceOperation(op, left, right, inPlace) : result;
}

export function binary(op: BinaryOperation, left: Value, right: Value): Value {
  const result = tryBinary(op, left, right);
  return result === NotImplemented ? sequenceOperation(op, left, right, false) : result;
}

export function binaryInPlace(op: BinaryOperation, left: Value, right: Value): Value {
  let result = typeOf(left).slots[op.inPlace]?.(left, right) ?? NotImplemented;
  if (result === NotImplemented) result = tryBinary(op, left, right);
  return result === NotImplemented ? sequenceOperation(op, left, right, true) : result;
}

const UNARY_SYMBOLS = { __neg__: 'unary -', __pos__: 'unary +', __invert__: 'unary ~', __abs__: 'abs()' } as const;

export function unary(name: keyof typeof UNARY_SYMBOLS, operand: Value): Value {
  const slot = typeOf(operand).slots[name];
  if (slot === undefined) throw typeError(`bad operand type for ${UNARY_SYMBOLS[name]}: '${typeName(operand)}'`);
  return slot(operand);
}

export function getItem(container: Value, key: Value): Value {
  const slot = typeOf(container).slots.__getitem__;
  if (slot !== undefined) return slot(container, key);
  if (!(container instanceof PyType)) throw typeError(`'${typeName(container)}' object is not subscriptable`);
  if (container === typeType) return S.interpreter.genericAlias(container, key);
  const method = tryGetAttr(container, '__class_getitem__') ?? None;
  if (method === None) throw typeError(`type '${container.displayName}' is not subscriptable`);
  return call1(method, key);
}

export function setItem(container: Value, key: Value, value: Value): void {
  const slot = typeOf(container).slots.__setitem__;
  if (slot === undefined) throw typeError(`'${typeName(container)}' object does not support item assignment`);
  slot(container, key, value);
}

export function delItem(container: Value, key: Value): void {
  const { __delitem__: slot, __len__: length } = typeOf(container).slots;
  if (slot !== undefined) {
    slot(container, key);
    return;
  }
  const verb = (length !== undefined || typeOf(container).isHeap) && hasIndex(key) ? "doesn't" : 'does not';
  throw typeError(`'${typeName(container)}' object ${verb} support item deletion`);
}

export function contains(container: Value, item: Value): boolean {
  const slot = typeOf(container).slots.__contains__;
  if (slot !== undefined) return slot(container, item);
  if (!isIterable(container)) throw typeError(`argument of type '${typeName(container)}' is not iterable`);
  const iterator = iterate(container);
  for (let next = iterator.next(); next !== undefined; next = iterator.next()) {
    if (equals(next, item)) return true;
    countSteps(1);
  }
  return false;
}

/** Python's `len`. Beyond 2**53 the result is approximate. */
export function lengthOf(container: Value): number {
  const slot = typeOf(container).slots.__len__;
  if (slot === undefined) throw typeError(`object of type '${typeName(container)}' has no len()`);
  return Number(slot(container));
}

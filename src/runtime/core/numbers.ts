/** Reading numbers out of values. */
import { Exc, error, overflowError, typeError } from './errors.ts';
import { S } from './state.ts';
import { typeName, typeOf } from './type.ts';
import { type Int, IntObject, PyComplex, PyFloat, type Value } from './values.ts';

const MAX_SIZE = 9223372036854775807n;

/**
 * A whole result as an int, and never -0. A small one that came from arithmetic on doubles is still held as a double,
 * which would turn each array and field that it is stored in into a slower kind.
 */
export function compactInt(value: number): number {
  return (value | 0) === value ? value | 0 : value;
}

/** The contents of an int, a bool or an instance of a subclass; undefined for anything else. */
export function intValue(value: Value | undefined): Int | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return value ? 1 : 0;
  return value instanceof IntObject ? value.value : undefined;
}

export function hasIndex(value: Value): boolean {
  return typeof value === 'number' || typeOf(value).slots.__index__ !== undefined;
}

/** Whether it is complex, or converts to an int or a float. */
export function isNumberLike(value: Value): boolean {
  const { __index__, __int__, __float__ } = typeOf(value).slots;
  return (__index__ ?? __int__ ?? __float__) !== undefined || value instanceof PyComplex;
}

function warnOfSubclass(method: string, kind: string, result: Value): void {
  const advice = `The ability to return an instance of a strict subclass of ${kind} is deprecated, and may be removed in a future version of Python.`;
  S.interpreter.warn(Exc.DeprecationWarning, `${method} returned non-${kind} (type ${typeName(result)}).  ${advice}`);
}

/** Checks what `__index__` or `__int__` returned. */
export function intResult(method: string, result: Value): Int {
  const value = intValue(result);
  if (value === undefined) throw typeError(`${method} returned non-int (type ${typeName(result)})`);
  if (value !== result) warnOfSubclass(method, 'int', result);
  return value;
}

/** `operator.index`. */
export function toIndex(value: Value): Int {
  if (typeof value === 'number') return value;
  const direct = intValue(value);
  if (direct !== undefined) return direct;
  const index = typeOf(value).slots.__index__;
  if (index === undefined) throw typeError(`'${typeName(value)}' object cannot be interpreted as an integer`);
  return intResult('__index__', index(value));
}

/** An index that must fit 64 bits. Beyond 2**53 the result is approximate, which no real size can tell. */
export function toSize(value: Value, overflow = Exc.OverflowError): number {
  const index = toIndex(value);
  if (typeof index === 'number') return index;
  if (index > MAX_SIZE || index < -MAX_SIZE - 1n) {
    throw error(overflow, `cannot fit '${typeName(value)}' into an index-sized integer`);
  }
  return Number(index);
}

export function intToFloat(value: Int): number {
  if (typeof value === 'number') return value;
  const result = Number(value);
  if (!Number.isFinite(result)) throw overflowError('int too large to convert to float');
  return result;
}

/** Through `__float__` or `__index__`; undefined if the value has neither. */
export function tryToFloat(value: Value): number | undefined {
  if (typeof value === 'number') return value;
  return value instanceof PyFloat ? value.value : callFloatSlot(value);
}

/** Like `tryToFloat`, but a subclass of float is asked too. */
export function callFloatSlot(value: Value): number | undefined {
  const slots = typeOf(value).slots;
  if (slots.__float__ === undefined) return slots.__index__ === undefined ? undefined : intToFloat(toIndex(value));
  const result = slots.__float__(value);
  const method = `${typeName(value)}.__float__`;
  if (!(result instanceof PyFloat)) throw typeError(`${method} returned non-float (type ${typeName(result)})`);
  if (result.type !== PyFloat.prototype.type) warnOfSubclass(method, 'float', result);
  return result.value;
}

export function toFloat(value: Value): number {
  const result = tryToFloat(value);
  if (result === undefined) throw typeError(`must be real number, not ${typeName(value)}`);
  return result;
}

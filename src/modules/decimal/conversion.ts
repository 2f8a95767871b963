// Decimals as Python objects, and the conversions between them and other values.
import {
  builtinType,
  call,
  call1,
  call3,
  callMethod,
  checkLength,
  copySign,
  countSteps,
  decimalDigits,
  getAttr,
  type Int,
  intType,
  intValue,
  makeStr,
  normalizeInt,
  overflowError,
  PyFloat,
  PyList,
  PyObject,
  PyTuple,
  S,
  strText,
  TypeFlag,
  textValue,
  toSize,
  tuple,
  tupleOf,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import type { PyContext } from './context.ts';
import { pow10 } from './engine/digits.ts';
import {
  Condition,
  Context,
  Dec,
  fromDouble,
  fromInteger,
  infinity,
  Kind,
  NAN,
  type Rounding,
  UNBOUNDED,
} from './engine/number.ts';
import { checkExponent, fit, toIntegral, truncated } from './engine/rounding.ts';
import { parse, toText } from './engine/text.ts';

export class PyDecimal extends PyObject {
  constructor(readonly value: Dec) {
    super();
  }
}

export const decimalType = builtinType('decimal.Decimal', PyDecimal, TypeFlag.Subclassable);

/** A decimal or an int, which are what arithmetic accepts. */
export function tryOperand(value: Value): Dec | undefined {
  if (value instanceof PyDecimal) return value.value;
  const integer = intValue(value);
  return integer === undefined ? undefined : fromInteger(integer);
}

export function asOperand(value: Value): Dec {
  const operand = tryOperand(value);
  if (operand === undefined) throw typeError(`conversion from ${typeName(value)} to Decimal is not supported`);
  return operand;
}

export function fromIntOrFloat(value: Value): Dec {
  if (value instanceof PyFloat) return fromDouble(value.value);
  if (intValue(value) === undefined) throw typeError('argument must be int or float');
  return asOperand(value);
}

function parseText(text: string, isLenient: boolean): Dec | undefined {
  countSteps(text.length >> 2);
  const plain = parse(text);
  if (plain) return plain;
  const trimmed = isLenient ? strText(callMethod(makeStr(text), 'strip')).replaceAll('_', '') : text;
  return parse(trimmed.replace(/\p{Nd}/gu, (digit) => strText(call1(intType, makeStr(digit)))));
}

function fromTuple(parts: readonly Value[]): Dec {
  if (parts.length !== 3) throw valueError('argument must be a sequence of length 3');
  const [sign, digits, exponent] = parts;
  const negative = intValue(sign) === 1;
  if (!negative && intValue(sign) !== 0) throw valueError('sign must be an integer with the value 0 or 1');
  const special = textValue(exponent);
  if (special !== undefined && !['F', 'n', 'N'].includes(special)) {
    throw valueError("string argument in the third position must be 'F', 'n' or 'N'");
  }
  if (special === undefined && intValue(exponent) === undefined) throw valueError('exponent must be an integer');
  const isDigit = (item: Value, digit = intValue(item)): boolean => digit !== undefined && digit >= 0 && digit <= 9;
  if (!(digits instanceof PyTuple || digits instanceof PyList) || !digits.view().every((item) => isDigit(item))) {
    throw valueError('coefficient must be a tuple of digits');
  }
  const coefficient = BigInt(digits.view().map(intValue).join(''));
  if (special === undefined) return new Dec(negative, coefficient, toSize(exponent));
  if (special === 'F') return infinity(negative);
  return new Dec(negative, coefficient, 0, special === 'n' ? Kind.QuietNaN : Kind.SignalingNaN);
}

/** Undefined for text that is not a number. */
function convert(value: Value, context: () => PyContext, isLenient: boolean): Dec | undefined {
  const text = textValue(value);
  if (text !== undefined) return parseText(text, isLenient);
  if (value instanceof PyTuple || value instanceof PyList) return fromTuple(value.view());
  if (!(value instanceof PyFloat)) return asOperand(value);
  context().signal(Condition.FloatOperation);
  return fromDouble(value.value);
}

/** What the constructor makes. The context only decides whether a fault raises. */
export function exactDecimal(value: Value, context: () => PyContext): Dec {
  const result = convert(value, context, true);
  if (result !== undefined && Math.abs(result.exponent) < UNBOUNDED) {
    checkExponent(result.exponent);
    return result;
  }
  context().signal(result ? Condition.InvalidOperation : Condition.ConversionSyntax);
  return NAN;
}

export function roundedDecimal(value: Value, context: PyContext): Dec {
  const result = convert(value, () => context, false);
  const engine = context.begin();
  const payloadFits = !result?.isNaN || result.coefficient === 0n || result.digits <= engine.precision - +engine.clamp;
  return context.settle(result && payloadFits ? fit(result, engine) : engine.invalid(Condition.ConversionSyntax));
}

export function requireFinite(value: Dec, target: string): void {
  if (value.isNaN) throw valueError(`cannot convert NaN to ${target}`);
  if (value.isInfinite) throw overflowError(`cannot convert Infinity to ${target}`);
}

export function toInteger(value: Dec, rounding: Rounding): Int {
  requireFinite(value, 'integer');
  return normalizeInt(truncated(toIntegral(value, new Context(1, rounding))));
}

export function toDouble(value: Dec): number {
  if (value.isSignaling) throw valueError('cannot convert signaling NaN to float');
  return value.isNaN ? copySign(Number.NaN, value.negative ? -1 : 1) : Number(toText(value));
}

export function toRatio(value: Dec): PyTuple {
  requireFinite(value, 'integer ratio');
  if (value.exponent >= 0 || value.isZero) return tuple(normalizeInt(truncated(value)), 1);
  const denominator = pow10(-value.exponent);
  let [common, rest] = [denominator, value.coefficient];
  while (rest !== 0n) {
    countSteps(1 + (value.digits >> 6));
    [common, rest] = [rest, common % rest];
  }
  const numerator = value.coefficient / common;
  return tuple(normalizeInt(value.negative ? -numerator : numerator), normalizeInt(denominator / common));
}

export function createTupleType(): Value {
  const namedtuple = getAttr(S.interpreter.importModule('collections'), 'namedtuple');
  return call(namedtuple, ['DecimalTuple', 'sign digits exponent', 'decimal'], ['module']);
}

export function toTuple(value: Dec): Value {
  const digits = value.isNaN && value.coefficient === 0n ? '' : decimalDigits(value.coefficient);
  checkLength(digits.length);
  const exponent = [value.exponent, 'F', 'n', 'N'][value.kind];
  return call3(S.interpreter.state(createTupleType), +value.negative, tupleOf(Array.from(digits, Number)), exponent);
}

// The special methods of decimals.
import {
  type Comparison,
  comparisonSlots,
  getAttr,
  hashIdentity,
  hashInt,
  hashOf,
  isInstanceOf,
  None,
  NotImplemented,
  orderSatisfies,
  PyComplex,
  PyFloat,
  type PyTuple,
  S,
  type TypeDefinition,
  toIndex,
  tuple,
  typeError,
  type Value,
} from '../../runtime/index.ts';
import { currentContext, type PyContext } from './context.ts';
import { PyDecimal, toDouble, toInteger, tryOperand } from './conversion.ts';
import { abs, add, divide, divideInteger, minus, multiply, plus, remainder, subtract } from './engine/arithmetic.ts';
import { compareValues } from './engine/comparison.ts';
import { Condition, Dec, fromDouble, fromInteger, Rounding } from './engine/number.ts';
import { modularPower, power, powerModulo } from './engine/power.ts';
import { toText } from './engine/text.ts';
import type { Binary, Unary } from './operations.ts';

const HASH_MODULUS = 2n ** 61n - 1n;

export function applyUnary(operation: Unary, a: Dec, context: PyContext): PyDecimal {
  return new PyDecimal(context.settle(operation(a, context.begin())));
}

export function applyBinary(operation: Binary, a: Dec, b: Dec, context: PyContext): PyDecimal {
  return new PyDecimal(context.settle(operation(a, b, context.begin())));
}

export function divideWithRemainder(a: Dec, b: Dec, context: PyContext): PyTuple {
  const engine = context.begin();
  const quotient = divideInteger(a, b, engine);
  return tuple(new PyDecimal(quotient), new PyDecimal(context.settle(remainder(a, b, engine))));
}

export function raiseTo(a: Dec, b: Dec, modulus: Dec | undefined, context: PyContext): PyDecimal {
  const engine = context.begin();
  return new PyDecimal(context.settle(modulus ? powerModulo(a, b, modulus, engine) : power(a, b, engine)));
}

function operator(name: string, compute: (a: Dec, b: Dec, modulus?: Value) => Value): object {
  return {
    [`__${name}__`](self: PyDecimal, other: Value, modulus?: Value): Value {
      const operand = tryOperand(other);
      return operand === undefined ? NotImplemented : compute(self.value, operand, modulus);
    },
    [`__r${name}__`](self: PyDecimal, other: Value, modulus?: Value): Value {
      const operand = tryOperand(other);
      return operand === undefined ? NotImplemented : compute(operand, self.value, modulus);
    },
  };
}

const arithmetic = (name: string, operation: Binary): object =>
  operator(name, (a, b) => applyBinary(operation, a, b, currentContext()));

/** Once the engine has inlined this, `operation` is a constant, and it can inline that too. */
function operate(operation: Binary, a: Dec | undefined, b: Dec | undefined): Value {
  return a === undefined || b === undefined ? NotImplemented : applyBinary(operation, a, b, currentContext());
}

/** Both sides of a comparison as decimals, if the other side is a kind of number that decimals compare with. */
function comparable(self: Dec, other: Value, isEquality: boolean): [Dec, Dec] | undefined {
  if (other instanceof PyFloat || (isEquality && other instanceof PyComplex && other.imag === 0)) {
    if (isEquality) currentContext().flags.bits |= Condition.FloatOperation;
    else currentContext().signal(Condition.FloatOperation);
    return [self, fromDouble(other instanceof PyFloat ? other.value : other.real)];
  }
  if (!isInstanceOf(other, getAttr(S.interpreter.importModule('numbers'), 'Rational'))) return undefined;
  const [numerator, denominator] = ['numerator', 'denominator'].map((name) => toIndex(getAttr(other, name)));
  return [
    new Dec(self.negative, self.coefficient * BigInt(denominator), self.exponent, self.kind),
    fromInteger(numerator),
  ];
}

function compareWith({ value }: PyDecimal, other: Value, comparison: Comparison): Value {
  const isEquality = comparison === '__eq__' || comparison === '__ne__';
  let a: Dec | undefined = value;
  let b = tryOperand(other);
  if (b === undefined) [a, b] = comparable(value, other, isEquality) ?? [];
  if (a === undefined || b === undefined) return NotImplemented;
  if (!a.isNaN && !b.isNaN) return orderSatisfies(compareValues(a, b), comparison);
  if (!isEquality || a.isSignaling || b.isSignaling) currentContext().signal(Condition.InvalidOperation);
  return comparison === '__ne__';
}

/** Equal to the hash of an equal int, float or fraction. */
function hashDecimal(self: PyDecimal): number {
  const { value } = self;
  if (value.isSignaling) throw typeError('Cannot hash a signaling NaN value');
  if (value.isNaN) return hashIdentity(self);
  if (value.isInfinite) return hashOf(new PyFloat(toDouble(value)));
  const tenth = (HASH_MODULUS * 9n + 1n) / 10n;
  const scale = modularPower(value.exponent < 0 ? tenth : 10n, BigInt(Math.abs(value.exponent)), HASH_MODULUS);
  return hashInt((value.negative ? -value.coefficient : value.coefficient) * scale);
}

export const decimalText = ({ value }: PyDecimal): string => toText(value, currentContext().capitals);

export const OPERATOR_SLOTS: TypeDefinition<PyDecimal, PyDecimal>['slots'] = {
  __add__: (self, other) => operate(add, self.value, tryOperand(other)),
  __radd__: (self, other) => operate(add, tryOperand(other), self.value),
  __sub__: (self, other) => operate(subtract, self.value, tryOperand(other)),
  __rsub__: (self, other) => operate(subtract, tryOperand(other), self.value),
  __mul__: (self, other) => operate(multiply, self.value, tryOperand(other)),
  __rmul__: (self, other) => operate(multiply, tryOperand(other), self.value),
  __truediv__: (self, other) => operate(divide, self.value, tryOperand(other)),
  __rtruediv__: (self, other) => operate(divide, tryOperand(other), self.value),
  ...arithmetic('floordiv', divideInteger),
  ...arithmetic('mod', remainder),
  ...operator('divmod', (a, b) => divideWithRemainder(a, b, currentContext())),
  ...operator('pow', (a, b, third = None) => {
    const modulus = tryOperand(third);
    return modulus === undefined && third !== None ? NotImplemented : raiseTo(a, b, modulus, currentContext());
  }),
  ...comparisonSlots(compareWith),
  __neg__: (self) => applyUnary(minus, self.value, currentContext()),
  __pos__: (self) => applyUnary(plus, self.value, currentContext()),
  __abs__: (self) => applyUnary(abs, self.value, currentContext()),
  __bool__: (self) => !self.value.isZero,
  __int__: (self) => toInteger(self.value, Rounding.Down),
  __float__: (self) => new PyFloat(toDouble(self.value)),
  __hash__: hashDecimal,
  __str__: decimalText,
  __repr__: (self) => `Decimal('${decimalText(self)}')`,
};

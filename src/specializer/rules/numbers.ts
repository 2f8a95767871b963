/** Getting at the number in a value, and keeping track of the bounds of ints. */
import { choose, FALSE, field, literal, not, primitive, same, TRUE } from '../../compiler/ir/build.ts';
import type { Expression, InfixName } from '../../compiler/ir/nodes.ts';
import { floatType, type Shape } from '../../runtime/index.ts';
import {
  computing,
  embed,
  type Fact,
  floatFact,
  intBetween,
  MAX_INT32,
  MAX_SAFE,
  PRESENT,
  valueFact,
} from '../inference/facts.ts';
import type { Walker } from '../inference/walker.ts';
import { allOf, anyOf, expect, isType } from './shapes.ts';

/** `int` is a JS number or a bool, `integer` may also be a bigint, and `number` is an int or a float. */
export type NumberKind = 'int' | 'integer' | 'float' | 'number';

/** An operand, with the shapes that feedback has seen it have. */
export interface Operand {
  readonly fact: Fact;
  readonly shapes: readonly Shape[];
}

export interface Int {
  readonly value: Expression;
  readonly min: number;
  readonly max: number;
}

/** A raw double. */
export interface Real {
  readonly value: Expression;
  readonly isInt: Expression;
}

export const infix = (name: InfixName, left: Expression, right: Expression | number): Expression =>
  primitive(name, [left, typeof right === 'number' ? literal(right) : right]);

const isSmall = (shape: Shape): boolean => shape === 'int' || shape === 'wide';

function kindOfShapes(shapes: readonly Shape[]): NumberKind | undefined {
  if (shapes.length === 0) return undefined;
  if (shapes.every((shape) => isSmall(shape) || shape === 'bool')) return 'int';
  if (shapes.every((shape) => isSmall(shape) || shape === 'big')) return 'integer';
  if (shapes.every((shape) => shape === floatType)) return 'float';
  return shapes.every((shape) => isSmall(shape) || shape === floatType) ? 'number' : undefined;
}

function withoutBox(w: Walker, fact: Fact): Fact {
  return w.known(fact)?.unboxed ?? fact;
}

export function kindOf(w: Walker, { fact, shapes }: Operand): NumberKind | undefined {
  const seen = kindOfShapes(shapes);
  if (withoutBox(w, fact).kind === 'number') return seen === 'int' || seen === 'float' ? seen : 'number';
  const shape = w.known(fact)?.shape;
  if (shape === undefined) return seen;
  if (shape === 'int' || shape === 'bool') return 'int';
  if (shape === 'big' || shape === 'integer') return shape === 'integer' && seen === 'int' ? 'int' : 'integer';
  return shape === floatType ? 'float' : undefined;
}

export function mayBeBool(w: Walker, { fact, shapes }: Operand): boolean {
  const shape = w.known(fact)?.shape;
  return shape === undefined ? fact.kind === 'value' && shapes.includes('bool') : shape === 'bool';
}

export const constantInt = ({ value }: Int): number | undefined =>
  value.kind === 'literal' ? (value.value as number) : undefined;

export function intFact(w: Walker, expression: Expression, min: number, max: number): Fact {
  return w.value(expression, intBetween(Math.max(min, -MAX_SAFE), Math.min(max, MAX_SAFE)));
}

export function intOf(w: Walker, fact: Fact): Int {
  const { min = -MAX_SAFE, max = MAX_SAFE } = w.known(fact) ?? {};
  return { value: w.box(fact), min, max };
}

export function asInt(w: Walker, operand: Operand): Int {
  const fact = withoutBox(w, operand.fact);
  if (fact.kind === 'number') {
    w.guard(fact.isInt);
    return { value: fact.value, min: -MAX_SAFE, max: MAX_SAFE };
  }
  if (!mayBeBool(w, operand)) {
    expect(w, fact, ['int']);
    return intOf(w, fact);
  }
  const value = w.box(fact);
  if (w.known(fact)?.shape === undefined && operand.shapes.length > 1) {
    w.guard(anyOf([isType(value, 'number'), isType(value, 'boolean')]));
    return intOf(
      w,
      intFact(
        w,
        choose(same(value, TRUE), literal(1), choose(same(value, FALSE), literal(0), value)),
        -MAX_SAFE,
        MAX_SAFE,
      ),
    );
  }
  expect(w, fact, ['bool']);
  return intOf(w, intFact(w, choose(value, literal(1), literal(0)), 0, 1));
}

/** An int of any size. */
export function asInteger(w: Walker, operand: Operand): Expression {
  if (kindOf(w, operand) === 'int') return asInt(w, operand).value;
  const shape = w.known(operand.fact)?.shape;
  if (shape !== 'big' && shape !== 'integer') expect(w, operand.fact, ['integer']);
  return w.box(operand.fact);
}

export function asFloat(w: Walker, boxed: Fact): Expression {
  const fact = withoutBox(w, boxed);
  if (fact.kind === 'number') w.guard(not(fact.isInt));
  if (fact.kind === 'number' || fact.kind === 'float') return fact.value;
  if (w.offerGuard !== undefined)
    w.offerGuard(fact, (earlier) => w.known(earlier)?.shape !== 'int' && asFloat(w, earlier));
  expect(w, fact, [floatType]);
  const value = w.name(field(w.box(fact), 'value'));
  w.learn(fact, { shape: floatType, unboxed: floatFact(value) });
  return value;
}

function asEither(w: Walker, boxed: Fact): Real {
  const fact = withoutBox(w, boxed);
  const shape = w.known(fact)?.shape;
  if (fact.kind === 'number') return fact;
  if (shape === floatType) return { value: asFloat(w, fact), isInt: FALSE };
  if (shape === 'int') return { value: w.box(fact), isInt: TRUE };
  w.offerGuard?.(fact, (earlier) => asEither(w, earlier));
  const whole = w.box(fact);
  const isInt = w.name(isType(whole, 'number'));
  w.guard(anyOf([isInt, same(field(whole, 'type'), embed(floatType))]));
  const unboxed = { kind: 'number', value: w.name(choose(isInt, whole, field(whole, 'value'))), isInt } as const;
  w.learn(fact, { ...PRESENT, unboxed });
  return unboxed;
}

/** For an operand whose kind is `int`, `float` or `number`. */
export function asReal(w: Walker, operand: Operand): Real {
  if (withoutBox(w, operand.fact).kind === 'number') return asEither(w, operand.fact);
  const kind = kindOf(w, operand);
  if (kind === 'int') return { value: asInt(w, operand).value, isInt: TRUE };
  return kind === 'float' ? { value: asFloat(w, operand.fact), isInt: FALSE } : asEither(w, operand.fact);
}

export function realFact(w: Walker, { value, isInt }: Real): Fact {
  if (isInt.kind !== 'literal') return { kind: 'number', value: w.name(value), isInt };
  return isInt.value ? intFact(w, value, -MAX_SAFE, MAX_SAFE) : floatFact(w.name(value));
}

/** Requires an int to be within bounds. */
export function within(w: Walker, int: Int, min: number, max = MAX_SAFE): Int {
  const { value } = int;
  if (value.kind === 'literal') w.guard(literal(int.min >= min && int.max <= max));
  w.guard(
    allOf([int.min < min ? infix('atLeast', value, min) : TRUE, int.max > max ? infix('atMost', value, max) : TRUE]),
  );
  const narrowed = { value, min: Math.max(int.min, min), max: Math.min(int.max, max) };
  if (value.kind === 'variable' && w.known(valueFact(value))?.shape === 'int' && (int.min < min || int.max > max))
    w.learn(valueFact(value), intBetween(narrowed.min, narrowed.max));
  return narrowed;
}

export const fitsInt32 = ({ min, max }: Omit<Int, 'value'>): boolean => min >= -MAX_INT32 - 1 && max <= MAX_INT32;

export function asInt32(w: Walker, int: Int): Int {
  if (fitsInt32(int)) return int;
  w.guard(same(infix('bitOr', int.value, 0), int.value));
  const narrowed = { value: int.value, min: Math.max(int.min, -MAX_INT32 - 1), max: Math.min(int.max, MAX_INT32) };
  if (w.known(valueFact(int.value))?.shape === 'int')
    w.learn(valueFact(int.value), intBetween(narrowed.min, narrowed.max));
  return narrowed;
}

/** The result of arithmetic on doubles, which is only an exact int if it is safe. `isNarrow` expects it to fit 32 bits. */
export function checked(w: Walker, expression: Expression, min: number, max: number, isNarrow = false): Fact {
  if (min >= -MAX_SAFE && max <= MAX_SAFE) return intFact(w, expression, min, max);
  const isTwoSided = min < -MAX_SAFE && max > MAX_SAFE;
  const [low, high] = isNarrow ? [-MAX_INT32 - 1, MAX_INT32] : [-MAX_SAFE, MAX_SAFE];
  const result = intFact(w, expression, Math.max(min, low), Math.min(max, high));
  const value = w.box(result);
  if (isNarrow) w.guard(same(infix('bitOr', value, 0), value));
  else if (isTwoSided) w.guard(infix('atMost', computing(Math.abs, value), MAX_SAFE));
  else w.guard(max > MAX_SAFE ? infix('atMost', value, MAX_SAFE) : infix('atLeast', value, -MAX_SAFE));
  return result;
}

export function multiply(w: Walker, a: Int, b: Int, isNarrow = false): Fact {
  const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max];
  const isSquare = a.value === b.value;
  const mayBeMinusZero = !(a.min > 0 || b.min > 0 || (a.min >= 0 && b.min >= 0) || isSquare);
  const product = infix('multiply', a.value, b.value);
  return checked(
    w,
    mayBeMinusZero ? infix('or', product, 0) : product,
    isSquare ? 0 : Math.min(...corners),
    Math.max(...corners),
    isNarrow,
  );
}

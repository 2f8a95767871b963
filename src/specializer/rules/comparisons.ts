/** Comparisons, `in`, and the truth of values. */
import { differs, field, literal, not, same } from '../../compiler/ir/build.ts';
import type { Expression, Helper, InfixName } from '../../compiler/ir/nodes.ts';
import {
  AnySet,
  boolResult,
  type Comparison,
  compareReflected,
  dictType,
  floatType,
  indexIn,
  isSame,
  lengthResult,
  noneType,
  objectType,
  PyDict,
  PyList,
  PyTuple,
  type PyType,
  Seen,
  setType,
  truthy,
  type Value,
} from '../../runtime/index.ts';
import {
  BOOL,
  calling,
  computing,
  constantFact,
  constantIn,
  type Fact,
  isConstant,
  type KnownShape,
  typeOfShape,
} from '../inference/facts.ts';
import type { Walker } from '../inference/walker.ts';
import { isStr, operandsOf } from './arithmetic.ts';
import { keyedCall, tupleParts } from './keys.ts';
import { asFloat, asInteger, asReal, infix, kindOf, type Operand } from './numbers.ts';
import { anyOf, dispatch, expect, knownShape, type Plan, type Rule, testable, viaHelper } from './shapes.ts';
import { binaryMethod, converting, slotPlan } from './slots.ts';

type Ordered = number | bigint | string;

const COMPARISONS: Readonly<Record<string, readonly [InfixName, (a: Ordered, b: Ordered) => boolean]>> = {
  eq: ['same', (a, b) => a === b],
  ne: ['differs', (a, b) => a !== b],
  lt: ['less', (a, b) => a < b],
  le: ['atMost', (a, b) => a <= b],
  gt: ['greater', (a, b) => a > b],
  ge: ['atLeast', (a, b) => a >= b],
};
/** The longest tuple of constants that `in` searches by comparing with each. */
const LONGEST_UNROLLED = 8;

/** Whether two values of such shapes are equal only if `===` says so. */
function hasPlainEquality(shape: KnownShape): boolean {
  if (typeof shape === 'string') return shape !== 'bool';
  return shape.slots.__eq__ === objectType.slots.__eq__ && shape.slots.__ne__ === objectType.slots.__ne__;
}

/** Requires an operand to have one of the shapes seen, if all of them suit. */
function shapesOf(w: Walker, { fact, shapes }: Operand): KnownShape[] | undefined {
  const known = knownShape(w, fact);
  const [list, isComplete] = known === undefined ? testable(w, shapes) : [[known], true];
  return isComplete && fact.kind === 'value' ? list : undefined;
}

/** The operands as JS values that the engine compares as Python does. */
export function comparable(w: Walker, left: Operand, right: Operand, isEquality: boolean): Expression[] | undefined {
  const both = [left, right];
  const kinds = both.map((operand) => kindOf(w, operand));
  if (!kinds.includes(undefined)) {
    if (!kinds.includes('integer')) return both.map((operand) => asReal(w, operand).value);
    return kinds.includes('float') || kinds.includes('number')
      ? undefined
      : both.map((operand) => asInteger(w, operand));
  }
  const shapes = both.map((operand) => shapesOf(w, operand));
  const suits = (shape: KnownShape): boolean => (isEquality ? hasPlainEquality(shape) : shape === 'str');
  if (!shapes.every((list) => list?.every(suits))) return undefined;
  for (const [i, { fact }] of both.entries())
    expect(w, fact, shapes[i] as KnownShape[], i === 0 ? w.seen.has(Seen.Dict) : w.seen.secondHas(Seen.Dict));
  return w.boxAll([left.fact, right.fact]);
}

const compare: Rule = (w, facts, operation) => {
  const [name, holds] = COMPARISONS[operation.name];
  const [a, b] = comparable(w, ...operandsOf(w, facts), name === 'same' || name === 'differs') ?? [];
  if (a?.kind === 'literal' && b.kind === 'literal') return constantFact(holds(a.value as Ordered, b.value as Ordered));
  if (a !== undefined) return w.test(infix(name, a, b));
  const method = `__${operation.name}__` as Comparison;
  const decline = (left: Value, right: Value): Value => compareReflected(left, right, method);
  return binaryMethod(
    w,
    facts,
    () => viaHelper(w, operation, facts, {}),
    () => ({ name: method, decline }),
  );
};

/** The size of a built-in container, or of an instance of a subclass that leaves that alone. */
export function sizeReader(shape: KnownShape): ((value: Expression) => Expression) | undefined {
  // Adding the empty string proves to the engine that this is one, whichever of its layouts it has.
  if (typeof shape === 'string')
    return shape === 'str' ? (value) => field(infix('add', value, literal('')), 'length') : undefined;
  const base = shape.mro.find((type) => !type.isHeap && type.layout === shape.layout);
  if (base === undefined || shape.slots.__len__ !== base.slots.__len__ || shape.slots.__len__ === undefined)
    return undefined;
  if (shape.layout === PyList) return (value) => field(field(value, 'store'), 'length');
  const hasSize = shape.layout === PyTuple || shape.layout === PyDict || shape.layout.prototype instanceof AnySet;
  return hasSize ? (value) => field(value, 'size') : undefined;
}

export const LENGTH = { shape: 'integer' } as const;

function truthPlan(w: Walker, fact: Fact, shape: KnownShape): Plan | undefined {
  const testing = (test: () => Expression, key?: string): Plan => ({ key, emit: () => w.test(test()) });
  if (shape === 'bool') return { emit: () => fact };
  if (typeof shape === 'string') return testing(() => differs(w.box(fact), literal(shape === 'str' ? '' : 0)));
  if (shape === noneType) return testing(() => literal(false));
  if (shape === floatType) return testing(() => differs(asFloat(w, fact), literal(0)));
  if (shape.slots.__bool__ !== undefined)
    return slotPlan(w, shape, '__bool__', [fact], {
      known: BOOL,
      finish: converting(w, boolResult, BOOL, (known) => known.shape === 'bool'),
    });
  const size = sizeReader(shape);
  if (size !== undefined) return testing(() => differs(size(w.box(fact)), literal(0)));
  const isFilled = (result: Value): boolean => lengthResult(result) !== 0;
  const finish = () => ({
    apply: isFilled,
    operands: [],
    emit: (result: Fact) =>
      (w.known(result)?.min ?? -1) >= 0
        ? w.test(differs(w.box(result), literal(0)))
        : w.act(calling(isFilled, w.box(result)), BOOL),
  });
  return (
    slotPlan(w, shape, '__len__', [fact], { finish, alwaysFinishes: true }) ?? testing(() => literal(true), 'true')
  );
}

export const truth: Rule = (w, [fact], operation) => {
  if (fact.kind === 'number') return w.test(differs(fact.value, literal(0)));
  if (fact.kind === 'value' && fact.value.kind === 'literal') return constantFact(Boolean(fact.value.value));
  if (w.known(fact)?.shape === 'bool') return fact;
  const { seen } = w;
  const generic = (): Fact => viaHelper(w, operation, [fact], BOOL);
  return dispatch(w, fact, {
    shapes: seen.first,
    hasDict: seen.has(Seen.Dict),
    plan: (shape) => truthPlan(w, fact, shape),
    generic,
  });
};

function searchPlan(w: Walker, item: Operand, container: Fact, shape: KnownShape): Plan | undefined {
  const type = typeOfShape(shape) as PyType;
  if (shape === 'str' && isStr(w, item)) {
    const emit = (): Fact => {
      expect(w, item.fact, ['str']);
      return w.test(infix('atLeast', computing(indexIn, w.box(container), w.box(item.fact), literal(0)), 0));
    };
    return { emit };
  }
  if (type.slots.__contains__ === dictType.slots.__contains__) {
    return {
      key: dictType,
      emit: () => w.test(differs(w.box(keyedCall(w, container, 'get', item, [])), literal(undefined))),
    };
  }
  // A set that is searched for counts as a frozenset, which only the slot knows.
  const mayBeSet = item.shapes.some((one) => typeof one !== 'string' && one.layout.prototype instanceof AnySet);
  const isSet = type.layout.prototype instanceof AnySet && !type.isHeap;
  const isKeyKnown = tupleParts(item.fact)?.length === 2 || isStr(w, item) || kindOf(w, item) === 'int';
  if (isSet && !mayBeSet && isKeyKnown && !item.shapes.includes('bool'))
    return { key: setType, emit: () => keyedCall(w, container, 'has', item, [], BOOL) };
  return slotPlan(w, type, '__contains__', [container, item.fact], {
    known: BOOL,
    finish: converting(w, truthy, BOOL, (known) => known.shape === 'bool'),
  });
}

const isIn: Rule = (w, facts, operation) => {
  const { seen } = w;
  const [item, container] = operandsOf(w, facts);
  const parts = tupleParts(container.fact) ?? [];
  const isPlain = (part: Fact): boolean => isConstant(part) && hasPlainEquality(knownShape(w, part) ?? 'bool');
  const shapes =
    parts.length > 0 && parts.length <= LONGEST_UNROLLED && parts.every(isPlain) ? shapesOf(w, item) : undefined;
  if (shapes?.every(hasPlainEquality)) {
    expect(w, item.fact, shapes, seen.has(Seen.Dict));
    return w.test(anyOf(parts.map((part) => same(w.box(item.fact), w.box(part)))));
  }
  const plan = (shape: KnownShape): Plan | undefined => searchPlan(w, item, container.fact, shape);
  return dispatch(w, container.fact, {
    shapes: seen.second,
    hasDict: seen.secondHas(Seen.Dict),
    plan,
    generic: () => viaHelper(w, operation, facts, BOOL),
  });
};

/** `===`, which the facts may settle. */
export function identical(w: Walker, left: Fact, right: Fact): Fact {
  if (isConstant(left) && isConstant(right)) return constantFact(constantIn(left) === constantIn(right));
  const [other, constant] = isConstant(left) ? [right, left] : [left, right];
  const known = w.known(other);
  if (isConstant(constant)) {
    const value = constantIn(constant);
    const shape = w.known(constant)?.shape;
    if (value === undefined && known !== undefined) return constantFact(false);
    const isNumber = shape === 'int' || shape === 'big';
    const isOther =
      other.kind !== 'value' || known?.among !== undefined || (known?.shape !== undefined && known.shape !== shape);
    if (isOther && !isNumber && (shape === noneType || typeof shape === 'string')) return constantFact(false);
    if (shape === noneType && known?.shape === noneType) return constantFact(true);
  }
  const isBoundTest = isConstant(constant) && constantIn(constant) === undefined;
  return w.test(same(w.box(left), w.box(right)), (outcome) => {
    if (isBoundTest && !outcome && w.known(other) === undefined) w.learn(other, {});
  });
}

export function negated(w: Walker, fact: Fact): Fact {
  if (isConstant(fact)) return constantFact(!constantIn(fact));
  const test = w.box(fact);
  return w.test(not(test), (outcome) => (test as { implies?: (outcome: boolean) => void }).implies?.(!outcome));
}

const isSameRule: Rule = (w, facts) => {
  const cannotBeFloat = (fact: Fact): boolean =>
    (w.known(fact)?.shape ?? w.known(fact)?.among ?? floatType) !== floatType;
  return facts.some(cannotBeFloat) ? identical(w, facts[0], facts[1]) : w.test(computing(isSame, ...w.boxAll(facts)));
};

export const COMPARISON_RULES: Partial<Record<Helper, Rule>> = {
  ...Object.fromEntries(Object.keys(COMPARISONS).map((name) => [name, compare])),
  truth,
  isIn,
  isSame: isSameRule,
};

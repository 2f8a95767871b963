/** The arithmetic operators: on numbers, on strs, and through the special methods of other objects. */
import { choose, differs, FALSE, isLiteral, literal, not, primitive } from '../../compiler/ir/build.ts';
import type { Helper } from '../../compiler/ir/nodes.ts';
import {
  afterDecline,
  type BinaryOperation,
  concatenate,
  floatFloorDiv,
  floatMod,
  intSub,
  Op,
  power,
  Seen,
  type SlotName,
} from '../../runtime/index.ts';
import {
  computing,
  constantFact,
  constantIn,
  type Fact,
  floatFact,
  MAX_SAFE,
  STR,
  typeOfShape,
} from '../inference/facts.ts';
import type { Walker } from '../inference/walker.ts';
import { intOperation, isIntOperator } from './ints.ts';
import {
  asInt,
  asInteger,
  asReal,
  checked,
  infix,
  intFact,
  kindOf,
  mayBeBool,
  type Operand,
  type Real,
  realFact,
} from './numbers.ts';
import { allOf, anyOf, expect, type Rule, viaHelper } from './shapes.ts';
import { binaryMethod, onSlot } from './slots.ts';

type Name = Exclude<keyof typeof Op, 'divmod'>;

const PRIMITIVES: Partial<Record<Name, 'add' | 'subtract' | 'multiply'>> = {
  add: 'add',
  sub: 'subtract',
  mul: 'multiply',
};

export const operandsOf = (w: Walker, [first, second]: readonly Fact[]): [Operand, Operand] => [
  { fact: first, shapes: w.seen.first },
  { fact: second, shapes: w.seen.second },
];

export function isStr(w: Walker, { fact, shapes }: Operand): boolean {
  const shape = w.known(fact)?.shape;
  return fact.kind === 'value' && (shape === undefined ? shapes.length === 1 && shapes[0] === 'str' : shape === 'str');
}

/** An operation whose result is an int if both operands are, which only running it may tell. */
function mixed(w: Walker, raw: Real['value'], a: Real, b: Real): Fact {
  const isInt = w.name(allOf([a.isInt, b.isInt]));
  if (isLiteral(isInt, false)) return floatFact(w.name(raw));
  const value = w.name(raw);
  w.guard(anyOf([not(isInt), infix('atMost', computing(Math.abs, value), MAX_SAFE)]));
  return realFact(w, { value: choose(isInt, infix('add', value, 0), value), isInt });
}

function floatPower(w: Walker, a: Real, b: Real): Fact | undefined {
  if (isLiteral(b.value, 2)) {
    const square = w.name(infix('multiply', a.value, a.value));
    w.guard(infix('less', square, Infinity));
    return mixed(w, square, a, b);
  }
  w.guard(not(allOf([a.isInt, b.isInt])));
  const result = w.name(computing(power, a.value, b.value));
  // A complex result, a division by zero and an overflow all show as a result that isn't finite.
  w.guard(computing(Number.isFinite, result));
  return floatFact(result);
}

function floatOperation(w: Walker, name: Name, left: Operand, right: Operand): Fact | undefined {
  const hasFloat = kindOf(w, left) === 'float' || kindOf(w, right) === 'float';
  const plain = PRIMITIVES[name];
  const isSquare = name === 'pow' && constantIn(right.fact) === 2;
  const isDivision = name === 'mod' || name === 'floordiv';
  if (plain === undefined && name !== 'truediv' && !isSquare && !(hasFloat && (isDivision || name === 'pow')))
    return undefined;
  const [a, b] = [asReal(w, left), asReal(w, right)];
  if (plain !== undefined) return mixed(w, infix(plain, a.value, b.value), a, b);
  if (name === 'pow') return floatPower(w, a, b);
  if (isDivision || w.frame.routine.code.unit.dialect?.floorsDivision) w.guard(not(allOf([a.isInt, b.isInt])));
  w.guard(b.value.kind === 'literal' ? literal(b.value.value !== 0) : differs(b.value, literal(0)));
  const result = isDivision
    ? computing(name === 'mod' ? floatMod : floatFloorDiv, a.value, b.value)
    : infix('divide', a.value, b.value);
  return realFact(w, { value: result, isInt: FALSE });
}

function onNumbers(w: Walker, name: Name, left: Operand, right: Operand): Fact | undefined {
  const kinds = [kindOf(w, left), kindOf(w, right)];
  const areWhole = kinds.every((kind) => kind === 'int' || kind === 'integer');
  const operator =
    areWhole && name === 'truediv' && w.frame.routine.code.unit.dialect?.floorsDivision ? 'floordiv' : name;
  if (!areWhole || !isIntOperator(operator))
    return kinds.includes('integer') ? undefined : floatOperation(w, name, left, right);
  const keepsBools = (name === 'and' || name === 'or' || name === 'xor') && mayBeBool(w, left) && mayBeBool(w, right);
  return keepsBools ? undefined : intOperation(w, operator, left, right, w.seen);
}

function binary(name: Name, inPlace: boolean): Rule {
  const op: BinaryOperation = Op[name];
  return (w, facts, operation) => {
    const [left, right] = operandsOf(w, facts);
    if (kindOf(w, left) !== undefined && kindOf(w, right) !== undefined) {
      return w.seen.has(Seen.Raises) ? undefined : onNumbers(w, name, left, right);
    }
    if (name === 'add' && isStr(w, left) && isStr(w, right)) {
      for (const fact of facts) expect(w, fact, ['str']);
      w.showFrames(w.site);
      return w.value(computing(concatenate, ...w.boxAll(facts)), STR);
    }
    const { dialect } = w.frame.routine.code.unit;
    return binaryMethod(
      w,
      facts,
      () => viaHelper(w, operation, facts, {}),
      (shape) => {
        const type = typeOfShape(shape);
        if (type === undefined || dialect?.ownsOperator(op.symbol, type)) return undefined;
        if (
          inPlace &&
          (type.slots[op.inPlace] ?? (name === 'add' ? type.slots.inplaceConcat : undefined)) !== undefined
        )
          return undefined;
        return { name: op.forward, decline: (a, b) => afterDecline(op, a, b, inPlace) };
      },
    );
  };
}

function unary(slot: SlotName): Rule {
  return (w, [fact], operation) => {
    const operand = { fact, shapes: w.seen.first };
    const kind = kindOf(w, operand);
    if (kind === undefined) return onSlot(w, slot, [fact], w.seen.first, () => viaHelper(w, operation, [fact], {}));
    if (
      slot === '__pos__' ||
      (slot === '__invert__' && (mayBeBool(w, operand) || kind === 'float' || kind === 'number'))
    )
      return undefined;
    const from = slot === '__invert__' ? -1 : 0;
    if (kind === 'integer') {
      const value = asInteger(w, operand);
      w.showFrames(w.site);
      return w.make(
        computing(intSub, literal(from), value),
        { shape: 'integer' },
        { maker: 'sub', parts: [constantFact(from), fact] },
      );
    }
    if (kind === 'int') {
      const { value, min, max } = asInt(w, operand);
      if (value.kind === 'literal') return constantFact(intSub(from, min));
      return from === 0
        ? intFact(w, infix('subtract', literal(0), value), -max, -min)
        : checked(w, infix('subtract', literal(-1), value), -1 - max, -1 - min);
    }
    const { value, isInt } = asReal(w, operand);
    return realFact(w, {
      value: choose(isInt, infix('subtract', literal(0), value), primitive('negate', [value])),
      isInt,
    });
  };
}

export const ARITHMETIC_RULES: Partial<Record<Helper, Rule>> = {
  neg: unary('__neg__'),
  pos: unary('__pos__'),
  invert: unary('__invert__'),
};

for (const name of Object.keys(Op).filter((key) => key !== 'divmod') as Name[]) {
  const helper = name === 'truediv' ? 'div' : name;
  ARITHMETIC_RULES[helper] = binary(name, false);
  ARITHMETIC_RULES[`i${helper}`] = binary(name, true);
}

/** Arithmetic on ints. */
import { differs, literal } from '../../compiler/ir/build.ts';
import type { Expression } from '../../compiler/ir/nodes.ts';
import {
  intAdd,
  intAnd,
  intFloorDiv,
  intLShift,
  intMod,
  intMul,
  intOr,
  intPowWhole,
  intRShift,
  intSub,
  intXor,
  type Observation,
  Seen,
} from '../../runtime/index.ts';
import {
  calling,
  computing,
  constantFact,
  type Fact,
  MAX_INT32,
  MAX_SAFE,
  originOf,
  valueFact,
} from '../inference/facts.ts';
import type { Walker } from '../inference/walker.ts';
import { flooredMod, productMod, wideAnd, wideMod, wideOr, wideXor } from './int-support.ts';
import {
  asInt,
  asInt32,
  asInteger,
  checked,
  constantInt,
  fitsInt32,
  type Int,
  infix,
  intFact,
  intOf,
  kindOf,
  multiply,
  type Operand,
  within,
} from './numbers.ts';
import { onWords } from './words.ts';

const UNBOUNDED = {
  add: intAdd,
  sub: intSub,
  mul: intMul,
  floordiv: intFloorDiv,
  mod: intMod,
  pow: intPowWhole,
  lshift: intLShift,
  rshift: intRShift,
  and: intAnd,
  or: intOr,
  xor: intXor,
} as const;

export type IntOperator = keyof typeof UNBOUNDED;
export const isIntOperator = (name: string): name is IntOperator => name in UNBOUNDED;

const LOGICAL = { and: ['bitAnd', wideAnd], or: ['bitOr', wideOr], xor: ['bitXor', wideXor] } as const;
/** A longer shift may run out of memory, so it is never left out, even if only its low bits are wanted. */
const MAX_MODEST_SHIFT = 4096;

const isPowerOfTwo = (value: number | undefined): value is number =>
  value !== undefined && value > 0 && value <= 2 ** 30 && (value & (value - 1)) === 0;

/** The result says how it was made, so that a mask can work out just its low bits. It is then never computed. */
function unbounded(w: Walker, operator: IntOperator, left: Operand, right: Operand): Fact {
  const [a, b] = [asInteger(w, left), asInteger(w, right)];
  if (operator === 'floordiv' || operator === 'mod') w.guard(differs(b, literal(0)));
  if (operator === 'pow' || operator === 'lshift' || operator === 'rshift') w.guard(infix('atLeast', b, 0));
  const isLong = operator === 'lshift' && (w.missesAt(w.site) > 0 || kindOf(w, right) !== 'int');
  if (operator === 'pow' || isLong) return w.act(calling(UNBOUNDED[operator], a, b), { shape: 'integer' });
  if (operator === 'lshift') within(w, intOf(w, valueFact(b)), 0, MAX_MODEST_SHIFT);
  w.showFrames(w.site);
  return w.make(
    computing(UNBOUNDED[operator], a, b),
    { shape: 'integer' },
    { maker: operator, parts: [valueFact(a), valueFact(b)] },
  );
}

function divide(w: Walker, a: Int, divisor: Int, isWide: boolean): Fact {
  const b = within(w, divisor, 1);
  const constant = constantInt(b);
  const bounds = [Math.min(Math.floor(a.min / b.min), 0), Math.max(Math.floor(a.max / b.min), 0)] as const;
  if (!isPowerOfTwo(constant) || isWide)
    return intFact(w, computing(Math.floor, infix('divide', a.value, b.value)), ...bounds);
  return intFact(w, infix('shiftRight', asInt32(w, a).value, Math.log2(constant)), ...bounds);
}

/** A modulus that has always fitted 32 bits is required to, so that a remainder of doubles can become an int again. */
function wideRemainder(w: Walker, divisor: Int, seen: Observation, compute: (modulus: Expression) => Expression): Fact {
  const { value, max } = within(w, divisor, 1, seen.second.includes('wide') ? MAX_SAFE : 2 ** 31);
  return intFact(w, max <= 2 ** 31 ? infix('bitOr', compute(value), 0) : compute(value), 0, max - 1);
}

function remainder(w: Walker, a: Int, divisor: Int, seen: Observation, isWide: boolean): Fact {
  const constant = constantInt(divisor);
  if (isPowerOfTwo(constant)) return intFact(w, infix('bitAnd', a.value, constant - 1), 0, constant - 1);
  if (isWide) return wideRemainder(w, divisor, seen, (modulus) => computing(wideMod, a.value, modulus));
  const b = within(w, divisor, 1);
  if (seen.has(Seen.Negative) && a.min < 0) return intFact(w, computing(flooredMod, a.value, b.value), 0, b.max - 1);
  return intFact(w, infix('remainder', within(w, a, 0).value, b.value), 0, b.max - 1);
}

function shift(w: Walker, isLeft: boolean, a: Int, b: Int, isWide: boolean, isNarrow: boolean): Fact {
  const constant = constantInt(b);
  const isShort = constant === undefined ? !isWide : constant <= 30;
  const { value: count, min, max } = within(w, b, 0, isShort ? 30 : 62);
  const bounds = [Math.min(0, Math.floor(a.min / 2 ** min)), Math.max(0, Math.floor(a.max / 2 ** min))] as const;
  if (!isLeft && isShort && !isWide) return intFact(w, infix('shiftRight', asInt32(w, a).value, count), ...bounds);
  const power = (exponent: Expression): Expression => infix('shiftLeft', literal(1), exponent);
  let scale: Expression = literal(2 ** min);
  if (constant === undefined && isShort) scale = w.name(power(count));
  else if (constant === undefined) {
    const root = w.name(power(infix('shiftRight', count, 1)));
    scale = w.name(infix('multiply', infix('multiply', root, root), power(infix('bitAnd', count, 1))));
  }
  if (isLeft) return multiply(w, a, { value: scale, min: 2 ** min, max: 2 ** max }, isNarrow);
  return intFact(w, computing(Math.floor, infix('divide', a.value, scale)), ...bounds);
}

function logical(w: Walker, operator: keyof typeof LOGICAL, a: Int, b: Int, isWide: boolean): Fact {
  const [name, wide] = LOGICAL[operator];
  // The engine takes the low 32 bits of any safe integer, and a mask makes the others irrelevant.
  const mask = operator === 'and' ? Math.min(...[a, b].map(({ min, max }) => (min >= 0 ? max : Infinity))) : Infinity;
  if (mask <= MAX_INT32) return intFact(w, infix(name, a.value, b.value), 0, mask);
  const isUnsigned = mask < 2 ** 32 || [a, b].every(({ min, max }) => min >= 0 && max < 2 ** 32);
  if (isUnsigned && !(fitsInt32(a) && fitsInt32(b)))
    return intFact(w, infix('shiftUnsigned', infix(name, a.value, b.value), 0), 0, 2 ** 32 - 1);
  if (isWide) return checked(w, computing(wide, a.value, b.value), -(2 ** 53), MAX_SAFE);
  const min = a.min >= 0 && b.min >= 0 ? 0 : -MAX_INT32 - 1;
  return intFact(w, infix(name, asInt32(w, a).value, asInt32(w, b).value), min, MAX_INT32);
}

/** `a * b % m` and `(a * b + c) % m`, whose product is too large for a number. */
function productRemainder(w: Walker, left: Operand, right: Operand, seen: Observation): Fact | undefined {
  const terms = originOf(left.fact, 'add')?.parts ?? [left.fact, constantFact(0)];
  const index = terms.findIndex((term) => originOf(term, 'mul') !== undefined);
  const parts = index < 0 ? [] : [...(originOf(terms[index])?.parts ?? []), terms[1 - index]];
  if (index < 0 || kindOf(w, right) !== 'int' || !parts.every((part) => w.known(part)?.shape === 'int'))
    return undefined;
  return wideRemainder(w, asInt(w, right), seen, (modulus) => computing(productMod, ...w.boxAll(parts), modulus));
}

function folded(operator: IntOperator, a: Int, b: Int): Fact | undefined {
  const [x, y] = [constantInt(a), constantInt(b)];
  const isCheap = operator !== 'pow' && operator !== 'lshift' && operator !== 'rshift';
  if (x === undefined || y === undefined || (isCheap ? y === 0 : y < 0 || y > 64)) return undefined;
  return constantFact(UNBOUNDED[operator](x, y));
}

export function intOperation(
  w: Walker,
  operator: IntOperator,
  left: Operand,
  right: Operand,
  seen: Observation,
): Fact | undefined {
  const isDivision = operator === 'floordiv' || operator === 'mod';
  const hasNegativeDivisor = isDivision && seen.secondHas(Seen.Negative);
  if (operator === 'pow' && seen.secondHas(Seen.Negative)) return undefined;
  if (kindOf(w, left) === 'integer' || kindOf(w, right) === 'integer' || originOf(left.fact) || originOf(right.fact)) {
    const shortcut = operator === 'mod' && !hasNegativeDivisor ? productRemainder(w, left, right, seen) : undefined;
    const result = shortcut ?? onWords(w, operator, left, right, seen);
    if (result !== undefined) return result;
  }
  if (kindOf(w, left) === 'integer' || kindOf(w, right) === 'integer' || seen.has(Seen.Overflows) || hasNegativeDivisor)
    return unbounded(w, operator, left, right);
  const [a, b] = [asInt(w, left), asInt(w, right)];
  const isNarrow = !seen.has(Seen.Widens);
  const isWide = (seen.first.includes('wide') && !fitsInt32(a)) || (seen.second.includes('wide') && !fitsInt32(b));
  const constant = folded(operator, a, b);
  if (constant !== undefined) return constant;
  switch (operator) {
    case 'add':
      return checked(w, infix('add', a.value, b.value), a.min + b.min, a.max + b.max, isNarrow);
    case 'sub':
      return checked(w, infix('subtract', a.value, b.value), a.min - b.max, a.max - b.min, isNarrow);
    case 'mul':
      return multiply(w, a, b, isNarrow);
    case 'floordiv':
      return divide(w, a, b, isWide);
    case 'mod':
      return remainder(w, a, b, seen, isWide);
    case 'pow':
      if (constantInt(b) === 2) return multiply(w, a, a, isNarrow);
      return constantInt(b) === 3 ? multiply(w, intOf(w, multiply(w, a, a)), a) : unbounded(w, operator, left, right);
    case 'lshift':
    case 'rshift':
      return shift(w, operator === 'lshift', a, b, isWide || seen.has(Seen.LongShift), isNarrow);
    default:
      return logical(w, operator, a, b, isWide);
  }
}

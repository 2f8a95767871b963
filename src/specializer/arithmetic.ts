/** Rules for the arithmetic operators on ints and floats. */
import { smallInt } from '../compiler/expressions.ts';
import type { BinaryTerm, Term, UnaryTerm } from '../compiler/terms.ts';
import {
  concatenate,
  floatFloorDiv,
  floatMod,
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
  power,
} from '../runtime/index.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import type { Backend } from './backend.ts';
import { bitwise, isBitwise, maskRule } from './bits.ts';
import { isIndex, isOnly, numberKind } from './shapes.ts';
import { flooredMod, productMod, wideMod } from './support.ts';
import { constantOf, type Fact, type IntFact, intFact, MAX_SAFE, type Rule, type Tree } from './tree.ts';
import { sixtyFourBitRule } from './words.ts';

const SYMBOLS: Partial<Record<BinaryOperator, string>> = { Add: '+', Sub: '-', Mult: '*' };
const UNBOUNDED: Partial<Record<BinaryOperator, (...args: never[]) => unknown>> = {
  Add: intAdd,
  Sub: intSub,
  Mult: intMul,
  FloorDiv: intFloorDiv,
  Mod: intMod,
  Pow: intPowWhole,
  LShift: intLShift,
  RShift: intRShift,
  BitAnd: intAnd,
  BitOr: intOr,
  BitXor: intXor,
};

export function multiply(tree: Tree, a: IntFact, b: IntFact, isNarrow = false): IntFact {
  const corners = [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max];
  const mayBeMinusZero = !(a.min > 0 || b.min > 0 || (a.min >= 0 && b.min >= 0) || a.code === b.code);
  const code = `(${a.code}*${b.code}${mayBeMinusZero ? '||0' : ''})`;
  return tree.bounded(code, a.code === b.code ? 0 : Math.min(...corners), Math.max(...corners), isNarrow);
}

const isPowerOfTwo = (value: number | undefined): value is number =>
  value !== undefined && value > 0 && value <= 2 ** 30 && (value & (value - 1)) === 0;

function divide(tree: Tree, a: IntFact, divisor: IntFact, seen: Observation): Fact {
  const { code: b } = tree.within(divisor, 1);
  const constant = constantOf(divisor);
  const bounds = [Math.min(a.min, 0), Math.max(a.max, 0)] as const;
  if (!isPowerOfTwo(constant) || seen.first.includes('wide')) return intFact(`Math.floor(${a.code}/${b})`, ...bounds);
  const dividend = tree.name(a.code);
  tree.require(`(${dividend}|0)===${dividend}`);
  return intFact(`(${dividend}>>${Math.log2(constant)})`, ...bounds);
}

/** A modulus that has always fitted 32 bits is required to, so that a remainder of doubles can become an int again. */
function wideRemainder(tree: Tree, divisor: IntFact, seen: Observation, compute: (modulus: string) => string): Fact {
  const { code, max } = tree.within(divisor, 1, seen.second.includes('wide') ? MAX_SAFE : 2 ** 31);
  return intFact(max <= 2 ** 31 ? `(${compute(code)}|0)` : compute(code), 0, max - 1);
}

function remainder(tree: Tree, dividend: IntFact, divisor: IntFact, seen: Observation): Fact {
  const constant = constantOf(divisor);
  if (isPowerOfTwo(constant)) return intFact(`(${dividend.code}&${constant - 1})`, 0, constant - 1);
  if (seen.first.includes('wide') || seen.second.includes('wide'))
    return wideRemainder(tree, divisor, seen, (modulus) => tree.b.run(wideMod, dividend.code, modulus));
  const { code: b, max } = tree.within(divisor, 1);
  if (seen.hasNegative) return intFact(tree.b.run(flooredMod, dividend.code, b), 0, max - 1);
  return intFact(`(${tree.within(dividend, 0).code}%${b})`, 0, max - 1);
}

function unbounded(tree: Tree, { operator, left, right, site }: BinaryTerm, seen: Observation): Fact {
  const a = tree.name(tree.integer(left, seen.first).code);
  const b = tree.name(tree.integer(right, seen.second).code);
  if (operator === 'FloorDiv' || operator === 'Mod') tree.require(`${b}!==0`);
  if (operator === 'Pow' || operator === 'LShift' || operator === 'RShift') tree.require(`${b}>=0`);
  const helper = UNBOUNDED[operator] as typeof intAdd;
  return { kind: 'integer', code: tree.name(`(${tree.b.mark(site)},${tree.b.run(helper, a, b)})`) };
}

function intOperation(tree: Tree, term: BinaryTerm, seen: Observation): Fact {
  const { operator } = term;
  const exponent = smallInt(term.right);
  const isDivision = operator === 'FloorDiv' || operator === 'Mod';
  if (
    seen.overflows ||
    (operator === 'Pow' && exponent !== 2 && exponent !== 3) ||
    (isDivision && seen.hasNegativeSecond)
  ) {
    return unbounded(tree, term, seen);
  }
  const a = tree.int(term.left, seen.first);
  const b = tree.int(term.right, seen.second);
  switch (operator) {
    case 'Add':
      return tree.bounded(`(${a.code}+${b.code})`, a.min + b.min, a.max + b.max, !seen.widens);
    case 'Sub':
      return tree.bounded(`(${a.code}-${b.code})`, a.min - b.max, a.max - b.min, !seen.widens);
    case 'Mult':
      return multiply(tree, a, b, !seen.widens);
    case 'FloorDiv':
      return divide(tree, a, b, seen);
    case 'Mod':
      return remainder(tree, a, b, seen);
    case 'Pow': {
      const base = tree.within(a, -MAX_SAFE);
      const square = multiply(tree, base, base);
      return exponent === 2 ? square : multiply(tree, square, base);
    }
    default:
      return bitwise(tree, operator, a, b, seen);
  }
}

/** The operands of an operation on safe integers. */
function safeOperands(b: Backend, term: Term, operator: BinaryOperator): [Term, Term] | undefined {
  const seen = term.op === 'binary' && term.operator === operator ? b.seen(term.site) : undefined;
  return seen && isIndex(seen.first) && isIndex(seen.second)
    ? [(term as BinaryTerm).left, (term as BinaryTerm).right]
    : undefined;
}

/** `a * b % m` and `(a * b + c) % m`, whose product is too large for a number. */
function productModRule(b: Backend, { left, right }: BinaryTerm, seen: Observation): Rule | undefined {
  if (!seen.first.includes('big') || !isIndex(seen.second) || seen.hasNegativeSecond) return undefined;
  const isSum = left.op === 'binary' && left.operator === 'Add';
  const isProductFirst = !isSum || safeOperands(b, left.left, 'Mult') !== undefined;
  const factors = safeOperands(b, isSum ? (isProductFirst ? left.left : left.right) : left, 'Mult');
  const addendShapes = isSum ? b.seen(left.site)?.[isProductFirst ? 'second' : 'first'] : undefined;
  if (factors === undefined || (isSum && !isIndex(addendShapes ?? []))) return undefined;
  return (tree) => {
    const [x, y] = factors.map((factor) => tree.int(factor).code);
    const addend = isSum ? tree.int(isProductFirst ? left.right : left.left).code : 0;
    return wideRemainder(tree, tree.int(right), seen, (modulus) => b.run(productMod, x, y, addend, modulus));
  };
}

function floatPower(tree: Tree, term: BinaryTerm, base: Fact, exponent: Fact): Fact {
  const a = tree.name(base.code);
  const isSquare = smallInt(term.right) === 2;
  if (!isSquare) tree.require(`${a}>=0`);
  const code = tree.name(isSquare ? `${a}*${a}` : tree.b.run(power, a, tree.checked(exponent).code));
  if (isSquare && base.isInt !== undefined) tree.require(`(!${base.isInt}||${code}<=${MAX_SAFE})`);
  tree.require(`${code}<1/0`);
  return isSquare && base.isInt !== undefined ? { kind: 'number', code, isInt: base.isInt } : { kind: 'float', code };
}

/** An operation whose result is an int if both operands are, which only running it can tell. */
function mixedOperation(tree: Tree, code: string, a: Fact, b: Fact): Fact {
  const isInt = tree.name([a.isInt, b.isInt].filter((test) => test !== undefined).join('&&'));
  const result = tree.name(code);
  tree.require(`(!${isInt}||Math.abs(${result})<=${MAX_SAFE})`);
  return {
    kind: 'number',
    code: `(${isInt}?${result}||0:${result})`,
    isInt,
    isUnchecked: a.isUnchecked || b.isUnchecked,
  };
}

function floatOperation(tree: Tree, term: BinaryTerm, seen: Observation): Fact {
  const { operator } = term;
  const a = tree.number(term.left, seen.first);
  const b = tree.number(term.right, seen.second);
  if (operator === 'Pow') {
    // Even a `number` may be known to be an int by now.
    if (a.kind === 'int' && b.kind === 'int') tree.require('false');
    return floatPower(tree, term, a, b);
  }
  const isUnchecked = a.isUnchecked || b.isUnchecked;
  if (operator in SYMBOLS) {
    const code = `(${a.code}${SYMBOLS[operator]}${b.code})`;
    if (a.kind === 'float' || b.kind === 'float') return { kind: 'float', code, isUnchecked };
    return a.kind === 'int' && b.kind === 'int'
      ? tree.bounded(`(${code}||0)`, -Infinity, Infinity)
      : mixedOperation(tree, code, a, b);
  }
  if (operator === 'Div' && tree.b.dialect?.floorsDivision && a.kind !== 'float' && b.kind !== 'float') {
    tree.require(`!(${a.isInt ?? true}&&${b.isInt ?? true})`);
  }
  const divisor = tree.name(b.code);
  if (!/^[1-9]/.test(divisor)) tree.require(`${divisor}!==0`);
  if (operator === 'Div') return { kind: 'float', code: `(${a.code}/${divisor})`, isUnchecked };
  return {
    kind: 'float',
    code: tree.b.run(operator === 'Mod' ? floatMod : floatFloorDiv, a.code, divisor),
    isUnchecked,
  };
}

export function binaryRule(b: Backend, term: BinaryTerm): Rule | undefined {
  const { operator, left, right } = term;
  const seen = b.seen(term.site);
  if (seen === undefined || operator === 'MatMult') return undefined;
  const { first, second } = seen;
  if (operator === 'Add' && isOnly(first, 'str') && isOnly(second, 'str')) {
    return (tree) => ({ kind: 'str', code: b.run(concatenate, tree.str(left), tree.str(right)) });
  }
  const kinds = [numberKind(first), numberKind(second)];
  if (kinds.includes(undefined)) return undefined;
  if (operator === 'Div' && b.dialect?.floorsDivision && kinds.every((kind) => kind === 'int' || kind === 'integer')) {
    return binaryRule(b, { ...term, operator: 'FloorDiv' });
  }
  if (kinds.every((kind) => kind === 'int' || kind === 'integer') && operator !== 'Div') {
    const keepsBools = operator.startsWith('Bit') && first.includes('bool') && second.includes('bool');
    if (keepsBools || (operator === 'Pow' && seen.hasNegativeSecond)) return undefined;
    const shortcut = operator === 'Mod' ? productModRule(b, term, seen) : undefined;
    const general = kinds.includes('integer') ? unbounded : intOperation;
    return shortcut ?? maskRule(b, term) ?? sixtyFourBitRule(b, term, seen) ?? ((tree) => general(tree, term, seen));
  }
  if (kinds.includes('integer') || isBitwise(operator)) return undefined;
  const isFloat = kinds.includes('float') || operator === 'Div';
  if (operator === 'Pow' && smallInt(right) === 2) return (tree) => floatOperation(tree, term, seen);
  if (operator === 'Pow' && seen.hasNegative) return undefined;
  return isFloat || operator in SYMBOLS ? (tree) => floatOperation(tree, term, seen) : undefined;
}

export function unaryRule(b: Backend, { operator, operand, site }: UnaryTerm): Rule | undefined {
  const shapes = b.seen(site)?.first ?? [];
  const kind = numberKind(shapes);
  if (kind === undefined || operator === 'UAdd') return undefined;
  if (kind === 'integer') {
    return (tree) => {
      const result = b.run(intSub, operator === 'Invert' ? -1 : 0, tree.integer(operand, shapes).code);
      return { kind, code: tree.name(`(${b.mark(site)},${result})`) };
    };
  }
  if (operator === 'Invert') {
    if (kind !== 'int' || shapes.includes('bool')) return undefined;
    return (tree) => {
      const { code, min, max } = tree.int(operand);
      return tree.bounded(`(-1-${code})`, -1 - max, -1 - min);
    };
  }
  return (tree) => {
    const fact = tree.number(operand, shapes);
    if (fact.kind === 'int') return intFact(`(0-${fact.code})`, -(fact.max ?? MAX_SAFE), -(fact.min ?? -MAX_SAFE));
    if (fact.kind === 'float') return { ...fact, code: `(-${fact.code})` };
    const name = tree.name(fact.code);
    return { ...fact, code: `(${fact.isInt}?0-${name}:-${name})` };
  };
}

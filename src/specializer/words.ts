/**
 * Rules for ints of up to 64 bits, as in hashes, random generators and bitboards. They work on two 32-bit halves, so
 * that at most the result is a bigint.
 */
import { constantInt, smallInt } from '../compiler/expressions.ts';
import type { BinaryTerm, Term } from '../compiler/terms.ts';
import {
  bitLength,
  highHalf,
  type Int,
  isWord,
  joinUnsigned,
  lowHalf,
  type Observation,
  type Shape,
} from '../runtime/index.ts';
import type { Backend } from './backend.ts';
import { isIndex, isWhole } from './shapes.ts';
import { highOfLeftShift, highOfProduct, lowOfRightShift, productMod } from './support.ts';
import { type Fact, intFact, type Rule, type Tree } from './tree.ts';

/** JS for the halves of an int's low 64 bits, as int32s. Only the lowest `bits` of those may be set. */
interface Word {
  readonly high: string;
  readonly low: string;
  readonly bits: number;
}

type WordRule = (tree: Tree) => Word;

const LOGICAL: Partial<Record<string, string>> = { BitAnd: '&', BitOr: '|', BitXor: '^' };
/** A longer shift is left to the first tier, which knows when it is out of memory. */
const MAX_LEFT_SHIFT = 4096;

function word(tree: Tree, high: string, low: string, bits = 64): Word {
  return { high: bits <= 32 ? '0' : tree.name(high), low: tree.name(low), bits };
}

function constantWord(value: Int): Word {
  return { high: `(${highHalf(value)})`, low: `(${lowHalf(value)})`, bits: isWord(value) ? bitLength(value) : 64 };
}

/** The value of a constant, or what a global holds now. */
function heldInt(b: Backend, term: Term): Int | undefined {
  const held = term.op === 'global' ? b.routine.linkage.cell(term.name).v : constantInt(term);
  return typeof held === 'number' || typeof held === 'bigint' ? held : undefined;
}

function wholeOperands(b: Backend, term: Term): Observation | undefined {
  const seen = term.op === 'binary' ? b.seen(term.site) : undefined;
  return seen && isWhole(seen.first) && isWhole(seen.second) ? seen : undefined;
}

function logical(tree: Tree, symbol: string, a: Word, b: Word): Word {
  const bits = symbol === '&' ? Math.min(a.bits, b.bits) : Math.max(a.bits, b.bits);
  return word(tree, `${a.high}${symbol}${b.high}`, `${a.low}${symbol}${b.low}`, bits);
}

function arithmetic(tree: Tree, operator: 'Add' | 'Sub' | 'Mult', a: Word, b: Word): Word {
  if (operator === 'Mult')
    return word(tree, tree.b.run(highOfProduct, a.high, a.low, b.high, b.low), `Math.imul(${a.low},${b.low})`);
  const sign = operator === 'Add' ? '+' : '-';
  const low = tree.name(`${a.low}${sign}${b.low}|0`);
  const carry = `(${low}>>>0${operator === 'Add' ? '<' : '>'}${a.low}>>>0?1:0)`;
  return word(tree, `${a.high}${sign}${b.high}${sign}${carry}|0`, low);
}

function shiftedLeft(tree: Tree, { high, low }: Word, count: Term, most: number): Word {
  const { code } = tree.within(tree.int(count), 0, most);
  return word(tree, tree.b.run(highOfLeftShift, high, low, code), `${code}<32?${low}<<${code}:0`);
}

function shiftedRight(tree: Tree, { high, low, bits }: Word, count: Term): Word {
  const { code, min } = tree.within(tree.int(count), 0);
  const left = Math.max(0, bits - min);
  return word(tree, `${code}<32?${high}>>>${code}|0:0`, tree.b.run(lowOfRightShift, high, low, code), left);
}

function leaf(tree: Tree, term: Term, shapes: readonly Shape[], isExact: boolean): Word {
  const constant = constantInt(term);
  if (constant !== undefined && (!isExact || isWord(constant))) return constantWord(constant);
  const name = tree.name(tree.integer(term, shapes).code);
  if (isExact) tree.require(tree.b.run(isWord, name));
  return word(tree, tree.b.run(highHalf, name), tree.b.run(lowHalf, name));
}

/** The low 64 bits of an int of any size. */
function wrapped(tree: Tree, term: Term, shapes: readonly Shape[]): Word {
  const { b } = tree;
  const rule = wordRule(b, term);
  if (rule !== undefined) return rule(tree);
  if (term.op === 'unary' && term.operator !== 'UAdd') {
    const inner = b.seen(term.site)?.first ?? [];
    const from = constantWord(term.operator === 'Invert' ? -1 : 0);
    if (isWhole(inner)) return arithmetic(tree, 'Sub', from, wrapped(tree, term.operand, inner));
  }
  const seen = wholeOperands(b, term);
  if (seen === undefined || !shapes.includes('big')) return leaf(tree, term, shapes, false);
  const { operator, left, right } = term as BinaryTerm;
  const first = (): Word => wrapped(tree, left, seen.first);
  if (operator === 'LShift' && isIndex(seen.second)) return shiftedLeft(tree, first(), right, MAX_LEFT_SHIFT);
  if (operator === 'Add' || operator === 'Sub' || operator === 'Mult')
    return arithmetic(tree, operator, first(), wrapped(tree, right, seen.second));
  const symbol = LOGICAL[operator];
  return symbol ? logical(tree, symbol, first(), wrapped(tree, right, seen.second)) : leaf(tree, term, shapes, false);
}

/** All of an int, which is required to be a word. */
function exact(tree: Tree, term: Term, shapes: readonly Shape[]): Word {
  const rule = wordRule(tree.b, term);
  if (rule !== undefined) return rule(tree);
  if (term.op === 'binary' && term.operator === 'LShift' && isIndex(tree.b.seen(term.site)?.second ?? [])) {
    const shifted = smallInt(term.left) ?? 0;
    if (shifted > 0) return shiftedLeft(tree, constantWord(shifted), term.right, 64 - bitLength(shifted));
  }
  return leaf(tree, term, shapes, true);
}

/** One operand that is a word makes the size of the other irrelevant. */
function andRule({ left, right }: BinaryTerm, seen: Observation): WordRule | undefined {
  if (seen.exceedsWord && seen.secondExceedsWord) return undefined;
  const isSecondExact = seen.exceedsWord || (!seen.secondExceedsWord && left.op !== 'constant');
  const [first, second] = isSecondExact ? [wrapped, exact] : [exact, wrapped];
  return (tree) => logical(tree, '&', first(tree, left, seen.first), second(tree, right, seen.second));
}

function powerOfTwoRule(b: Backend, { left, right }: BinaryTerm, seen: Observation): WordRule | undefined {
  const modulus = heldInt(b, right) ?? 0;
  const mask = BigInt(modulus) - 1n;
  if (!isWord(mask) || (mask & (mask + 1n)) !== 0n) return undefined;
  return (tree) => {
    const dividend = wrapped(tree, left, seen.first);
    if (right.op === 'global')
      tree.require(`${tree.value(right)}===${modulus}${typeof modulus === 'bigint' ? 'n' : ''}`);
    return logical(tree, '&', dividend, constantWord(mask));
  };
}

/** For an operation that has met a bigint, and whose result is a word. */
export function wordRule(b: Backend, term: Term): WordRule | undefined {
  const seen = wholeOperands(b, term);
  if (seen === undefined || term.op !== 'binary') return undefined;
  const { operator, left, right } = term;
  const { first, second } = seen;
  if (!first.includes('big') && !second.includes('big')) return undefined;
  if (operator === 'BitAnd') return andRule(term, seen);
  if (operator === 'Mod') return powerOfTwoRule(b, term, seen);
  if (seen.exceedsWord || seen.secondExceedsWord) return undefined;
  if (operator === 'RShift' && isIndex(second)) return (tree) => shiftedRight(tree, exact(tree, left, first), right);
  const symbol = LOGICAL[operator];
  if (symbol === undefined) return undefined;
  return (tree) => logical(tree, symbol, exact(tree, left, first), exact(tree, right, second));
}

function joined(b: Backend, { high, low, bits }: Word): Fact {
  if (bits > 53) return { kind: 'integer', code: b.run(joinUnsigned, high, low) };
  const code = bits < 32 ? low : bits === 32 ? `(${low}>>>0)` : b.run(joinUnsigned, high, low);
  // Bounds that meet would pass for a constant.
  return intFact(code, 0, 2 ** bits - 1 || 1);
}

/** `x % n`, as in `generator.next() % 6`. */
function remainderRule({ left, right }: BinaryTerm, seen: Observation): Rule | undefined {
  if (!seen.first.includes('big') || seen.exceedsWord || seen.secondExceedsWord) return undefined;
  if (!seen.second.every((shape) => shape === 'int')) return undefined;
  return (tree) => {
    const { high, low } = exact(tree, left, seen.first);
    const { code, max } = tree.within(tree.int(right), 1, 2 ** 31);
    return intFact(`(${tree.b.run(productMod, `${high}>>>0`, 2 ** 32, `${low}>>>0`, code)}|0)`, 0, max - 1 || 1);
  };
}

export function sixtyFourBitRule(b: Backend, term: BinaryTerm, seen: Observation): Rule | undefined {
  const rule = wordRule(b, term);
  if (rule !== undefined) return (tree) => joined(b, rule(tree));
  return term.operator === 'Mod' ? remainderRule(term, seen) : undefined;
}

/**
 * Ints of up to 64 bits, as in hashes, random generators and bitboards. These are worked on as two 32-bit halves.
 *
 * Under a mask only the low bits of a sum or product matter. They are worked out from the operands that it was made of,
 * and the bigint itself is then dead code.
 */
import { choose, literal } from '../../compiler/ir/build.ts';
import type { Expression } from '../../compiler/ir/nodes.ts';
import {
  bitLength,
  highHalf,
  type Int,
  isWord,
  joinUnsigned,
  lowHalf,
  type Observation,
  Seen,
} from '../../runtime/index.ts';
import { computing, constantIn, type Fact, intBetween, originOf, valueFact } from '../inference/facts.ts';
import type { Walker } from '../inference/walker.ts';
import { highOfLeftShift, highOfProduct, lowOfRightShift, productMod } from './int-support.ts';
import { asInt, asInteger, infix, intFact, kindOf, type Operand, within } from './numbers.ts';

/** The halves of an int's low 64 bits, as int32s. Only the lowest `bits` of those may be set. */
interface Word {
  readonly high: Expression;
  readonly low: Expression;
  readonly bits: number;
}

const LOGICAL: Partial<Record<string, 'bitAnd' | 'bitOr' | 'bitXor'>> = { and: 'bitAnd', or: 'bitOr', xor: 'bitXor' };
/** How many operations back the operands are followed. */
const DEEPEST = 6;
const ZERO = literal(0);

const word = (w: Walker, high: Expression, low: Expression, bits = 64): Word => ({
  high: bits <= 32 ? ZERO : w.name(high),
  low: w.name(low),
  bits,
});
const unsigned = (half: Expression): Expression => infix('shiftUnsigned', half, 0);

function constantWord(value: Int): Word {
  return { high: literal(highHalf(value)), low: literal(lowHalf(value)), bits: isWord(value) ? bitLength(value) : 64 };
}

function intIn(fact: Fact): Int | undefined {
  const value = constantIn(fact);
  return typeof value === 'number' || typeof value === 'bigint' ? value : undefined;
}

function logical(w: Walker, name: 'bitAnd' | 'bitOr' | 'bitXor', a: Word, b: Word): Word {
  const bits = name === 'bitAnd' ? Math.min(a.bits, b.bits) : Math.max(a.bits, b.bits);
  return word(w, infix(name, a.high, b.high), infix(name, a.low, b.low), bits);
}

function arithmetic(w: Walker, operator: string, a: Word, b: Word): Word {
  if (operator === 'mul')
    return word(w, computing(highOfProduct, a.high, a.low, b.high, b.low), computing(Math.imul, a.low, b.low));
  const name = operator === 'add' ? 'add' : 'subtract';
  const low = w.name(infix('bitOr', infix(name, a.low, b.low), 0));
  const carry = choose(infix(name === 'add' ? 'less' : 'greater', unsigned(low), unsigned(a.low)), literal(1), ZERO);
  return word(w, infix('bitOr', infix(name, infix(name, a.high, b.high), carry), 0), low);
}

/** How many bits an int is known to fit in, if it is known not to be negative. */
function knownBits(w: Walker, fact: Fact): number | undefined {
  const constant = intIn(fact);
  if (constant !== undefined) return isWord(constant) ? bitLength(constant) : undefined;
  const { min = -1, max = 0 } = w.known(fact) ?? {};
  return min >= 0 ? bitLength(max) : (constantIn(originOf(fact, 'word')?.parts[2] ?? fact) as number | undefined);
}

/** The low 64 bits of a value that is known to be an int. */
function wrapped(w: Walker, fact: Fact, depth = 0): Word {
  const constant = intIn(fact);
  if (constant !== undefined) return constantWord(constant);
  const { maker = '', parts = [] } = originOf(fact) ?? {};
  const bits = knownBits(w, fact);
  if (maker === 'word') return { high: w.box(parts[0]), low: w.box(parts[1]), bits: bits as number };
  const part = (i: number): Word => wrapped(w, parts[i], depth + 1);
  const name = LOGICAL[maker];
  if (depth < DEEPEST && name !== undefined) return logical(w, name, part(0), part(1));
  if (depth < DEEPEST && (maker === 'add' || maker === 'sub' || maker === 'mul'))
    return arithmetic(w, maker, part(0), part(1));
  if (depth < DEEPEST && maker === 'lshift') {
    const [{ high, low }, count] = [part(0), w.box(parts[1])];
    return word(
      w,
      computing(highOfLeftShift, high, low, count),
      choose(infix('less', count, 32), infix('shiftLeft', low, count), ZERO),
    );
  }
  const value = w.box(fact);
  return word(
    w,
    computing(highHalf, value),
    w.known(fact)?.shape === 'int' ? infix('bitOr', value, 0) : computing(lowHalf, value),
    bits,
  );
}

function lowBits(w: Walker, operand: Operand): Word {
  if (originOf(operand.fact) !== undefined) return wrapped(w, operand.fact);
  return wrapped(w, valueFact(asInteger(w, operand)));
}

/** All of an int, which is required to be a word. */
function exact(w: Walker, operand: Operand): Word {
  const { maker, parts = [] } = originOf(operand.fact) ?? {};
  const shifted = maker === 'lshift' ? knownBits(w, parts[0]) : undefined;
  if (shifted !== undefined) w.guard(infix('atMost', w.box(parts[1]), 64 - shifted));
  else if (knownBits(w, operand.fact) === undefined) w.guard(computing(isWord, asInteger(w, operand)));
  return lowBits(w, operand);
}

function joined(w: Walker, { high, low, bits }: Word): Fact {
  if (bits <= 32) return intFact(w, bits < 32 ? low : unsigned(low), 0, 2 ** bits - 1);
  const parts = [high, low, literal(bits)].map(valueFact);
  return w.make(computing(joinUnsigned, high, low), bits > 53 ? { shape: 'integer' } : intBetween(0, 2 ** bits - 1), {
    maker: 'word',
    parts,
  });
}

function remainder(w: Walker, left: Operand, right: Operand, seen: Observation): Fact | undefined {
  const mask = BigInt(intIn(right.fact) ?? 0) - 1n;
  if (isWord(mask) && (mask & (mask + 1n)) === 0n)
    return joined(w, logical(w, 'bitAnd', lowBits(w, left), constantWord(mask)));
  if (seen.has(Seen.BeyondWord) || seen.secondHas(Seen.BeyondWord) || !seen.second.every((shape) => shape === 'int'))
    return undefined;
  const { high, low } = exact(w, left);
  const { value, max } = within(w, asInt(w, right), 1, 2 ** 31);
  return intFact(
    w,
    infix('bitOr', computing(productMod, unsigned(high), literal(2 ** 32), unsigned(low), value), 0),
    0,
    max - 1,
  );
}

/** For an operation on what may be a bigint. Gives undefined unless its result is a word. */
export function onWords(
  w: Walker,
  operator: string,
  left: Operand,
  right: Operand,
  seen: Observation,
): Fact | undefined {
  if (operator === 'mod') return remainder(w, left, right, seen);
  const [isLeftWord, isRightWord] = [!seen.has(Seen.BeyondWord), !seen.secondHas(Seen.BeyondWord)];
  // One operand that is a word makes the size of the other irrelevant.
  if (operator === 'and' && isRightWord && (!isLeftWord || knownBits(w, left.fact) === undefined))
    return joined(w, logical(w, 'bitAnd', lowBits(w, left), exact(w, right)));
  if (operator === 'and' && isLeftWord) return joined(w, logical(w, 'bitAnd', exact(w, left), lowBits(w, right)));
  if (!isLeftWord || !isRightWord) return undefined;
  const name = LOGICAL[operator];
  if (name !== undefined) return joined(w, logical(w, name, exact(w, left), exact(w, right)));
  if (operator !== 'rshift' || kindOf(w, right) !== 'int') return undefined;
  const { high, low, bits } = exact(w, left);
  const { value: count, min } = within(w, asInt(w, right), 0);
  const upper = choose(infix('less', count, 32), infix('bitOr', infix('shiftUnsigned', high, count), 0), ZERO);
  return joined(w, word(w, upper, computing(lowOfRightShift, high, low, count), Math.max(0, bits - min)));
}

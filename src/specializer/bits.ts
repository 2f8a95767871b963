/** Rules for the bitwise operators, and for masks that make the size of what they mask irrelevant. */
import { smallInt } from '../compiler/expressions.ts';
import type { BinaryTerm, Term } from '../compiler/terms.ts';
import { lowHalf, type Observation, type Shape } from '../runtime/index.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import { multiply } from './arithmetic.ts';
import type { Backend } from './backend.ts';
import { isWhole } from './shapes.ts';
import { wideAnd, wideOr, wideXor } from './support.ts';
import { constantOf, type IntFact, intFact, type Rule, type Tree } from './tree.ts';
import { wordRule } from './words.ts';

const MAX_INT32 = 2 ** 31 - 1;
const MAX_UINT32 = 2 ** 32 - 1;
const LOGICAL = { BitAnd: ['&', wideAnd], BitOr: ['|', wideOr], BitXor: ['^', wideXor] } as const;

export const isBitwise = (operator: BinaryOperator): boolean => operator in LOGICAL || operator.endsWith('Shift');

function int32(tree: Tree, fact: IntFact): string {
  const name = tree.name(fact.code);
  if (fact.min < -MAX_INT32 - 1 || fact.max > MAX_INT32) tree.require(`(${name}|0)===${name}`);
  return name;
}

function shift(tree: Tree, isLeft: boolean, a: IntFact, b: IntFact, isWide: boolean): IntFact {
  const constant = constantOf(b);
  const isShort = constant === undefined ? !isWide : constant <= 30;
  const { code: count, min, max } = tree.within(b, 0, isShort ? 30 : 62);
  const scale =
    constant !== undefined
      ? `${2 ** min}`
      : isShort
        ? `(1<<${count})`
        : `((1<<(${count}>>1))*(1<<(${count}>>1))*(1+(${count}&1)))`;
  if (isLeft) return multiply(tree, a, intFact(scale, 2 ** min, 2 ** max));
  const bounds = [Math.min(0, Math.floor(a.min / 2 ** min)), Math.max(0, Math.floor(a.max / 2 ** min))] as const;
  return intFact(isWide || !isShort ? `Math.floor(${a.code}/${scale})` : `(${int32(tree, a)}>>${count})`, ...bounds);
}

export function bitwise(tree: Tree, operator: BinaryOperator, a: IntFact, b: IntFact, seen: Observation): IntFact {
  const isWide = seen.first.includes('wide') || seen.second.includes('wide');
  if (!(operator in LOGICAL)) return shift(tree, operator === 'LShift', a, b, isWide || seen.hasLongShift);
  const [symbol, wide] = LOGICAL[operator as keyof typeof LOGICAL];
  if (isWide) return tree.bounded(tree.b.run(wide, a.code, b.code), -(2 ** 53), 2 ** 53 - 1);
  return intFact(`(${int32(tree, a)}${symbol}${int32(tree, b)})`, -MAX_INT32 - 1, MAX_INT32);
}

/** JS whose low 32 bits are those of an int. */
function low(tree: Tree, term: Term, shapes: readonly Shape[]): string {
  const seen = term.op === 'binary' || term.op === 'unary' ? tree.b.seen(term.site) : undefined;
  if (
    term.op === 'unary' &&
    term.operator === 'Invert' &&
    seen !== undefined &&
    !seen.first.includes('bool') &&
    isWhole(seen.first)
  ) {
    return `(~${low(tree, term.operand, seen.first)})`;
  }
  if (term.op === 'binary' && seen !== undefined && isWhole(seen.first) && isWhole(seen.second)) {
    const { operator, left, right } = term;
    if (operator === 'LShift' && !seen.hasLongShift) {
      return `(${low(tree, left, seen.first)}<<${tree.within(tree.int(right), 0, 31).code})`;
    }
    if (operator === 'Add' || operator === 'Sub' || operator === 'Mult' || operator in LOGICAL) {
      const a = low(tree, left, seen.first);
      const b = low(tree, right, seen.second);
      if (operator === 'Mult') return `Math.imul(${a},${b})`;
      if (operator in LOGICAL) return `(${a}${LOGICAL[operator as keyof typeof LOGICAL][0]}${b})`;
      return `((${a}|0)${operator === 'Add' ? '+' : '-'}(${b}|0))`;
    }
  }
  const rule = wordRule(tree.b, term);
  if (rule !== undefined) return rule(tree).low;
  const { kind, code } = tree.integer(term, shapes);
  return kind === 'int' ? code : tree.b.run(lowHalf, code);
}

/** `x & mask` and `x % 2**n` for a constant of up to 32 bits. A global that holds such a mask is checked for it. */
export function maskRule(b: Backend, { operator, left, right, site }: BinaryTerm): Rule | undefined {
  const held = right.op === 'global' ? b.routine.linkage.cell(right.name).v : smallInt(right);
  if (typeof held !== 'number' || (operator !== 'BitAnd' && operator !== 'Mod')) return undefined;
  const mask = operator === 'Mod' ? held - 1 : held;
  const isContiguous = Number.isInteger(Math.log2(mask + 1));
  if (mask < 0 || mask > MAX_UINT32 || (operator === 'Mod' && !isContiguous)) return undefined;
  const { first } = b.seen(site) as Observation;
  if (right.op === 'global' && (!isContiguous || mask < 0xffff || first.every((shape) => shape === 'int')))
    return undefined;
  return (tree) => {
    const bits = low(tree, left, first);
    if (right.op === 'global') tree.require(`${tree.value(right)}===${held}`);
    return intFact(mask > MAX_INT32 ? `((${bits}&${mask})>>>0)` : `(${bits}&${mask})`, 0, mask || 1);
  };
}

/** Rules for comparisons of numbers, of strs and by identity. */
import { isRich } from '../compiler/baseline.ts';
import type { CompareTerm, Term } from '../compiler/terms.ts';
import { type Observation, objectType, type Shape } from '../runtime/index.ts';
import type { Backend } from './backend.ts';
import { isComplete, isOnly, numberKind, shapesTest } from './shapes.ts';
import { boolFact, type Rule, type Tree } from './tree.ts';

const SYMBOLS = { Eq: '===', NotEq: '!==', Lt: '<', LtE: '<=', Gt: '>', GtE: '>=' } as const;

/** Whether two values of such shapes are equal only if `===` says so. */
function hasPlainEquality(shape: Shape): boolean {
  if (typeof shape === 'string') return shape !== 'bool';
  return shape.slots.__eq__ === objectType.slots.__eq__ && shape.slots.__ne__ === objectType.slots.__ne__;
}

function shaped(tree: Tree, term: Term, shapes: readonly Shape[], seen: Observation): string {
  const value = tree.value(term);
  if (term.op !== 'constant') tree.require(shapesTest(tree.b, value, shapes, seen));
  return value;
}

function identityRule(b: Backend, { operator, left, right }: CompareTerm): Rule {
  // A float without a box is no constant.
  const operand = (tree: Tree, term: Term, other: Term): string =>
    b.variables.isDual(term) && term.unbound === undefined && other.op === 'constant'
      ? term.variable
      : tree.value(term);
  return (tree) =>
    boolFact(
      `(${operator === 'Is' ? '' : '!'}${b.c.call('isSame', operand(tree, left, right), operand(tree, right, left))})`,
    );
}

export function compareRule(b: Backend, term: CompareTerm): Rule | undefined {
  const { operator, left, right } = term;
  if (operator === 'Is' || operator === 'IsNot') return identityRule(b, term);
  const seen = b.seen(term.site);
  if (seen === undefined) return undefined;
  const { first, second } = seen;
  const areStrs = isOnly(first, 'str') && isOnly(second, 'str');
  if (!isRich(operator)) {
    if (!areStrs || right.op !== 'constant') return undefined;
    return (tree) => {
      const part = tree.str(left);
      return boolFact(`(${operator === 'In' ? '' : '!'}${tree.str(right)}.includes(${part}))`);
    };
  }
  const compare = (operand: (tree: Tree, term: Term, shapes: readonly Shape[]) => string): Rule => {
    return (tree) => boolFact(`(${operand(tree, left, first)}${SYMBOLS[operator]}${operand(tree, right, second)})`);
  };
  if (areStrs) return compare((tree, operand) => tree.str(operand));
  const kinds = [numberKind(first), numberKind(second)];
  if (!kinds.includes(undefined)) {
    if (!kinds.includes('integer'))
      return compare((tree, operand, shapes) => tree.checked(tree.number(operand, shapes)).code);
    if (kinds.includes('float') || kinds.includes('number')) return undefined;
    return compare((tree, operand, shapes) => tree.integer(operand, shapes).code);
  }
  if ((operator !== 'Eq' && operator !== 'NotEq') || !isComplete(first) || !isComplete(second)) return undefined;
  return [...first, ...second].every(hasPlainEquality)
    ? compare((tree, operand, shapes) => shaped(tree, operand, shapes, seen))
    : undefined;
}

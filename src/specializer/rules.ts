/** Finding the trees in an expression. A rule is the fast path of one operation of a tree. */
import type { GlobalTerm, Term } from '../compiler/terms.ts';
import { binaryRule, unaryRule } from './arithmetic.ts';
import { attributeRule } from './attributes.ts';
import type { Backend } from './backend.ts';
import { compareRule } from './comparisons.ts';
import { intrinsicRule } from './intrinsics.ts';
import { itemRule } from './items.ts';
import { type Attempt, type Rule, Tree, valueFact } from './tree.ts';

function globalRule(b: Backend, { name, viaNamespace }: GlobalTerm): Rule | undefined {
  const { globals } = b.routine.linkage;
  if (globals.type.isHeap) return undefined;
  return (tree) => {
    if (viaNamespace) tree.require(`${b.c.js.mention('n')}===${b.embed(globals)}`);
    return valueFact(tree.present(`${b.c.unit.globalCell(name)}.v`));
  };
}

export function ruleFor(b: Backend, term: Term): Rule | undefined {
  switch (term.op) {
    case 'global':
      return globalRule(b, term);
    case 'binary':
      return binaryRule(b, term);
    case 'unary':
      return unaryRule(b, term);
    case 'compare':
      return compareRule(b, term);
    case 'attribute':
      return attributeRule(b, term);
    case 'item':
      return itemRule(b, term);
    case 'call':
      return intrinsicRule(b, term);
    case 'tuple':
      return (tree) => valueFact(b.c.call('tupleOf', `[${term.items.map((item) => tree.value(item))}]`));
    default:
      return undefined;
  }
}

/** In the order of evaluation. */
function operandsOf(term: Term): readonly Term[] {
  switch (term.op) {
    case 'binary':
    case 'compare':
      return [term.left, term.right];
    case 'unary':
      return [term.operand];
    case 'attribute':
      return [term.object];
    case 'item':
      return [term.object, term.key];
    case 'call':
      return [term.callee, ...term.args];
    case 'tuple':
      return term.items;
    default:
      return [];
  }
}

function withOperands(term: Term, operands: readonly Term[]): Term {
  const [first, second] = operands;
  switch (term.op) {
    case 'binary':
    case 'compare':
      return { ...term, left: first, right: second };
    case 'unary':
      return { ...term, operand: first };
    case 'attribute':
      return { ...term, object: first };
    case 'item':
      return { ...term, object: first, key: second };
    case 'call':
      return { ...term, callee: first, args: operands.slice(1) };
    case 'tuple':
      return { ...term, items: operands };
    default:
      return term;
  }
}

const purity = new WeakMap<Term, boolean>();

/** Whether all of a term can be in a tree. */
export function isPure(b: Backend, term: Term): boolean {
  if (term.op === 'local' || term.op === 'cell' || b.isSteady(term)) return true;
  if (!purity.has(term)) {
    purity.set(term, ruleFor(b, term) !== undefined && operandsOf(term).every((operand) => isPure(b, operand)));
  }
  return purity.get(term) as boolean;
}

/** Makes a term pure, by evaluating in `setup` what isn't, and all that comes before that. */
function flatten(b: Backend, term: Term, setup: string[]): Term {
  const hold = (operand: Term): Term => {
    const [code, held] = b.holdBriefly(operand);
    if (code !== '') setup.push(code);
    return held;
  };
  if (isPure(b, term)) return term;
  if (ruleFor(b, term) === undefined) return hold(term);
  const operands = operandsOf(term);
  const last = operands.findLastIndex((operand) => !isPure(b, operand));
  const flat = withOperands(
    term,
    operands.map((operand, i) => (i < last ? hold(operand) : flatten(b, operand, setup))),
  );
  // A rule that looked at an operand may not apply to its temporary.
  return isPure(b, flat) ? flat : hold({ op: 'code', code: b.dispatch(flat) });
}

/** The tree at the root of a term, if there is one. */
export function speculate(b: Backend, root: Term): Attempt | undefined {
  if (root.op === 'tuple' || ruleFor(b, root) === undefined) return undefined;
  const setup: string[] = [];
  const term = flatten(b, root, setup);
  const tree = new Tree(b);
  const fact = tree.checked(tree.fact(term));
  return { setup, guards: tree.finish(), fact, term };
}

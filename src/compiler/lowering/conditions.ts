/** Lowering truth tests, comparisons, and the expressions that evaluate only some of their operands. */
import type * as ast from '../../syntax/ast.ts';
import { assign, block, branch, breakFrom, choose, literal, not, operation, primitive, same } from '../ir/build.ts';
import type { Expression, Statement } from '../ir/nodes.ts';
import type { Context } from './context.ts';
import { lowerCollection } from './displays.ts';
import { lower, lowerAll } from './expressions.ts';
import { markResult } from './ownership.ts';
import { Fate } from './sites.ts';

const RICH = { Eq: 'eq', NotEq: 'ne', Lt: 'lt', LtE: 'le', Gt: 'gt', GtE: 'ge' } as const;

function isBoolean(value: Expression): boolean {
  if (value.kind === 'operation') return value.name === 'isIn' || value.name === 'isSame' || value.name === 'truth';
  return value.kind === 'primitive' && (value.name === 'not' || value.name === 'same' || value.name === 'differs');
}

/** A JS boolean for a value's truth. A failing `__bool__` is blamed on `span`. */
export function truthOf(c: Context, value: Expression, span: ast.Span): Expression {
  if (value.kind === 'literal') return literal(Boolean(value.value));
  return isBoolean(value) ? value : operation('truth', [value], c.site(span));
}

/** A JS boolean for an expression's truth. */
export function lowerTest(c: Context, node: ast.Expr): Expression {
  if (node.kind === 'BoolOp') {
    const parts = node.values.map((value) => () => lowerTest(c, value));
    return allOrAny(c, node.op === 'And', parts);
  }
  if (node.kind === 'UnaryOp' && node.op === 'Not') return not(lowerTest(c, node.operand));
  if (node.kind === 'IfExp') return lowerConditional(c, node, lowerTest);
  return node.kind === 'Compare' ? lowerComparison(c, node, true) : truthOf(c, lower(c, node), node);
}

/** An expression, with the statements that have to run before it. */
function apart(c: Context, write: () => Expression): [setup: Statement[], value: Expression] {
  let value: Expression | undefined;
  const setup = c.optional(() => {
    value = write();
  });
  return [setup, value as Expression];
}

/** Joins tests with `and` or with `or`. */
function allOrAny(c: Context, isAll: boolean, parts: readonly (() => Expression)[]): Expression {
  const first = parts[0]();
  const others = parts.slice(1).map((part) => apart(c, part));
  if (others.every(([setup]) => setup.length === 0))
    return primitive(isAll ? 'and' : 'or', [first, ...others.map(([, test]) => test)]);
  const result = c.inTemp(first);
  const whole = block();
  for (const [setup, test] of others) {
    whole.body.push(branch(isAll ? not(result) : result, [breakFrom(whole)]));
    whole.body = whole.body.concat(setup, assign(result, test));
  }
  c.emit(whole);
  return result;
}

/** Gives the first value that settles an `and` or an `or`, or else the last. */
function firstDeciding(c: Context, isAnd: boolean, parts: readonly (() => Expression)[], span: ast.Span): Expression {
  const result = c.inTemp(parts[0]());
  const whole = block();
  whole.body = c.optional(() => {
    for (const part of parts.slice(1)) {
      const truth = truthOf(c, result, span);
      c.emit(branch(isAnd ? not(truth) : truth, [breakFrom(whole)]));
      c.emit(assign(result, part()));
    }
  });
  c.emit(whole);
  return result;
}

export function lowerLogical(c: Context, node: ast.BoolOp): Expression {
  const parts = node.values.map((value) => () => lower(c, value));
  return firstDeciding(c, node.op === 'And', parts, node);
}

export function lowerConditional(c: Context, node: ast.IfExp, lowerArm: typeof lower): Expression {
  const test = lowerTest(c, node.test);
  const [beforeTrue, whenTrue] = apart(c, () => lowerArm(c, node.body));
  const [beforeFalse, whenFalse] = apart(c, () => lowerArm(c, node.orelse));
  if (beforeTrue.length + beforeFalse.length === 0) return choose(test, whenTrue, whenFalse);
  const result = c.temp();
  c.emit(branch(test, [...beforeTrue, assign(result, whenTrue)], [...beforeFalse, assign(result, whenFalse)]));
  return result;
}

/** Two floats may be identical without being one object, but None, True and False are only themselves. */
const isSingleton = (value: Expression): boolean => value.kind === 'literal' || value.kind === 'runtime';

function compare(c: Context, operator: ast.CompareOperator, operands: Expression[], span: ast.Span): Expression {
  if (operator === 'Is' || operator === 'IsNot') {
    const isSame = operands.some(isSingleton) ? same(operands[0], operands[1]) : operation('isSame', operands);
    return operator === 'Is' ? isSame : not(isSame);
  }
  if (operator !== 'In' && operator !== 'NotIn') return operation(RICH[operator], operands, c.site(span));
  const isIn = operation('isIn', operands, c.site(span, Fate.Iterated));
  return operator === 'In' ? isIn : not(isIn);
}

export function lowerComparison(c: Context, node: ast.Compare, isTest: boolean): Expression {
  const { ops, comparators } = node;
  const last = ops.length - 1;
  let left: Expression | undefined;
  const lowerRight = (i: number): Expression => {
    if (i < last) return c.hold(lower(c, comparators[i]));
    if (ops[i] !== 'In' && ops[i] !== 'NotIn') return lower(c, comparators[i]);
    markResult(c, comparators[i], Fate.Consumed);
    return lowerCollection(c, comparators[i]);
  };
  // A plain variable between two plain operands can be read twice, which keeps `0 <= i < n` one expression.
  const isPlain = ({ kind }: ast.Expr): boolean => kind === 'Name' || kind === 'Constant';
  const middle = (i: number): Expression => {
    if (i === last || !isPlain(comparators[i]) || !isPlain(comparators[i + 1])) return lowerRight(i);
    const value = lower(c, comparators[i]);
    return value.kind === 'variable' ? value : c.hold(value);
  };
  const links = ops.map((operator, i) => (): Expression => {
    const operands = lowerAll(c, [left === undefined ? node.left : { lowered: left }, () => middle(i)]);
    left = operands[1];
    const result = compare(c, operator, operands, node);
    return isTest ? truthOf(c, result, node) : result;
  });
  if (last === 0) return links[0]();
  return isTest ? allOrAny(c, true, links) : firstDeciding(c, true, links, node);
}

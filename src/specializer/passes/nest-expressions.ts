/** Puts a value that is used once, by the very next statement, in place of its variable. That makes less code to compile. */
import { not } from '../../compiler/ir/build.ts';
import type { Expression, Primitive, Statement, Variable } from '../../compiler/ir/nodes.ts';
import { forEachRead, forEachStatement, hasEffect, rewriteLists } from './walk.ts';

/** Gives the same object if the variable isn't there. */
function substitute(expression: Expression, variable: Variable, value: Expression): Expression {
  if (expression === variable) return value;
  if (expression.kind !== 'primitive' && expression.kind !== 'operation') return expression;
  for (let i = 0; i < expression.operands.length; i++) {
    const changed = substitute(expression.operands[i], variable, value);
    if (changed === expression.operands[i]) continue;
    const isNegation = expression.kind === 'primitive' && expression.name === 'not';
    return isNegation ? not(changed) : { ...expression, operands: expression.operands.with(i, changed) };
  }
  return expression;
}

function substituteIn(statement: Statement, variable: Variable, value: Expression): Statement | undefined {
  if (statement.kind === 'if' || statement.kind === 'guard') {
    const test = substitute(statement.test, variable, value);
    return test === statement.test ? undefined : { ...statement, test };
  }
  if (!('value' in statement)) return undefined;
  const changed = substitute(statement.value, variable, value);
  if (changed !== statement.value) return { ...statement, value: changed };
  if (statement.kind !== 'store') return undefined;
  const place = substitute(statement.place, variable, value) as Primitive;
  return place === statement.place ? undefined : { ...statement, place };
}

export function nestExpressions(body: Statement[]): Statement[] {
  // One assignment and one use make two mentions.
  const mentions = new Map<Expression, number>();
  const count = (variable: Expression): void => {
    mentions.set(variable, (mentions.get(variable) ?? 0) + 1);
  };
  forEachStatement(body, (statement) => {
    forEachRead(statement, count);
    if (statement.kind === 'assign' && statement.target !== undefined) count(statement.target);
    else if (statement.kind === 'guard') for (const value of statement.exit.values) mentions.set(value, Infinity);
  });
  return rewriteLists(body, (list) => {
    const kept: Statement[] = [];
    for (let statement of list) {
      for (let previous = kept.at(-1); previous?.kind === 'assign'; previous = kept.at(-1)) {
        const { target, value } = previous;
        if (target === undefined || mentions.get(target) !== 2) break;
        // A call may only move into a plain copy, since other operands could be evaluated before it.
        if (
          hasEffect(value) &&
          !((statement.kind === 'assign' || statement.kind === 'return') && statement.value === target)
        )
          break;
        const merged = substituteIn(statement, target, value);
        if (merged === undefined) break;
        statement = merged;
        kept.pop();
      }
      kept.push(statement);
    }
    return kept;
  });
}

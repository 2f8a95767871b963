/** Visiting the parts of IR. */
import type { Expression, Statement, Variable } from '../../compiler/ir/nodes.ts';

/** The lists of statements directly inside a statement. */
export function listsIn(statement: Statement): readonly Statement[][] {
  switch (statement.kind) {
    case 'if':
      return [statement.whenTrue, statement.whenFalse];
    case 'block':
    case 'loop':
      return [statement.body];
    case 'try':
      return [statement.body, statement.handler];
    default:
      return NO_LISTS;
  }
}

const NO_LISTS: readonly Statement[][] = [];

/** Visits each statement before those inside it. */
export function forEachStatement(statements: readonly Statement[], visit: (statement: Statement) => void): void {
  for (let i = 0; i < statements.length; i++) {
    visit(statements[i]);
    const lists = listsIn(statements[i]);
    for (let j = 0; j < lists.length; j++) forEachStatement(lists[j], visit);
  }
}

/** Replaces each list of statements, innermost first. */
export function rewriteLists(statements: Statement[], rewrite: (list: Statement[]) => Statement[]): Statement[] {
  for (let i = 0; i < statements.length; i++) {
    const statement = statements[i];
    if (statement.kind === 'if') {
      statement.whenTrue = rewriteLists(statement.whenTrue, rewrite);
      statement.whenFalse = rewriteLists(statement.whenFalse, rewrite);
    } else if ('body' in statement) {
      statement.body = rewriteLists(statement.body, rewrite);
      if (statement.kind === 'try') statement.handler = rewriteLists(statement.handler, rewrite);
    }
  }
  return rewrite(statements);
}

export function forEachVariable(expression: Expression, visit: (variable: Variable) => void): void {
  if (expression.kind === 'variable') visit(expression);
  else if (expression.kind === 'primitive' || expression.kind === 'operation') {
    const { operands } = expression;
    for (let i = 0; i < operands.length; i++) forEachVariable(operands[i], visit);
  }
}

/** Visits the variables that a statement itself reads, leaving out those that a guard's exit takes along. */
export function forEachRead(statement: Statement, visit: (variable: Variable) => void): void {
  switch (statement.kind) {
    case 'if':
    case 'guard':
      forEachVariable(statement.test, visit);
      break;
    case 'store':
      forEachVariable(statement.place, visit);
      forEachVariable(statement.value, visit);
      break;
    case 'assign':
    case 'return':
    case 'throw':
      forEachVariable(statement.value, visit);
  }
}

/** Only the outermost part of an expression ever has an effect in specialised code. */
export function hasEffect(expression: Expression): boolean {
  if (expression.kind !== 'primitive') return expression.kind === 'operation';
  return expression.name === 'call' || expression.name === 'callMethod' || expression.name === 'yield';
}

/**
 * Removes what nothing needs. An object that only exits need is not made either: each exit makes it from its parts.
 * This is how the tuples, floats, slices and iterators that don't escape disappear.
 */
import type { Assign, Exit, Expression, Statement, Variable } from '../../compiler/ir/nodes.ts';
import { forEachRead, forEachStatement, forEachVariable, hasEffect, rewriteLists } from './walk.ts';

export interface DeferringExit extends Exit {
  readonly deferred: Map<Variable, Expression>;
  expressions(): Expression[];
}

type Remakeable = Variable & { readonly recipe?: Expression };

/** Fills in the values of the exits, and gives those. */
export function removeDeadCode(body: Statement[]): { body: Statement[]; exits: DeferringExit[] } {
  const definitions = new Map<Variable, Assign[]>();
  const needed = new Set<Variable>();
  const exits = new Set<DeferringExit>();
  const need = (variable: Variable): void => {
    needed.add(variable);
  };
  forEachStatement(body, (statement) => {
    if (statement.kind === 'guard') exits.add(statement.exit as DeferringExit);
    if (statement.kind !== 'assign' || hasEffect(statement.value)) forEachRead(statement, need);
    else if (statement.target !== undefined) {
      const known = definitions.get(statement.target);
      if (known === undefined) definitions.set(statement.target, [statement]);
      else known.push(statement);
    }
  });

  const considered = new Set<Variable>();
  const needOrDefer = (variable: Remakeable): void => {
    if (variable.recipe === undefined) needed.add(variable);
    else if (!considered.has(variable)) {
      considered.add(variable);
      forEachVariable(variable.recipe, needOrDefer);
    }
  };
  const rebuilt = Array.from(exits, (exit) => [exit, exit.expressions()] as const);
  for (const [, expressions] of rebuilt) for (const expression of expressions) forEachVariable(expression, needOrDefer);
  // A set's iterator also visits what is added meanwhile.
  for (const variable of needed) for (const { value } of definitions.get(variable) ?? []) forEachVariable(value, need);

  for (const [exit, expressions] of rebuilt) {
    const values = new Set<Variable>();
    const take = (variable: Remakeable): void => {
      if (needed.has(variable)) values.add(variable);
      else if (!exit.deferred.has(variable)) {
        exit.deferred.set(variable, variable.recipe as Expression);
        forEachVariable(variable.recipe as Expression, take);
      }
    };
    for (const expression of expressions) forEachVariable(expression, take);
    exit.values = [...values];
  }

  const sweep = (list: Statement[]): Statement[] => {
    const kept: Statement[] = [];
    for (const statement of list) {
      if (statement.kind !== 'assign' || (statement.target !== undefined && needed.has(statement.target)))
        kept.push(statement);
      else if (hasEffect(statement.value)) kept.push({ ...statement, target: undefined });
    }
    return kept;
  };
  return { body: rewriteLists(body, sweep), exits: [...exits] };
}

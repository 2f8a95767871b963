/** Finds the stretch of code in which each variable is needed, and lets those that don't overlap share a name. */
import type { Statement, Variable } from '../../compiler/ir/nodes.ts';
import { forEachRead, listsIn } from './walk.ts';

/** In statements, counted in the order in which they stand. */
export interface Lifetime {
  readonly start: number;
  end: number;
}

export interface Lifetimes {
  /** In the order in which they start. */
  readonly variables: ReadonlyMap<Variable, Lifetime>;
  /** Where each resume point is. */
  readonly resumes: ReadonlyMap<number, number>;
}

export function findLifetimes(body: readonly Statement[]): Lifetimes {
  const variables = new Map<Variable, Lifetime>();
  const resumes = new Map<number, number>();
  let position = 0;
  const mention = (variable: Variable): void => {
    const lifetime = variables.get(variable);
    if (lifetime === undefined) variables.set(variable, { start: position, end: position });
    else lifetime.end = position;
  };
  const visit = (statement: Statement): void => {
    const start = ++position;
    forEachRead(statement, mention);
    if (statement.kind === 'assign' && statement.target !== undefined) mention(statement.target);
    else if (statement.kind === 'guard') for (const value of statement.exit.values) mention(value as Variable);
    else if (statement.kind === 'resume') resumes.set(statement.index, position);
    for (const list of listsIn(statement)) {
      list.forEach(visit);
      if (statement.kind === 'try' && list === statement.body) {
        position++;
        mention(statement.thrown);
      }
    }
    if (statement.kind !== 'loop') return;
    // What a loop uses from before it is needed again on each turn.
    position++;
    for (const lifetime of variables.values())
      if (lifetime.start < start && lifetime.end > start) lifetime.end = position;
  };
  body.forEach(visit);
  return { variables, resumes };
}

/** Fewer names make a smaller stack frame. Gives one variable of each name, starting with the `fixed` ones. */
export function shareNames({ variables }: Lifetimes, fixed: readonly Variable[]): Variable[] {
  const named = [...fixed];
  const busyUntil = fixed.map(() => Infinity);
  for (const [i, variable] of fixed.entries()) variable.ordinal = i;
  for (const [variable, { start, end }] of variables) {
    if (fixed.includes(variable)) continue;
    const free = busyUntil.findIndex((until) => until <= start);
    variable.ordinal = free < 0 ? named.push(variable) - 1 : free;
    busyUntil[variable.ordinal] = end;
  }
  return named;
}

/**
 * Turns a generator's body into a function that returns at each `yield`, and can be entered again just after it.
 *
 * Before such a return, the variables that are still needed are stored in a record, with the number of the place to go on
 * from. While the variable `place` is not 0, every statement on the way to that place is skipped. Loops stay loops.
 */
import { assign, branch, choose, field, literal, primitive, same, store } from '../../compiler/ir/build.ts';
import type { Expression, Statement, Variable } from '../../compiler/ir/nodes.ts';
import type { Lifetimes } from './lifetimes.ts';
import { forEachStatement } from './walk.ts';

export const PLACE_FIELD = 'place';
export const slotField = (slot: number): string => `v${slot}`;

export interface Machine {
  readonly record: Variable;
  readonly place: Variable;
  /** The variables that each entry sets afresh. */
  readonly unsaved: readonly Variable[];
}

/** The highest number of a resume point among the statements, or 0. */
function lastPlaceIn(statements: readonly Statement[]): number {
  let last = 0;
  forEachStatement(statements, (statement) => {
    if (statement.kind === 'resume') last = statement.index;
  });
  return last;
}

/** Gives the new body, and how many slots the record needs. */
export function makeStateMachine(
  body: Statement[],
  lifetimes: Lifetimes,
  { record, place, unsaved }: Machine,
): { body: Statement[]; slots: number } {
  const isRunning = same(place, literal(0));
  const isAtMost = (last: number): Expression => primitive('atMost', [place, literal(last)]);
  let slots = 0;

  const keptAt = (index: number): Variable[] => {
    const position = lifetimes.resumes.get(index) as number;
    const kept = [...lifetimes.variables].filter(
      ([one, { start, end }]) => start < position && end > position && !unsaved.includes(one),
    );
    slots = Math.max(slots, kept.length);
    return kept.map(([one]) => one);
  };

  const reenter = (statement: Statement): Statement => {
    if (statement.kind === 'if') {
      const last = lastPlaceIn(statement.whenTrue);
      const isInTrue = last === 0 ? literal(false) : isAtMost(last);
      return branch(
        choose(isRunning, statement.test, isInTrue),
        rewrite(statement.whenTrue),
        rewrite(statement.whenFalse),
      );
    }
    if ('body' in statement) statement.body = rewrite(statement.body);
    return statement;
  };

  const rewrite = (statements: Statement[]): Statement[] => {
    const done: Statement[] = [];
    let pending: Statement[] = [];
    const finalPlace = lastPlaceIn(statements);
    for (const statement of statements) {
      const last = finalPlace === 0 ? 0 : lastPlaceIn([statement]);
      if (last === 0) {
        pending.push(statement);
        continue;
      }
      let entered: Statement[];
      if (statement.kind === 'resume') {
        const kept = keptAt(last);
        const saves = kept.map((one, slot) => store(field(record, slotField(slot)), one));
        pending.splice(-1, 0, ...saves, store(field(record, PLACE_FIELD), literal(last)));
        entered = [assign(place, literal(0)), ...kept.map((one, slot) => assign(one, field(record, slotField(slot))))];
      } else entered = [reenter(statement)];
      if (pending.length > 0) done.push(branch(isRunning, pending));
      done.push(...(last === finalPlace ? entered : [branch(isAtMost(last), entered)]));
      pending = [];
    }
    return done.concat(pending);
  };

  return { body: rewrite(body), slots };
}

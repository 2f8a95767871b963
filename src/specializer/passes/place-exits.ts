/**
 * Turns guards into jumps. The code of each exit stands once, after the whole function, where it is also outside every
 * `try`: the first tier deals with exceptions itself from there on.
 */
import { block, branch, breakFrom, not } from '../../compiler/ir/build.ts';
import type { Exit, Region, Statement } from '../../compiler/ir/nodes.ts';
import { rewriteLists } from './walk.ts';

/** The body must not run on past its end. `leave` gives the statement that takes an exit. */
export function placeExits(
  body: Statement[],
  exits: readonly Exit[],
  leave: (exit: Exit, index: number) => Statement,
): Statement[] {
  const blocks = new Map<Exit, Region>(exits.map((exit) => [exit, block()]));
  const replace = (statement: Statement): Statement => {
    if (statement.kind !== 'guard') return statement;
    const jump = breakFrom(blocks.get(statement.exit) as Region);
    return statement.test.kind === 'literal' ? jump : branch(not(statement.test), [jump]);
  };
  let whole = rewriteLists(body, (list) => list.map(replace));
  for (const [index, exit] of exits.entries()) {
    const around = blocks.get(exit) as Region;
    around.body = whole;
    whole = [around, leave(exit, index)];
  }
  return whole;
}

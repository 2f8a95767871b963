/** Removes the jumps that lead to where the code would go anyway, and then the blocks that nothing leaves. */
import { not } from '../../compiler/ir/build.ts';
import type { Region, Statement } from '../../compiler/ir/nodes.ts';
import { forEachStatement, rewriteLists } from './walk.ts';

/** `arrivals` are the regions at whose end, or for a loop at whose top, the end of these statements arrives. */
function dropNeedlessJumps(statements: Statement[], arrivals: readonly Region[]): void {
  const last = statements.at(-1);
  const isNeedless =
    last !== undefined && 'region' in last && (last.kind === 'continue') === (last.region.kind === 'loop');
  if (isNeedless && arrivals.includes(last.region)) statements.pop();
  for (const [i, statement] of statements.entries()) {
    const onward = i === statements.length - 1 ? arrivals : [];
    if (statement.kind === 'if') {
      dropNeedlessJumps(statement.whenTrue, onward);
      dropNeedlessJumps(statement.whenFalse, onward);
    } else if (statement.kind === 'try') {
      dropNeedlessJumps(statement.body, onward);
      dropNeedlessJumps(statement.handler, onward);
    } else if ('body' in statement)
      dropNeedlessJumps(statement.body, statement.kind === 'loop' ? [statement] : [statement, ...onward]);
  }
}

export function tidy(body: Statement[]): Statement[] {
  dropNeedlessJumps(body, []);
  const targets = new Set<Region>();
  forEachStatement(body, (statement) => {
    if ('region' in statement) targets.add(statement.region);
  });
  return rewriteLists(body, (list) => {
    const kept: Statement[] = [];
    for (const statement of list) {
      if (statement.kind === 'block' && !targets.has(statement)) for (const inner of statement.body) kept.push(inner);
      else if (statement.kind !== 'if' || statement.whenTrue.length > 0) kept.push(statement);
      else if (statement.whenFalse.length > 0)
        kept.push({ kind: 'if', test: not(statement.test), whenTrue: statement.whenFalse, whenFalse: [] });
    }
    return kept;
  });
}

import { field } from '../../compiler/ir/build.ts';
import type { Helper, Variable } from '../../compiler/ir/nodes.ts';
import { Exc, frameAt, isSubtype, PyException, PyType, S, unwind } from '../../runtime/index.ts';
import { calling, computing, constantIn, embed, type Fact, PRESENT } from '../inference/facts.ts';
import type { Walker } from '../inference/walker.ts';
import type { Point } from '../source/flow.ts';
import { dialectOf } from './attributes.ts';
import { helperCall, type Rule, viaHelper } from './shapes.ts';

/** Takes the frames beyond `depth` off the stack, and leaves the one there for its own handler to add to the traceback. */
function unwindTo(thrown: unknown, depth: number): PyException {
  const isReraised = thrown instanceof PyException && thrown.reraisedAt === depth;
  if (S.depth > depth) frameAt(depth + 1).caller = frameAt(depth);
  const exception = unwind(thrown, depth, depth + 1);
  if (isReraised) exception.reraisedAt = depth;
  return exception;
}

/** The operations that expect the shadow stack to be as an exception has left it. */
const UNWINDING: readonly string[] = ['caught', 'caughtBy', 'leavingGenerator'];

/** Sees that the shadow stack is in order before a handler does anything that relies on it. */
export function enterHandler(w: Walker, thrown: Variable, point: Point, willLeave: boolean): void {
  const first = point.statement.kind === 'assign' ? point.statement.value : undefined;
  if (!willLeave && first?.kind === 'operation' && UNWINDING.includes(first.name)) return;
  w.assign(thrown, w.actAsShown(calling(unwindTo, w.box(w.factOf(thrown)), w.depthOf(w.frame.level)), PRESENT));
  w.state.depth = w.frame.level;
}

const caught: Rule = (w, facts, operation) => {
  const site = operation.site as number;
  const hasRun = w.frame.routine.feedback?.[site] !== undefined;
  const exception = w.actAsShown(helperCall(w, operation, facts, !hasRun), PRESENT);
  w.state.depth = w.frame.level;
  w.throwCount++;
  const { statement, next } = w.frame.point;
  if (hasRun || statement.kind !== 'assign') return exception;
  w.assign(statement.target as Variable, exception);
  w.arriveAt(next, site);
  return w.leave();
};

/** These only run on the way to an exception, so they are compiled once they have. */
const onceSeen: Rule = (w, facts, operation) => w.seen && viaHelper(w, operation, facts, PRESENT);

/** The helper always throws. Saying so keeps the variable's absence from reaching the code that follows. */
const unbound: Rule = (w, facts, operation) => w.raise(w.box(onceSeen(w, facts, operation) as Fact));

const matches: Rule = (w, [exception, pattern]) => {
  const type = constantIn(pattern);
  if (!(type instanceof PyType) || !isSubtype(type, Exc.BaseException) || dialectOf(w) !== undefined) return undefined;
  return w.test(computing(isSubtype, field(w.box(exception), 'type'), embed(type)));
};

export const EXCEPTION_RULES: Partial<Record<Helper, Rule>> = {
  caught,
  caughtBy: caught,
  raise: onceSeen,
  reraise: onceSeen,
  failedAssertion: onceSeen,
  unboundLocal: unbound,
  unboundFree: unbound,
  matches,
};

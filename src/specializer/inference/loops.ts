/**
 * Inference through a loop, and hoisting guards out of it.
 *
 * The walk assumes that each variable comes back to the top of the loop in the form in which it entered. If one doesn't,
 * its form is widened and the loop is walked again. A guard on the type of a variable's value at the top is also noted,
 * and on the next walk it stands before the loop. It then runs once, and lets a float be carried round without a box.
 */
import { literal, loop } from '../../compiler/ir/build.ts';
import type { Expression, Region, Turn } from '../../compiler/ir/nodes.ts';
import { tick } from '../version.ts';
import { UNDEFINED } from './builder.ts';
import { calling, embed, type Fact, intBetween, MAX_SAFE, PRESENT } from './facts.ts';
import { covers, type Edge, type Form, formOf, join, movesInto, variablesFor, widen } from './joins.ts';
import { emitMoves, type Hints, type OpenRegion, type Walker } from './walker.ts';

/** An int that changes in a loop keeps at most its sign, so that the walks end soon. */
function loosen(form: Form): Form {
  if (form.kind !== 'value' || form.known?.shape !== 'int') return form;
  return { kind: 'value', known: intBetween((form.known.min as number) >= 0 ? 0 : -MAX_SAFE, MAX_SAFE) };
}

/** Gives new variables to the values that the loop changes, and the form of each. */
function enterLoop(w: Walker, changed: readonly number[], hints: Hints): Map<number, Form> {
  const { variables } = w.state;
  const forms = new Map<number, Form>();
  for (const i of changed) {
    const fact = variables[i] ?? UNDEFINED;
    let carried: Fact;
    if (fact.kind === 'source') {
      carried = { ...fact, parts: fact.parts.map((part, j) => (fact.layout.varies[j] ? w.local(PRESENT) : part)) };
    } else {
      const form = loosen(widen(formOf(w, fact), hints.forms.get(i) ?? formOf(w, fact)));
      forms.set(i, form);
      carried = variablesFor(w, form);
    }
    emitMoves(w, w.out, movesInto(w, carried, fact));
    variables[i] = carried;
  }
  return forms;
}

/** Tells whether any form had to be widened. */
function widenHints(w: Walker, forms: ReadonlyMap<number, Form>, edges: readonly Edge[], hints: Hints): boolean {
  let hasWidened = false;
  for (const [i, entering] of forms) {
    let form = entering;
    for (const { state } of edges) form = widen(form, formOf(w, state.variables[i] ?? UNDEFINED, state));
    if (covers(entering, form)) continue;
    hints.forms.set(i, form);
    hasWidened = true;
  }
  return hasWidened;
}

function walkOnce(w: Walker, source: Region, hints: Hints, openSource: () => void): OpenRegion | undefined {
  const { frame } = w;
  const turn = source.body[0] as Turn;
  const top = frame.source.flow.pointOf(source);
  const mayHoist = w.missesAt(turn.site) === 0;
  w.arriveAt(top, turn.site);
  openSource();
  for (const [i, guard] of mayHoist ? hints.hoisted : []) {
    const fact = w.state.variables[i];
    if (fact !== undefined && w.known(fact) !== undefined) guard(fact);
  }
  w.showFrames();
  const summary = frame.source.summaryOf(source.body);
  const changed = [...summary.assigned].filter((i) => top.isLive(i));
  const forms = enterLoop(w, changed, hints);
  const { state, offerGuard } = w;
  const carried = state.variables.slice();
  const { conditions } = state;
  state.noteCall();
  if (summary.changesCells) state.forgetCells();
  state.site = state.receiver = undefined;

  const atTop = new Map<Expression, number>();
  for (const [i, fact] of carried.entries()) if (fact?.kind === 'value' && top.isLive(i)) atTop.set(fact.value, i);
  const hoistedBefore = hints.hoisted.size;
  w.offerGuard = (fact, guard) => {
    const i =
      fact.kind === 'value' && mayHoist && w.state.conditions === conditions ? atTop.get(fact.value) : undefined;
    if (i !== undefined && !hints.hoisted.has(i)) hints.hoisted.set(i, guard);
  };
  const open = w.open(source, loop());
  w.emit(open.emitted);
  const ends = w.inside(open, () => {
    w.arriveAt(top, turn.site);
    w.guard(calling(tick, embed(w.version), literal(turn.site)), false);
    w.state.isStale = false;
    return w.walk(source.body.slice(1));
  });
  w.offerGuard = offerGuard;

  const backEdges = [...open.continues, ...ends];
  if (hints.hoisted.size > hoistedBefore && backEdges.length > 0) {
    hints.forms.clear();
    return undefined;
  }
  if (widenHints(w, forms, backEdges, hints)) return undefined;
  const { out } = w;
  for (const edge of backEdges) {
    [w.out, w.state] = [edge.out, edge.state];
    w.showFrames();
    emitMoves(
      w,
      edge.out,
      changed.flatMap((i) => movesInto(w, carried[i] as Fact, edge.state.variables[i] ?? UNDEFINED)),
    );
    if (edge.jump !== undefined) w.emit(edge.jump);
  }
  w.out = out;
  return open;
}

/** Walks something until `attempt` is content with the result, undoing each walk that it isn't. */
export function untilSettled<Result>(w: Walker, attempt: () => Result | undefined): Result {
  const { state, out } = w;
  const { length } = out;
  const counts = { ...w.counts };
  const pending = w.regions
    .flatMap(({ breaks, continues }) => [breaks, continues])
    .map((edges) => [edges, edges.length] as const);
  for (;;) {
    w.state = state.copy();
    const result = attempt();
    if (result !== undefined) return result;
    out.length = length;
    w.counts = { ...counts };
    for (const [edges, count] of pending) edges.length = count;
  }
}

/** `openSource` may take apart the loop's source, before anything else is done. */
export function walkLoop(w: Walker, source: Region, openSource: () => void): void {
  const hints = w.hintsFor(source);
  const { conditions } = w.state;
  const open = untilSettled(w, () => walkOnce(w, source, hints, openSource));
  const after = w.frame.source.flow.pointAfter(source);
  join(w, open.breaks, (i) => after.isLive(i));
  w.state.conditions = conditions;
}

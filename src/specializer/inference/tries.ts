/**
 * Inference through `try`.
 *
 * An exception may come from almost anywhere in the body. So each variable that the body changes and the handler needs
 * gets a copy, which every assignment keeps up to date. An exception that is raised in plain sight, even in an inlined
 * call, reaches the handler by a jump, because the engine's `throw` is slow.
 */
import { assign, attempting, block, breakFrom } from '../../compiler/ir/build.ts';
import type { Statement, Variable } from '../../compiler/ir/nodes.ts';
import type { Point } from '../source/flow.ts';
import { UNDEFINED } from './builder.ts';
import { type Fact, PRESENT, valueFact } from './facts.ts';
import { covers, type Edge, type Form, follow, formOf, movesInto, variablesFor, widen } from './joins.ts';
import { untilSettled } from './loops.ts';
import { UNKNOWN_DEPTH } from './state.ts';
import { emitMoves, type Hints, type Walker } from './walker.ts';

export interface Protection {
  readonly body: readonly Statement[];
  readonly thrown: Variable;
  /** Where the handler starts. */
  readonly point: Point;
  readonly hints: Hints;
  readonly walkHandler: () => undefined;
}

const ANYTHING: Form = { kind: 'value', known: undefined };

function walkOnce(w: Walker, { body, thrown, point, hints, walkHandler }: Protection): Edge[] | undefined {
  const { frame } = w;
  w.push(frame.level + 1);
  const copies = new Map<number, { readonly form: Form; readonly fact: Fact }>();
  let hasWidened = false;
  const assigned = (ordinal: number, fact: Fact): void => {
    const copy = copies.get(ordinal);
    if (copy === undefined) return;
    const form = formOf(w, fact);
    if (covers(copy.form, form)) emitMoves(w, w.out, movesInto(w, copy.fact, fact));
    else {
      hints.forms.set(ordinal, widen(hints.forms.get(ordinal) ?? copy.form, form.kind === 'value' ? ANYTHING : form));
      hasWidened = true;
    }
  };
  for (const i of frame.source.summaryOf(body).assigned) {
    if (i === thrown.ordinal || !point.isLive(i)) continue;
    const fact = w.state.variables[i] ?? UNDEFINED;
    const entering = formOf(w, fact);
    const form = widen(entering.kind === 'value' ? ANYTHING : entering, hints.forms.get(i) ?? entering);
    copies.set(i, { form, fact: variablesFor(w, form) });
    assigned(i, fact);
  }

  const atHandler = w.state.copy();
  const caught = w.local(PRESENT);
  const guarded = block();
  const whole = block([guarded]);
  const { throwCount } = w;
  let isRaised = false;
  w.emit(whole);
  w.tries.push({
    frame,
    assigned,
    raise(exception) {
      w.out.push(assign(caught, exception), breakFrom(guarded));
      isRaised = true;
    },
  });
  const inner: Statement[] = [];
  const ends = follow(w, w.state, inner, () => w.walk(body)).map((edge) => ({ ...edge, jump: breakFrom(whole) }));
  w.tries.pop();
  if (hasWidened) return undefined;
  const mayThrow = w.throwCount > throwCount;
  guarded.body = mayThrow ? [attempting(inner, caught, [])] : inner;
  if (!mayThrow && !isRaised) return ends;

  for (const [i, { fact }] of copies) atHandler.variables[i] = fact;
  atHandler.noteCall();
  if (frame.source.summaryOf(body).changesCells) atHandler.forgetCells();
  atHandler.depth = UNKNOWN_DEPTH;
  atHandler.site = atHandler.receiver = undefined;
  atHandler.conditions++;
  const handled = follow(w, atHandler, whole.body, () => {
    w.assign(thrown, valueFact(caught));
    return walkHandler();
  });
  return [...ends, ...handled];
}

/** Gives the edges that reach the end of the body or of the handler. */
export function walkProtected(w: Walker, protection: Protection): Edge[] {
  return untilSettled(w, () => walkOnce(w, protection));
}

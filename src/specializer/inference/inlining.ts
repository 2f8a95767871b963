/** Inlining: walking a callee's IR in place of the call, with the facts of its arguments. */

import { block } from '../../compiler/ir/build.ts';
import type { Routine } from '../../runtime/index.ts';
import { PyFunction } from '../../runtime/index.ts';
import type { Continuation } from '../exits/exit.ts';
import type { SourceFunction } from '../source/index.ts';
import type { Fact } from './facts.ts';
import { join } from './joins.ts';
import { Frame } from './state.ts';
import type { Walker } from './walker.ts';

/** Sizes are in sites. A callee this small is hardly more code than the call. */
const TINY = 14;
const LARGEST_CALLEE = 70;
const LARGEST_TOTAL = 240;
const DEEPEST = 5;
/** A larger callee is inlined only if the call runs at least this share as often as the caller's busiest operation. */
const LEAST_SHARE = 1 / 12;

export interface SourceProvider {
  readonly source: SourceFunction | undefined;
}

function isFrequent({ frame, site }: Walker): boolean {
  const feedback = frame.routine.feedback ?? [];
  const most = feedback.reduce((count, seen) => Math.max(count, seen?.count ?? 0), 0);
  return (feedback[site as number]?.count ?? 0) >= most * LEAST_SHARE;
}

const isLeaf = ({ feedback }: Routine): boolean =>
  (feedback ?? []).every((seen) => !seen?.targets.some((target) => target instanceof PyFunction));

/** The IR of a routine that is warm, if that can be had. */
export function sourceOf(routine: Routine): SourceFunction | undefined {
  if (routine.feedback === null || routine.collectingSites !== undefined) return undefined;
  routine.hot ??= routine.code.unit.specialize?.(routine);
  return (routine.hot as SourceProvider | undefined)?.source;
}

export function isWorthInlining(w: Walker, routine: Routine): boolean {
  const size = routine.code.sites.length;
  let nestings = 0;
  for (let frame: Frame | undefined = w.frame; frame !== undefined; frame = frame.caller)
    if (frame.routine === routine) nestings++;
  const isRecursive = nestings > 0;
  if (w.frame.level >= DEEPEST || (isRecursive && (size > TINY || w.frame.level > 0))) return false;
  // Each of several alternatives runs only some of the time, but all of them would have to be compiled.
  if (w.alternatives > 0)
    return size <= TINY && w.counts.inlinedSites < LARGEST_TOTAL && (w.alternatives === 1 || isLeaf(routine));
  if (size <= TINY) return w.counts.inlinedSites < 2 * LARGEST_TOTAL;
  return size <= LARGEST_CALLEE && w.counts.inlinedSites + size <= LARGEST_TOTAL && isFrequent(w);
}

/** `parameters` starts with the function. An exit inside the callee applies `continuation` to its result. */
export function inline(
  w: Walker,
  source: SourceFunction,
  parameters: readonly Fact[],
  callSite: number,
  continuation?: Continuation,
): Fact {
  const { frame: caller, site } = w;
  const { variables, conditions, receiver } = w.state;
  const { routine } = source;
  w.assume(routine);
  const path = `${caller.path}/${callSite}:${w.idOf({ kind: 'embedded', value: source })}`;
  const frame = new Frame(source, caller, path, callSite, continuation);
  w.counts.inlinedSites += routine.code.sites.length;
  w.version.inlinedDepth = Math.max(w.version.inlinedDepth, frame.level);
  caller.waiting = variables;
  w.state.variables = parameters.slice();
  w.state.site = undefined;
  const open = w.open(undefined, block());
  w.emit(open.emitted);
  w.inside(open, () => {
    w.frame = frame;
    return w.walk(source.ir.body);
  });
  const result = join(w, open.breaks, () => false) as Fact;
  Object.assign(w.state, { variables: variables.slice(), conditions, receiver, site: undefined });
  w.site = site;
  return result;
}

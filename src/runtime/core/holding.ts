/**
 * Closing a generator when the loop or built-in that was its only holder lets go, as reference counts would.
 *
 * The compiler marks the sites whose results go nowhere else. A generator that is made at such a site is owned. If it
 * suspends with cleanup still to do, the frame that resumed it remembers it, and closes it on leaving the loop.
 */
import { SiteRole } from './code.ts';
import { invalidateDependents } from './dependents.ts';
import { frameAt, PyFrame } from './frames.ts';
import { frames, S, SiteFlag, siteAt, sites } from './state.ts';

export interface Holdable {
  readonly isFinished: boolean;
  /** Closes it, and reports any exception as unraisable. */
  abandon(): void;
}

export interface Held {
  readonly generator: Holdable;
  readonly site: number;
}

export function roleAt(depth: number): SiteRole {
  return (frames[depth] as PyFrame).routine.code.roleOf(siteAt(depth));
}

/** Where the generator or coroutine that is being made now goes straight to, perhaps through `return`s. */
export function roleAtBirth(): SiteRole {
  for (let depth = S.depth; depth > S.baseDepth && (sites[depth] & SiteFlag.Direct) !== 0; depth--) {
    const role = roleAt(depth);
    if (role !== SiteRole.Returned) return role;
  }
  return SiteRole.Unknown;
}

export function hold(generator: Holdable, depth: number): void {
  const frame = frameAt(depth);
  frame.held = [...(frame.held ?? []).filter((one) => !one.generator.isFinished), { generator, site: siteAt(depth) }];
  const { routine } = frame;
  if (routine.holdsGenerators) return;
  routine.holdsGenerators = true;
  invalidateDependents(routine);
}

/** Closes what the running frame holds at this site or a later one. Those are the loops inside the statement there. */
export function releaseFrom(site: number): void {
  const frame = frames[S.depth];
  if (frame instanceof PyFrame) frame.release(site);
}

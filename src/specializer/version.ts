/** One piece of specialised code, for a whole function or for one loop, and what it calls while it runs. */
import {
  type Dependent,
  frames,
  newsClock,
  Observation,
  type Resumable,
  type Routine,
  S,
  SiteFlag,
  siteAt,
  sites,
  type Value,
} from '../runtime/index.ts';
import type { Activation } from './exits/activation.ts';
import { ExitKind, type ExitRecord } from './exits/exit.ts';

/** After a failure the interpreter has more to do in a large function, which so counts one for this many sites. */
const SITES_PER_FAILURE = 100;

export class Version implements Dependent {
  /** False once something that it assumes has changed, or its guards have failed too often. */
  isValid = true;
  /** How many frames it may push beyond its own. */
  inlinedDepth = 0;
  readonly exits: ExitRecord[] = [];
  private readonly bornAtNews = newsClock.now;

  /** It is given up when its guards have failed `patience` times. `onInvalid` is told whether that was the reason. */
  constructor(
    readonly routine: Routine,
    private patience: number,
    private readonly onInvalid: (hasFailed: boolean) => void,
  ) {}

  invalidate(hasFailed = false): void {
    if (!this.isValid) return;
    this.isValid = false;
    this.onInvalid(hasFailed);
  }

  // The code calls one of the next three, with the exit's number, its own depth and the exit's values.

  leaveFunction(index: number, depth: number, ...values: unknown[]): Value {
    return this.take(index, depth, values).finish();
  }

  leaveLoop(index: number, depth: number, ...values: unknown[]): Activation {
    return this.take(index, depth, values);
  }

  leaveMachine(index: number, depth: number, generator: Resumable, ...values: unknown[]): Value | undefined {
    return generator.leaveMachine(this.take(index, depth, values), siteAt(depth));
  }

  private take(index: number, depth: number, values: readonly unknown[]): Activation {
    const exit = this.exits[index];
    if (exit.kind === ExitKind.Failure && this.isValid) {
      exit.timesTaken++;
      this.patience -= Math.ceil(this.routine.code.sites.length / SITES_PER_FAILURE);
      if (this.patience < 0) this.giveUp();
    }
    return exit.rebuild(depth, values);
  }

  /** New feedback usually explains a failure. Where there is none, the next version is told to be more careful there. */
  private giveUp(): void {
    const most = Math.max(...this.exits.map(({ timesTaken }) => timesTaken));
    for (const { guarded, timesTaken } of this.exits) {
      if (timesTaken === 0 || timesTaken * 4 < most) continue;
      const isExplained = guarded.some(
        ({ routine, site }) => (routine.feedback?.[site]?.changedAt ?? 0) > this.bornAtNews,
      );
      const places = guarded.map(({ routine: { code }, site }) => `${code.name}:${code.positionOf(site).line}`);
      S.interpreter.showCode?.(
        `# ${timesTaken} ${isExplained ? '' : 'unexplained '}exits at ${[...new Set(places)]}\n`,
      );
      if (isExplained) continue;
      for (const { routine, site } of guarded) {
        const feedback = routine.feedback as (Observation | undefined)[];
        feedback[site] ??= new Observation();
        feedback[site].misses++;
      }
    }
    this.invalidate(true);
  }
}

// The rare calls stand in these small functions, which all versions share. Written out at each site, they would look
// unreachable to the engine, which would throw its optimised code away on getting there.

/** Counts a call. Gives the depth of its frame, which is not pushed yet, or 0 if the first tier has to run it. */
export function begin(version: Version): number {
  if (--S.steps < 0) return beginAfterPoll(version);
  return S.depth + version.inlinedDepth < S.maxDepth ? S.depth + 1 : 0;
}

function beginAfterPoll(version: Version): number {
  if (S.depth + version.inlinedDepth >= S.maxDepth) return 0;
  const depth = ++S.depth;
  frames[depth] = version.routine;
  const isValid = poll(version, 0);
  S.depth = depth - 1;
  return isValid ? depth : 0;
}

/** Counts a turn of a loop, and tells whether the version is still valid. */
export function tick(version: Version, site: number): boolean {
  return --S.steps < 0 ? poll(version, site) : version.isValid;
}

function poll(version: Version, site: number): boolean {
  sites[S.depth] = site;
  S.interpreter.poll();
  return version.isValid;
}

let pending: unknown;

/** Leaves the function at `depth` with an exception. The engine's `throw` is slow, so a caller may ask to be told instead. */
export function escapeFrom(depth: number, thrown: unknown): undefined {
  if ((sites[depth - 1] & SiteFlag.Quiet) === 0) throw thrown;
  sites[depth - 1] = siteAt(depth - 1);
  pending = thrown;
  return undefined;
}

export function takeEscaped(): unknown {
  const thrown = pending;
  pending = undefined;
  return thrown;
}

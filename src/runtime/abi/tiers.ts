/**
 * Entering and leaving code, and moving it between tiers. A routine is cold, then warm (it gathers feedback), then
 * specialised. Specialised code that keeps meeting what it didn't foresee is retired, and made again.
 */
import {
  type Body,
  Delegation,
  frames,
  type LoopEntry,
  type PyFunction,
  type Resumable,
  type Routine,
  recursionError,
  S,
  type Steps,
  sites,
  type Value,
} from '../core/index.ts';

const WARM_FUEL = 400;
/** A loop gets this much longer to end, which saves making a version to enter it. */
const LOOP_FUEL = 400;
const ENDLESS_FUEL = 0x3fffffff;
const PATIENCE = 10_000;
/** For this many slices of steps, the engine has yet to invest in new code, and a surprise counts for more. */
const YOUTH = 2;
const YOUNG_SURPRISE = 25;
/** Code that keeps changing isn't worth its callers' changing too. */
const LAST_RENEWING_GENERATION = 3;
const LAST_GENERATION = 12;

const isEager = (): boolean => S.interpreter.specialize === 'always';

const loopFuel = (): number => (isEager() ? 0 : LOOP_FUEL);
const isYoung = (routine: Routine): boolean => S.interpreter.sliceCount - routine.since <= YOUTH;

/** Whether the routine has watched for long enough. If it has only now got warm, it starts to. */
function isRipe(routine: Routine): boolean {
  if (routine.code.unit.specialize === undefined || S.interpreter.specialize === 'never') {
    routine.fuel = ENDLESS_FUEL;
    return false;
  }
  if (routine.feedback !== null) return true;
  routine.feedback = [];
  routine.since = S.interpreter.sliceCount;
  routine.fuel = isEager() ? 0 : WARM_FUEL;
  return isEager();
}

function specialized(routine: Routine, loopSite?: number): Body | LoopEntry | undefined {
  if (routine.patience === 0 && routine.generation < LAST_GENERATION) {
    routine.patience = isEager() ? 1 : PATIENCE << (routine.generation >> 2);
    routine.since = S.interpreter.sliceCount;
    for (const seen of routine.feedback ?? []) if (seen !== undefined) seen.isNew = false;
  }
  return routine.code.unit.specialize?.(routine, loopSite);
}

function install(routine: Routine): void {
  // A caller that is specialised meanwhile must not start on this routine again.
  routine.body = routine.baseline;
  routine.isPromoted = true;
  const body = specialized(routine) as Body | undefined;
  routine.fuel = body === undefined ? ENDLESS_FUEL : loopFuel();
  routine.body = body ?? routine.baseline;
}

function installOnCall(this: Routine, owner: PyFunction, ...parameters: Value[]): Value {
  install(this);
  return this.body(owner, ...parameters);
}

/**
 * Tells that `caller` is being specialised to call `callee` directly. The engine inlines only a call that has always had
 * one target, so the callee gets its final body first, and a later change to that renews the caller.
 */
export function prepareCallee(callee: Routine, caller: Routine, isInlinable: boolean): void {
  if (callee === caller) return;
  if (callee.feedback !== null && (!callee.isPromoted || callee.body === installOnCall)) install(callee);
  if (!isInlinable) return;
  callee.callers ??= new Set();
  callee.callers.add(caller);
}

function renewCallers(routine: Routine): void {
  const { callers } = routine;
  routine.callers = undefined;
  for (const caller of callers ?? []) if (caller.patience > 0) retire(caller);
}

function retire(routine: Routine): void {
  routine.generation++;
  routine.patience = 0;
  routine.fuel = loopFuel();
  routine.loopEntries = undefined;
  routine.body = installOnCall;
}

/** Specialised code has met what it didn't foresee. */
export function surprise(routine: Routine): void {
  routine.patience -= isYoung(routine) ? YOUNG_SURPRISE : 1;
  if (routine.patience > 0) return;
  retire(routine);
  if (routine.generation <= LAST_RENEWING_GENERATION) renewCallers(routine);
}

function promote(routine: Routine): void {
  if (!isRipe(routine) || routine.isPromoted) return;
  const isCalledOften = isYoung(routine);
  install(routine);
  if (isCalledOften) renewCallers(routine);
}

export function poll(): void {
  S.interpreter.poll();
}

export function tooDeep(): never {
  throw recursionError();
}

/** Pushes a frame, and gives its depth. */
export function enter(routine: Routine): number {
  if (S.depth >= S.maxDepth) tooDeep();
  const depth = ++S.depth;
  frames[depth] = routine;
  sites[depth] = 0;
  if (--S.steps < 0) poll();
  if (--routine.fuel < 0) promote(routine);
  return depth;
}

export function leave(result: Value): Value {
  S.depth--;
  return result;
}

type StepsFunction = (owner: PyFunction, generator: Resumable, ...parameters: Value[]) => Steps;

/** The body of a generator function. */
export function resumable(Layout: new (owner: PyFunction) => Resumable, steps: StepsFunction): Body {
  return function (owner, ...parameters) {
    if (--this.fuel < 0) promote(this);
    const generator = new Layout(owner);
    generator.steps = steps(owner, generator, ...parameters);
    return generator;
  };
}

let chosenEntry: LoopEntry | undefined;

function chooseEntry(routine: Routine, site: number): boolean {
  if (!routine.loopEntries?.has(site)) {
    const entry = specialized(routine, site) as LoopEntry | undefined;
    routine.loopEntries ??= new Map();
    routine.loopEntries.set(site, entry);
  }
  chosenEntry = routine.loopEntries?.get(site);
  return chosenEntry !== undefined;
}

/** Counts a turn of a loop that can't move to other code. */
export function sealedTurn(site: number): void {
  sites[S.depth] = site;
  if (--S.steps < 0) poll();
  const { routine } = frames[S.depth] as Routine;
  if (--routine.fuel < 0) promote(routine);
}

/** Counts a turn of a loop. If it gives true, `resume` must be called next. */
export function turn(site: number): boolean {
  sites[S.depth] = site;
  if (--S.steps < 0) poll();
  const { routine } = frames[S.depth] as Routine;
  if (routine.loopEntries?.has(site)) return chooseEntry(routine, site);
  if (--routine.fuel >= 0 || !isRipe(routine)) return false;
  routine.fuel = loopFuel();
  const hasWaited = routine.isPromoted || routine.body === installOnCall;
  if (!hasWaited) routine.body = installOnCall;
  return (hasWaited || isEager()) && chooseEntry(routine, site);
}

/**
 * Counts a call or a turn in specialised code. Written out at each site, the rare call would look unreachable to the
 * engine, which would throw its optimised code away on getting there.
 */
export function step(site: number): void {
  if (--S.steps < 0) endSlice(site);
}

function endSlice(site: number): void {
  sites[S.depth] = site;
  poll();
}

/** Counts a turn of a loop in code that has been retired. If it gives true, `resume` must be called next. */
export function staleTurn(routine: Routine, site: number): boolean {
  if (routine.loopEntries?.has(site)) return chooseEntry(routine, site);
  if (--routine.fuel >= 0) return false;
  routine.fuel = loopFuel();
  return chooseEntry(routine, site);
}

export function resume(state: unknown[]): unknown {
  const entry = chosenEntry as LoopEntry;
  chosenEntry = undefined;
  return entry(state);
}

/** What a generator yields in order to go on in other code. */
export function handOver(steps: Steps): Delegation {
  return new Delegation(undefined, steps);
}

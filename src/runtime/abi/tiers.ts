/**
 * Entering and leaving first-tier code, and noticing when it gets hot.
 *
 * Each call and each turn of a loop uses up some of the routine's fuel. When its first fuel is spent the routine is warm,
 * and gathers feedback. When it runs out again the routine is hot, and the specialiser decides what happens next.
 */
import {
  type Body,
  Delegation,
  frames,
  Handlers,
  type HotRoutine,
  type PyFrame,
  type PyFunction,
  type Resumable,
  type Routine,
  recursionError,
  S,
  type Steps,
  siteAt,
  sites,
  type Value,
} from '../core/index.ts';

const WARM_FUEL = 500;
/** A package spreads its work over many functions, and most of them would not repay being specialised early. */
const IMPORTED_WARM_FUEL = 5000;
const ENDLESS_FUEL = 0x3fffffff;
/** Specialised code takes far less of the engine's stack, so a recursion that is deeper than this gets there sooner. */
const DEEP = 160;
const DEEP_CALL_FUEL = 16;

export function warmUp(routine: Routine): void {
  const { unit } = routine.code;
  if (unit.specialize === undefined || S.interpreter.specialize === 'never') routine.fuel = ENDLESS_FUEL;
  else {
    routine.feedback = [];
    const fuel = unit.isLibrary || unit.options.isImported ? IMPORTED_WARM_FUEL : WARM_FUEL;
    routine.fuel = S.interpreter.specialize === 'always' ? 0 : fuel;
  }
}

/** For a routine whose fuel is spent. */
function heat(routine: Routine): HotRoutine | undefined {
  if (routine.feedback === null) warmUp(routine);
  else {
    routine.fuel = 0;
    routine.hot ??= routine.code.unit.specialize?.(routine);
    if (routine.hot === undefined) routine.fuel = ENDLESS_FUEL;
  }
  return routine.hot;
}

function countCall(routine: Routine): void {
  routine.fuel -= S.depth > DEEP ? DEEP_CALL_FUEL : 1;
  if (routine.fuel < 0) heat(routine)?.noteCall();
  if (routine.feedback !== null) routine.warmCalls++;
}

/** Pushes a frame, and gives its depth. */
export function enter(routine: Routine): number {
  if (S.depth >= S.maxDepth) throw recursionError();
  const depth = ++S.depth;
  frames[depth] = routine;
  sites[depth] = 0;
  if (--S.steps < 0) S.interpreter.poll();
  countCall(routine);
  return depth;
}

export function leave(result: Value): Value {
  S.depth--;
  return result;
}

export const enum GeneratorTrait {
  UsesHandlers = 1,
  HasCleanup = 2,
  /** Its frame shows the arguments before it has started. */
  ShowsArguments = 4,
}

export type GeneratorLayout = new (owner: PyFunction, handlers: Handlers | undefined) => Resumable;
type StepsFunction = (owner: PyFunction, handlers: Handlers | undefined, ...parameters: Value[]) => Steps;

function showArguments(generator: Resumable, { code, closure }: PyFunction, parameters: readonly Value[]): void {
  (generator.frame as PyFrame).readVariables = () => [
    ...parameters.map((value, i): [string, Value] => [code.varNames[i], value]),
    ...closure.map((cell, i): [string, Value | undefined] => [code.freeNames[i], cell.v]),
  ];
}

/** The body of a generator function. */
export function resumable(Layout: GeneratorLayout, traits: number, steps: StepsFunction): Body {
  return function (owner, ...parameters) {
    countCall(this);
    const handlers =
      traits & GeneratorTrait.UsesHandlers ? new Handlers((traits & GeneratorTrait.HasCleanup) !== 0) : undefined;
    const generator = new Layout(owner, handlers);
    generator.body = steps(owner, handlers, ...parameters);
    if (traits & GeneratorTrait.ShowsArguments) showArguments(generator, owner, parameters);
    return generator;
  };
}

/** Counts a turn of a loop that always stays where it is. */
export function markTurn(site: number): void {
  sites[S.depth] = site;
  if (--S.steps < 0) S.interpreter.poll();
}

const runningRoutine = (): Routine => (frames[S.depth] as Routine).routine;

/** Counts a turn of a loop. If it gives true, the function must hand over its variables next. */
export function turn(site: number): boolean {
  markTurn(site);
  const routine = runningRoutine();
  return --routine.fuel < 0 && heat(routine)?.wantsLoop(site) === true;
}

/** Runs the rest of the function, and gives its result. */
export function handOver(variables: unknown[]): Value {
  return (runningRoutine().hot as HotRoutine).finishFrom(siteAt(S.depth), variables);
}

/** What a generator yields in order to go on in other code. */
export function handOverSteps(variables: unknown[]): Delegation {
  return new Delegation(undefined, (runningRoutine().hot as HotRoutine).stepsFrom(siteAt(S.depth), variables));
}

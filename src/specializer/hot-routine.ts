/** Decides when a hot routine, or one of its loops, gets a specialised version, and when it gets another. */
import type { Region } from '../compiler/ir/nodes.ts';
import type { Program } from '../compiler/program.ts';
import { GeneratorTrait } from '../runtime/abi/tiers.ts';
import { CodeFlag, Delegation, type HotRoutine, type Routine, S, type Steps, type Value } from '../runtime/index.ts';
import { isStackOverflow } from '../syntax/errors.ts';
import { Activation, type LoopRunner } from './exits/activation.ts';
import type { SourceProvider } from './inference/inlining.ts';
import { compileFunction, compileGenerator, compileGeneratorLoop, compileLoop } from './pipeline.ts';
import { COLLECTS } from './rules/index.ts';
import type { Point } from './source/flow.ts';
import { SourceFunction } from './source/index.ts';
import { Version } from './version.ts';

interface Thresholds {
  /** How many more turns a loop gets to end in, which saves making a version for it. */
  readonly lastTurns: number;
  /** How many turns the interpreter makes of a loop before that gets a version. */
  readonly loopTurns: number;
  /** How many calls a function that has versions for its loops needs, before it gets one for all of it. */
  readonly callsDespiteLoops: number;
  /** How many failed guards the first version puts up with. */
  readonly patience: number;
  /** With each version the patience doubles this many times. */
  readonly backOff: number;
  /** How many calls pass before a version whose assumptions have changed is made again. */
  readonly delay: number;
}

const USUAL: Thresholds = {
  lastTurns: 300,
  loopTurns: 100,
  callsDespiteLoops: 40,
  patience: 100,
  backOff: 1,
  delay: 20,
};
/** For testing this tier: everything is specialised as soon as it has run once. */
const EAGER: Thresholds = { lastTurns: 0, loopTurns: 1, callsDespiteLoops: 0, patience: 1, backOff: 0.5, delay: 1 };

/** The engine doesn't optimise functions much longer than this. */
const MAX_SITES = 2500;
/** A finished inner loop counts as this many turns of the loops around it. */
const INNER_LOOP_TURNS = 34;

/** Whether the host has refused to generate code. */
let isForbidden = false;

const topOf = ({ flow }: SourceFunction, site: number): Point => (flow.turns.get(site) as { point: Point }).point;

class Loop {
  /** What it has to do in the interpreter before it gets a version. */
  turnsLeft: number;
  generation = 0;
  version: Version | undefined = undefined;
  enter: ((activation: Activation) => Activation | Delegation) | undefined = undefined;

  constructor(turns: number) {
    this.turnsLeft = turns;
  }
}

export class SpecializedRoutine implements HotRoutine, LoopRunner, SourceProvider {
  private readonly thresholds = S.interpreter.specialize === 'always' ? EAGER : USUAL;
  /** By the point at the top of each. */
  private readonly loops = new Map<Point, Loop>();
  private loaded: { readonly source: SourceFunction | undefined } | undefined = undefined;
  private generation = 0;
  private lastTurns = this.thresholds.lastTurns;
  private hasFinishedLoop = false;
  /** The count of warm calls at which the whole function is next specialised. */
  private dueAt = 1;

  constructor(
    private readonly routine: Routine,
    private readonly load: () => Program | undefined,
    private readonly reportFault: (fault: Error) => void,
  ) {}

  get source(): SourceFunction | undefined {
    this.loaded ??= this.attempt(() => {
      const program = this.load();
      return { source: program && SourceFunction.of(this.routine, program) };
    });
    return this.loaded?.source;
  }

  noteCall(): void {
    const { routine, thresholds } = this;
    const { code } = routine;
    this.lastTurns = thresholds.lastTurns;
    if (routine.body !== routine.baseline || routine.warmCalls < this.dueAt) return;
    // After an exit, the interpreter's temporaries would keep alive what such a function expects to die.
    if (routine.collectingSites !== undefined) return;
    if (this.loops.size > 0 && routine.warmCalls < thresholds.callsDespiteLoops) return;
    this.dueAt = 2 * routine.warmCalls + thresholds.delay;
    const source = code.flags & CodeFlag.Optimized && code.sites.length <= MAX_SITES ? this.source : undefined;
    const traits = source?.ir.generator?.traits;
    if (source === undefined || (traits ?? 0) & GeneratorTrait.ShowsArguments) return;
    const version = this.newVersion(this.generation, (hasFailed) => {
      this.generation++;
      this.dueAt = routine.warmCalls + (hasFailed ? 0 : thresholds.delay << Math.min(this.generation, 20));
      routine.body = routine.baseline;
      routine.fuel = 0;
    });
    const body = this.attempt(() => (traits === undefined ? compileFunction : compileGenerator)(source, version));
    if (body !== undefined && version.isValid) routine.body = body;
  }

  wantsLoop(site: number): boolean {
    const known = this.loaded?.source;
    if (known !== undefined && this.loops.get(topOf(known, site))?.enter !== undefined) return true;
    if (--this.lastTurns >= 0) return false;
    this.lastTurns = this.thresholds.lastTurns;
    if (this.source === undefined || isForbidden) return false;
    // The interpreter is slower than printed code, so it only gets a loop that has a version to go to.
    const loop = this.loopAt(this.source, site);
    loop.turnsLeft -= Math.max(this.thresholds.lastTurns, this.thresholds.loopTurns) + 1;
    if (loop.turnsLeft < 0) this.compileLoop(loop, this.source, site);
    return loop.enter !== undefined;
  }

  finishFrom(site: number, variables: unknown[]): Value {
    return this.stepsFrom(site, variables).finish();
  }

  stepsFrom(site: number, variables: unknown[]): Activation & Steps {
    const source = this.source as SourceFunction;
    while (variables.length < source.ir.variables.length) variables.push(undefined);
    return new Activation(source, topOf(source, site), variables);
  }

  runLoop(activation: Activation, site: number): Activation | Delegation | undefined {
    const loop = this.loopAt(activation.source, site);
    if (loop.enter === undefined) {
      loop.turnsLeft -= this.hasFinishedLoop ? INNER_LOOP_TURNS : 1;
      this.hasFinishedLoop = false;
      if (loop.turnsLeft < 0) this.compileLoop(loop, activation.source, site);
    }
    if (loop.enter === undefined || S.depth + (loop.version as Version).inlinedDepth > S.maxDepth) return undefined;
    const after = loop.enter(activation);
    this.hasFinishedLoop = true;
    return after;
  }

  private loopAt(source: SourceFunction, site: number): Loop {
    const loop = this.loops.get(topOf(source, site)) ?? new Loop(this.thresholds.loopTurns);
    this.loops.set(topOf(source, site), loop);
    return loop;
  }

  private compileLoop(loop: Loop, source: SourceFunction, site: number): void {
    const { loop: region } = source.flow.turns.get(site) as { loop: Region };
    const wait = (): number => this.thresholds.loopTurns << Math.min(++loop.generation, 20);
    const version = this.newVersion(loop.generation, (hasFailed) => {
      const turns = wait();
      loop.turnsLeft = hasFailed ? 0 : turns;
      loop.enter = loop.version = undefined;
    });
    const enter = this.attempt((): Loop['enter'] => {
      if (!source.summaryOf(region.body).suspends) {
        const run = compileLoop(source, version, region);
        return ({ variables }) => run(variables);
      }
      const [run, record] = compileGeneratorLoop(source, version, region);
      return ({ variables }) => new Delegation(undefined, record(variables), run);
    });
    if (enter === undefined || !version.isValid) loop.turnsLeft = wait();
    else Object.assign(loop, { enter, version });
  }

  private newVersion(generation: number, onInvalid: (hasFailed: boolean) => void): Version {
    const { routine } = this;
    S.interpreter.showCode?.(`# Specialising ${routine.code.qualname}, generation ${generation}\n`);
    return new Version(
      routine,
      this.thresholds.patience * 2 ** Math.min(generation * this.thresholds.backOff, 22),
      onInvalid,
    );
  }

  /** The first tier's code is always there, so nothing but speed is lost if specialising fails. */
  private attempt<Result>(make: () => Result): Result | undefined {
    if (isForbidden) return undefined;
    const { depth, handled } = S;
    try {
      return make();
    } catch (fault) {
      Object.assign(S, { depth, handled });
      isForbidden = fault instanceof EvalError;
      if (isForbidden || fault === COLLECTS || isStackOverflow(fault)) return undefined;
      if (!(fault instanceof Error)) throw fault;
      this.reportFault(fault);
      return undefined;
    }
  }
}

/**
 * Emitting specialised code, while keeping track of what is known where it has got to. The rules build on this.
 *
 * A guard leaves for the first tier, which then redoes the present statement. So a rule must emit its guards before its
 * first effect.
 */
import {
  ABSENT,
  assign,
  element,
  FALSE,
  field,
  isLiteral,
  literal,
  primitive,
  store,
} from '../../compiler/ir/build.ts';
import type { Expression, Primitive, Statement } from '../../compiler/ir/nodes.ts';
import {
  type Assumable,
  dependOn,
  floatType,
  frames,
  type Observation,
  type PyType,
  S,
  sites,
} from '../../runtime/index.ts';
import { ExitKind, ExitRecord, type FrameState } from '../exits/exit.ts';
import type { Point } from '../source/flow.ts';
import type { Version } from '../version.ts';
import {
  boxing,
  embed,
  type Fact,
  type Knowledge,
  knowledgeOfConstant,
  Local,
  type Origin,
  PRESENT,
  valueFact,
} from './facts.ts';
import { type Frame, State } from './state.ts';

/** Thrown when the code being emitted turns out never to go on from here. */
export const UNREACHABLE = { reason: 'unreachable' };

/** A class that has thrown this much specialised code away is not relied on again. */
const MOST_DISRUPTIONS = 4;

const FLOAT: Knowledge = { shape: floatType };

export class Builder {
  out: Statement[] = [];
  state = new State();
  /** The depth of the outermost frame. */
  readonly depth: Local;
  /** The site of the operation being specialised, which is blamed if its guards keep failing. */
  site: number | undefined = undefined;
  /** How many statements that may throw have been emitted. */
  throwCount = 0;
  private localCount = 0;
  private readonly assumed = new Set<Assumable>();

  constructor(
    readonly version: Version,
    public frame: Frame,
  ) {
    this.depth = this.local(PRESENT);
    this.assumed.add(S.interpreter);
  }

  /** Has everything that the code assumes tell the version when it changes. */
  registerAssumptions(): void {
    for (const subject of this.assumed) dependOn(subject, this.version);
  }

  // Values

  local(known?: Knowledge): Local {
    return new Local(this.localCount++, known);
  }

  emit(statement: Statement): void {
    this.out.push(statement);
  }

  /** Evaluates an expression that has no effect, and gives a variable or constant for it. */
  name(expression: Expression, known?: Knowledge): Expression {
    if (expression.kind !== 'primitive') return expression;
    const local = this.local(known);
    this.emit(assign(local, expression));
    return local;
  }

  value(expression: Expression, known: Knowledge | undefined = PRESENT): Fact {
    return valueFact(this.name(expression, known));
  }

  /** Makes an object, unless it turns out that only exits need it. */
  make(expression: Expression, known: Knowledge, origin?: Origin): Fact {
    const local = this.name(expression, known) as Local;
    local.recipe = expression;
    local.origin = origin;
    return valueFact(local);
  }

  /** A variable or constant for the value as the runtime holds it. */
  box(fact: Fact): Expression {
    const expression = boxing(fact);
    if (expression.kind !== 'primitive') return expression;
    const known =
      fact.kind === 'source' ? PRESENT : { shape: fact.kind === 'float' ? floatType : undefined, unboxed: fact };
    return boxing(this.make(expression, known));
  }

  boxAll(facts: readonly Fact[]): Expression[] {
    return facts.map((fact) => this.box(fact));
  }

  /** Gives undefined if the value may even be undefined. */
  known(fact: Fact, state = this.state): Knowledge | undefined {
    if (fact.kind !== 'value') return fact.kind === 'float' ? FLOAT : PRESENT;
    const { value } = fact;
    if (value instanceof Local) return state.passing.get(value) ?? state.lasting.get(value) ?? value.known;
    return state.passing.get(value) ?? knowledgeOfConstant((value as { value: unknown }).value);
  }

  learn(fact: Fact, known: Knowledge, isLasting = true): void {
    if (fact.kind !== 'value') return;
    const { state } = this;
    if (isLasting) state.lasting = new Map(state.lasting).set(fact.value, known);
    if (!isLasting || state.passing.has(fact.value)) state.passing = new Map(state.passing).set(fact.value, known);
  }

  /** Reads the heap, unless the same has been read or stored since it could last have changed. */
  load(key: string, read: () => Fact): Fact {
    const loaded = this.state.loaded.get(key) ?? read();
    this.remember(key, loaded);
    return loaded;
  }

  remember(key: string, fact: Fact): void {
    if (this.state.loaded.get(key) !== fact) this.state.loaded = new Map(this.state.loaded).set(key, fact);
  }

  /** Forgets the reads whose descriptions end so. */
  forget(ending: string): void {
    this.state.loaded = new Map([...this.state.loaded].filter(([key]) => !key.endsWith(ending)));
  }

  /** Names a variable or constant in the description of a read. */
  idOf(atom: Expression): string {
    if (atom instanceof Local) return `${atom.ordinal}`;
    const { value } = atom as { value: unknown };
    if (!this.constantIds.has(value)) this.constantIds.set(value, `#${this.constantIds.size}`);
    return this.constantIds.get(value) as string;
  }

  private readonly constantIds = new Map<unknown, string>();

  // Feedback and assumptions

  /** The feedback of the present operation. If that has never run, the code leaves here. */
  get seen(): Observation {
    return this.frame.routine.feedback?.[this.site as number] ?? this.leave();
  }

  /** Whether guards here have kept failing for no known reason. */
  get isWary(): boolean {
    return this.missesAt(this.site) > 1;
  }

  missesAt(site: number | undefined): number {
    return (site === undefined ? undefined : this.frame.routine.feedback?.[site]?.misses) ?? 0;
  }

  /** Relies on something's staying as it is now. The version becomes invalid when it changes. */
  assume(subject: Assumable): void {
    this.assumed.add(subject);
    if (!this.state.isStale) return;
    this.guard(field(embed(this.version), 'isValid'), false);
    this.state.isStale = false;
  }

  canAssume(type: PyType): boolean {
    return type.disruptions < MOST_DISRUPTIONS;
  }

  assumeType(type: PyType): void {
    if (type.isHeap) this.assume(type);
  }

  // Guards

  /** Whether the present statement has had no effect yet, so that the first tier could redo it. */
  get canExit(): boolean {
    return this.state.effects === this.frame.effectsBefore;
  }

  guard(test: Expression, isBlamed = true): void {
    if (isLiteral(test, true)) return;
    if (!this.canExit) throw new Error('a guard follows an effect of the same statement');
    const { state, site } = this;
    const { routine } = this.frame;
    // After a failure that nothing explains, each suspect gets an exit of its own, which tells which one it was.
    const isSuspect = isBlamed && this.missesAt(site) > 0;
    const exit = (isSuspect ? undefined : state.checkpoint) ?? this.exitHere(ExitKind.Failure);
    if (!isSuspect) state.checkpoint = exit;
    const isListed = exit.guarded.some((one) => one.routine === routine && one.site === site);
    if (isBlamed && site !== undefined && !isListed) exit.guarded.push({ routine, site });
    this.emit({ kind: 'guard', test, exit });
    if (test.kind === 'literal') throw UNREACHABLE;
  }

  leave(): never {
    this.guard(FALSE);
    throw UNREACHABLE;
  }

  /** An exit at which the first tier goes on from `point` in the innermost frame. */
  exitHere(kind: ExitKind, point: Point = this.frame.point): ExitRecord {
    const states: FrameState[] = [];
    for (let frame: Frame | undefined = this.frame; frame !== undefined; frame = frame.caller) {
      const isInnermost = frame === this.frame;
      const at = isInnermost ? point : frame.point;
      const isUnderWay = !isInnermost || kind === ExitKind.Waiting;
      const variables = (isInnermost ? this.state.variables : frame.waiting).map((fact, i) =>
        fact !== undefined && (isUnderWay ? at.isLiveAcross(i) : at.isLive(i)) ? boxing(fact) : undefined,
      );
      states.unshift({
        source: frame.source,
        point: at,
        variables,
        callSite: frame.callSite,
        continuation: frame.continuation,
      });
    }
    return new ExitRecord(kind, states, this.state.pushed);
  }

  // Effects

  depthOf(level: number): Expression {
    return level === 0 ? this.depth : primitive('add', [this.depth, literal(level)]);
  }

  /** Puts the first `count` frames in the shadow stack. */
  push(count: number): void {
    const { state } = this;
    const missing: Frame[] = [];
    for (let frame: Frame | undefined = this.frame; frame && frame.level >= state.pushed; frame = frame.caller)
      if (frame.level < count) missing.unshift(frame);
    for (const { level, routine, callSite } of missing) {
      if (level > 0) this.emit(store(element(embed(sites), this.depthOf(level - 1)), literal(callSite)));
      this.emit(store(element(embed(frames), this.depthOf(level)), embed(routine)));
      // An exit from a call that has since returned expects to find that call's frame here.
      if (level < (state.checkpoint?.pushed ?? 0)) state.checkpoint = undefined;
      state.pushed = level + 1;
      state.site = undefined;
    }
  }

  /** Brings the shadow stack up to date, before something that may raise or look at it. */
  showFrames(site?: number): void {
    const { state } = this;
    const { level } = this.frame;
    this.push(level + 1);
    if (state.depth !== level) this.emit(store(field(embed(S), 'depth'), this.depthOf(level)));
    if (site !== undefined && state.site !== site)
      this.emit(store(element(embed(sites), this.depthOf(level)), literal(site)));
    state.depth = level;
    state.site = site ?? state.site;
    this.throwCount++;
  }

  /** Emits a call that may run any Python code. */
  act(call: Expression, known: Knowledge | undefined = PRESENT, site = this.site): Fact {
    this.showFrames(site);
    return this.actAsShown(call, known);
  }

  /** The same, for a result that may be undefined. */
  actOptional(call: Expression, site = this.site): Fact {
    this.showFrames(site);
    return this.actAsShown(call, undefined);
  }

  actAsShown(call: Expression, known: Knowledge | undefined): Fact {
    const result = this.local(known);
    this.emit(assign(result, call));
    this.state.noteCall();
    return valueFact(result);
  }

  /** Emits a change to the heap that runs no Python code. */
  write(place: Primitive, value: Expression): void {
    this.emit(store(place, value));
    this.state.noteEffect();
  }

  /** The same, by a call. */
  change(call: Expression, known: Knowledge | undefined = PRESENT): Fact {
    const result = this.local(known);
    this.emit(assign(result, call));
    this.state.noteEffect();
    return valueFact(result);
  }
}

export const UNDEFINED: Fact = valueFact(ABSENT);

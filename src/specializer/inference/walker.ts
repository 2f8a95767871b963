/**
 * Inference: walks a function's IR from its start, and emits specialised IR.
 *
 * For each variable it keeps a fact, which says how the value is held and what is known of it. A rule replaces an
 * operation by primitives, with guards for whatever its feedback suggests and the facts don't yet show. What a guard has
 * shown is known from then on, so it is not tested again. Code that has never run becomes an exit.
 */
import { assign, block, breakFrom, continueIn, FALSE } from '../../compiler/ir/build.ts';
import type {
  Expression,
  If,
  Jump,
  Operation,
  Primitive,
  Region,
  Statement,
  Variable,
} from '../../compiler/ir/nodes.ts';
import { ExitKind } from '../exits/exit.ts';
import type { Point } from '../source/flow.ts';
import type { Version } from '../version.ts';
import { Builder, UNDEFINED, UNREACHABLE } from './builder.ts';
import { BOOL, constantFact, constantIn, type Fact, isConstant, type Local, valueFact } from './facts.ts';
import { type Edge, type Form, follow, join } from './joins.ts';
import type { Frame } from './state.ts';

/** What a kind of version does at its edges, and the parts of inference that are kept in other files. */
export interface Strategy {
  operation(w: Walker, operation: Operation, operands: Fact[]): Fact;
  primitive(w: Walker, primitive: Primitive, operands: Fact[]): Fact;
  store(w: Walker, place: Primitive, object: Fact, value: Fact): void;
  loop(w: Walker, loop: Region): void;
  try(w: Walker, statement: Statement & { kind: 'try' }): void;
  /** These two leave the outermost frame. */
  return(w: Walker, value: Fact): void;
  throw(w: Walker, thrown: Expression): void;
}

/** A block or loop of the source that is being walked, or the body of an inlined call. */
export interface OpenRegion {
  readonly frame: Frame;
  readonly source: Region | undefined;
  readonly emitted: Region;
  readonly breaks: Edge[];
  readonly continues: Edge[];
}

/** A `try` whose body is being walked. */
export interface OpenTry {
  readonly frame: Frame;
  /** Keeps the handler's copy of a variable up to date. */
  assigned(ordinal: number, fact: Fact): void;
  /** Goes straight to the handler. */
  raise(thrown: Expression): void;
}

/** What an earlier walk over a loop or a `try` found, by the ordinal of each variable. */
export class Hints {
  readonly forms = new Map<number, Form>();
  readonly hoisted = new Map<number, (fact: Fact) => void>();
}

export class Walker extends Builder {
  readonly regions: OpenRegion[] = [];
  readonly tries: OpenTry[] = [];
  /** Is told of each guard on a value's type that the innermost loop could have before it. See `loops.ts`. */
  offerGuard: ((fact: Fact, guard: (fact: Fact) => void) => void) | undefined = undefined;
  /** How many sites have been inlined, and how many places there are where a generator goes on. */
  counts = { inlinedSites: 0, resumePoints: 0 };
  /** The variables of a generator's state machine that hold the generator and what it is sent. */
  machine: { readonly generator: Local; readonly sent: Local } | undefined = undefined;
  /** How many other callees there are, in all the calls that lead here. */
  alternatives = 0;
  /** The latest operation. A `yield` comes straight after the one that says what kind it is. */
  previous: Operation | undefined = undefined;
  /** Whether this version is only for one loop, so that it leaves everything else to the first tier. */
  isForLoop = false;
  private readonly hints = new Map<Statement, Map<string, Hints>>();
  /** Whether the latest jump skipped part of a loop's turn. */
  private hasSkipped = false;

  constructor(
    version: Version,
    frame: Frame,
    private readonly strategy: Strategy,
  ) {
    super(version, frame);
  }

  /** A JS boolean, from whose outcome `implies` may learn something. */
  test(expression: Expression, implies?: (outcome: boolean) => void): Fact {
    const result = this.name(expression, BOOL);
    if (result !== expression) (result as Local).implies = implies;
    return valueFact(result);
  }

  hintsFor(statement: Statement): Hints {
    const byPath = this.hints.get(statement) ?? new Map<string, Hints>();
    const hints = byPath.get(this.frame.path) ?? new Hints();
    this.hints.set(statement, byPath.set(this.frame.path, hints));
    return hints;
  }

  factOf(atom: Expression): Fact {
    if (atom.kind === 'variable') return this.state.variables[atom.ordinal] ?? UNDEFINED;
    return constantFact(this.frame.source.constant(atom));
  }

  assign({ ordinal }: Variable, fact: Fact): void {
    this.state.variables[ordinal] = fact;
    for (const open of this.tries) if (open.frame === this.frame) open.assigned(ordinal, fact);
  }

  /** Makes a point the place from which the first tier would go on. */
  arriveAt(point: Point, site?: number): void {
    this.frame.point = point;
    this.frame.effectsBefore = this.state.effects;
    this.site = site;
  }

  /** Throws UNREACHABLE unless the end of the statements can be reached. */
  walk(statements: readonly Statement[]): undefined {
    for (const statement of statements) this.statement(statement);
    return undefined;
  }

  /** Ends the present path with a jump to the end of an open region, or to the top of a loop. */
  jumpTo(open: OpenRegion, kind: Jump['kind'], result?: Fact): never {
    const jump = kind === 'break' ? breakFrom(open.emitted) : continueIn(open.emitted);
    (kind === 'break' ? open.breaks : open.continues).push({ state: this.state, out: this.out, jump, result });
    this.hasSkipped = kind === 'continue' || open.emitted.kind === 'block';
    throw UNREACHABLE;
  }

  /** Walks inside a region, which is left again however the walk ends. */
  inside(open: OpenRegion, emit: () => undefined): Edge[] {
    this.regions.push(open);
    const edges = follow(this, this.state, open.emitted.body, emit);
    this.regions.pop();
    return edges;
  }

  open(source: Region | undefined, emitted: Region): OpenRegion {
    return { frame: this.frame, source, emitted, breaks: [], continues: [] };
  }

  /** Ends the present path with an exception. The shadow stack must show the frames that it arose in. */
  raise(thrown: Expression): never {
    const handler = this.tries.at(-1);
    if (handler === undefined) this.strategy.throw(this, thrown);
    else handler.raise(thrown);
    throw UNREACHABLE;
  }

  /** Leaves a version that is only for a loop, at a point that is outside it. */
  leaveLoop(point: Point): never {
    this.emit({ kind: 'guard', test: FALSE, exit: this.exitHere(ExitKind.End, point) });
    throw UNREACHABLE;
  }

  private statement(statement: Statement): void {
    const { flow } = this.frame.source;
    const value = statement.kind === 'assign' ? statement.value : undefined;
    this.arriveAt(flow.pointOf(statement), value?.kind === 'operation' ? value.site : undefined);
    switch (statement.kind) {
      case 'assign': {
        const fact = this.expression(statement.value);
        if (statement.target !== undefined) this.assign(statement.target, fact);
        break;
      }
      case 'store':
        this.strategy.store(
          this,
          statement.place,
          this.factOf(statement.place.operands[0]),
          this.factOf(statement.value),
        );
        break;
      case 'if':
        this.branch(statement);
        break;
      case 'block': {
        const { conditions } = this.state;
        const open = this.open(statement, block());
        this.emit(open.emitted);
        const ends = this.inside(open, () => this.walk(statement.body));
        join(this, [...open.breaks, ...ends], (i) => flow.pointAfter(statement).isLive(i));
        this.state.conditions = conditions;
        break;
      }
      case 'loop':
        this.strategy.loop(this, statement);
        break;
      case 'try':
        this.strategy.try(this, statement);
        break;
      case 'break':
      case 'continue': {
        const open = this.regions.findLast(({ source, frame }) => source === statement.region && frame === this.frame);
        if (open === undefined) this.leaveLoop(flow.pointOf(statement));
        this.jumpTo(open, statement.kind);
        break;
      }
      case 'return':
        this.return(this.factOf(statement.value));
        break;
      case 'throw':
        this.raise(this.box(this.factOf(statement.value)));
    }
  }

  private expression(expression: Expression): Fact {
    if (expression.kind !== 'operation' && expression.kind !== 'primitive') return this.factOf(expression);
    const operands = expression.operands.map((operand) => this.factOf(operand));
    if (expression.kind === 'operation') return this.strategy.operation(this, expression, operands);
    return this.strategy.primitive(this, expression, operands);
  }

  private return(value: Fact): never {
    const { frame, state } = this;
    if (frame.caller === undefined) {
      this.strategy.return(this, value);
      throw UNREACHABLE;
    }
    state.pushed = Math.min(state.pushed, frame.level);
    state.variables = [];
    this.jumpTo(this.regions.findLast(({ source }) => source === undefined) as OpenRegion, 'break', value);
  }

  private branch(statement: If): void {
    const test = this.factOf(statement.test);
    if (isConstant(test)) {
      this.walk(constantIn(test) ? statement.whenTrue : statement.whenFalse);
      return;
    }
    const { state } = this;
    const { conditions } = state;
    const emitted: If = { kind: 'if', test: this.box(test), whenTrue: [], whenFalse: [] };
    this.emit(emitted);
    state.conditions++;
    let hasSkipped = false;
    const arm = (outcome: boolean, start: typeof state): Edge[] => {
      this.hasSkipped = false;
      const edges = follow(this, start, outcome ? emitted.whenTrue : emitted.whenFalse, () => {
        (emitted.test as Local).implies?.(outcome);
        return this.walk(outcome ? statement.whenTrue : statement.whenFalse);
      });
      hasSkipped ||= edges.length === 0 && this.hasSkipped;
      return edges;
    };
    const edges = [...arm(true, state.copy()), ...arm(false, state)];
    const after = this.frame.source.flow.pointAfter(statement);
    join(this, edges, (i) => after.isLive(i));
    this.state.conditions = conditions + Number(hasSkipped);
  }
}

/** Assigns all at once: a value may be read from one of the targets. */
export function emitMoves(b: Builder, out: Statement[], moves: readonly (readonly [Local, Expression])[]): void {
  const changed = moves.filter(([target, value]) => target !== value);
  const targets = new Set<Expression>(changed.map(([target]) => target));
  const readsTarget = (value: Expression): boolean =>
    targets.has(value) || ('operands' in value && value.operands.some(readsTarget));
  const values = changed.map(([, value]) => {
    if (changed.length === 1 || !readsTarget(value)) return value;
    const copy = b.local();
    out.push(assign(copy, value));
    return copy;
  });
  for (const [i, [target]] of changed.entries()) out.push(assign(target, values[i]));
}

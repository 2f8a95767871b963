/**
 * The first tier, for a call that is already under way: an interpreter for the IR.
 *
 * Printed code can only be entered at its top, so this takes over when specialised code leaves or a hot loop is handed
 * over. It calls the same helpers, and so gathers feedback. At the top of each loop it goes back to specialised code.
 */
import type { Assign, Primitive, Variable } from '../../compiler/ir/nodes.ts';
import { markTurn } from '../../runtime/abi/tiers.ts';
import {
  type Delegation,
  frames,
  type HotRoutine,
  type PyException,
  type PyFrame,
  type Routine,
  S,
  type Steps,
  sites,
  type Value,
} from '../../runtime/index.ts';
import type { Point } from '../source/flow.ts';
import type { SourceFunction } from '../source/index.ts';
import { type Environment, evaluate } from './evaluate.ts';

/** A call that specialised code had inlined, and that is still to be finished. */
export interface InlinedCall {
  readonly activation: Activation;
  readonly entry: Routine | PyFrame;
  readonly site: number;
  /** Turns its result into that of the operation which made the call. */
  readonly finish: (result: Value) => unknown;
}

export interface LoopRunner {
  /**
   * Runs the loop at whose top the activation stands in specialised code, if there is any. Gives the activation that
   * goes on afterwards, or for a generator a Delegation that moves it to a state machine.
   */
  runLoop(activation: Activation, site: number): Activation | Delegation | undefined;
}

export class Activation implements Steps, Environment {
  callee: InlinedCall | undefined = undefined;
  /** Whether it stands at a `yield` that has been made. */
  private isWaiting = false;
  /** Where specialised code has just given up, and so must not be entered again straight away. */
  private refused: Point | undefined = undefined;

  constructor(
    readonly source: SourceFunction,
    private point: Point,
    readonly variables: unknown[],
  ) {}

  read({ ordinal }: Variable): unknown {
    return this.variables[ordinal];
  }

  /** For an activation that an exit has made. */
  arrive(isWaiting: boolean, isRefused: boolean): void {
    this.isWaiting = isWaiting;
    this.refused = isRefused ? this.point : undefined;
  }

  /** Runs a function to its end. */
  finish(): Value {
    return this.run().value as Value;
  }

  next(sent: Value | undefined): IteratorResult<Value | Delegation, Value> {
    if (this.isWaiting) this.complete(sent);
    this.isWaiting = false;
    return this.run();
  }

  throw(exception: PyException): IteratorResult<Value | Delegation, Value> {
    this.isWaiting = false;
    this.catch(exception);
    return this.run();
  }

  private run(): IteratorResult<Value | Delegation, Value> {
    for (;;) {
      try {
        return this.proceed();
      } catch (thrown) {
        this.catch(thrown);
      }
    }
  }

  private catch(thrown: unknown): void {
    const { handler } = this.point;
    if (handler === undefined) throw thrown;
    this.variables[handler.thrown.ordinal] = thrown;
    this.point = handler.point;
  }

  /** Ends the assignment at which it stands. */
  private complete(value: unknown): void {
    const { target } = this.point.statement as Assign;
    if (target !== undefined) this.variables[target.ordinal] = value;
    this.point = this.point.next;
  }

  private finishCallee({ activation, entry, site, finish }: InlinedCall): void {
    this.callee = undefined;
    sites[S.depth] = site;
    frames[++S.depth] = entry;
    sites[S.depth] = 0;
    this.complete(finish(activation.finish()));
    // If a method lookup made the call, a descriptor has given the callable, which so has no receiver.
    S.self = undefined;
  }

  private proceed(): IteratorResult<Value | Delegation, Value> {
    for (;;) {
      if (this.callee !== undefined) this.finishCallee(this.callee);
      const { point } = this;
      const { statement } = point;
      switch (statement.kind) {
        case 'assign': {
          const { value } = statement;
          if (value.kind === 'primitive' && value.name === 'yield') {
            this.isWaiting = true;
            return { done: false, value: evaluate(value.operands[0], this) as Value };
          }
          if (value.kind === 'operation' && value.name === 'dropped') this.forgetTemporaries();
          this.complete(evaluate(value, this));
          break;
        }
        case 'store':
          this.store(statement.place, evaluate(statement.value, this));
          this.point = point.next;
          break;
        case 'if':
          this.point = evaluate(statement.test, this) ? point.next : (point.otherwise as Point);
          break;
        case 'return':
          return { done: true, value: evaluate(statement.value, this) as Value };
        case 'throw':
          throw evaluate(statement.value, this);
        case 'turn': {
          const handover = this.turn(statement.site);
          if (handover !== undefined) return { done: false, value: handover };
          break;
        }
        default:
          throw new Error(`the interpreter met a ${statement.kind}`);
      }
    }
  }

  private store({ operands, key }: Primitive, value: unknown): void {
    (evaluate(operands[0], this) as Record<string, unknown>)[key] = value;
  }

  private turn(site: number): Delegation | undefined {
    const { point, variables } = this;
    markTurn(site);
    const after =
      point === this.refused ? undefined : (this.source.routine.hot as HotRoutine & LoopRunner).runLoop(this, site);
    this.refused = undefined;
    if (after === undefined) this.point = point.next;
    else if (!(after instanceof Activation)) return after;
    else {
      const { assigned } = this.source.summaryOf(this.source.flow.turns.get(site)?.loop.body ?? []);
      for (let i = 0; i < variables.length; i++)
        if (assigned.has(i) || after.point.isLive(i)) variables[i] = after.variables[i];
      this.point = after.point;
      this.callee = after.callee;
      this.refused = after.refused;
    }
    return undefined;
  }

  /** After `del`, nothing hidden may keep the object alive. */
  private forgetTemporaries(): void {
    for (const { role, ordinal } of this.source.ir.variables)
      if (role === 'temporary' && !this.point.isLive(ordinal)) this.variables[ordinal] = undefined;
  }
}

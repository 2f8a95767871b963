/** What specialised code records about a place where it may leave, and how the first tier's state is rebuilt from it. */
import type { Exit, Expression, Variable } from '../../compiler/ir/nodes.ts';
import { frames, type PyFrame, type Routine, S, sites, type Value } from '../../runtime/index.ts';
import type { Point } from '../source/flow.ts';
import type { SourceFunction } from '../source/index.ts';
import { Activation } from './activation.ts';
import { type Environment, evaluate } from './evaluate.ts';

/** What an operation does with the result of the call that it has made: `apply(result, ...operands)`. */
export interface Continuation {
  readonly apply: (result: Value, ...operands: never[]) => unknown;
  readonly operands: readonly Expression[];
}

/** One Python frame, as it is at an exit. */
export interface FrameState {
  readonly source: SourceFunction;
  readonly point: Point;
  /** By ordinal, an expression for each live variable. */
  readonly variables: readonly (Expression | undefined)[];
  /** For an inlined call: its caller's site, and what is done with its result. */
  readonly callSite: number;
  readonly continuation: Continuation | undefined;
}

export const enum ExitKind {
  /** A guard has failed, or code that had never run has been reached. */
  Failure,
  /** The loop that this version was made for is over. */
  End,
  /** A suspended generator has to be resumed in a way that its state machine doesn't handle. */
  Waiting,
  /** The same for one that hasn't started. */
  Unstarted,
}

export class ExitRecord implements Exit {
  values: Expression[] = [];
  /** The objects that were never made, because only exits need them. */
  readonly deferred = new Map<Variable, Expression>();
  /** The operations whose guards lead here. */
  readonly guarded: { readonly routine: Routine; readonly site: number }[] = [];
  timesTaken = 0;

  /** `states` starts with the outermost frame. The first `pushed` of those are in the shadow stack. */
  constructor(
    readonly kind: ExitKind,
    readonly states: readonly FrameState[],
    readonly pushed: number,
  ) {}

  /** All that has to be evaluated in order to rebuild the frames. */
  expressions(): Expression[] {
    const all: Expression[] = [];
    for (const { variables, continuation } of this.states) {
      for (const one of variables) if (one !== undefined) all.push(one);
      if (continuation !== undefined) all.push(...continuation.operands);
    }
    return all;
  }

  /** Gives the outermost frame's activation, and makes that frame the running one unless `depth` is 0. */
  rebuild(depth: number, values: readonly unknown[]): Activation {
    const known = new Map<Expression, unknown>();
    for (let i = 0; i < values.length; i++) known.set(this.values[i], values[i]);
    const read = (variable: Variable): unknown => {
      if (!known.has(variable)) known.set(variable, evaluate(this.deferred.get(variable) as Expression, environment));
      return known.get(variable);
    };
    const environment: Environment = { source: this.states[0].source, read };
    const activations = this.states.map(({ source, point, variables }) => {
      const filled = source.ir.variables.map((_, i) => variables[i] && evaluate(variables[i], environment));
      return new Activation(source, point, filled);
    });
    for (let level = 1; level < activations.length; level++) {
      const { source, callSite, continuation } = this.states[level];
      const operands = (continuation?.operands ?? []).map((operand) => evaluate(operand, environment)) as never[];
      activations[level - 1].callee = {
        activation: activations[level],
        entry: level < this.pushed ? (frames[depth + level] as Routine | PyFrame) : source.routine,
        site: callSite,
        finish: (result) => (continuation === undefined ? result : continuation.apply(result, ...operands)),
      };
    }
    activations[activations.length - 1].arrive(this.kind === ExitKind.Waiting, this.kind !== ExitKind.End);
    if (depth === 0) return activations[0];
    if (this.pushed === 0) {
      frames[depth] = this.states[0].source.routine;
      sites[depth] = 0;
    }
    S.depth = depth;
    return activations[0];
  }
}

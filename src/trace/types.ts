/** A recorded run. It is plain data, and each step is complete, so steps can be shown in any order. */
import type { PythonErrorDetails } from '../api/errors.ts';

export interface Trace {
  readonly steps: readonly TraceStep[];
  /** What the program wrote and read, in order. */
  readonly output: readonly TraceOutput[];
  /** Set if the program was stopped before its end, to a sentence that says why. */
  readonly notice?: string;
  /** The exception that ended the program. After a syntax error there are no steps. */
  readonly error?: TraceError;
}

export interface TraceOutput {
  readonly stream: 'stdout' | 'stderr' | 'stdin';
  readonly text: string;
}

export type TraceError = PythonErrorDetails;

export type TraceStep = TraceEvent & TraceState;

export type TraceEvent =
  /** `line`: it is about to run. `resume`: a generator goes on. `unwind`: an exception leaves a function. */
  | { readonly event: 'line' | 'resume' | 'unwind' | 'end' }
  | { readonly event: 'call'; readonly arguments: readonly TraceArgument[] }
  | { readonly event: 'return' | 'yield' | 'exception'; readonly value: TraceValue }
  | {
      readonly event: 'match';
      readonly subject: TraceValue;
      /** Counts from 0. Null if no case was taken. */
      readonly case: number | null;
      readonly bindings: readonly TraceVariable[];
    };

export interface TraceState {
  readonly line: number;
  /** The module's frame first, and the running one last. */
  readonly frames: readonly TraceFrame[];
  readonly globals: readonly TraceVariable[];
  /** By id. An object has the same id in every step. One beyond the step's limit is absent. */
  readonly heap: Readonly<Record<number, TraceObject | undefined>>;
  /** How many entries of `Trace.output` came before this step. */
  readonly outputCount: number;
}

export interface TraceFrame {
  /** The same in every step of one call. */
  readonly id: number;
  readonly kind: 'module' | 'class' | 'function';
  readonly name: string;
  readonly line: number;
  readonly locals: readonly TraceVariable[];
  /** The variables of enclosing functions that this one uses. */
  readonly enclosing: readonly TraceVariable[];
}

export interface TraceVariable {
  readonly name: string;
  readonly value: TraceValue;
}

/** A parameter, and how it got its value. */
export interface TraceArgument extends TraceVariable {
  readonly via: 'position' | 'keyword' | 'default' | '*args' | '**kwargs';
  /** The positional arguments that went to it, counted from 0. A method's receiver is the first. */
  readonly positions: readonly number[];
}

/** A number, a string or the like, as its `repr`; or the id of an object in the heap. */
export type TraceValue =
  { readonly type: string; readonly text: string } | { readonly type: string; readonly id: number };

export interface TraceObject {
  readonly kind: 'sequence' | 'set' | 'mapping' | 'function' | 'class' | 'instance';
  /** The name of its type. */
  readonly type: string;
  /** A function's signature, a class's name and bases, or a few words on another object. Often empty. */
  readonly text: string;
  readonly items: readonly TraceValue[];
  readonly entries: readonly (readonly [key: TraceValue, value: TraceValue])[];
  readonly attributes: readonly TraceVariable[];
  /** A function's default values. */
  readonly defaults: readonly TraceVariable[];
  /** The variables that a function keeps from the functions around it. */
  readonly enclosing: readonly TraceVariable[];
  /** How many items or entries were left out. */
  readonly omitted: number;
}

import type { Limits, PythonOptions, RunOptions, TraceOptions } from '../api/types.ts';

type Line = string | null | undefined;

/** `Infinity` lifts a default. */
export interface SandboxLimits extends Limits {
  /** What the interpreter may hold, over all its runs. */
  readonly memoryMb?: number;
}

export interface SandboxOptions extends Omit<PythonOptions, 'stdin' | 'limits'> {
  /** Gives one line, or null at the end of input. Python waits for a promise. */
  readonly stdin?: () => Line | PromiseLike<Line>;
  /** By default 5 seconds, 10 MB of output and 256 MB of memory. */
  readonly limits?: SandboxLimits;
}

/** As much of an AbortSignal as is used. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

export interface SandboxRunOptions extends RunOptions {
  /** Stops the run, which rejects with the signal's reason. */
  readonly signal?: Signal;
}

export interface SandboxTraceOptions extends SandboxRunOptions, TraceOptions {}

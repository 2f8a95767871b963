/** The public options. They use no DOM or Node type, so any TypeScript project can read them. */

/** Each applies to one run. */
export interface Limits {
  /** One step is about one call or one turn of a loop, in Python or in a built-in. */
  readonly steps?: number;
  /** By the wall clock. Waiting for `stdin` doesn't count. */
  readonly timeMs?: number;
  /** Of `stdout` and `stderr` together, as UTF-8. */
  readonly outputBytes?: number;
}

export interface PythonOptions {
  /** Gets the text as each line ends, and what is left before a wait and at the end of a run. */
  readonly stdout?: (text: string) => unknown;
  readonly stderr?: (text: string) => unknown;
  /** Gives one line, with or without its newline, or null at the end of input. */
  readonly stdin?: () => string | null | undefined;
  /** The contents of an in-memory file system, by path. `.py` files can be imported. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** Modules for Python to import, by name. Each has the object's own properties. */
  readonly modules?: Readonly<Record<string, object>>;
  readonly limits?: Limits;
  readonly dialect?: '3.13' | '2.7';
}

export interface RunOptions {
  /** Variables to set first. They stay set for later runs. */
  readonly globals?: Readonly<Record<string, unknown>>;
  /** What tracebacks call the source. */
  readonly filename?: string;
}

export interface TraceOptions extends RunOptions {
  /** The program is stopped once this many steps are recorded. 1,000 by default. */
  readonly maxSteps?: number;
}

/** A Python callable. */
export interface PythonFunction<Result = unknown> {
  (...args: unknown[]): Result;
  /** `f.withKeywords({ sep: '-' })(1, 2)` is `f(1, 2, sep='-')`. */
  withKeywords(keywords: Readonly<Record<string, unknown>>): (...args: unknown[]) => Result;
}

/** Stands for a Python value that JavaScript has no form for. Passed back, it is that value again. */
export interface PythonObject {
  readonly type: string;
  readonly repr: string;
}

export type PromptStatus = 'done' | 'incomplete';

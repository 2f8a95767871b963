import type { Trace } from '../trace/types.ts';
import { Embedding } from './embedding.ts';
import { checkMaxSteps, checkOptions, checkSource } from './options.ts';
import { platform } from './platform.node.ts';
import { trace } from './tracing.ts';
import type { PromptStatus, PythonOptions, RunOptions, TraceOptions } from './types.ts';

/** An interpreter on the caller's thread. Its state lasts across runs, and it shares none with another. */
export class Python {
  readonly #embedding: Embedding;

  constructor(options: PythonOptions = {}) {
    checkOptions(options);
    this.#embedding = new Embedding(options, { library: platform.library(), host: platform.host?.() });
  }

  /** Gives the value of the last statement if that is an expression, else null. Throws PythonError or LimitError. */
  run<Result = unknown>(source: string, options: RunOptions = {}): Result {
    checkSource(source);
    return this.#embedding.run(source, options) as Result;
  }

  /** Like `run`, but the source may use `await` at its top level. */
  async runAsync<Result = unknown>(source: string, options: RunOptions = {}): Promise<Result> {
    checkSource(source);
    if (platform.prepare !== undefined) await platform.prepare([source, ...this.#embedding.moduleSources].join('\n'));
    return this.#embedding.runAsync(source, options) as Promise<Result>;
  }

  /** Runs the source and records each step. An exception ends the trace and isn't thrown, but a LimitError is. */
  trace(source: string, options: TraceOptions = {}): Trace {
    checkSource(source);
    checkMaxSteps(options.maxSteps);
    return trace(this.#embedding, source, options);
  }

  /** Runs what was typed at a prompt and prints an expression's repr, unless the statement needs more lines. */
  prompt(source: string, options: RunOptions = {}): PromptStatus {
    checkSource(source);
    return this.#embedding.prompt(source, options);
  }
}

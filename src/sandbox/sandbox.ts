import { checkMaxSteps, checkOptions, checkSource, LIMIT_NAMES } from '../api/options.ts';
import type { PromptStatus } from '../api/types.ts';
import type { Trace } from '../trace/types.ts';
import { launch } from './launch.node.ts';
import { unpackTrace } from './packed-trace.ts';
import type { Method } from './protocol.ts';
import { Supervisor } from './supervisor.ts';
import { tethered } from './tether.ts';
import type { SandboxOptions, SandboxRunOptions, SandboxTraceOptions } from './types.ts';

/**
 * An interpreter for untrusted code: in a child process on Node, and in a Web Worker in browsers.
 * Runs take turns. State lasts across them, unless one had to be killed.
 */
export class Sandbox {
  readonly #supervisor: Supervisor;

  constructor(options: SandboxOptions = {}) {
    checkOptions(options, [...LIMIT_NAMES, 'memoryMb']);
    this.#supervisor = new Supervisor(options, tethered(launch));
  }

  /** Gives the value of the last statement if that is an expression, else null. */
  run<Result = unknown>(source: string, options: SandboxRunOptions = {}): Promise<Result> {
    return this.#request('run', source, options);
  }

  /** Runs the source and records each step. An exception ends the trace and doesn't reject, but a LimitError does. */
  async trace(source: string, options: SandboxTraceOptions = {}): Promise<Trace> {
    checkMaxSteps(options.maxSteps);
    return unpackTrace(await this.#request<string>('trace', source, options));
  }

  /** Runs what was typed at a prompt and prints an expression's repr, unless the statement needs more lines. */
  prompt(source: string, options: SandboxRunOptions = {}): Promise<PromptStatus> {
    return this.#request('prompt', source, options);
  }

  /** Ends the process or worker. Runs that haven't finished reject. */
  close(): Promise<void> {
    return this.#supervisor.close();
  }

  async #request<Result>(method: Method, source: string, { signal, ...options }: SandboxRunOptions): Promise<Result> {
    checkSource(source);
    return this.#supervisor.request(
      method,
      [source, { ...options, globals: { ...options.globals } }],
      signal,
    ) as Promise<Result>;
  }
}

/** Gives each run a fresh sandbox, which the prompt then goes on using. */
import { Sandbox, type SandboxOptions } from 'voom-python/sandbox';
import type { Dialect } from './formats.ts';

/** There is a Stop button, so no clock. */
export const LIMITS = { timeMs: Number.POSITIVE_INFINITY, outputBytes: 10_000_000, memoryMb: 256 };

export class Runner {
  private dialect: Dialect | undefined;
  private used: Sandbox | undefined;
  /** Started ahead, so that Run doesn't wait for a worker. */
  private spare: Sandbox | undefined;

  constructor(private readonly streams: Pick<SandboxOptions, 'stdin' | 'stdout' | 'stderr'>) {}

  setDialect(dialect: Dialect): void {
    if (dialect === this.dialect) return;
    this.dialect = dialect;
    this.used?.close();
    this.spare?.close();
    this.used = this.spare = undefined;
    this.prepare();
  }

  prepare(): void {
    if (this.spare !== undefined) return;
    this.spare = new Sandbox({ ...this.streams, dialect: this.dialect, limits: LIMITS });
    // If it can't start, the run that needs it says so.
    this.spare.run('').catch(() => {});
  }

  fresh(): Sandbox {
    this.used?.close();
    this.prepare();
    [this.used, this.spare] = [this.spare, undefined];
    return this.used as Sandbox;
  }

  current(): Sandbox {
    return this.used ?? this.fresh();
  }
}

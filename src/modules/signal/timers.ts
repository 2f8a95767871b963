/** The interval timers behind `alarm` and `setitimer`. The interpreter looks at them, so they work under any host. */
import { S } from '../../runtime/index.ts';
import { NUMBERS } from './names.ts';

const NEVER = Number.POSITIVE_INFINITY;

export class Timer {
  dueMs = NEVER;
  intervalMs = 0;

  constructor(
    readonly signal: number,
    private readonly clock: () => number,
  ) {}

  /** Zero if it isn't running. */
  get leftMs(): number {
    return this.dueMs === NEVER ? 0 : Math.max(0.001, this.dueMs - this.clock());
  }

  /** A delay of zero stops it. */
  set(delayMs: number, intervalMs: number): void {
    this.dueMs = delayMs === 0 ? NEVER : this.clock() + delayMs;
    this.intervalMs = intervalMs;
  }

  /** Whether it has run out. If so, it stops or starts its next interval. */
  takeExpiry(): boolean {
    if (this.dueMs === NEVER) return false;
    const lateMs = this.clock() - this.dueMs;
    if (lateMs < 0) return false;
    this.dueMs += this.intervalMs === 0 ? NEVER : (Math.floor(lateMs / this.intervalMs) + 1) * this.intervalMs;
    return true;
  }
}

/** In the order of ITIMER_REAL, ITIMER_VIRTUAL and ITIMER_PROF. */
export function createTimers(): Timer[] {
  const { host } = S.interpreter;
  const used = (): { user: number; system: number } => host.processorMs?.() ?? { user: host.monotonicMs(), system: 0 };
  return [
    new Timer(NUMBERS.SIGALRM, () => host.monotonicMs()),
    new Timer(NUMBERS.SIGVTALRM, () => used().user),
    new Timer(NUMBERS.SIGPROF, () => used().user + used().system),
  ];
}

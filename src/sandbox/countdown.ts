/** `setTimeout` fires at once for a longer delay. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Like `setTimeout`, but it can be paused. */
export class Countdown {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private startedAt = 0;

  constructor(
    private leftMs: number,
    private readonly action: () => void,
  ) {}

  resume(): this {
    if (this.timer !== undefined || this.leftMs > LONGEST_TIMER_MS) return this;
    this.startedAt = performance.now();
    this.timer = setTimeout(this.action, this.leftMs);
    return this;
  }

  pause(): void {
    if (this.timer === undefined) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.leftMs = Math.max(0, this.leftMs - (performance.now() - this.startedAt));
  }
}

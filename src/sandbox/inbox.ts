/** Deals with a guest's messages in order, and lets the host's event loop run in the middle of a long one. */

const LONGEST_TURN_MS = 10;

/** Work that may be put aside at each `yield`. */
export type Pausable<Result = void> = Generator<void, Result, void>;

export class Inbox {
  private readonly waiting: Pausable[] = [];
  private isWorking = false;
  /** The time spent since the event loop last had a turn for certain. */
  private spentMs = 0;

  add(work: Pausable): void {
    this.waiting.push(work);
    if (!this.isWorking) this.proceed();
  }

  private proceed(): void {
    const { waiting } = this;
    this.isWorking = true;
    while (waiting.length > 0 && this.spentMs < LONGEST_TURN_MS) {
      const start = performance.now();
      if (waiting[0].next().done) waiting.shift();
      this.spentMs += performance.now() - start;
    }
    this.isWorking = waiting.length > 0;
    if (!this.isWorking) return;
    setTimeout(() => {
      this.spentMs = 0;
      this.proceed();
    });
  }
}

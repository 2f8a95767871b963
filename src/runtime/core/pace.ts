/** Decides how many steps may pass before the limits and Ctrl+C are next looked at. */

/** One less than a prime, so that strides don't keep ending at the same place in a loop. */
const LONGEST_STRIDE = 1008;
/** A stride of ordinary steps takes microseconds, so one that takes this long was made of slow steps. */
const SLOW_STRIDE_MS = 4;
/** After an operation on large data, the next steps may be slow too. */
const CAUTIOUS_STRIDE = 8;
/** Each so many bytes of a large allocation pay for one cautious stride, whose poll costs less than filling them. */
const BYTES_PER_CAUTIOUS_STRIDE = 512;
const ROUTINE_CHECK_INTERVAL_MS = 10;

/**
 * Most steps take nanoseconds, but one that compares or copies a long str takes milliseconds. So the stride drops when
 * steps turn out slow, and doubles while they are quick. This reads the wall clock, which is the cheapest one: if the
 * date is set, the only effect is one early look.
 */
export class Pace {
  stride = LONGEST_STRIDE;
  private cautiousStridesLeft = 0;
  private lastStrideEnd = 0;
  private lastRoutineCheck = 0;

  noteAllocation(bytes: number): void {
    this.cautiousStridesLeft = Math.max(this.cautiousStridesLeft, Math.floor(bytes / BYTES_PER_CAUTIOUS_STRIDE));
  }

  /** Ends a stride that went `excess` steps too far. Tells whether it is time to check memory and signals. */
  endStride(excess: number): boolean {
    const now = Date.now();
    const isCautious = excess > LONGEST_STRIDE || this.cautiousStridesLeft > 0;
    if (this.cautiousStridesLeft > 0) this.cautiousStridesLeft--;
    if (now - this.lastStrideEnd >= SLOW_STRIDE_MS) this.stride = 0;
    else this.stride = Math.min(2 * this.stride + 1, isCautious ? CAUTIOUS_STRIDE : LONGEST_STRIDE);
    this.lastStrideEnd = now;
    if (Math.abs(now - this.lastRoutineCheck) < ROUTINE_CHECK_INTERVAL_MS) return false;
    this.lastRoutineCheck = now;
    return true;
  }
}

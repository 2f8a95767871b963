/** The time of day, finer than `Date.now` gives it. */

/** How far the fine clock may stray before it is set again. */
const TOLERANCE_MS = 50;

/** `Date.now` counts whole milliseconds, so the fine clock runs on from it, and follows when the date is set. */
export function wallClock(monotonicMs: () => number): () => number {
  let epochOffset = 0;
  return () => {
    const elapsed = monotonicMs();
    if (Math.abs(Date.now() - elapsed - epochOffset) > TOLERANCE_MS) epochOffset = Date.now() - elapsed;
    return epochOffset + elapsed;
  };
}

/** Lets a long compilation be stopped. Each stage reports its work here, and the listener may throw. */

const ITEMS_PER_CALL = 512;

let listener: (() => void) | undefined;
let itemsLeft = ITEMS_PER_CALL;

/** Call it for each token, node or instruction. */
export function noteProgress(): void {
  if (--itemsLeft > 0) return;
  itemsLeft = ITEMS_PER_CALL;
  listener?.();
}

/** Runs `work`, and calls `onProgress` now and then meanwhile. */
export function watchingProgress<Result>(onProgress: () => void, work: () => Result): Result {
  const outer = listener;
  listener = onProgress;
  itemsLeft = ITEMS_PER_CALL;
  try {
    return work();
  } finally {
    listener = outer;
  }
}

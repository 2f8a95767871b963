/** How a page reaches a worker that is blocked. Both sides import this. */

/** The first message to a worker. With neither, the worker can't block, and replays instead. */
export interface Greeting {
  readonly shared?: SharedArrayBuffer;
  /** The URL at which a service worker holds this guest's messages. */
  readonly mailbox?: string;
}

/** The 32-bit items at the start of the shared memory. The rest holds a part of a message, as UTF-8. */
export const enum Slot {
  /** One more than the size of the part, or 0 once it has been taken. */
  Filled,
  HasMore,
  InterruptedRun,
  Count,
}

export const HEADER_BYTES = Slot.Count * 4;
export const SHARED_BYTES = 1 << 18;

/** What the worker posts, in place of a message, for the next part. */
export const NEXT_PART = 0;

/** Clocks, sleep and entropy, from what every JavaScript platform has. */

import type { Host } from './host.ts';
import { wallClock } from './wall-clock.ts';

/** The most that `getRandomValues` fills at once. */
const RANDOM_CHUNK = 65_536;

let canBlock = typeof SharedArrayBuffer === 'function';
let neverSet: Int32Array | undefined;

/** A browser's main thread may not block, so there it spins. */
function sleep(ms: number): void {
  const end = performance.now() + ms;
  try {
    if (canBlock) {
      neverSet ??= new Int32Array(new SharedArrayBuffer(4));
      Atomics.wait(neverSet, 0, 0, ms);
    }
  } catch {
    canBlock = false;
  }
  while (!canBlock && performance.now() < end);
}

function fillRandom(into: Uint8Array): void {
  for (let start = 0; start < into.length; start += RANDOM_CHUNK)
    crypto.getRandomValues(into.subarray(start, start + RANDOM_CHUNK) as Uint8Array<ArrayBuffer>);
}

export const portableHost: Host = {
  nowMs: wallClock(() => performance.now()),
  monotonicMs: () => performance.now(),
  sleep,
  fillRandom,
};

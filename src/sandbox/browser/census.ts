/**
 * A worker can't ask its engine how much memory it uses. So this adds up, from time to time, what can be reached from the
 * interpreter's modules and files. It can't see the variables of a running function, which are the engine's own, but
 * it hears of the list that such a function is filling.
 */
import type { Host } from '../../host/host.ts';
import { currentFrame, type PyFrame, S } from '../../runtime/index.ts';

const OBJECT_BYTES = 24;
const SLOT_BYTES = 6;
/** Shorter strings are often shared, and not worth the cost of telling. */
const SHORTEST_COUNTED = 12;
/** A Set holds no more than 2**24 items. */
const MOST_OBJECTS = 16_000_000;
const LEAST_INTERVAL_MS = 100;
/** How many times as long as a census the program then runs undisturbed. */
const PAUSE = { whileGrowing: 2, otherwise: 10 };

/** Stops counting beyond `limit`. */
function census(root: object, limit: number): number {
  const seen = new Set<unknown>([root]);
  const pending = [root];
  let total = 0;
  function visit(value: unknown): void {
    total += SLOT_BYTES;
    const isText = typeof value === 'string' && value.length >= SHORTEST_COUNTED;
    if (!(isText || (typeof value === 'object' && value !== null)) || seen.has(value) || seen.size > MOST_OBJECTS)
      return;
    seen.add(value);
    total += OBJECT_BYTES;
    if (typeof value === 'string') total += value.length;
    else pending.push(value as object);
  }
  for (let object = pending.pop(); object !== undefined && total <= limit; object = pending.pop()) {
    if (ArrayBuffer.isView(object)) visit(object.buffer);
    else if (object instanceof ArrayBuffer) total += object.byteLength;
    else if (object instanceof Map || object instanceof Set) object.forEach(visit);
    else {
      const items = Array.isArray(object) ? object : Object.values(object);
      for (let i = 0; i < items.length && total <= limit; i++) visit(items[i]);
    }
  }
  return total;
}

export function censusGauge(): Pick<Host, 'hasMemory' | 'noteGrowth'> {
  let counted = 0;
  /** The large allocations since then, of which some may be garbage by now. */
  let added = 0;
  let nextCensus = performance.now() + LEAST_INTERVAL_MS;
  let growing: { readonly list: object; readonly frame: PyFrame | undefined } | undefined;

  function hasMemory(bytes: number, limit?: number): boolean {
    if (limit === undefined || S.interpreter === undefined) return true;
    const start = performance.now();
    if (start > nextCensus || counted + added + bytes > limit) {
      const before = counted;
      // Before a large allocation, the list may well have been dropped to make room for it.
      const local = bytes === 0 && growing?.frame?.isRunning ? growing.list : undefined;
      [counted, added, growing] = [census([local, S.interpreter], limit), 0, undefined];
      const pause = (performance.now() - start) * (counted > before * 1.1 ? PAUSE.whileGrowing : PAUSE.otherwise);
      nextCensus = performance.now() + Math.max(LEAST_INTERVAL_MS, pause);
    }
    added += bytes;
    return counted + bytes <= limit;
  }

  return {
    hasMemory,
    noteGrowth(list) {
      growing = { list, frame: currentFrame() };
    },
  };
}

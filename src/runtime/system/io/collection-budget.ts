import { S } from '../../define/index.ts';

/** So many collections may run in quick succession, unless the heap is so large that they take longer than this. */
const FREE_COLLECTIONS = 8;
const FREE_MS = 200;
/** After those, each must be followed by a pause this many times as long as it took. */
const PAUSE_FACTOR = 50;

/** Keeps the collections that are made for one purpose to a small share of a program's time. */
export class CollectionBudget {
  private count = 0;
  private spentMs = 0;
  private nextAllowedMs = 0;

  /** Collects, if the host can and the budget allows it. Tells whether it did. */
  collect(): boolean {
    const { host, finalizers } = S.interpreter;
    const start = host.monotonicMs();
    if (host.collectGarbage === undefined || start < this.nextAllowedMs) return false;
    finalizers.collect();
    const end = host.monotonicMs();
    this.spentMs += end - start;
    const isFree = ++this.count < 2 || (this.count < FREE_COLLECTIONS && this.spentMs < FREE_MS);
    if (!isFree) this.nextAllowedMs = end + PAUSE_FACTOR * (end - start);
    return true;
  }

  renew(): void {
    this.count = this.spentMs = this.nextAllowedMs = 0;
  }
}

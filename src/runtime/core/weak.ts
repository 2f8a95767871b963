/** Weak references that really let go of their targets while a program runs. */
import { S } from './state.ts';

const REFERENCES_PER_RELEASE = 1024;
const FIRST_PRUNING = 1024;

let referencesMade = 0;

/**
 * Use this for `new WeakRef`. The engine keeps the target of each new one alive until the running job ends, and a
 * whole Python program is one job, so the host is asked now and then to end that early.
 */
export function weakly<Target extends object>(target: Target): WeakRef<Target> {
  if (++referencesMade % REFERENCES_PER_RELEASE === 0) S.interpreter.host.releaseWeakTargets?.();
  return new WeakRef(target);
}

/** Objects in the order that they were added, without keeping them alive. */
export class WeakList<Item extends object> {
  private references: WeakRef<Item>[] = [];
  private nextPruning = FIRST_PRUNING;

  add(item: Item): void {
    if (this.references.push(weakly(item)) < this.nextPruning) return;
    this.remove(undefined);
    this.nextPruning = Math.max(FIRST_PRUNING, 2 * this.references.length);
    // Looking at a target keeps it alive too.
    S.interpreter.host.releaseWeakTargets?.();
  }

  /** Drops the dead ones too. */
  remove(item: Item | undefined): void {
    this.references = this.references.filter((reference) => (reference.deref() ?? item) !== item);
  }

  alive(): Item[] {
    const items: Item[] = [];
    for (const reference of this.references) {
      const item = reference.deref();
      if (item !== undefined) items.push(item);
    }
    return items;
  }
}

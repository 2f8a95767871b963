/** The storage of a long list that loses items at its front. The items stay where they are, and `start` moves on. */
import type { Value } from './values.ts';

/** A list may turn into a queue and back for every item, and then must not be copied each time. */
const MAX_MOVED_IN_PLACE = 64;

export class ListQueue {
  start = 0;
  /** How many items have been read or replaced since the front last moved. */
  visits = 0;

  constructor(public items: Value[]) {}

  get length(): number {
    return this.items.length - this.start;
  }

  dropFront(count: number): void {
    const { items } = this;
    const start = this.start + count;
    for (let i = this.start; i < start; i++) items[i] = 0;
    this.visits = 0;
    this.start = start;
    if (start * 2 <= items.length) return;
    this.items = items.slice(start);
    this.start = 0;
  }

  /** The items alone, in an array. The queue can't be used afterwards. */
  flatten(): Value[] {
    const { items, start } = this;
    if (start > MAX_MOVED_IN_PLACE) return items.slice(start);
    if (start === 1) items.shift();
    else items.splice(0, start);
    return items;
  }

  /** Tells whether there was room. */
  addFront(item: Value): boolean {
    if (this.start === 0) return false;
    this.items[--this.start] = item;
    this.visits = 0;
    return true;
  }
}

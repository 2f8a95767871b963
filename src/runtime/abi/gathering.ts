/** Building the list that a comprehension gives. */
import { doubles, floatList, listOf, PyFloat, PyList, S, type Source, type Value, zeros } from '../core/index.ts';
import { mark } from './feedback.ts';
import { ItemSource, RangeSource } from './sources.ts';

const MAX_RESERVED = 1 << 24;

/** Holds either values or raw floats, in an array that starts at the expected length. */
export class Gatherer {
  private count = 0;
  private items: Value[] | null = null;
  private floats: number[] | null = null;

  constructor(private readonly expected: number) {}

  add(item: Value): void {
    (this.items ?? this.startItems())[this.count++] = item;
  }

  addFloat(item: number): void {
    if (this.items !== null || Number.isNaN(item)) this.add(new PyFloat(item));
    else (this.floats ?? this.startFloats())[this.count++] = item;
  }

  finish(): PyList {
    const { items, floats, count } = this;
    if (items !== null) {
      if (items.length !== count) items.length = count;
      return listOf(items);
    }
    if (floats === null) return new PyList([]);
    if (floats.length !== count) floats.length = count;
    return floatList(floats);
  }

  private room(): number {
    const { expected } = this;
    if (expected <= 0 || expected > MAX_RESERVED) return 0;
    if (expected > 0xfff) S.interpreter.reserve(expected * 8);
    return expected;
  }

  private startItems(): Value[] {
    this.items = this.floats === null ? zeros(this.room()) : this.finish().toArray();
    return this.items;
  }

  private startFloats(): number[] {
    this.floats = doubles(this.room());
    return this.floats;
  }
}

/** If a source is given, there will be one item for each of its own. */
export function startList(source: Source | undefined): Gatherer {
  if (source instanceof ItemSource) return new Gatherer(source.sequence.size);
  return new Gatherer(source instanceof RangeSource ? Math.ceil((source.stop - source.position) / source.step) : 0);
}

export function gather(gatherer: Gatherer, item: Value, site: number): void {
  mark(site);
  gatherer.add(item);
}

export function finishList(gatherer: Gatherer): PyList {
  return gatherer.finish();
}

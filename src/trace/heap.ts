/** Copying the objects that a step can reach. */
import { type PyObject, typeOf, type Value } from '../runtime/index.ts';
import type { Named } from './members.ts';
import { contentsOf } from './objects.ts';
import { scalarText } from './scalars.ts';
import type { TraceObject, TraceState, TraceValue, TraceVariable } from './types.ts';

const MAX_OBJECTS_PER_STEP = 200;
const REFERENCE_SIZE = 8;

/** Numbers things in the order that they are first seen, without keeping them alive. */
export class Numbering {
  private readonly ids = new WeakMap<object, number>();
  private count = 0;

  of(thing: object): number {
    if (!this.ids.has(thing)) this.ids.set(thing, ++this.count);
    return this.ids.get(thing) as number;
  }
}

/** Hands back an earlier copy in place of an equal one, so that steps share what didn't change. */
export class Copies {
  private readonly known = new Map<string, unknown>();
  /** Of the distinct copies as JSON, and of each reference to one. */
  size = 0;

  share<Copy>(copy: Copy): Copy {
    const key = JSON.stringify(copy);
    if (!this.known.has(key)) {
      this.known.set(key, copy);
      this.size += key.length;
    }
    this.size += REFERENCE_SIZE;
    return this.known.get(key) as Copy;
  }
}

/** One step's view of the heap: describe the roots, and then `finish`. */
export class HeapSnapshot {
  private readonly reached = new Set<PyObject>();

  constructor(
    private readonly ids: Numbering,
    private readonly copies: Copies,
  ) {}

  value(value: Value): TraceValue {
    const type = typeOf(value).name;
    const text = scalarText(value);
    if (text !== undefined) return { type, text };
    if (this.reached.size < MAX_OBJECTS_PER_STEP) this.reached.add(value as PyObject);
    return { type, id: this.ids.of(value as PyObject) };
  }

  /** Leaves out those that are unbound. */
  variables(names: readonly Named[] = []): TraceVariable[] {
    return names.flatMap(([name, value]) => (value === undefined ? [] : { name, value: this.value(value) }));
  }

  finish(): TraceState['heap'] {
    const heap: Record<number, TraceObject> = {};
    // The set grows as it is walked, so the objects nearest to a variable come first.
    for (const object of this.reached) heap[this.ids.of(object)] = this.copies.share(this.copy(object));
    return heap;
  }

  private copy(object: PyObject): TraceObject {
    const { kind, text = '', items = [], entries = [], size = 0, attributes, defaults, enclosing } = contentsOf(object);
    return {
      kind,
      type: object.type.name,
      text,
      items: items.map((item) => this.value(item)),
      entries: entries.map(([key, value]) => [this.value(key), this.value(value)]),
      attributes: this.variables(attributes),
      defaults: this.variables(defaults),
      enclosing: this.variables(enclosing),
      omitted: size - items.length - entries.length,
    };
  }
}

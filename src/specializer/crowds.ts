/**
 * Sites that meet many classes, as the methods of a tree's nodes do. The engine looks up a property slowly where it has
 * met more than four kinds of object, so testing for each class in turn would cost a slow lookup for each. Such a site
 * asks a table instead, which also serves the classes that come later.
 */
import type { Observation, PyObject, PyType, Shape, Value } from '../runtime/index.ts';

const LARGEST_FEW = 4;
const ROWS = 128;

export const isClass = (shape: Shape): shape is PyType => typeof shape !== 'string' && shape.isHeap;

export const isCrowded = (seen: Observation): boolean => seen.first.filter(isClass).length > LARGEST_FEW;

/** The classes to serve from a table, and the shapes to test for. A tag says nothing of an object that has a dict. */
export function splitCrowd(seen: Observation): [crowd: PyType[], others: Shape[]] {
  if (seen.hasDict || !isCrowded(seen)) return [[], seen.first];
  return [seen.first.filter(isClass), seen.first.filter((shape) => !isClass(shape))];
}

/** Remembers one answer for each type, until that type changes. */
export class ClassTable<Answer> {
  private readonly versions = new Int32Array(ROWS);
  private readonly answers: (Answer | undefined)[] = Array.from(this.versions, () => undefined);

  constructor(private readonly ask: (type: PyType) => Answer | undefined) {}

  ofType(type: PyType): Answer | undefined {
    const row = type.version & (ROWS - 1);
    return this.versions[row] === type.version ? this.answers[row] : this.learn(type);
  }

  /** Gives undefined for a primitive, and for an object whose attributes are in a dict. */
  ofInstance(value: Value): Answer | undefined {
    const tag = typeof value === 'object' ? value.tag : -1;
    if (this.versions[tag & (ROWS - 1)] === tag) return this.answers[tag & (ROWS - 1)];
    return tag > 0 ? this.learn((value as PyObject).type) : undefined;
  }

  private learn(type: PyType): Answer | undefined {
    const row = type.version & (ROWS - 1);
    this.answers[row] = this.ask(type);
    this.versions[row] = type.version;
    return this.answers[row];
  }
}

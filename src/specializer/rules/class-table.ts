/** For a site that meets more classes than feedback lists. It asks a table, which also serves the classes that come later. */
import type { PyObject, PyType, Value } from '../../runtime/index.ts';

const ROWS = 256;

/** Remembers one answer for each type, until that type changes. */
export class ClassTable<Answer> {
  private readonly versions = new Int32Array(ROWS);
  private readonly answers: (Answer | undefined)[] = Array.from(this.versions, () => undefined);

  constructor(private readonly ask: (type: PyType) => Answer | undefined) {}

  /** Gives undefined for a primitive, and for an object whose attributes are in a dict. */
  ofInstance(value: Value): Answer | undefined {
    const tag = typeof value === 'object' ? value.tag : -1;
    if (this.versions[tag & (ROWS - 1)] === tag) return this.answers[tag & (ROWS - 1)];
    return tag > 0 ? this.learn((value as PyObject).type) : undefined;
  }

  private learn(type: PyType): Answer | undefined {
    const answer = this.ask(type);
    const row = type.version & (ROWS - 1);
    this.answers[row] = answer;
    this.versions[row] = type.version;
    return answer;
  }
}

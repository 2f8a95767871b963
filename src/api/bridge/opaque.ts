import type { PythonObject } from '../types.ts';

/** The form in JavaScript of a Python value that can't be copied. `repr` is from when it crossed. */
export class Opaque implements PythonObject {
  constructor(
    readonly type: string,
    readonly repr: string,
  ) {}

  toString(): string {
    return this.repr;
  }
}

import type { NativeFunction, PyObject } from '../define/index.ts';

/** Gives a hot function fixed-arity entries of its own, which the engine can inline at each call site. */
export function withEntries(
  callable: NativeFunction,
  entries: Partial<Pick<PyObject, 'c1' | 'c2' | 'c3'>>,
): NativeFunction {
  return Object.assign(callable, entries);
}

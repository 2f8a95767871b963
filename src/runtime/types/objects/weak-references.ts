/** Which weak references point at an object. The `_weakref` module makes them. */
import { PyObject, S } from '../../define/index.ts';

const createRegistry = (): WeakMap<PyObject, WeakRef<PyObject>[]> => new WeakMap();

/** The list itself, for `_weakref` to add to. */
export function weakReferenceList(target: PyObject): WeakRef<PyObject>[] {
  const registry = S.interpreter.state(createRegistry);
  if (!registry.has(target)) registry.set(target, []);
  return registry.get(target) as WeakRef<PyObject>[];
}

export function weakReferencesTo(target: PyObject): PyObject[] {
  return weakReferenceList(target).flatMap((reference) => reference.deref() ?? []);
}

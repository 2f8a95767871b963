/** What `cls.__dict__` gives. */
import { PyDict, PyStaticMethod, type PyType, S, type Value } from '../../define/index.ts';
import { MappingProxy } from '../containers/index.ts';

const builtinNamespaceCopies = (): Map<PyType, PyDict> => new Map();

/** A type's `__dict__`. A proxy can be made to give up its mapping, so a built-in type shows this interpreter's copy. */
export function namespaceView(type: PyType): Value {
  if (type.isHeap) return new MappingProxy(type.namespace);
  const copies = S.interpreter.state(builtinNamespaceCopies);
  const copy = copies.get(type) ?? new PyDict();
  if (!copies.has(type)) {
    type.namespace.forEach((value, key) =>
      copy.set(key, value instanceof PyStaticMethod ? new PyStaticMethod(value.callable) : value),
    );
    copies.set(type, copy);
  }
  return new MappingProxy(copy);
}

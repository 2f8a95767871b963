/** Most classes leave pickling to `object`. Their instances can be written without a reduction. */
import { genericGetAttr, objectType, PyObject, type PyType, TypeFlag, typeType } from '../../runtime/index.ts';

const HOOKS = [
  '__class__',
  '__getattr__',
  '__getnewargs__',
  '__getnewargs_ex__',
  '__getstate__',
  '__reduce__',
  '__reduce_ex__',
  '__slotnames__',
  '__slots__',
];

/** Whether an instance is just its class and its `__dict__`, provided that no name in that starts with `__`. */
export function isPlainClass(type: PyType): boolean {
  if (!type.isHeap || type.type !== typeType || type.layout !== PyObject) return false;
  if ((type.flags & TypeFlag.HasDict) === 0 || type.slots.__getattribute__ !== genericGetAttr) return false;
  return HOOKS.every((name) => type.lookup(name) === objectType.lookup(name));
}

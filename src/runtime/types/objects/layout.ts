/** What a class's instances hold, and so which classes can be combined or exchanged. */
import {
  bytesType,
  copyAttributes,
  genericGetAttr,
  intType,
  isSubtype,
  NativeProperty,
  objectType,
  type PyDict,
  type PyObject,
  PyType,
  TypeFlag,
  tupleType,
  typeError,
  typeOf,
  typeType,
  type Value,
} from '../../define/index.ts';

const POINTER_SIZE = 8;
const STORAGE_FLAGS = TypeFlag.HasDict | TypeFlag.WeakReferable;

/** The `__slots__` that a class adds, mangled and sorted. A class that adds none is absent. */
export const slotsAddedBy = new WeakMap<PyType, readonly string[]>();

/** The `__dict__` descriptors that classes get by default. */
export class DictProperty extends NativeProperty {}

/** A copy of the attributes of an object whose `__dict__` is the ordinary one. The object stays fast. */
export function plainAttributes(self: Value): PyDict | undefined {
  const type = typeOf(self);
  const isPlain = type.lookup('__dict__') instanceof DictProperty && type.slots.__getattribute__ === genericGetAttr;
  return isPlain && type.flags & TypeFlag.HasDict ? copyAttributes(self as PyObject) : undefined;
}

export function nativeBaseOf(type: PyType): PyType {
  let native = type;
  while (native.isHeap && native.base !== undefined) native = native.base;
  return native;
}

/** The nearest ancestor that adds storage of its own. */
export function solidBaseOf(type: PyType): PyType {
  let solid = type;
  while (solid.base !== undefined && solid.layout === solid.base.layout && !slotsAddedBy.has(solid)) solid = solid.base;
  return solid;
}

/** By the chain of layouts, which a custom `mro()` can't falsify. */
export function extendsLayout(type: PyType, ancestor: PyType): boolean {
  let link: PyType | undefined = type;
  while (link !== undefined && link !== ancestor) link = link.base;
  return link !== undefined;
}

/** The base whose layout holds those of all the others. */
export function bestBaseOf(bases: readonly Value[]): PyType {
  let best: PyType | undefined;
  for (const base of bases) {
    if (!(base instanceof PyType)) throw typeError('bases must be types');
    if ((base.flags & TypeFlag.Subclassable) === 0)
      throw typeError(`type '${base.displayName}' is not an acceptable base type`);
    if (best !== undefined && extendsLayout(solidBaseOf(best), solidBaseOf(base))) continue;
    if (best !== undefined && !extendsLayout(solidBaseOf(base), solidBaseOf(best))) {
      throw typeError('multiple bases have instance lay-out conflict');
    }
    best = base;
  }
  return best ?? objectType;
}

export function checkSameLayout(current: PyType, target: PyType, attribute: string): void {
  const [from, to] = [solidBaseOf(current), solidBaseOf(target)];
  const haveSameSlots =
    from.isHeap &&
    to.isHeap &&
    solidBaseOf(from.base as PyType) === solidBaseOf(to.base as PyType) &&
    slotsAddedBy.get(from)?.join() === slotsAddedBy.get(to)?.join();
  if ((from === to || haveSameSlots) && ((current.flags ^ target.flags) & STORAGE_FLAGS) === 0) return;
  const differs =
    attribute === '__bases__' && (current === objectType || target === objectType) ? 'deallocator' : 'object layout';
  throw typeError(`${attribute} assignment: '${target.displayName}' ${differs} differs from '${current.displayName}'`);
}

/** An estimate in CPython's terms: a header, and a pointer for each slot and for native contents. */
export function basicSize(type: PyType): number {
  if (type.base === undefined) return 2 * POINTER_SIZE;
  const added = slotsAddedBy.get(type)?.length ?? (type.layout === type.base.layout ? 0 : 1);
  return basicSize(type.base) + added * POINTER_SIZE;
}

/** The size of one item, for the types that CPython stores inline. They can't have `__slots__`. */
export function itemSize(type: PyType): number {
  if (isSubtype(type, intType)) return 4;
  if (isSubtype(type, bytesType)) return 1;
  if (isSubtype(type, tupleType)) return POINTER_SIZE;
  return isSubtype(type, typeType) ? 5 * POINTER_SIZE : 0;
}

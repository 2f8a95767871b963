/**
 * Deep copies of plain data. Nothing here runs Python code or changes the original, so at the first object that needs
 * more, the attempt is dropped and the library starts afresh.
 */
import {
  builtinFunctionType,
  bytesType,
  call1,
  checkLength,
  complexType,
  dictType,
  floatType,
  frozensetType,
  functionType,
  isSame,
  listType,
  noneType,
  type PyDict,
  PyList,
  type PyObject,
  type PyTuple,
  PyType,
  rangeType,
  setType,
  strType,
  toArray,
  tupleOf,
  tupleType,
  type Value,
} from '../../runtime/index.ts';
import { type ClassRules, Copying, copyState } from './classes.ts';

/** The library takes over for anything deeper, so that the recursion limit applies as usual. */
const MAX_DEPTH = 100;
/** The engine's maps hold 2**24 entries at most. */
const MAX_COPIES = 1 << 23;
/** What a copy counts for, in items, when memory and steps are checked. */
const OBJECT_COST = 8;

/** The built-in types whose instances are their own copies, and hash without Python code. */
export const ATOMIC_TYPES: ReadonlySet<PyType> = new Set([
  noneType,
  floatType,
  complexType,
  strType,
  bytesType,
  rangeType,
  functionType,
  builtinFunctionType,
]);

/** Whether it is its own copy, and can be put in a set without running Python code. */
function isInert(value: Value, depth: number): boolean {
  if (typeof value !== 'object' || ATOMIC_TYPES.has(value.type)) return true;
  if (value.type !== tupleType || depth > MAX_DEPTH) return false;
  const items = (value as PyTuple).view();
  checkLength(items.length);
  return items.every((item) => isInert(item, depth + 1));
}

export class DeepCopier {
  private readonly copies = new Map<PyObject, Value>();
  private depth = 0;
  /** Most of the instances in one structure are of the same class as the one before. */
  private plainClass: PyType | undefined = undefined;

  constructor(private readonly rules: ClassRules) {}

  /** Undefined if it can't be done here. */
  readonly copy = (value: Value): Value | undefined => {
    if (typeof value !== 'object') return value;
    const { type } = value;
    if (type === floatType || type === noneType) return value;
    const known = this.copies.get(value);
    if (known !== undefined) return known;
    if (this.depth === MAX_DEPTH || this.copies.size >= MAX_COPIES) return undefined;
    this.depth++;
    const copy = this.copyObject(value, type);
    this.depth--;
    return copy;
  };

  private copyObject(value: PyObject, type: PyType): Value | undefined {
    if (type === listType) return this.copyList(value as PyList);
    if (type === dictType) return this.copyDict(value as PyDict);
    if (type === tupleType) return this.copyTuple(value as PyTuple);
    if (type === setType || type === frozensetType) return this.copySet(value);
    if (!type.isHeap) return ATOMIC_TYPES.has(type) || value instanceof PyType ? value : undefined;
    const copying = type === this.plainClass ? Copying.ByAttributes : this.rules.copyingOf(type);
    if (copying !== Copying.ByAttributes) return copying === Copying.ByIdentity ? value : undefined;
    this.plainClass = type;
    const copy = this.remember(value, new type.Instance(), 0);
    return copyState(value, copy, this.copy) ? copy : undefined;
  }

  private remember<Copy extends Value>(original: PyObject, copy: Copy, size: number): Copy {
    checkLength(size, size + OBJECT_COST);
    this.copies.set(original, copy);
    return copy;
  }

  private copyList(list: PyList): Value | undefined {
    const { size } = list;
    const copy = this.remember(list, list.cut(0, size), size);
    for (let i = 0; i < size; i++) {
      const item = copy.at(i);
      const copied = typeof item === 'object' ? this.copy(item) : item;
      if (copied === undefined) return undefined;
      if (copied !== item) copy.put(i, copied);
    }
    return copy;
  }

  /** Only for keys that are their own copies, so that none has to be hashed. */
  private copyDict(dict: PyDict): Value | undefined {
    const copy = this.remember(dict, dict.copy(), 0);
    for (let position = 0; position < copy.keys.length; position++) {
      const key = copy.keys[position];
      if (key === undefined) continue;
      const copied = this.copy(key) === key ? this.copy(copy.values[position] as Value) : undefined;
      if (copied === undefined) return undefined;
      copy.setAt(position, copied);
    }
    return copy;
  }

  private copyTuple(tuple: PyTuple): Value | undefined {
    const items = tuple.toArray();
    checkLength(items.length);
    let isChanged = false;
    for (let i = 0; i < items.length; i++) {
      const copied = this.copy(items[i]);
      if (copied === undefined) return undefined;
      isChanged ||= !isSame(copied, items[i]);
      items[i] = copied;
    }
    // An item may have led back to this tuple, and copied it on the way.
    return isChanged ? (this.copies.get(tuple) ?? this.remember(tuple, tupleOf(items), 0)) : tuple;
  }

  /** It is rebuilt from a list, as the library does, because that decides its order. */
  private copySet(set: PyObject): Value | undefined {
    const items = toArray(set);
    if (!items.every((item) => isInert(item, this.depth))) return undefined;
    return this.remember(set, call1(set.type, new PyList(items)), 0);
  }
}

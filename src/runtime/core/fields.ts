/**
 * How an instance stores its attributes and `__slots__`, until something asks for its `__dict__`. Each is a JS property.
 * Only this file and generated code may rely on that.
 *
 * Usually the property holds the value itself, so a JS number is an int. But if the first value that a class's instances
 * store under a name is a float, it is a float field in all of them: a JS number there is a float, which saves a box, and
 * it is the ints that are boxed.
 */
import { isUnboxable } from './floats.ts';
import type { PyType } from './type.ts';
import { PyFloat, type PyObject, type Value } from './values.ts';

/** An int in a float field. */
export class FieldInt {
  constructor(readonly value: number) {}
}

type Stored = Value | FieldInt | undefined;

/** A class whose instances take computed names must not remember them all. Further names hold values as they are. */
const MAX_SETTLED_FIELDS = 256;

/** The properties as they are stored. Others may use it to see whether one is there, or for a built-in type. */
export const propertiesOf = (object: PyObject): Record<string, Stored> => object as unknown as Record<string, Stored>;

/** Whether the key is a float field. If that is still open, `first` settles it for good. */
export function isFloatField(type: PyType, key: string, first?: Value): boolean {
  return type.fields?.get(key) ?? (type.isHeap && settleField(type, key, first !== undefined && isUnboxable(first)));
}

function settleField(type: PyType, key: string, isFloat: boolean): boolean {
  type.fields ??= new Map();
  if (type.fields.size === MAX_SETTLED_FIELDS) return false;
  type.fields.set(key, isFloat);
  type.hasFloatFields ||= isFloat;
  // Specialised code may have assumed that no instance hides what the class has under this name.
  const mayHide =
    type.fields.size === MAX_SETTLED_FIELDS || (key[0] === '$' && type.lookup(key.slice(1)) !== undefined);
  if (mayHide) type.invalidate();
  return isFloat;
}

/** False if no instance has ever stored the key. For a name that the class has, that holds while its version does. */
export function mayHaveField(type: PyType, key: string): boolean {
  return (
    !type.isHeap || (type.fields !== undefined && (type.fields.has(key) || type.fields.size === MAX_SETTLED_FIELDS))
  );
}

export function fromFloatField(stored: Stored): Value | undefined {
  if (typeof stored === 'number') return new PyFloat(stored);
  return stored instanceof FieldInt ? stored.value : stored;
}

export function toFloatField(value: Value): Stored {
  if (typeof value === 'number') return new FieldInt(value);
  return isUnboxable(value) ? value.value : value;
}

export function readField(object: PyObject, key: string): Value | undefined {
  const stored = propertiesOf(object)[key];
  const { type } = object;
  return type.hasFloatFields && type.fields?.get(key) ? fromFloatField(stored) : (stored as Value | undefined);
}

export function writeField(object: PyObject, key: string, value: Value): void {
  propertiesOf(object)[key] = isFloatField(object.type, key, value) ? toFloatField(value) : value;
}

export function deleteField(object: PyObject, key: string): void {
  delete propertiesOf(object)[key];
}

/** Moves an instance to a class with the same layout. */
export function changeClass(object: PyObject, target: PyType): void {
  const keys = Object.keys(object).filter((key) => key[0] === '$' || key[0] === '_');
  const values = keys.map((key) => readField(object, key));
  object.type.noteRestless();
  Object.setPrototypeOf(object, target.Instance.prototype);
  if (object.dict !== undefined) target.noteRestless();
  for (const [i, value] of values.entries()) if (value !== undefined) writeField(object, keys[i], value);
}

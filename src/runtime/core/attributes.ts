/** Reading, writing and deleting attributes. Names are JS text. */
import { PyDict } from './dict.ts';
import { unitAt } from './engine-text.ts';
import { attempt, attributeError, Exc, type PyException, rescue } from './errors.ts';
import { deleteField, readField, writeField } from './fields.ts';
import { makeStr } from './text.ts';
import { type AttributeInfo, isSubtype, type PyType, TypeFlag, typeName, typeOf } from './type.ts';
import type { PyObject, Str, Value } from './values.ts';

export function getAttr(object: Value, name: string): Value {
  const type = typeOf(object);
  const { __getattr__: fallback, __getattribute__: getAttribute } = type.slots;
  if (fallback !== undefined) return probe(object, type, name) ?? askFallback(fallback, object, name);
  const value =
    getAttribute === genericGetAttr
      ? readAttribute(object, type, name, type.attribute(name))
      : (getAttribute as typeof genericGetAttr)(object, name);
  if (value === undefined) throw noAttribute(object, name);
  return value;
}

/** An AttributeError from `__getattr__` learns what was asked for, from which suggestions are made. */
function askFallback(fallback: (object: Value, name: string) => Value, object: Value, name: string): Value {
  return attempt(
    () => fallback(object, name),
    (exception) => {
      const { fields } = exception;
      if (isSubtype(exception.type, Exc.AttributeError) && fields?.name === undefined && fields?.obj === undefined)
        exception.fields = { ...fields, name: makeStr(name), obj: object };
      throw exception;
    },
  );
}

/** Gives undefined where `getAttr` would raise AttributeError. */
export function tryGetAttr(object: Value, name: string): Value | undefined {
  const type = typeOf(object);
  const fallback = type.slots.__getattr__;
  const value = probe(object, type, name);
  return value !== undefined || fallback === undefined ? value : withoutError(fallback, object, name);
}

/** `__getattribute__` alone, giving undefined for an AttributeError. */
function probe(object: Value, type: PyType, name: string): Value | undefined {
  const getAttribute = type.slots.__getattribute__ as typeof genericGetAttr;
  if (getAttribute === genericGetAttr) {
    const info = type.attribute(name);
    if (cannotRaise(info.value)) return readAttribute(object, type, name, info);
  }
  return withoutError(getAttribute, object, name);
}

/** Whether reading what was found on the type is sure to raise no AttributeError. */
function cannotRaise(found: Value | undefined): boolean {
  return (
    typeof found !== 'object' ||
    (found.type.flags & TypeFlag.MethodLike) !== 0 ||
    found.type.slots.__get__ === undefined
  );
}

function withoutError(get: typeof genericGetAttr, object: Value, name: string): Value | undefined {
  return rescue(Exc.AttributeError, () => get(object, name));
}

export function setAttr(object: Value, name: string, value: Value): void {
  typeOf(object).slots.__setattr__?.(object, name, value);
}

export function delAttr(object: Value, name: string): void {
  typeOf(object).slots.__delattr__?.(object, name);
}

/** The error for a missing attribute, worded by the object's type. */
export function noAttribute(object: Value, name: string): PyException {
  const custom = typeOf(object).slots.noAttribute;
  return custom === undefined ? missingAttribute(object, name) : custom(object, name);
}

/** An AttributeError that carries `name` and `obj`, from which suggestions are made. */
export function missingAttribute(
  object: Value,
  name: string,
  message = `'${typeName(object)}' object has no attribute '${name}'`,
): PyException {
  const exception = attributeError(message);
  exception.fields = { name: makeStr(name), obj: object };
  return exception;
}

/** Applies `__get__`, if the value has it. */
export function bindDescriptor(found: Value, instance: Value | undefined, owner: PyType): Value {
  if (typeof found !== 'object') return found;
  const get = found.type.slots.__get__;
  return get === undefined ? found : get(found, instance, owner);
}

export function isDataDescriptor(found: Value | undefined): found is PyObject {
  if (typeof found !== 'object') return false;
  const slots = found.type.slots;
  return slots.__set__ !== undefined || slots.__delete__ !== undefined;
}

/** A special method, found on the type and bound to the object. */
export function lookupSpecial(object: Value, name: string): Value | undefined {
  const type = typeOf(object);
  const found = type.lookup(name);
  return found === undefined ? undefined : bindDescriptor(found, object, type);
}

export function ownAttribute(object: Value, name: string, info: AttributeInfo): Value | undefined {
  return storedAttribute(object, typeOf(object), name, info);
}

function storedAttribute(object: Value, type: PyType, name: string, info: AttributeInfo): Value | undefined {
  if (typeof object !== 'object' || (type.flags & TypeFlag.HasDict) === 0) return undefined;
  const { dict } = object;
  return dict === undefined ? readField(object, info.key) : dict.get(makeStr(name));
}

/** The method that `object.name` would bind, so that the caller can do without binding it. Undefined if it may be anything else. */
export function methodOf(object: Value, name: string): PyObject | undefined {
  const type = typeOf(object);
  if (type.slots.__getattribute__ !== genericGetAttr) return undefined;
  const info = type.attribute(name);
  const found = info.value;
  const isMethod = typeof found === 'object' && (found.type.flags & TypeFlag.MethodLike) !== 0;
  return isMethod && ownAttribute(object, name, info) === undefined ? found : undefined;
}

/** `object.__getattribute__`. */
export function genericGetAttr(object: Value, name: string): Value | undefined {
  const type = typeOf(object);
  return readAttribute(object, type, name, type.attribute(name));
}

function readAttribute(object: Value, type: PyType, name: string, info: AttributeInfo): Value | undefined {
  const found = info.value;
  if (typeof found !== 'object') return storedAttribute(object, type, name, info) ?? found;
  const { __get__: get, __set__: set, __delete__: remove } = found.type.slots;
  if (get === undefined) return storedAttribute(object, type, name, info) ?? found;
  return (
    ((set ?? remove) === undefined ? storedAttribute(object, type, name, info) : undefined) ?? get(found, object, type)
  );
}

/** `object.__setattr__`, or with undefined `object.__delattr__`. */
export function genericSetAttr(object: Value, name: string, value: Value | undefined): void {
  const type = typeOf(object);
  const info = type.attribute(name);
  if (isDataDescriptor(info.value)) {
    setThroughDescriptor(info.value, object, value);
  } else if (typeof object !== 'object' || (type.flags & TypeFlag.HasDict) === 0) {
    throw cannotSet(object, name, info.value !== undefined);
  } else if (value !== undefined) {
    if (object.dict === undefined) writeField(object, info.key, value);
    else object.dict.set(makeStr(name), value);
  } else if (ownAttribute(object, name, info) === undefined) {
    throw missingAttribute(object, name);
  } else if (object.dict === undefined) {
    deleteField(object, info.key);
  } else {
    object.dict.delete(makeStr(name));
  }
}

export function setThroughDescriptor(descriptor: PyObject, object: Value, value: Value | undefined): void {
  const { __set__: set, __delete__: remove } = descriptor.type.slots;
  if (value !== undefined && set !== undefined) set(descriptor, object, value);
  else if (value === undefined && remove !== undefined) remove(descriptor, object);
  else throw attributeError(value === undefined ? '__delete__' : '__set__');
}

function cannotSet(object: Value, name: string, isOnClass: boolean): PyException {
  const subject = `'${typeName(object)}' object`;
  if (isOnClass) return attributeError(`${subject} attribute '${name}' is read-only`);
  const isOverridden = typeOf(object).slots.__setattr__ !== genericSetAttr;
  const reason = isOverridden ? '' : ' and no __dict__ for setting new attributes';
  return missingAttribute(object, name, `${subject} has no attribute '${name}'${reason}`);
}

/** `type.__getattribute__`. */
export function typeGetAttr(type: PyType, name: string): Value | undefined {
  const metatype = type.type;
  const onMetatype = metatype.lookup(name);
  const hasPriority = isDataDescriptor(onMetatype) && onMetatype.type.slots.__get__ !== undefined;
  const found = hasPriority ? undefined : type.lookup(name);
  if (found !== undefined) return bindDescriptor(found, undefined, type);
  return onMetatype === undefined ? undefined : bindDescriptor(onMetatype, type, metatype);
}

const DOLLAR = 36;
const MOST_KNOWN_NAMES = 2048;
const LONGEST_KNOWN_NAME = 64;
const knownNames = new Map<string, Str>();

/** The name behind a property `$name`. Keeping it spares each dict that gets it from hashing a new string. */
function nameOfKey(key: string): Str {
  let name = knownNames.get(key);
  if (name !== undefined) return name;
  name = makeStr(key.slice(1));
  if (knownNames.size === MOST_KNOWN_NAMES) knownNames.clear();
  if (key.length <= LONGEST_KNOWN_NAME) knownNames.set(key, name);
  return name;
}

/** A copy of an object's `__dict__`. Unlike `instanceDict`, it leaves the object fast. */
export function copyAttributes(object: PyObject): PyDict {
  if (object.dict !== undefined) return object.dict.copy();
  const dict = new PyDict();
  for (const key of Object.keys(object))
    if (unitAt(key, 0) === DOLLAR) dict.set(nameOfKey(key), readField(object, key) as Value);
  return dict;
}

/** An object's `__dict__`, which from now on holds its attributes. */
export function instanceDict(object: PyObject): PyDict {
  return object.dict ?? replaceInstanceDict(object, copyAttributes(object));
}

export function replaceInstanceDict(object: PyObject, dict: PyDict): PyDict {
  // Deleting the newest property first lets the engine keep the object's fast form.
  const keys = Object.keys(object);
  for (let i = keys.length - 1; i >= 0; i--) if (unitAt(keys[i], 0) === DOLLAR) deleteField(object, keys[i]);
  object.type.noteRestless();
  object.dict = dict;
  object.tag = -1;
  return dict;
}

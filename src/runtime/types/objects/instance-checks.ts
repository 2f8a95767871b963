/** `isinstance` and `issubclass`. Anything with a tuple for `__bases__` counts as a class. */
import {
  callFound1,
  countSteps,
  genericGetAttr,
  isSubtype,
  NativeProperty,
  PyTuple,
  PyType,
  truthy,
  tryGetAttr,
  tupleOf,
  typeError,
  typeOf,
  typeType,
  type Value,
} from '../../define/index.ts';
import { PyUnion } from './union.ts';

function basesOf(cls: Value): readonly Value[] | undefined {
  const bases = tryGetAttr(cls, '__bases__');
  return bases instanceof PyTuple ? bases.view() : undefined;
}

function checkClass(cls: Value, message: string): void {
  if (basesOf(cls) === undefined) throw typeError(message);
}

function derivesFrom(derived: Value, cls: Value): boolean {
  countSteps(1);
  return derived === cls || (basesOf(derived)?.some((base) => derivesFrom(base, cls)) ?? false);
}

/** Whether an instance's `__class__` could be other than its type. */
export function mayDisguise(type: PyType): boolean {
  return (
    type.slots.__getattribute__ !== genericGetAttr ||
    (type.isHeap && !(type.lookup('__class__') instanceof NativeProperty))
  );
}

/** `type.__instancecheck__`. */
export function isRealInstance(value: Value, cls: Value): boolean {
  if (cls instanceof PyType) {
    const type = typeOf(value);
    if (isSubtype(type, cls)) return true;
    if (typeof value !== 'object' || !mayDisguise(type)) return false;
    const claimed = tryGetAttr(value, '__class__');
    return claimed instanceof PyType && isSubtype(claimed, cls);
  }
  checkClass(cls, 'isinstance() arg 2 must be a type, a tuple of types, or a union');
  const claimed = tryGetAttr(value, '__class__');
  return claimed !== undefined && derivesFrom(claimed, cls);
}

/** `type.__subclasscheck__`. */
export function isRealSubclass(derived: Value, cls: Value): boolean {
  if (cls instanceof PyType && derived instanceof PyType) return isSubtype(derived, cls);
  checkClass(derived, 'issubclass() arg 1 must be a class');
  checkClass(cls, 'issubclass() arg 2 must be a class, a tuple of classes, or a union');
  return derivesFrom(derived, cls);
}

export function isInstanceOf(value: Value, cls: Value): boolean {
  if (typeOf(value) === cls) return true;
  if (typeOf(cls) === typeType) return isRealInstance(value, cls);
  if (cls instanceof PyTuple || cls instanceof PyUnion) {
    const classes = cls instanceof PyTuple ? cls : tupleOf(cls.items);
    countSteps(classes.size);
    for (let i = 0; i < classes.size; i++) if (isInstanceOf(value, classes.at(i))) return true;
    return false;
  }
  const check = typeOf(cls).lookup('__instancecheck__');
  return check === undefined ? isRealInstance(value, cls) : truthy(callFound1(check, cls, value));
}

export function isSubclassOf(derived: Value, cls: Value): boolean {
  if (typeOf(cls) === typeType) return isRealSubclass(derived, cls);
  if (cls instanceof PyTuple || cls instanceof PyUnion) {
    const classes = cls instanceof PyTuple ? cls.view() : cls.items;
    countSteps(classes.length);
    return classes.some((item) => isSubclassOf(derived, item));
  }
  const check = typeOf(cls).lookup('__subclasscheck__');
  return check === undefined ? isRealSubclass(derived, cls) : truthy(callFound1(check, cls, derived));
}

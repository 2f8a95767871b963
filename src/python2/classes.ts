/**
 * The `class` statement. A classic class is an ordinary one that is marked as such. Each old special method gets a
 * companion under its Python 3 name, so that the runtime and the specialiser find it in the usual slot.
 */

import {
  asRest,
  asValue,
  bytearrayType,
  COMPARISONS,
  type Comparison,
  calculateMetaclass,
  call,
  call1,
  callFound0,
  callFound1,
  createClass,
  def,
  defineType,
  delItem,
  Exc,
  getItem,
  hasIndex,
  type Int,
  intType,
  intValue,
  isCallable,
  isSubtype,
  lengthOf,
  lookupSpecial,
  methodType,
  type NativeFunction,
  None,
  NotImplemented,
  objectType,
  orderSatisfies,
  PyCell,
  PyDict,
  PyFloat,
  type PyFunction,
  PyObject,
  type PySlice,
  PyType,
  runBody,
  setItem,
  strText,
  strType,
  toIndex,
  truthy,
  tupleOf,
  typeError,
  typeOf,
  typeType,
  type Value,
} from '../runtime/index.ts';
import { delegateSpecialMethods } from './delegation.ts';
import { state } from './state.ts';
import { oldBytearrayType } from './types/bytes.ts';
import { environmentErrorType, isExceptionSubtype, standardErrorType } from './types/exceptions.ts';
import { isHuge, longType, MAX_INT } from './types/long.ts';
import { basestringType, classobjType, instanceType, plainMethod, privateType } from './types/private.ts';
import { unboundMethodType } from './types/unbound.ts';
import { unicodeType } from './types/unicode.ts';

const classicClasses = new WeakSet<PyType>();
/** The names that each class was given here, which its `__dict__` leaves out. */
const companions = new WeakMap<PyType, Set<string>>();

export const isClassic = (type: PyType): boolean => type.isHeap && classicClasses.has(type);

export function isCompanion(type: PyType, name: Value): boolean {
  if (isClassic(type) && (name === '__dict__' || name === '__weakref__')) return true;
  return companions.get(type)?.has(name as string) ?? false;
}

/** The sign that `__cmp__` gives, or undefined if there is none or it declines. */
export function askCmp(self: Value, other: Value): number | undefined {
  const method = typeof self === 'object' ? self.type.lookup('__cmp__') : undefined;
  const result = method === undefined ? NotImplemented : callFound1(method, self, other);
  return result === NotImplemented
    ? undefined
    : Math.sign(Number(toIndex(result instanceof PyFloat ? call1(intType, result) : result)));
}

const BY_CMP = new Map(
  COMPARISONS.map((comparison) => [
    comparison,
    plainMethod(comparison, 1, (self, other) => {
      const order = askCmp(self, other);
      return order === undefined ? NotImplemented : orderSatisfies(order, comparison);
    }),
  ]),
);

const BY_NONZERO = plainMethod('__bool__', 0, (self) => {
  const result = callFound0(typeOf(self).lookup('__nonzero__') as Value, self);
  if (intValue(result) === undefined) throw typeError('__nonzero__ should return an int');
  return truthy(result);
});

/** Gives a class the companions that its attribute `name` calls for. */
export function addCompanions(cls: PyType, name: string): void {
  const value = cls.namespace.get(name);
  const add = (companion: string, method: Value): void => {
    // Code for both Pythons defines the two names itself, and one often calls the other.
    if (cls.namespace.has(companion) && !isCompanion(cls, companion)) return;
    companions.set(cls, (companions.get(cls) ?? new Set<string>()).add(companion));
    cls.setAttribute(companion, method);
  };
  const compareByCmp = (comparison: Comparison): void => {
    if (cls.lookup(comparison) === objectType.lookup(comparison)) add(comparison, BY_CMP.get(comparison) as Value);
  };
  if (value === undefined) return;
  if (name === 'next' && isCallable(value)) add('__next__', value);
  else if (name === '__nonzero__') add('__bool__', BY_NONZERO);
  else if (name === '__cmp__') COMPARISONS.forEach(compareByCmp);
  // `!=` doesn't follow from `__eq__`.
  else if (name === '__eq__') compareByCmp('__ne__');
}

function depthFirst(cls: PyType): PyType[] {
  return cls === objectType ? [] : [cls, ...cls.bases.flatMap(depthFirst)];
}

/** Finishes a class that a metaclass has made from `namespace`. */
export function adaptClass(cls: Value, namespace: Value): Value {
  if (!(cls instanceof PyType && cls.isHeap && namespace instanceof PyDict)) return cls;
  for (const name of ['next', '__nonzero__', '__cmp__', '__eq__']) addCompanions(cls, name);
  state().classicNames[isClassic(cls) ? 'add' : 'delete'](cls.name);
  if (isClassic(cls)) delegateSpecialMethods(cls);
  if (namespace.has('__hash__')) return cls;
  if (!isClassic(cls)) {
    if (cls.namespace.get('__hash__') === None) cls.setAttribute('__hash__', undefined);
  } else if (namespace.has('__eq__') || namespace.has('__cmp__')) {
    // Such an instance is unhashable, unless a base says how to hash it.
    const inherited = cls.mro
      .slice(1, -1)
      .map((base) => base.namespace.get('__hash__'))
      .find((method) => method !== undefined);
    cls.setAttribute('__hash__', inherited ?? None);
    companions.get(cls)?.add('__hash__');
  }
  return cls;
}

function classicClass(name: Value, bases: readonly PyType[], namespace: PyDict): PyType {
  // `__slots__` means nothing to a classic class.
  const slots = namespace.delete('__slots__');
  // Any order of bases is allowed, so the class is made with one, and given the rest with their depth-first order.
  const cls = createClass(typeType, strText(name), bases.slice(0, 1), namespace);
  if (bases.length > 1) cls.setHierarchy(bases, [...new Set([cls, ...bases.flatMap(depthFirst)]), objectType]);
  if (slots !== undefined) cls.setAttribute('__slots__', slots);
  classicClasses.add(cls);
  return cls;
}

export const buildClass: NativeFunction = def(
  '__build_class__(body, name, /, *bases)',
  'Run a class body and make the class.',
  [asValue, asValue, asRest],
  (body, name, bases) => {
    const namespace = new PyDict();
    const cell = runBody(body as PyFunction, namespace);
    for (const added of ['__qualname__', '__firstlineno__', '__static_attributes__', '__classcell__'])
      namespace.delete(added);
    const modernBase = bases.find((base) => !(base instanceof PyType && isClassic(base)));
    const fallback = bases.length === 0 ? (body as PyFunction).routine.linkage.globals.get('__metaclass__') : undefined;
    const metaclass = namespace.get('__metaclass__') ?? (modernBase === undefined ? fallback : typeOf(modernBase));
    const winner = metaclass === typeType ? calculateMetaclass(typeType, bases) : metaclass;
    const cls =
      winner === undefined
        ? classicClass(name, bases as PyType[], namespace)
        : call(winner, [name, tupleOf(bases), namespace]);
    if (cell instanceof PyCell) cell.v = cls;
    return adaptClass(cls, namespace);
  },
);

/** `type(value)`. */
export function apparentType(value: Value): PyType {
  if (typeof value !== 'object') return isHuge(value) ? longType : typeOf(value);
  const { type } = value;
  if (type === typeType) return isClassic(value as PyType) ? classobjType : type;
  if (type === unboundMethodType) return methodType;
  return type === bytearrayType ? oldBytearrayType : isClassic(type) ? instanceType : type;
}

/** The types for which `derivesFrom` says other than the MRO does, as a class or as the type of an instance. */
export const IRREGULAR_TYPES: ReadonlySet<PyType> = new Set([
  ...[longType, unicodeType, basestringType, instanceType, classobjType, typeType, methodType, oldBytearrayType],
  ...[standardErrorType, environmentErrorType, Exc.OSError],
]);

/** Gives undefined where Python 3's answer holds. */
export function derivesFrom(type: PyType, cls: Value): boolean | undefined {
  if (cls === intType) return isSubtype(type, intType) && !isSubtype(type, longType);
  if (cls === strType) return isSubtype(type, strType) && !isSubtype(type, unicodeType);
  if (cls === basestringType) return type === cls || isSubtype(type, strType);
  return cls === standardErrorType || cls === environmentErrorType || cls === Exc.OSError
    ? isExceptionSubtype(type, cls as PyType)
    : undefined;
}

class SliceProxy extends PyObject {
  constructor(readonly target: Value) {
    super();
  }

  /** Calls the target's `__getslice__` or the like, if it has that and the bounds are integers. */
  apply(name: string, key: Value, ...rest: Value[]): Value | undefined {
    const { target } = this;
    const { start, stop } = key as PySlice;
    const method = lookupSpecial(target, name);
    if (method === undefined || ![start, stop].every((bound) => bound === None || hasIndex(bound))) return undefined;
    const resolve = (bound: Value, missing: Int): Int => {
      const index = bound === None ? missing : toIndex(bound);
      return index < 0 && typeOf(target).slots.__len__ !== undefined ? Number(index) + lengthOf(target) : index;
    };
    return call(method, [resolve(start, 0), resolve(stop, MAX_INT), ...rest]);
  }
}

defineType<SliceProxy>(privateType('sliceable', SliceProxy), {
  slots: {
    __getitem__: (self, key) => self.apply('__getslice__', key) ?? getItem(self.target, key),
    __setitem__: (self, key, value) =>
      void (self.apply('__setslice__', key, value) ?? setItem(self.target, key, value)),
    __delitem__: (self, key) => void (self.apply('__delslice__', key) ?? delItem(self.target, key)),
  },
});

/** What `value[a:b]` subscripts. */
export const sliceTarget = (value: Value): Value => (typeOf(value).isHeap ? new SliceProxy(value) : value);

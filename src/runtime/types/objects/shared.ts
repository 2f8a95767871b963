/** Small pieces that several of the object model's types share. */
import {
  addressText,
  emptyTuple,
  forEach,
  frames,
  getAttr,
  hashIdentity,
  hashOf,
  instanceDict,
  isInstance,
  type Members,
  makeStr,
  None,
  NotImplemented,
  PyDict,
  type PyObject,
  type PyTuple,
  type PyType,
  replaceInstanceDict,
  S,
  strValue,
  textValue,
  truthy,
  tryGetAttr,
  tupleOf,
  typeError,
  typeName,
  type Value,
} from '../../define/index.ts';

/** An attribute of a library module, imported on demand. */
export function libraryValue(module: string, name: string): Value {
  return getAttr(S.interpreter.importModule(module), name);
}

/** A builtin by name, as a `__reduce__` must give it. */
export function builtinValue(name: string): Value {
  return libraryValue('builtins', name);
}

/** The `__name__` of the module whose code is running. */
export function callerModuleName(): Value | undefined {
  return frames[S.depth]?.routine.linkage.globals.get('__name__');
}

/** `module.qualname`, without the module for a builtin. */
export function fullTypeName(type: PyType): string {
  const module = type.isHeap ? textValue(type.namespace.get('__module__')) : type.module;
  if (module === undefined) return type.name;
  return module === 'builtins' ? type.qualname : `${module}.${type.qualname}`;
}

/** `==` and `!=` from one test, which gives undefined for an operand that it doesn't know. */
export function equalitySlots<Self>(
  isEqual: (self: Self, other: Value) => boolean | undefined,
): Record<'__eq__' | '__ne__', (self: Self, other: Value) => Value> {
  return {
    __eq__: (self, other) => isEqual(self, other) ?? NotImplemented,
    __ne__(self, other) {
      const result = isEqual(self, other);
      return result === undefined ? NotImplemented : !result;
    },
  };
}

export function writeInstanceDict(self: PyObject, value: Value | undefined): void {
  if (value !== undefined && !(value instanceof PyDict)) {
    throw typeError(`__dict__ must be set to a dictionary, not a '${typeName(value)}'`);
  }
  replaceInstanceDict(self, value ?? new PyDict());
}

/** Declares `__dict__` on a built-in type that has the `HasDict` flag. */
export function declareDict<Self extends PyObject>(members: Members<Self>): void {
  members.property('__dict__', instanceDict, (self, value) => {
    if (value === undefined) throw typeError('cannot delete __dict__');
    writeInstanceDict(self, value);
  });
}

/** The value for `__name__` or `__qualname__`. */
export function checkedName(attribute: string, value: Value | undefined): Value {
  if (value === undefined || strValue(value) === undefined)
    throw typeError(`${attribute} must be set to a string object`);
  return value;
}

export function isAbstract(callable: Value | undefined): boolean {
  return callable !== undefined && truthy(tryGetAttr(callable, '__isabstractmethod__') ?? false);
}

export function namesTuple(names: readonly string[]): PyTuple {
  return tupleOf(names.map(makeStr));
}

export function refuseKeywords(name: string, keywords: PyDict | undefined): void {
  if (keywords !== undefined) throw typeError(`${name}() takes no keyword arguments`);
}

/** The names that `dir` finds on a class and its bases, as the keys of `names`. */
export function collectClassNames(cls: Value, names: PyDict): PyDict {
  const namespace = tryGetAttr(cls, '__dict__');
  if (namespace !== undefined) forEach(namespace, (name) => names.set(name, None));
  forEach(tryGetAttr(cls, '__bases__') ?? emptyTuple, (base) => collectClassNames(base, names));
  return names;
}

/** A hash that goes by identity. Equal primitives are identical. */
export function identityHash(value: Value): number {
  return typeof value === 'object' ? hashIdentity(value) : hashOf(value);
}

/** `addressText` for any value. */
export function anyAddressText(value: Value): string {
  return typeof value === 'object'
    ? addressText(value)
    : `0x${(0x7e0000000000 + (hashOf(value) >>> 0) * 16).toString(16)}`;
}

export function checkReceiver(owner: PyType, name: string, self: Value): PyObject {
  if (isInstance(self, owner)) return self as PyObject;
  throw typeError(
    `descriptor '${name}' for '${owner.displayName}' objects doesn't apply to a '${typeName(self)}' object`,
  );
}

/** `type`. */
import {
  asKeywords,
  asRest,
  asValue,
  attributeError,
  bindDescriptor,
  construct,
  defineType,
  emptyTuple,
  isDataDescriptor,
  type Members,
  makeStr,
  missingAttribute,
  NativeFunction,
  None,
  objectType,
  PyDict,
  type PyException,
  PyList,
  type PyTuple,
  PyType,
  reprText,
  type Str,
  setThroughDescriptor,
  strValue,
  TypeFlag,
  textOf,
  truthy,
  tupleOf,
  typeError,
  typeGetAttr,
  typeName,
  typeType,
  type Value,
} from '../../define/index.ts';
import { checkedTypeName, newType } from './class-creation.ts';
import { isRealInstance, isRealSubclass } from './instance-checks.ts';
import { basicSize, itemSize } from './layout.ts';
import { assignBases, linearize } from './mro.ts';
import { collectClassNames, fullTypeName, refuseKeywords } from './shared.ts';
import { namespaceView } from './type-dict.ts';
import { makeUnion } from './union.ts';

/** Each flag with the bit that `__flags__` shows for it. */
const PUBLIC_FLAGS: readonly [TypeFlag, number][] = [
  [TypeFlag.Sequence, 1 << 5],
  [TypeFlag.Mapping, 1 << 6],
  [TypeFlag.Heap, 1 << 9],
  [TypeFlag.Subclassable, 1 << 10],
  [TypeFlag.MethodLike, 1 << 17],
  [TypeFlag.Abstract, 1 << 20],
  [TypeFlag.MatchesSelf, 1 << 22],
];
const IMMUTABLE_BIT = 1 << 8;
const READY_BIT = 1 << 12;

const typeTuples = new WeakMap<readonly PyType[], PyTuple>();

/** The same tuple each time, so that `cls.__mro__ is cls.__mro__`. */
function tupleOfTypes(types: readonly PyType[]): PyTuple {
  if (!typeTuples.has(types)) typeTuples.set(types, tupleOf(types));
  return typeTuples.get(types) as PyTuple;
}

function checkMutable(type: PyType, name: string): void {
  if (!type.isHeap)
    throw typeError(`cannot set ${reprText(makeStr(name))} attribute of immutable type '${type.displayName}'`);
}

function noTypeAttribute(type: PyType, name: string): PyException {
  return missingAttribute(type, name, `type object '${type.displayName}' has no attribute '${name}'`);
}

/** `type.__setattr__`, or with undefined `type.__delattr__`. */
export function typeSetAttr(type: PyType, name: string, value?: Value): void {
  checkMutable(type, name);
  const descriptor = type.type.lookup(name);
  if (isDataDescriptor(descriptor)) setThroughDescriptor(descriptor, type, value);
  else if (value === undefined && !type.namespace.has(makeStr(name))) throw noTypeAttribute(type, name);
  else type.setAttribute(name, value);
}

/** An attribute that a class can change but not lose. */
function declareSpecial(
  m: Members<PyType>,
  name: string,
  read: (type: PyType) => Value,
  write: (type: PyType, value: Value) => void,
): void {
  m.property(name, read, (type, value) => {
    checkMutable(type, name);
    if (value === undefined)
      throw typeError(`cannot delete '${name}' attribute of immutable type '${type.displayName}'`);
    write(type, value);
  });
}

function assignedName(type: PyType, attribute: string, value: Value): Str {
  const name = strValue(value);
  if (name === undefined)
    throw typeError(`can only assign string to ${type.displayName}.${attribute}, not '${typeName(value)}'`);
  return name;
}

function ownEntry(type: PyType, name: string): Value {
  const value = type.isHeap ? type.namespace.get(name) : undefined;
  if (value === undefined) throw attributeError(name);
  return value;
}

function writeEntry(type: PyType, name: string, value: Value | undefined): void {
  checkMutable(type, name);
  if (value === undefined) ownEntry(type, name);
  type.setAttribute(name, value);
}

function annotationsOf(type: PyType): Value {
  if (!type.isHeap) throw noTypeAttribute(type, '__annotations__');
  if (!type.namespace.has('__annotations__')) type.setAttribute('__annotations__', new PyDict());
  return bindDescriptor(ownEntry(type, '__annotations__'), undefined, type);
}

function docOf(type: PyType): Value {
  return type.isHeap ? bindDescriptor(type.namespace.get('__doc__') ?? None, undefined, type) : (type.doc ?? None);
}

/** A built-in type is called as its `__init__` or `__new__` is declared. */
function textSignatureOf(type: PyType): Value {
  if (type === objectType) return '()';
  const maker = type.isHeap ? undefined : (type.namespace.get('__init__') ?? type.namespace.get('__new__'));
  if (maker instanceof NativeFunction && maker.shownParameters !== undefined) return `(${maker.shownParameters})`;
  return maker instanceof NativeFunction && !maker.declaration.includes('(*args') ? `(${maker.parameterText})` : None;
}

function declareAttributes(m: Members<PyType>): void {
  declareSpecial(
    m,
    '__name__',
    (type) => makeStr(type.name),
    (type, value) => {
      type.name = checkedTypeName(assignedName(type, '__name__', value));
    },
  );
  declareSpecial(
    m,
    '__qualname__',
    (type) => makeStr(type.qualname),
    (type, value) => {
      type.qualname = textOf(assignedName(type, '__qualname__', value));
    },
  );
  declareSpecial(m, '__bases__', (type) => tupleOfTypes(type.bases), assignBases);
  declareSpecial(
    m,
    '__module__',
    (type) => (type.isHeap ? ownEntry(type, '__module__') : type.module),
    (type, value) => {
      // The line was one of the old module's.
      if (type.namespace.has('__firstlineno__')) type.setAttribute('__firstlineno__', undefined);
      type.setAttribute('__module__', value);
    },
  );
  declareSpecial(m, '__doc__', docOf, (type, value) => type.setAttribute('__doc__', value));
  declareSpecial(
    m,
    '__type_params__',
    (type) => (type.isHeap && type.namespace.get('__type_params__')) || emptyTuple,
    (type, value) => {
      type.setAttribute('__type_params__', value);
    },
  );
  m.property(
    '__abstractmethods__',
    (type) => ownEntry(type, '__abstractmethods__'),
    (type, value) => {
      const hasAny = value !== undefined && truthy(value);
      writeEntry(type, '__abstractmethods__', value);
      type.flags = hasAny ? type.flags | TypeFlag.Abstract : type.flags & ~TypeFlag.Abstract;
    },
  );
  m.property('__annotations__', annotationsOf, (type, value) => writeEntry(type, '__annotations__', value));
  m.property('__mro__', (type) => (type.isHeap && !type.isRegistered ? None : tupleOfTypes(type.mro)));
  m.property('__dict__', namespaceView);
  m.property('__text_signature__', textSignatureOf);
  m.field('__base__', (type) => type.base ?? None);
  m.field('__basicsize__', basicSize);
  m.field('__itemsize__', itemSize);
  m.field('__dictoffset__', (type) => (type.flags & TypeFlag.HasDict || type.layout === PyType ? -1 : 0));
  m.field('__weakrefoffset__', (type) => (type.flags & TypeFlag.WeakReferable ? -32 : 0));
  m.field('__flags__', (type) =>
    PUBLIC_FLAGS.reduce(
      (bits, [flag, bit]) => (type.flags & flag ? bits | bit : bits),
      READY_BIT | (type.isHeap ? 0 : IMMUTABLE_BIT),
    ),
  );
}

defineType<PyType>(typeType, {
  doc: "type(object) gives the object's type; type(name, bases, dict, **keywords) makes a class.",
  slots: {
    __repr__: (type) => makeStr(`<class '${fullTypeName(type)}'>`),
    __call__: construct,
    __getattribute__: typeGetAttr,
    __setattr__: typeSetAttr,
    __delattr__: typeSetAttr,
    __or__: makeUnion,
    __ror__: (self, other) => makeUnion(other, self),
    noAttribute: noTypeAttribute,
  },
  members(m) {
    m.construct('type(*args, **kwargs)', 'Make a class.', [asRest, asKeywords], newType);
    m.init('type(*args, **kwargs)', 'Initialize a class.', [asRest, asKeywords], (_, args, keywords) => {
      if (args.length === 1) refuseKeywords('type.__init__', keywords);
      else if (args.length !== 3) throw typeError('type.__init__() takes 1 or 3 arguments');
      return None;
    });
    m.method('mro()', 'Compute the method resolution order.', [], (type) => new PyList(linearize(type)));
    m.method('__subclasses__()', 'List the direct subclasses.', [], (type) => new PyList(type.subclasses()));
    m.classMethod(
      '__prepare__(*args, **kwargs)',
      'Make the namespace for a class body.',
      [asRest, asKeywords],
      () => new PyDict(),
    );
    m.method('__instancecheck__(instance, /)', 'Test for an instance.', [asValue], (type, value) =>
      isRealInstance(value, type),
    );
    m.method('__subclasscheck__(subclass, /)', 'Test for a subclass.', [asValue], (type, value) =>
      isRealSubclass(value, type),
    );
    m.method(
      '__dir__()',
      'List the attributes.',
      [],
      (type) => new PyList(collectClassNames(type, new PyDict()).keyArray()),
    );
    declareAttributes(m);
  },
});

/** `type.__new__`: making a class from a name, bases and a namespace. */

import {
  allocate,
  attempt,
  call1,
  call2,
  callWithKeywords,
  classMethodType,
  dictType,
  Exc,
  getAttr,
  instanceDict,
  isSubtype,
  lookupSpecial,
  makeStr,
  NativeProperty,
  None,
  objectType,
  PyCell,
  PyDict,
  type PyException,
  PyFunction,
  type PyObject,
  PyTuple,
  PyType,
  reprText,
  S,
  SlotMember,
  type Str,
  setThroughDescriptor,
  staticMethodType,
  strValue,
  TypeFlag,
  textOf,
  textValue,
  toArray,
  tryGetAttr,
  typeError,
  typeName,
  typeOf,
  typeType,
  type Value,
  valueError,
  WideStr,
  wrongArgument,
} from '../../define/index.ts';
import { addNote } from '../exceptions/index.ts';
import { encodeStr, isIdentifier } from '../text/index.ts';
import { bestBaseOf, DictProperty, itemSize, nativeBaseOf, slotsAddedBy } from './layout.ts';
import { computeMro } from './mro.ts';
import { callerModuleName, checkReceiver, writeInstanceDict } from './shared.ts';
import { notASubtype, superGetAttr } from './super.ts';
import { namespaceView } from './type-dict.ts';
import { weakReferencesTo } from './weak-references.ts';

const COLLECTION_FLAGS = TypeFlag.Sequence | TypeFlag.Mapping;

interface Storage {
  readonly slots: readonly string[];
  /** Which of `HasDict` and `WeakReferable` the class adds to its base's. */
  readonly flags: number;
}

/** The most derived of a metaclass and those of the bases. */
export function calculateMetaclass(metatype: PyType, bases: readonly Value[]): PyType {
  let winner = metatype;
  for (const base of bases) {
    const candidate = typeOf(base);
    if (isSubtype(winner, candidate)) continue;
    if (!isSubtype(candidate, winner)) {
      throw typeError(
        'metaclass conflict: the metaclass of a derived class must be a (non-strict) subclass of the metaclasses of all its bases',
      );
    }
    winner = candidate;
  }
  return winner;
}

export function checkedTypeName(name: Str): string {
  if (typeof name !== 'string') encodeStr(name, 'utf-8', 'strict');
  const text = textOf(name);
  if (text.includes('\0')) throw valueError('type name must not contain null characters');
  return text;
}

function mangle(className: string, name: string): string {
  const prefix = className.replace(/^_+/, '');
  return name.startsWith('__') && !name.endsWith('__') && prefix !== '' ? `_${prefix}${name}` : name;
}

function planStorage(className: string, base: PyType, bases: readonly PyType[], namespace: PyDict): Storage {
  const isMetaclass = base.layout === PyType;
  const isInline = !isMetaclass && itemSize(base) !== 0;
  const addable = isMetaclass ? 0 : (TypeFlag.HasDict | (isInline ? 0 : TypeFlag.WeakReferable)) & ~base.flags;
  const declared = namespace.get('__slots__');
  if (declared === undefined) return { slots: [], flags: addable };
  const entries = strValue(declared) === undefined ? toArray(declared) : [declared];
  if (entries.length > 0 && itemSize(base) !== 0) {
    throw typeError(`nonempty __slots__ not supported for subtype of '${base.displayName}'`);
  }
  const slots: string[] = [];
  let flags = 0;
  for (const entry of entries) {
    const name = textValue(entry);
    if (name === undefined) throw typeError(`__slots__ items must be strings, not '${typeName(entry)}'`);
    if (!isIdentifier(makeStr(name))) throw typeError('__slots__ must be identifiers');
    const flag = name === '__dict__' ? TypeFlag.HasDict : name === '__weakref__' ? TypeFlag.WeakReferable : 0;
    if (flag === 0) slots.push(mangle(className, name));
    else if (flag & addable & ~flags) flags |= flag;
    else throw typeError(`${name} slot disallowed: we already got one`);
  }
  for (const name of slots) {
    if (namespace.has(makeStr(name)) && !['__qualname__', '__classcell__', '__classdictcell__'].includes(name)) {
      throw valueError(`'${name}' in __slots__ conflicts with class variable`);
    }
  }
  for (const other of bases) flags |= other.flags & addable;
  return { slots: slots.sort(), flags };
}

function addStorage(type: PyType, { slots, flags }: Storage): void {
  const { namespace } = type;
  const add = (name: string, value: Value): void => {
    if (!namespace.has(makeStr(name))) namespace.set(makeStr(name), value);
  };
  if (slots.length > 0) slotsAddedBy.set(type, slots);
  for (const name of slots) add(name, new SlotMember(type, name));
  if (flags & TypeFlag.HasDict) {
    const receiver = (self: Value): PyObject => checkReceiver(type, '__dict__', self);
    const read = (self: Value): Value => (self instanceof PyType ? namespaceView(self) : instanceDict(receiver(self)));
    const write = (self: Value, value: Value | undefined): void => {
      const native = nativeBaseOf(typeOf(self)).lookup('__dict__');
      if (native instanceof NativeProperty) setThroughDescriptor(native, self, value);
      else writeInstanceDict(receiver(self), value);
    };
    add('__dict__', new DictProperty(type, '__dict__', read, write));
  }
  if (flags & TypeFlag.WeakReferable) {
    const read = (self: Value): Value => weakReferencesTo(checkReceiver(type, '__weakref__', self))[0] ?? None;
    add('__weakref__', new NativeProperty(type, '__weakref__', read, undefined));
  }
}

function wrapImplicitMethods(namespace: PyDict): void {
  for (const name of ['__new__', '__init_subclass__', '__class_getitem__']) {
    const method = namespace.get(name);
    if (method instanceof PyFunction) {
      namespace.set(name, call1(name === '__new__' ? staticMethodType : classMethodType, method));
    }
  }
}

function fillCell(namespace: PyDict, name: string, contents: Value): void {
  const cell = namespace.delete(name);
  if (cell === undefined) return;
  if (!(cell instanceof PyCell)) throw typeError(`${name} must be a nonlocal cell, not ${reprText(typeOf(cell))}`);
  cell.v = contents;
}

function announceNames(type: PyType): void {
  type.namespace.copy().forEach((value, key) => {
    const setName = typeof value === 'object' ? lookupSpecial(value, '__set_name__') : undefined;
    if (setName === undefined) return;
    attempt(
      () => call2(setName, type, key),
      (exception) => {
        const note = `Error calling __set_name__ on '${typeName(value)}' instance ${reprText(key)} in '${type.name}'`;
        addNote(exception, makeStr(note));
        throw exception;
      },
    );
  });
}

/** Makes a class. The metaclass must already suit the bases. */
export function createClass(
  metatype: PyType,
  name: string,
  givenBases: readonly Value[],
  body: PyDict,
  keywords?: PyDict,
): PyType {
  const base = bestBaseOf(givenBases);
  const bases = givenBases.length === 0 ? [objectType] : (givenBases as readonly PyType[]);
  const namespace = body.copy();
  const storage = planStorage(name, base, bases, namespace);
  const flags =
    TypeFlag.Heap | TypeFlag.Subclassable | storage.flags | (base.flags & TypeFlag.Inherited & ~COLLECTION_FLAGS);
  const type = allocate(metatype, PyType, name, base, base.layout, flags, namespace);

  const module = namespace.has('__module__') ? undefined : callerModuleName();
  if (module !== undefined) namespace.set('__module__', module);
  const qualname = namespace.delete('__qualname__') ?? makeStr(name);
  if (strValue(qualname) === undefined) throw typeError(`type __qualname__ must be a str, not ${typeName(qualname)}`);
  type.qualname = textValue(qualname) as string;
  wrapImplicitMethods(namespace);
  fillCell(namespace, '__classcell__', type);
  fillCell(namespace, '__classdictcell__', namespace);
  addStorage(type, storage);
  const doc = namespace.get('__doc__');
  if (doc === undefined) namespace.set('__doc__', None);
  else if (doc instanceof WideStr) encodeStr(doc, 'utf-8', 'strict');
  if (namespace.has('__eq__') && !namespace.has('__hash__')) namespace.set('__hash__', None);

  type.bases = bases;
  const order = computeMro(type);
  // A new array tells `setHierarchy` to register the class with its bases.
  type.setHierarchy(type.bases.slice(), order);
  type.flags |= (order.find((ancestor) => ancestor.flags & COLLECTION_FLAGS)?.flags ?? 0) & COLLECTION_FLAGS;
  if (namespace.keyArray().some((key) => strValue(key) === undefined)) {
    S.interpreter.warn(Exc.RuntimeWarning, `non-string key in the __dict__ of class ${name}`);
  }

  announceNames(type);
  if (!type.mro.includes(type)) throw notASubtype(type, type);
  const initSubclass = superGetAttr(type, type, type, '__init_subclass__');
  if (initSubclass !== undefined) callWithKeywords(initSubclass, [], keywords);
  return type;
}

export function newType(metatype: PyType, args: Value[], keywords: PyDict | undefined): Value {
  if (args.length !== 3) {
    throw typeError(
      metatype === typeType
        ? 'type() takes 1 or 3 arguments'
        : `type.__new__() takes exactly 3 arguments (${args.length} given)`,
    );
  }
  const [name, bases, namespace] = args;
  const wrong = (position: number, expected: string): PyException =>
    wrongArgument(
      { name: '', isOptional: false, label: `type.__new__() argument ${position}` },
      expected,
      args[position - 1],
    );
  const text = strValue(name);
  if (text === undefined) throw wrong(1, 'str');
  if (!(bases instanceof PyTuple)) throw wrong(2, 'tuple');
  if (!(namespace instanceof PyDict)) throw wrong(3, 'dict');
  if (bases.view().some((base) => !(base instanceof PyType) && tryGetAttr(base, '__mro_entries__') !== undefined)) {
    throw typeError("type() doesn't support MRO entry resolution; use types.new_class()");
  }
  const winner = calculateMetaclass(metatype, bases.view());
  if (winner !== metatype && winner.lookup('__new__') !== typeType.lookup('__new__')) {
    return callWithKeywords(getAttr(winner, '__new__'), [winner, ...args], keywords);
  }
  const body =
    namespace.type.slots.__iter__ === dictType.slots.__iter__ ? namespace : (call1(dictType, namespace) as PyDict);
  return createClass(winner, checkedTypeName(text), bases.view(), body, keywords);
}

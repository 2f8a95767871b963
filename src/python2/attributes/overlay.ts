/**
 * Attribute access as Python 2 code does it. Built-in types are shared with Python 3 and can't change, so their old
 * attributes are kept in tables beside them, which only this lookup consults.
 */
import {
  asKeywords,
  asRest,
  asValue,
  BuiltinMethod,
  call1,
  def,
  getAttr,
  isDataDescriptor,
  Members,
  NativeMethod,
  NativeProperty,
  objectType,
  ownAttribute,
  PyDict,
  PyFunction,
  PySuper,
  PyType,
  S,
  setAttr,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import { addCompanions } from '../classes.ts';
import { UnboundMethod } from '../types/unbound.ts';

type Declaration = (m: Members<never>) => void;
/** Replaces what the MRO gave for a name, or gives undefined. */
type Adapter = (type: PyType, found: Value | undefined) => Value | undefined;

const declarations = new Map<PyType | string, Declaration>();
const tables = new Map<PyType, PyDict>();
const adapters = new Map<string, Adapter>();

/** Declares a built-in type's old attributes. A native module's type goes by its full name. */
export function overlay<Self>(type: PyType | string, declare: (m: Members<Self>) => void): void {
  declarations.set(type, declare as unknown as Declaration);
}

/** Declares an old attribute that any type may have. */
export function adapt(name: string, adapter: Adapter): void {
  adapters.set(name, adapter);
}

function tableOf(type: PyType): PyDict | undefined {
  if (type.isHeap) return undefined;
  if (!tables.has(type)) {
    const table = new PyDict();
    tables.set(type, table);
    (declarations.get(type) ?? declarations.get(type.displayName))?.(new Members<never>(type, table, undefined));
  }
  return tables.get(type);
}

export const overlaidNames = (type: PyType): Value[] => [
  ...type.mro.flatMap((base) => tableOf(base)?.keyArray() ?? []),
  ...[...adapters.keys()].filter((name) => replacement(type, name) !== undefined),
];

export const isPython2Function = (value: Value | undefined): value is PyFunction =>
  value instanceof PyFunction && value.code.unit.dialect !== undefined;

function search(type: PyType, name: string, start = 0): Value | undefined {
  let found: Value | undefined;
  for (let i = start; i < type.mro.length && found === undefined; i++) {
    const replaced = tableOf(type.mro[i])?.get(name);
    if (replaced !== undefined) return replaced;
    found = type.mro[i].namespace.get(name);
  }
  return isPython2Function(found) ? undefined : adapters.get(name)?.(type, found);
}

interface Answers {
  readonly version: number;
  readonly forInstances: Map<string, Value | undefined>;
  readonly forClass: Map<string, Value | undefined>;
}

const answers = new WeakMap<PyType, Answers>();

function answersFor(type: PyType): Answers {
  let known = answers.get(type);
  if (known?.version !== type.version) {
    known = { version: type.version, forInstances: new Map(), forClass: new Map() };
    answers.set(type, known);
  }
  return known;
}

/** What replaces `type.lookup(name)`, if anything does. */
export function replacement(type: PyType, name: string): Value | undefined {
  const { forInstances } = answersFor(type);
  const known = forInstances.get(name);
  if (known !== undefined || forInstances.has(name)) return known;
  const found = search(type, name);
  // A program can ask for any number of names that don't exist.
  if (forInstances.size < 1024) forInstances.set(name, found);
  return found;
}

/** A class's own `__new__` may pass its arguments on to that of `object`. */
const LENIENT_NEW = def('__new__(cls, /, *args, **kwargs)', 'Make an instance.', [asValue, asRest, asKeywords], (cls) =>
  call1(objectType.lookup('__new__') as Value, cls),
);

/** What replaces reading a name from a class: an unbound method, or an old method of a built-in base. */
export function classAttribute(cls: PyType, name: string): Value | undefined {
  const { forClass } = answersFor(cls);
  const known = forClass.get(name);
  if (known !== undefined) return known;
  if (name === '__new__' && cls === objectType) return LENIENT_NEW;
  const own = cls.lookup(name);
  const found = isPython2Function(own) ? new UnboundMethod(own, cls) : replacement(cls, name);
  if (!(found instanceof UnboundMethod || found instanceof NativeMethod) || isDataDescriptor(cls.type.lookup(name)))
    return undefined;
  forClass.set(name, found);
  return found;
}

/** The attribute, if it is other than Python 3's. A method is left unbound, with its receiver in `S.self`. */
export function findOld(object: Value, name: string): Value | undefined {
  S.self = undefined;
  let receiver = object;
  let found: Value | undefined;
  if (object instanceof PySuper && object.self !== undefined && object.selfType !== undefined) {
    if (name === '__new__') return getAttr(object, name) === objectType.lookup(name) ? LENIENT_NEW : undefined;
    receiver = object.self;
    found = search(object.selfType, name, object.selfType.mro.indexOf(object.start as PyType) + 1);
  } else {
    const fromClass = object instanceof PyType ? classAttribute(object, name) : undefined;
    if (fromClass !== undefined) return fromClass;
    const type = typeOf(object);
    found = replacement(type, name);
    if (found === undefined || ownAttribute(object, name, type.attribute(name)) !== undefined) return undefined;
  }
  if (found instanceof NativeProperty) {
    const value = found.read(receiver);
    S.self = undefined;
    return value;
  }
  if (found !== undefined) S.self = receiver;
  return found;
}

/** Binds what `findOld` has just given. */
export const bindFound = (found: Value): Value => (S.self === undefined ? found : new BuiltinMethod(found, S.self));

export function tryOldAttribute(object: Value, name: string): Value | undefined {
  const found = findOld(object, name);
  return found === undefined ? undefined : bindFound(found);
}

export const readAttribute = (object: Value, name: string): Value =>
  tryOldAttribute(object, name) ?? getAttr(object, name);

export function writeAttribute(object: Value, name: string, value: Value): void {
  const found = replacement(typeOf(object), name);
  if (found instanceof NativeProperty && found.write !== undefined) found.write(object, value);
  else setAttr(object, name, value);
  if (object instanceof PyType) addCompanions(object, name);
}

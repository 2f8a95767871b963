/** `object`. */
import {
  asInt32,
  asKeywords,
  asRest,
  asValue,
  type Converter,
  changeClass,
  defineType,
  genericGetAttr,
  genericSetAttr,
  getAttr,
  invalidateDependents,
  isSubtype,
  makeStr,
  moduleType,
  NativeFunction,
  None,
  NotImplemented,
  objectType,
  PyDict,
  type PyException,
  PyList,
  PyObject,
  PyType,
  plural,
  S,
  strObject,
  strText,
  TypeFlag,
  toArray,
  truthy,
  tryGetAttr,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../../define/index.ts';
import { sortValues } from '../containers/index.ts';
import { basicSize, checkSameLayout, nativeBaseOf, plainAttributes } from './layout.ts';
import { defaultState, reduceByDefault, reduceWithProtocol } from './reduce.ts';
import { anyAddressText, collectClassNames, fullTypeName, identityHash } from './shared.ts';

function overrides(type: PyType, name: string): boolean {
  return type.lookup(name) !== objectType.lookup(name);
}

function abstractClassError(cls: PyType): PyException {
  const names = toArray(getAttr(cls, '__abstractmethods__'));
  sortValues(names);
  const methods = `abstract method${plural(names.length)} '${names.map(strText).join("', '")}'`;
  return typeError(`Can't instantiate abstract class ${cls.displayName} without an implementation for ${methods}`);
}

function newObject(cls: PyType, args: Value[], keywords: PyDict | undefined): Value {
  if (args.length > 0 || keywords !== undefined) {
    if (overrides(cls, '__new__'))
      throw typeError('object.__new__() takes exactly one argument (the type to instantiate)');
    if (!overrides(cls, '__init__')) throw typeError(`${cls.displayName}() takes no arguments`);
  }
  if (cls.flags & TypeFlag.Abstract) throw abstractClassError(cls);
  return new cls.Instance();
}

function initObject(self: Value, args: Value[], keywords: PyDict | undefined): Value {
  if (args.length === 0 && keywords === undefined) return None;
  const type = typeOf(self);
  const culprit = overrides(type, '__init__') ? objectType : overrides(type, '__new__') ? undefined : type;
  if (culprit === undefined) return None;
  throw typeError(`${culprit.displayName}.__init__() takes exactly one argument (the instance to initialize)`);
}

function assignClass(self: Value, target: Value | undefined): void {
  if (target === undefined) throw typeError("can't delete __class__ attribute");
  if (!(target instanceof PyType))
    throw typeError(`__class__ must be set to a class, not '${typeName(target)}' object`);
  const current = typeOf(self);
  const areModules = isSubtype(current, moduleType) && isSubtype(target, moduleType);
  if (!areModules && !(current.isHeap && target.isHeap)) {
    throw typeError('__class__ assignment only supported for mutable types or ModuleType subclasses');
  }
  checkSameLayout(current, target, '__class__');
  changeClass(self as PyObject, target);
  if (areModules) invalidateDependents(S.interpreter);
  if (self instanceof PyType) self.invalidate();
}

function listAttributes(self: Value): Value {
  const own = plainAttributes(self) ?? tryGetAttr(self, '__dict__');
  const names = own instanceof PyDict ? own.copy() : new PyDict();
  const cls = tryGetAttr(self, '__class__');
  return new PyList((cls === undefined ? names : collectClassNames(cls, names)).keyArray());
}

/** Stops `object.__setattr__` from going round a built-in type that guards its attributes. */
function guardWriter(namespace: PyDict, name: '__setattr__' | '__delattr__'): void {
  const converters = (namespace.get(name) as NativeFunction).converters as Converter<unknown>[];
  converters[0] = (self) => {
    const type = typeOf(self);
    if (type.layout === PyObject || nativeBaseOf(type).slots.__setattr__ === genericSetAttr) return self;
    throw typeError(`can't apply this ${name} to ${type.displayName} object`);
  };
}

/** `super().__new__(cls)` and `super().__init__()` are too common to pay for binding `*args`. */
function addShortcuts(namespace: PyDict): void {
  const make = namespace.get('__new__') as NativeFunction;
  make.c1 = (cls) =>
    cls instanceof PyType && cls.layout === PyObject && cls.isHeap && (cls.flags & TypeFlag.Abstract) === 0
      ? new cls.Instance()
      : make.call([cls]);
  (namespace.get('__init__') as NativeFunction).c1 = () => None;
}

const decline = (): Value => NotImplemented;

defineType<Value>(objectType, {
  doc: 'The base of every class.',
  slots: {
    __repr__(self) {
      return makeStr(`<${fullTypeName(typeOf(self))} object at ${anyAddressText(self)}>`);
    },
    __hash__: identityHash,
    __str__: (self) => typeOf(self).slots.__repr__?.(self) ?? None,
    __getattribute__: genericGetAttr,
    __setattr__: genericSetAttr,
    __delattr__: genericSetAttr as (self: Value, name: string) => void,
    __lt__: decline,
    __le__: decline,
    __eq__: (self, other) => self === other || NotImplemented,
    __ne__(self, other) {
      const result = typeOf(self).slots.__eq__?.(self, other) ?? NotImplemented;
      return result === NotImplemented ? result : !truthy(result);
    },
    __gt__: decline,
    __ge__: decline,
    __format__(self, spec) {
      if (spec !== '') throw typeError(`unsupported format string passed to ${typeName(self)}.__format__`);
      return strObject(self);
    },
  },
  members(m) {
    m.init('__init__(*args, **kwargs)', 'Initialize the instance.', [asRest, asKeywords], initObject);
    m.construct('__new__(*args, **kwargs)', 'Make an instance.', [asRest, asKeywords], newObject);
    m.method('__reduce_ex__(protocol, /)', 'Describe the object to pickle.', [asInt32], reduceWithProtocol);
    m.method('__reduce__()', 'Describe the object to pickle.', [], (self) => reduceByDefault(self, 0));
    m.method('__getstate__()', 'Give the state to pickle.', [], (self) => defaultState(self, false));
    m.classMethod('__subclasshook__(object, /)', 'Let an abstract class customize issubclass().', [asValue], decline);
    m.classMethod('__init_subclass__()', 'Called when the class is subclassed.', [], () => None);
    const initSubclass = m.namespace.get('__init_subclass__') as NativeFunction;
    initSubclass.call = (args, names) => {
      if (args.length === 1 || !(args[0] instanceof PyType))
        return NativeFunction.prototype.call.call(initSubclass, args, names);
      const refused = names === undefined ? `arguments (${args.length - 1} given)` : 'keyword arguments';
      throw typeError(`${args[0].qualname}.__init_subclass__() takes no ${refused}`);
    };
    m.method('__sizeof__()', 'Estimate the size in bytes.', [], (self) => basicSize(typeOf(self)));
    m.method('__dir__()', 'List the attributes.', [], listAttributes);
    m.property('__class__', typeOf, assignClass);
    guardWriter(m.namespace, '__setattr__');
    guardWriter(m.namespace, '__delattr__');
    addShortcuts(m.namespace);
  },
});

/** The builtins that look at objects and classes. */

import {
  asStr,
  asValue,
  type Converter,
  call,
  call0,
  call1,
  callWithKeywords,
  def,
  Exc,
  instanceOf,
  isInstanceOf,
  isSubclassOf,
  type NativeFunction,
  None,
  objectType,
  optional,
  optionalValue,
  PyDict,
  PyList,
  PyTuple,
  PyType,
  rescue,
  sortValues,
  strText,
  textValue,
  toArray,
  tryGetAttr,
  typeError,
  typeOf,
  typeType,
  type Value,
} from '../../runtime/index.ts';
import { overlaidNames, readAttribute, tryOldAttribute, writeAttribute } from '../attributes/overlay.ts';
import { apparentType, derivesFrom, isClassic, isCompanion } from '../classes.ts';
import { modern } from '../state.ts';
import { reloadModule } from '../system/imports.ts';
import { fileType } from '../types/file.ts';
import { classobjType, instanceType } from '../types/private.ts';

function isOldInstance(value: Value, cls: Value): boolean {
  const type = apparentType(value);
  if (type === cls) return true;
  if (cls instanceof PyTuple) return cls.view().some((item) => isOldInstance(value, item));
  if (cls === typeType && type === classobjType) return false;
  return derivesFrom(type === instanceType ? typeOf(value) : type, cls) ?? isInstanceOf(value, cls);
}

function isOldSubclass(derived: Value, cls: Value): boolean {
  if (cls instanceof PyTuple) return cls.view().some((item) => isOldSubclass(derived, item));
  if (!(derived instanceof PyType)) return isSubclassOf(derived, cls);
  return cls === objectType && isClassic(derived) ? false : (derivesFrom(derived, cls) ?? isSubclassOf(derived, cls));
}

function listNames(object: Value | undefined): Value {
  if (object === undefined) return call0(modern('dir'));
  const type = object instanceof PyType ? object : typeOf(object);
  const classes = isClassic(type) ? type.mro.slice(0, -1) : type.mro;
  const isOnlyAdded = (name: Value): boolean =>
    type.lookup(strText(name)) !== undefined &&
    !classes.some((cls) => cls.namespace.has(name) && !isCompanion(cls, name));
  const names = toArray(call1(modern('dir'), object)).filter((name) => !isOnlyAdded(name));
  return new PyList(sortValues([...new Set([...names, ...overlaidNames(type)])]));
}

const asName: Converter<string> = (value, parameter) => {
  const name = textValue(value);
  if (name === undefined) throw typeError(`${parameter.label.replace(/ .*/, '')}: attribute name must be string`);
  return name;
};

export const OBJECT_FUNCTIONS: readonly NativeFunction[] = [
  def(
    'isinstance(object, classinfo, /)',
    'Test for an instance of a class, or of one of several.',
    [asValue, asValue],
    isOldInstance,
  ),
  def(
    'issubclass(cls, classinfo, /)',
    'Test for a subclass of a class, or of one of several.',
    [asValue, asValue],
    isOldSubclass,
  ),
  def(
    'getattr(object, name, default=<unrepresentable>, /)',
    'Read an attribute.',
    [asValue, asName, optionalValue],
    (object, name, fallback) =>
      fallback === undefined
        ? readAttribute(object, name)
        : (rescue(Exc.AttributeError, () => tryOldAttribute(object, name) ?? tryGetAttr(object, name)) ?? fallback),
  ),
  def(
    'hasattr(object, name, /)',
    'Tell whether reading an attribute works.',
    [asValue, asName],
    (object, name) =>
      rescue(Exc.Exception, () => tryOldAttribute(object, name) ?? tryGetAttr(object, name)) !== undefined,
  ),
  def(
    'setattr(object, name, value, /)',
    'Set an attribute.',
    [asValue, asName, asValue],
    (object, name, value) => writeAttribute(object, name, value) ?? None,
  ),
  def(
    'dir(object=<unrepresentable>, /)',
    "List an object's attributes, or the current scope's names.",
    [optionalValue],
    listNames,
  ),
  def(
    'apply(function, args=(), kwargs={}, /)',
    'Call a function with a sequence and a dict of arguments.',
    [asValue, optionalValue, optional(instanceOf(PyDict))],
    (callable, args, keywords) => callWithKeywords(callable, args === undefined ? [] : toArray(args), keywords),
  ),
  def('intern(string, /)', 'Give the string back: equal strs are already one object.', [asStr], (text) => text),
  def('reload(module, /)', "Run a module's source again.", [asValue], reloadModule),
  def(
    "open(name, mode='r', buffering=-1)",
    'Open a file.',
    [asValue, optionalValue, optionalValue],
    (name, mode = 'r', buffering = -1) => call(fileType, [name, mode, buffering]),
  ),
];

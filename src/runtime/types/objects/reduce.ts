/** How `copy` and `pickle` take apart an object that doesn't say how. */
import {
  attributeName,
  call0,
  call1,
  call2,
  callMethod,
  copyAttributes,
  emptyTuple,
  getAttr,
  getIter,
  lookupSpecial,
  None,
  objectType,
  PyDict,
  type PyException,
  PyList,
  PyMethod,
  PyObject,
  PyTuple,
  type PyType,
  TypeFlag,
  tryGetAttr,
  tuple,
  tupleOf,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../define/index.ts';
import { libraryValue } from './shared.ts';

const cannotPickle = (self: Value): PyException => typeError(`cannot pickle '${typeName(self)}' object`);

function slotNamesOf(cls: PyType): readonly Value[] {
  const cached = cls.namespace.get('__slotnames__');
  if (cached === undefined && !cls.mro.some((type) => type.namespace.has('__slots__'))) return [];
  const names = cached ?? call1(libraryValue('copyreg', '_slotnames'), cls);
  if (names === None) return [];
  if (names instanceof PyList) return names.toArray();
  if (cached === undefined) throw typeError("copyreg._slotnames didn't return a list or None");
  throw typeError(`${cls.displayName}.__slotnames__ should be a list or None, not ${typeName(names)}`);
}

/** `object.__getstate__`. If the state `mustBeWhole`, an object with native contents is refused. */
export function defaultState(self: Value, mustBeWhole: boolean): Value {
  const type = typeOf(self);
  if (mustBeWhole && type.layout !== PyObject) throw cannotPickle(self);
  const attributes = type.flags & TypeFlag.HasDict ? copyAttributes(self as PyObject) : undefined;
  const state = attributes === undefined || attributes.size === 0 ? None : attributes;
  const slots = new PyDict();
  for (const name of slotNamesOf(type)) {
    const value = tryGetAttr(self, attributeName(name));
    if (value !== undefined) slots.set(name, value);
  }
  return slots.size === 0 ? state : tuple(state, slots);
}

/** What the object's `__getstate__` gives. */
export function stateOf(self: Value, mustBeWhole = false): Value {
  const method = getAttr(self, '__getstate__');
  const isDefault =
    method instanceof PyMethod && method.self === self && method.callable === objectType.lookup('__getstate__');
  return isDefault ? defaultState(self, mustBeWhole) : call0(method);
}

function newArgumentsOf(self: Value): [PyTuple, PyDict | undefined] | undefined {
  const extended = lookupSpecial(self, '__getnewargs_ex__');
  if (extended === undefined) {
    const plain = lookupSpecial(self, '__getnewargs__');
    if (plain === undefined) return undefined;
    const args = call0(plain);
    if (!(args instanceof PyTuple)) throw typeError(`__getnewargs__ should return a tuple, not '${typeName(args)}'`);
    return [args, undefined];
  }
  const pair = call0(extended);
  if (!(pair instanceof PyTuple)) throw typeError(`__getnewargs_ex__ should return a tuple, not '${typeName(pair)}'`);
  if (pair.size !== 2) throw valueError(`__getnewargs_ex__ should return a tuple of len 2, not ${pair.size}`);
  const [args, keywords] = pair.view();
  const item = 'item of the tuple returned by __getnewargs_ex__ must be a';
  if (!(args instanceof PyTuple)) throw typeError(`first ${item} tuple, not '${typeName(args)}'`);
  if (!(keywords instanceof PyDict)) throw typeError(`second ${item} dict, not '${typeName(keywords)}'`);
  return [args, keywords];
}

export function reduceByDefault(self: Value, protocol: number): Value {
  if (protocol < 2) return call2(libraryValue('copyreg', '_reduce_ex'), self, protocol);
  const given = newArgumentsOf(self);
  const [args, keywords] = given ?? [emptyTuple];
  const hasKeywords = keywords !== undefined && keywords.size > 0;
  const isList = self instanceof PyList;
  const isDict = self instanceof PyDict;
  return tuple(
    libraryValue('copyreg', hasKeywords ? '__newobj_ex__' : '__newobj__'),
    hasKeywords ? tuple(typeOf(self), args, keywords) : tupleOf([typeOf(self), ...args.view()]),
    stateOf(self, given === undefined && !isList && !isDict),
    isList ? getIter(self) : None,
    isDict ? getIter(callMethod(self, 'items')) : None,
  );
}

/** `object.__reduce_ex__`, which gives way to a `__reduce__` of the class's own. */
export function reduceWithProtocol(self: Value, protocol: number): Value {
  const reduce = tryGetAttr(self, '__reduce__');
  const isOverridden = reduce !== undefined && getAttr(typeOf(self), '__reduce__') !== objectType.lookup('__reduce__');
  return isOverridden ? call0(reduce) : reduceByDefault(self, protocol);
}

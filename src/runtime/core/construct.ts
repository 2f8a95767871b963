/** Calling a type. */
import { bindDescriptor } from './attributes.ts';
import { objectType, typeType } from './builtin-types.ts';
import { call, callFound, callWithFirst, isMethodLike } from './calls.ts';
import { PyStaticMethod } from './descriptors.ts';
import { typeError } from './errors.ts';
import { isSubtype, type PyType, TypeFlag, typeName, typeOf } from './type.ts';
import { type Arguments, type KeywordNames, None, PyObject, type Value } from './values.ts';

export interface Construction {
  /** `make` and then `init` do all of it: the instance is sure to be of the type, or there is nothing to initialise. */
  readonly isDirect: boolean;
  /** `__new__`, unless it is that of `object`. */
  readonly make: PyObject | undefined;
  /** Whether `make` is to be called as it is, with no `__get__` to apply first. */
  readonly isMakeBound: boolean;
  /** `__init__`, unless it is that of `object`. */
  readonly init: PyObject | undefined;
}

export function constructionOf(type: PyType): Construction {
  const found = type.lookup('__new__');
  const maker = found instanceof PyStaticMethod && !found.type.isHeap ? found.callable : found;
  const initializer = type.lookup('__init__');
  const make = maker === objectType.lookup('__new__') ? undefined : (maker as PyObject);
  const init = initializer === objectType.lookup('__init__') ? undefined : (initializer as PyObject);
  const isBare = make === undefined && type.layout === PyObject && (type.flags & TypeFlag.Abstract) === 0;
  const isNative = typeof found === 'object' && found.type.slots.__get__ === undefined && !found.type.isHeap;
  const canMake = make === undefined ? isBare && init !== undefined : isNative && !isSubtype(type, typeType);
  const canInit = init === undefined || isMethodLike(init);
  type.construction = {
    isDirect: canMake && canInit,
    make,
    isMakeBound: make !== undefined && (isNative || maker !== found),
    init,
  };
  return type.construction;
}

export function finishInstance(instance: Value, initResult: Value): Value {
  if (initResult !== None) throw typeError(`__init__() should return None, not '${typeName(initResult)}'`);
  return instance;
}

/** `type.__call__`. */
export function construct(type: PyType, args: Arguments, names: KeywordNames): Value {
  if (type === typeType && args.length === 1 && names === undefined) return typeOf(args[0]);
  const plan = type.construction ?? constructionOf(type);
  let instance: Value;
  if (plan.isDirect && plan.make === undefined) instance = new type.Instance();
  else if (plan.isMakeBound) instance = callWithFirst(plan.make as PyObject, type, args, names);
  else instance = call(bindDescriptor(type.lookup('__new__') as Value, undefined, type), [type, ...args], names);
  return initialize(type, instance, args, names);
}

/** What follows `__new__` in a call of `type`. */
export function initialize(type: PyType, instance: Value, args: Arguments, names: KeywordNames): Value {
  const actual = typeOf(instance);
  if (actual !== type && !isSubtype(actual, type)) return instance;
  const { init } = actual.construction ?? constructionOf(actual);
  return init === undefined ? instance : finishInstance(instance, callFound(init, instance, args, names));
}

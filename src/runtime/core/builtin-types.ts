/**
 * The type objects that the core needs, still bare: runtime/types gives them their behaviour.
 * The core's files import each other in a cycle. This one is entered first, and so runs last.
 */
import { PyCode } from './code.ts';
import {
  BuiltinMethod,
  MethodWrapper,
  NativeField,
  NativeProperty,
  PyClassMethod,
  PyMethod,
  PyProperty,
  PyStaticMethod,
  PySuper,
  SlotMember,
} from './descriptors.ts';
import { PyDict } from './dict.ts';
import { Exc, PyException } from './errors.ts';
import { EXCEPTION_TREE, type ExceptionName } from './exception-tree.ts';
import { PyFrame, PyTraceback } from './frames.ts';
import { PyFunction } from './function.ts';
import { PyAsyncGenerator, PyCoroutine, PyGenerator } from './generator.ts';
import { SequenceIterator } from './iteration.ts';
import { PyList } from './list.ts';
import { PyTuple } from './tuple.ts';
import { type Layout, PyType, TypeFlag } from './type.ts';
import * as values from './values.ts';

const DATA = TypeFlag.Subclassable | TypeFlag.MatchesSelf;

export const objectType: PyType = new PyType('object', undefined, values.PyObject, TypeFlag.Subclassable);

/**
 * A new built-in type, to be filled by `defineType`. The name may start with a module. Instances of `layout` become
 * instances of the type, unless the layout is that of the base: then they are made with `allocate`.
 */
export function builtinType(name: string, layout: Layout, flags = 0, base: PyType = objectType): PyType {
  const dot = name.lastIndexOf('.');
  const type = new PyType(name.slice(dot + 1), base, layout, flags | (base.flags & TypeFlag.Inherited));
  if (dot >= 0) type.module = name.slice(0, dot);
  if (layout !== base.layout) type.adopt(layout);
  base.builtinSubclasses.push(type);
  return type;
}

/** A new built-in exception type, for a native module. */
export function exceptionType(name: string, base: PyType = Exc.Exception): PyType {
  return builtinType(name, PyException, TypeFlag.Subclassable | TypeFlag.HasDict, base);
}

export const typeType: PyType = builtinType('type', PyType, TypeFlag.Subclassable | TypeFlag.WeakReferable);
export const noneType: PyType = builtinType('NoneType', values.NoneObject);
export const notImplementedType: PyType = builtinType('NotImplementedType', values.NotImplementedObject);
export const ellipsisType: PyType = builtinType('ellipsis', values.EllipsisObject);
export const intType: PyType = builtinType('int', values.IntObject, DATA);
export const boolType: PyType = builtinType('bool', values.IntObject, 0, intType);
export const floatType: PyType = builtinType('float', values.PyFloat, DATA);
export const complexType: PyType = builtinType('complex', values.PyComplex, TypeFlag.Subclassable);
export const strType: PyType = builtinType('str', values.StrObject, DATA);
export const bytesType: PyType = builtinType('bytes', values.PyBytes, DATA);
export const tupleType: PyType = builtinType('tuple', PyTuple, DATA | TypeFlag.Sequence);
export const listType: PyType = builtinType('list', PyList, DATA | TypeFlag.Sequence);
export const dictType: PyType = builtinType('dict', PyDict, DATA | TypeFlag.Mapping);
export const sliceType: PyType = builtinType('slice', values.PySlice);
export const rangeType: PyType = builtinType('range', values.PyRange, TypeFlag.Sequence);
export const cellType: PyType = builtinType('cell', values.PyCell);
export const moduleType: PyType = builtinType(
  'module',
  values.PyModule,
  TypeFlag.Subclassable | TypeFlag.HasDict | TypeFlag.WeakReferable,
);
export const codeType: PyType = builtinType('code', PyCode, TypeFlag.WeakReferable);
export const frameType: PyType = builtinType('frame', PyFrame);
export const tracebackType: PyType = builtinType('traceback', PyTraceback);
export const functionType: PyType = builtinType(
  'function',
  PyFunction,
  TypeFlag.HasDict | TypeFlag.WeakReferable | TypeFlag.MethodLike,
);
export const methodType: PyType = builtinType('method', PyMethod, TypeFlag.WeakReferable);
export const builtinFunctionType: PyType = builtinType(
  'builtin_function_or_method',
  BuiltinMethod,
  TypeFlag.WeakReferable,
);
export const methodWrapperType: PyType = builtinType('method-wrapper', MethodWrapper);
export const generatorType: PyType = builtinType('generator', PyGenerator, TypeFlag.WeakReferable);
export const coroutineType: PyType = builtinType('coroutine', PyCoroutine, TypeFlag.WeakReferable);
export const asyncGeneratorType: PyType = builtinType('async_generator', PyAsyncGenerator, TypeFlag.WeakReferable);
export const staticMethodType: PyType = builtinType(
  'staticmethod',
  PyStaticMethod,
  TypeFlag.Subclassable | TypeFlag.HasDict,
);
export const classMethodType: PyType = builtinType(
  'classmethod',
  PyClassMethod,
  TypeFlag.Subclassable | TypeFlag.HasDict,
);
export const propertyType: PyType = builtinType('property', PyProperty, TypeFlag.Subclassable);
export const superType: PyType = builtinType('super', PySuper, TypeFlag.Subclassable);
export const memberType: PyType = builtinType('member_descriptor', SlotMember);
export const getSetType: PyType = builtinType('getset_descriptor', NativeProperty);
export const sequenceIteratorType: PyType = builtinType('iterator', SequenceIterator);

/** Makes a second JS class stand for a built-in type. */
export function shareType(layout: Layout, type: PyType): void {
  Object.assign(layout.prototype, { type, tag: type.version });
}

shareType(values.WideStr, strType);
shareType(NativeField, memberType);
for (const type of [noneType, floatType, tupleType, typeType]) type.neverEqualsText = true;

Exc.BaseException = builtinType('BaseException', PyException, TypeFlag.Subclassable | TypeFlag.HasDict);
for (const [base, names] of Object.entries(EXCEPTION_TREE)) {
  for (const name of names) Exc[name] = exceptionType(name, Exc[base as ExceptionName]);
}
Exc.ExceptionGroup = exceptionType('ExceptionGroup', Exc.BaseExceptionGroup);
Exc.ExceptionGroup.bases = [Exc.BaseExceptionGroup, Exc.Exception];
Exc.ExceptionGroup.mro = [Exc.ExceptionGroup, Exc.BaseExceptionGroup, ...Exc.Exception.mro];
Exc.Exception.builtinSubclasses.push(Exc.ExceptionGroup);

/** All that generated code may use. The compiler can name nothing else. */
export {
  Ellipsis,
  emptyTuple,
  isSame,
  listOf,
  makeStr,
  None,
  PyAsyncGenerator,
  PyCell,
  PyComplex,
  PyCoroutine,
  PyDict,
  PyFloat,
  PyFunction,
  PyGenerator,
  PySlice,
  S,
  strFromCodePoints,
  tuple1,
  tuple2,
  tuple3,
  tupleOf,
} from '../core/index.ts';
export { postponeImport } from '../system/index.ts';
export { PySet } from '../types/containers/index.ts';
export {
  makeParamSpec,
  makeTypeAlias,
  makeTypeVar,
  makeTypeVarTuple,
  subscriptGeneric,
} from '../types/objects/index.ts';
export * from './access.ts';
export * from './arithmetic.ts';
export * from './calls.ts';
export * from './definitions.ts';
export * from './displays.ts';
export * from './exceptions.ts';
export { at } from './feedback.ts';
export * from './gathering.ts';
export * from './names.ts';
export * from './patterns.ts';
export * from './sources.ts';
export * from './tiers.ts';
export * from './tracing.ts';
export * from './unpacking.ts';
export * from './waiting.ts';

/** All that generated code may use. The compiler can name nothing else. */
export {
  Ellipsis,
  emptyTuple,
  frames,
  isSame,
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
  PyList,
  PySlice,
  S,
  sites,
  strFromCodePoints,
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
export * from './loops.ts';
export * from './names.ts';
export * from './patterns.ts';
export * from './tiers.ts';
export * from './tracing.ts';

/** The `builtins` module. Its functions and types are immutable, so all interpreters start from one table. */
import {
  boolType,
  bytesType,
  classMethodType,
  complexType,
  defineModule,
  dictOf,
  dictType,
  Ellipsis,
  Exc,
  floatType,
  intType,
  listType,
  type NativeModule,
  None,
  NotImplemented,
  objectType,
  type PyDict,
  propertyType,
  rangeType,
  sliceType,
  staticMethodType,
  strType,
  superType,
  tupleType,
  typeType,
} from '../define/index.ts';
import { bytearrayType, memoryviewType } from '../types/binary/index.ts';
import {
  enumerateType,
  filterType,
  frozensetType,
  mapType,
  reversedType,
  setType,
  zipType,
} from '../types/containers/index.ts';
import { buildClassFunction } from './build-class.ts';
import { evaluationFunctions } from './evaluation.ts';
import { iterableFunctions } from './iterables.ts';
import { numberFunctions } from './numbers.ts';
import { objectFunctions } from './objects.ts';
import { printFunction } from './print.ts';
import { reductionFunctions } from './reductions.ts';

export { buildClassFunction } from './build-class.ts';
export { withEntries } from './direct.ts';
export { dirOf, idOf } from './objects.ts';

let shared: PyDict | undefined;

function sharedBuiltins(): PyDict {
  const table = dictOf({ None, Ellipsis, NotImplemented, False: false, True: true, __debug__: true });
  const functions = [
    buildClassFunction,
    printFunction,
    ...evaluationFunctions,
    ...iterableFunctions,
    ...numberFunctions,
    ...objectFunctions,
    ...reductionFunctions,
  ];
  for (const callable of functions) {
    callable.module = 'builtins';
    table.set(callable.name, callable);
  }
  const types = [
    boolType,
    memoryviewType,
    bytearrayType,
    bytesType,
    classMethodType,
    complexType,
    dictType,
    enumerateType,
    filterType,
    floatType,
    frozensetType,
    propertyType,
    intType,
    listType,
    mapType,
    objectType,
    rangeType,
    reversedType,
    setType,
    sliceType,
    staticMethodType,
    strType,
    superType,
    tupleType,
    typeType,
    zipType,
  ];
  for (const type of [...types, ...Object.values(Exc)]) table.set(type.name, type);
  table.set('EnvironmentError', Exc.OSError);
  table.set('IOError', Exc.OSError);
  return table;
}

export const builtinsModule: NativeModule = defineModule(
  'builtins',
  'The names that every module can use.',
  (builder) => {
    shared ??= sharedBuiltins();
    builder.module.dict.update(shared);
  },
);
export { FloatTotal } from './reductions.ts';

/** The vocabulary of the pickle formats, and the module's errors. */
import {
  error,
  exceptionType,
  importAttribute,
  PyDict,
  type PyException,
  runtimeError,
  typeName,
} from '../../runtime/index.ts';

export const HIGHEST_PROTOCOL = 5;
export const DEFAULT_PROTOCOL = 4;

/** Scratch space for a float, which a pickle holds in big-endian order. */
export const doubleBytes = new Uint8Array(8);
export const double = new DataView(doubleBytes.buffer);

/** The instructions, as `pickletools` documents them. */
export const enum Code {
  Mark = 0x28,
  EmptyTuple = 0x29,
  Stop = 0x2e,
  Pop = 0x30,
  PopMark = 0x31,
  Dup = 0x32,
  BinBytes = 0x42,
  ShortBinBytes = 0x43,
  Float = 0x46,
  BinFloat = 0x47,
  Int = 0x49,
  BinInt = 0x4a,
  BinInt1 = 0x4b,
  Long = 0x4c,
  BinInt2 = 0x4d,
  None = 0x4e,
  PersistentId = 0x50,
  BinPersistentId = 0x51,
  Reduce = 0x52,
  String = 0x53,
  BinString = 0x54,
  ShortBinString = 0x55,
  Unicode = 0x56,
  BinUnicode = 0x58,
  EmptyList = 0x5d,
  Append = 0x61,
  Build = 0x62,
  Global = 0x63,
  Dict = 0x64,
  Appends = 0x65,
  Get = 0x67,
  BinGet = 0x68,
  Instance = 0x69,
  LongBinGet = 0x6a,
  List = 0x6c,
  Object = 0x6f,
  Put = 0x70,
  BinPut = 0x71,
  LongBinPut = 0x72,
  SetItem = 0x73,
  Tuple = 0x74,
  SetItems = 0x75,
  EmptyDict = 0x7d,
  Protocol = 0x80,
  NewObject = 0x81,
  Extension1 = 0x82,
  Extension2 = 0x83,
  Extension4 = 0x84,
  Tuple1 = 0x85,
  Tuple2 = 0x86,
  Tuple3 = 0x87,
  True = 0x88,
  False = 0x89,
  Long1 = 0x8a,
  Long4 = 0x8b,
  ShortBinUnicode = 0x8c,
  BinUnicode8 = 0x8d,
  BinBytes8 = 0x8e,
  EmptySet = 0x8f,
  AddItems = 0x90,
  FrozenSet = 0x91,
  NewObjectWithKeywords = 0x92,
  StackGlobal = 0x93,
  Memoize = 0x94,
  Frame = 0x95,
  ByteArray8 = 0x96,
  NextBuffer = 0x97,
  ReadOnlyBuffer = 0x98,
}

export const pickleErrorType = exceptionType('_pickle.PickleError');
export const picklingErrorType = exceptionType('_pickle.PicklingError', pickleErrorType);
export const unpicklingErrorType = exceptionType('_pickle.UnpicklingError', pickleErrorType);

export const picklingError = (message: string): PyException => error(picklingErrorType, message);
export const unpicklingError = (message: string): PyException => error(unpicklingErrorType, message);

/** One of the dicts that `copyreg` and `_compat_pickle` keep. */
export function tableOf(module: string, name: string): PyDict {
  const table = importAttribute(module, name);
  if (table instanceof PyDict) return table;
  throw runtimeError(`${module}.${name} should be a dict, not ${typeName(table)}`);
}

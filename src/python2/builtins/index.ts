/** The `__builtin__` module. */
import { dictOf, rangeType, S, strType } from '../../runtime/index.ts';
import { modern, state } from '../state.ts';
import { oldImportFunction } from '../system/imports.ts';
import { oldPrintFunction } from '../system/printing.ts';
import { oldBytearrayType } from '../types/bytes.ts';
import { environmentErrorType, ioErrorType, standardErrorType } from '../types/exceptions.ts';
import { fileType } from '../types/file.ts';
import { longType } from '../types/long.ts';
import { basestringType } from '../types/private.ts';
import { unicodeType } from '../types/unicode.ts';
import { EVALUATION_FUNCTIONS } from './evaluation.ts';
import { NUMBER_FUNCTIONS } from './numbers.ts';
import { OBJECT_FUNCTIONS } from './objects.ts';
import { SEQUENCE_FUNCTIONS } from './sequences.ts';

/** What is the same as in Python 3. */
const KEPT = `None Ellipsis NotImplemented False True __debug__ abs all any bin bool callable classmethod complex copyright credits
  delattr dict divmod enumerate exit float format frozenset globals help id int iter len license list locals max memoryview min
  next object ord pow property quit repr reversed set slice staticmethod str sum super tuple type vars
  ArithmeticError AssertionError AttributeError BaseException BufferError BytesWarning DeprecationWarning EOFError Exception
  FloatingPointError FutureWarning GeneratorExit ImportError ImportWarning IndentationError IndexError KeyError KeyboardInterrupt
  LookupError MemoryError NameError NotImplementedError OSError OverflowError PendingDeprecationWarning ReferenceError
  RuntimeError RuntimeWarning StopIteration SyntaxError SyntaxWarning SystemError SystemExit TabError TypeError UnboundLocalError
  UnicodeDecodeError UnicodeEncodeError UnicodeError UnicodeTranslateError UnicodeWarning UserWarning ValueError Warning
  ZeroDivisionError`;

export function fillBuiltins(): void {
  const { builtins } = state();
  const { dict } = builtins;
  for (const name of KEPT.split(/\s+/)) dict.set(name, modern(name));
  for (const callable of [
    oldImportFunction,
    oldPrintFunction,
    ...EVALUATION_FUNCTIONS,
    ...NUMBER_FUNCTIONS,
    ...OBJECT_FUNCTIONS,
    ...SEQUENCE_FUNCTIONS,
  ]) {
    callable.module = '__builtin__';
    dict.set(callable.name, callable);
  }
  for (const type of [
    basestringType,
    unicodeType,
    longType,
    fileType,
    oldBytearrayType,
    standardErrorType,
    environmentErrorType,
    ioErrorType,
  ]) {
    dict.set(type.name, type);
  }
  dict.update(dictOf({ bytes: strType, xrange: rangeType }));
  S.interpreter.modules.set('__builtin__', builtins);
}

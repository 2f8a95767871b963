/** Python 2's exception types, and how `raise` and `except` treat them. */
import {
  allocate,
  call,
  defineType,
  Exc,
  type ExceptionName,
  isInstance,
  isSubtype,
  None,
  PyException,
  PyTuple,
  PyType,
  S,
  TypeFlag,
  tuple,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../../runtime/index.ts';
import { isClassic } from '../classes.ts';
import { state } from '../state.ts';
import { privateType } from './private.ts';

function oldException(name: string, base: PyType): PyType {
  const type = privateType(name, PyException, TypeFlag.Subclassable | TypeFlag.HasDict, base);
  defineType(type, { doc: base.doc });
  return type;
}

export const standardErrorType: PyType = oldException('StandardError', Exc.Exception);
export const environmentErrorType: PyType = oldException('EnvironmentError', Exc.OSError);
export const ioErrorType: PyType = oldException('IOError', environmentErrorType);
/** Carries an instance of a classic class that has been raised. */
const carrierType = oldException('instance', Exc.BaseException);

/** The classes under StandardError, other than those that only derive from it. */
const STANDARD =
  'Arithmetic Assertion Attribute Buffer EOF Import Lookup Memory Name OS Reference Runtime Syntax System Type Value'
    .split(' ')
    .map((name) => Exc[`${name}Error` as ExceptionName]);

/** `issubclass` by Python 2's tree of exceptions. */
export function isExceptionSubtype(type: PyType, ancestor: PyType): boolean {
  if (ancestor === Exc.OSError) return isSubtype(type, ancestor) && !isSubtype(type, environmentErrorType);
  if (ancestor === environmentErrorType) return isSubtype(type, Exc.OSError);
  return (
    isSubtype(type, ancestor) || (ancestor === standardErrorType && STANDARD.some((base) => isSubtype(type, base)))
  );
}

export function retype(exception: PyException, type: PyType): void {
  Object.setPrototypeOf(exception, type.Instance.prototype);
}

/** The object that the program raised. */
export const raisedValue = (exception: PyException): Value =>
  exception.type === carrierType ? exception.args.at(0) : exception;

/** `raise kind, value`. */
export function instantiateException(kind: Value, value: Value = None): PyException {
  if (kind instanceof PyTuple && kind.size > 0) return instantiateException(kind.at(0), value);
  let raised = kind;
  if (kind instanceof PyType && (isClassic(kind) || isSubtype(kind, Exc.BaseException))) {
    raised = isInstance(value, kind)
      ? value
      : call(kind, value === None ? [] : value instanceof PyTuple ? value.view() : [value]);
  } else if (!(kind instanceof PyException) && !isClassic(typeOf(kind))) {
    throw typeError(`exceptions must be old-style classes or derived from BaseException, not ${typeName(kind)}`);
  } else if (value !== None) throw typeError('instance exception may not have a separate value');
  return raised instanceof PyException ? raised : allocate(carrierType, PyException, tuple(raised));
}

export function isCaughtBy(exception: PyException, pattern: Value): boolean {
  if (pattern instanceof PyTuple) return pattern.view().some((item) => isCaughtBy(exception, item));
  return pattern instanceof PyType && isExceptionSubtype(typeOf(raisedValue(exception)), pattern);
}

/** The exception being handled, or else the last one that a function still running has caught. */
export function currentException(): PyException | undefined {
  const { lastCaught } = state();
  return lastCaught?.traceback?.frame.isRunning ? lastCaught : S.handled;
}

/** `sys`. Start-up has already put `path` and the standard streams in its namespace. */
import {
  asFloat,
  asInt32,
  asValue,
  call,
  call0,
  configuration,
  currentFrame,
  def,
  defineModule,
  Exc,
  error,
  exitState,
  installFinders,
  instanceOf,
  intValue,
  isInstance,
  lookupSpecial,
  maxStrDigits,
  type NativeModule,
  None,
  newException,
  optional,
  optionalValue,
  PyDict,
  PyFloat,
  PyTuple,
  rescue,
  S,
  setMaxStrDigits,
  strType,
  tuple,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
  whileBusy,
  wrongArgument,
} from '../../runtime/index.ts';
import { THREAD_ID } from '../thread/identity.ts';
import { facts } from './facts.ts';
import { addHooks } from './hooks.ts';

/** What CPython's collector adds to the size of a container. */
const COLLECTOR_HEADER = 16;
const UNTRACKED = ['int', 'bool', 'float', 'complex', 'str', 'bytes', 'bytearray', 'range', 'object', 'NoneType'];

function setRecursionLimit(limit: number): Value {
  if (limit < 1) throw valueError('recursion limit must be greater or equal than 1');
  const depth = S.depth - S.baseDepth;
  if (depth >= limit) {
    const message = `cannot set the recursion limit to ${limit} at the recursion depth ${depth}: the limit is too low`;
    throw error(Exc.RecursionError, message);
  }
  S.interpreter.host.reserveStack?.(limit);
  S.interpreter.setRecursionLimit(limit);
  return None;
}

function sizeOf(object: Value): Value {
  const method = lookupSpecial(object, '__sizeof__');
  if (method === undefined) throw typeError(`Type ${typeName(object)} doesn't define __sizeof__`);
  const size = intValue(call0(method));
  if (size === undefined) throw typeError('an integer is required');
  if (size < 0) throw valueError('__sizeof__() should return >= 0');
  if (typeof size === 'bigint') throw error(Exc.OverflowError, 'Python int too large to convert to C ssize_t');
  const type = typeOf(object);
  return !type.isHeap && UNTRACKED.includes(type.name) ? size : size + COLLECTOR_HEADER;
}

function forThisThread(value: Value): PyDict {
  const byThread = new PyDict();
  byThread.set(THREAD_ID, value);
  return byThread;
}

const FUNCTIONS = [
  def('exit(status=None, /)', 'Raise SystemExit.', [optionalValue], (status = None) => {
    if (isInstance(status, Exc.SystemExit)) throw status;
    throw newException(
      Exc.SystemExit,
      ...(status instanceof PyTuple ? status.view() : status === None ? [] : [status]),
    );
  }),
  def('exception()', 'Give the exception being handled, or None.', [], () => S.handled ?? None),
  def('exc_info()', 'Give the type, value and traceback of the exception being handled.', [], () =>
    tuple(S.handled?.type ?? None, S.handled ?? None, S.handled?.traceback ?? None),
  ),
  def('_getframe(depth=0, /)', 'Give a frame of the call stack.', [optional(asInt32)], (depth = 0) => {
    const frame = currentFrame(Math.max(0, depth));
    if (frame === undefined) throw valueError('call stack is not deep enough');
    return frame;
  }),
  def('_getframemodulename(depth=0)', "Give the name of a caller's module.", [optional(asInt32)], (depth = 0) => {
    return currentFrame(Math.max(0, depth))?.globals.get('__name__') ?? None;
  }),
  def('_current_frames()', "Give each thread's running frame.", [], () => forThisThread(currentFrame() ?? None)),
  def('_current_exceptions()', "Give each thread's handled exception.", [], () => forThisThread(S.handled ?? None)),
  def('getrecursionlimit()', 'Give the deepest that calls may nest.', [], () => S.interpreter.recursionLimit),
  def('setrecursionlimit(limit, /)', 'Set the deepest that calls may nest.', [asInt32], setRecursionLimit),
  def('get_int_max_str_digits()', 'Give the limit on conversions between int and str.', [], maxStrDigits),
  def('set_int_max_str_digits(maxdigits)', 'Set the limit on conversions between int and str.', [asInt32], (digits) => {
    setMaxStrDigits(digits);
    return None;
  }),
  def(
    'intern(string, /)',
    'Give the one copy of a string. In Voom, equal strings are already identical.',
    [
      (value, parameter) => {
        if (!isInstance(value, strType)) throw wrongArgument(parameter, 'str', value);
        if (typeOf(value) !== strType) throw typeError(`can't intern subclass of string`);
        return value;
      },
    ],
    (text) => text,
  ),
  def(
    'getsizeof(object, default=None)',
    "Estimate an object's size in bytes.",
    [asValue, optionalValue],
    (object, fallback) =>
      fallback === undefined ? sizeOf(object) : (rescue(Exc.TypeError, () => sizeOf(object)) ?? fallback),
  ),
  def('getdefaultencoding()', "Give 'utf-8'.", [], () => 'utf-8'),
  def('getfilesystemencoding()', 'Give the encoding of file names.', [], () => 'utf-8'),
  def('getfilesystemencodeerrors()', 'Give the error handler for file names.', [], () => 'surrogateescape'),
  def('is_finalizing()', 'Tell whether the program is ending.', [], () => exitState().isFinalizing),
  def('_is_gil_enabled()', 'Tell that only one thread runs at a time.', [], () => true),
  def(
    '_get_cpu_count_config()',
    'Give the count of -X cpu_count, or -1.',
    [],
    () => configuration().processorCount ?? -1,
  ),
  def('_clear_type_cache()', 'Do nothing: no cache needs clearing.', [], () => None),
  def('_clear_internal_caches()', 'Do nothing: no cache needs clearing.', [], () => None),
  def(
    'call_tracing(func, args, /)',
    'Call func(*args) with tracing on, even inside a trace function.',
    [asValue, instanceOf(PyTuple)],
    (callable, args) => whileBusy(false, () => call(callable, args.view())),
  ),
];

export const sysModule: NativeModule = defineModule('sys', 'The state of the interpreter.', (module) => {
  let switchInterval = 0.005;
  module.values({ modules: S.interpreter.modules, ...facts() });
  module.functions(
    ...FUNCTIONS,
    def('getswitchinterval()', 'Give the interval between thread switches.', [], () => new PyFloat(switchInterval)),
    def('setswitchinterval(interval, /)', 'Set the interval between thread switches.', [asFloat], (interval) => {
      if (interval <= 0) throw valueError('switch interval must be strictly positive');
      switchInterval = interval;
      return None;
    }),
  );
  addHooks(module);
  installFinders(module.module.dict);
});

/** OSError, whose constructor picks the subclass that fits the error number. */

import {
  allocate,
  asKeywords,
  asRest,
  attributeError,
  defineType,
  Exc,
  type ExceptionName,
  hasIndex,
  type Int,
  intValue,
  makeStr,
  None,
  newException,
  type PyDict,
  PyException,
  PyFloat,
  type PyType,
  reprText,
  S,
  strText,
  toSize,
  tuple,
  tupleOf,
  type Value,
} from '../../define/index.ts';
import { argumentsText, reduceException } from './base-exception.ts';
import { ERRNO, type ErrnoName, strerror } from './errno.ts';
import { declareFields, refuseKeywords, setFields } from './fields.ts';
import { WINDOWS_ERRORS } from './windows-errors.ts';

const SUBCLASSES: Partial<Record<ExceptionName, readonly ErrnoName[]>> = {
  BlockingIOError: ['EAGAIN', 'EALREADY', 'EINPROGRESS'],
  BrokenPipeError: ['EPIPE', 'ESHUTDOWN'],
  ChildProcessError: ['ECHILD'],
  ConnectionAbortedError: ['ECONNABORTED'],
  ConnectionRefusedError: ['ECONNREFUSED'],
  ConnectionResetError: ['ECONNRESET'],
  FileExistsError: ['EEXIST'],
  FileNotFoundError: ['ENOENT'],
  InterruptedError: ['EINTR'],
  IsADirectoryError: ['EISDIR'],
  NotADirectoryError: ['ENOTDIR'],
  PermissionError: ['EACCES', 'EPERM'],
  ProcessLookupError: ['ESRCH'],
  TimeoutError: ['ETIMEDOUT'],
};

/** The exception for an error number or its name. A name that isn't known counts as EIO. */
export function osError(code: string | number, filename?: Value, filename2?: Value): PyException {
  const errno = typeof code === 'number' ? code : ERRNO[Object.hasOwn(ERRNO, code) ? (code as ErrnoName) : 'EIO'];
  return newException(
    Exc.OSError,
    errno,
    strerror(errno),
    ...(filename === undefined ? [] : [filename, None, filename2 ?? None]),
  );
}

function subclassFor(errno: Value): PyType {
  const found = Object.entries(SUBCLASSES).find(([, names]) => names.some((name) => ERRNO[name] === intValue(errno)));
  return found === undefined ? Exc.OSError : Exc[found[0] as ExceptionName];
}

const hasDetails = (args: readonly Value[]): boolean => args.length >= 2 && args.length <= 5;

/** On Windows, a fourth argument is the system's own error number, and decides the first. */
function windowsNumber(args: readonly Value[]): Int | undefined {
  return S.interpreter.host.isWindows && args.length > 3 ? intValue(args[3]) : undefined;
}

function errnoOf(args: readonly Value[]): Value {
  const number = windowsNumber(args);
  return number === undefined ? args[0] : ERRNO[WINDOWS_ERRORS[Number(number)] ?? 'EINVAL'];
}

/** A subclass with its own `__init__` and no `__new__` may take other arguments, so they are read only in `__init__`. */
function defersToInit(cls: PyType): boolean {
  return (
    cls.lookup('__init__') !== Exc.OSError.lookup('__init__') && cls.lookup('__new__') === Exc.OSError.lookup('__new__')
  );
}

function fill(self: PyException, args: Value[], keywords: PyDict | undefined): PyException {
  refuseKeywords(self, keywords);
  self.args = tupleOf(args);
  if (!hasDetails(args)) return self;
  const [, message, filename = None, , filename2 = None] = args;
  const errno = errnoOf(args);
  setFields(self, { errno, strerror: message });
  const winerror = windowsNumber(args);
  if (winerror !== undefined) {
    setFields(self, { winerror });
    self.args = tuple(errno, ...args.slice(1));
  }
  if (filename === None) return self;
  if (self.type === Exc.BlockingIOError && (hasIndex(filename) || filename instanceof PyFloat)) {
    setFields(self, { characters_written: toSize(filename, Exc.ValueError) });
  } else {
    setFields(self, { filename, filename2: filename2 === None ? undefined : filename2 });
    self.args = tuple(errno, message);
  }
  return self;
}

function charactersWritten(self: PyException): Value {
  const count = self.fields?.characters_written ?? -1;
  if (count === -1) throw attributeError('characters_written');
  return count;
}

defineType<PyException>(Exc.OSError, {
  doc: 'An operation of the system failed.',
  slots: {
    __str__(self) {
      const { errno, winerror, strerror: message, filename, filename2 } = self.fields ?? {};
      if (filename === undefined && (errno === undefined || message === undefined)) return argumentsText(self);
      const number = winerror === undefined ? `Errno ${strText(errno ?? None)}` : `WinError ${strText(winerror)}`;
      const summary = `[${number}] ${strText(message ?? None)}`;
      if (filename === undefined) return makeStr(summary);
      return makeStr(`${summary}: ${reprText(filename)}${filename2 === undefined ? '' : ` -> ${reprText(filename2)}`}`);
    },
  },
  members(m) {
    m.construct(
      'OSError(*args, **kwargs)',
      'Make the exception for an error number.',
      [asRest, asKeywords],
      (cls, args, keywords) => {
        if (defersToInit(cls)) return allocate(cls, PyException);
        return fill(
          allocate(cls === Exc.OSError && hasDetails(args) ? subclassFor(errnoOf(args)) : cls, PyException),
          args,
          keywords,
        );
      },
    );
    m.init('__init__(*args, **kwargs)', 'Store the arguments.', [asRest, asKeywords], (self, args, keywords) => {
      if (defersToInit(self.type)) fill(self, args, keywords);
      return None;
    });
    declareFields(m, 'errno', 'strerror', 'filename', 'filename2');
    // Only the command has a Windows host, and it shares its types with no other interpreter.
    if (S.interpreter.host.isWindows) declareFields(m, 'winerror');
    m.property('characters_written', charactersWritten, (self, value) => {
      if (value === undefined) charactersWritten(self);
      setFields(self, { characters_written: value === undefined ? undefined : toSize(value, Exc.ValueError) });
    });
    m.method('__reduce__()', 'Describe the exception for pickle.', [], (self) => {
      const { filename, filename2 } = self.fields ?? {};
      if (self.args.size !== 2 || filename === undefined) return reduceException(self);
      return reduceException(
        self,
        tuple(...self.args.view(), filename, ...(filename2 === undefined ? [] : [None, filename2])),
      );
    });
  },
});

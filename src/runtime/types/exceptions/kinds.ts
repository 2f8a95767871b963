/** The exceptions that add little or nothing to BaseException. */
import {
  asRest,
  copyAttributes,
  defineType,
  Exc,
  type ExceptionName,
  type Members,
  None,
  optionalValue,
  type PyException,
  repr,
  strType,
  tuple,
  tupleOf,
  typeOf,
  type Value,
} from '../../define/index.ts';
import { argumentsText, reduceException } from './base-exception.ts';
import { declareFields, declareInit, setFields } from './fields.ts';

/** The `msg` of an ImportError or SyntaxError. One made natively has had no `__init__` to set it. */
export function messageOf(self: PyException): Value {
  if (self.type.isHeap || (self.fields !== undefined && 'msg' in self.fields)) return self.fields?.msg ?? None;
  return self.args.at(0) ?? None;
}

export function declareMessage(m: Members<PyException>): void {
  m.field('msg', messageOf, (self, msg) => setFields(self, { msg }));
}

defineType<PyException>(Exc.StopIteration, {
  doc: 'An iterator has no more items.',
  members(m) {
    declareInit(m, (self, [value]) => setFields(self, { value }));
    declareFields(m, 'value');
  },
});

defineType<PyException>(Exc.SystemExit, {
  doc: 'A request to end the program.',
  members(m) {
    declareInit(m, (self, args) => {
      if (args.length > 0) setFields(self, { code: args.length === 1 ? args[0] : self.args });
    });
    declareFields(m, 'code');
  },
});

defineType<PyException>(Exc.KeyError, {
  doc: 'A mapping has no such key.',
  slots: { __str__: (self) => (self.args.size === 1 ? repr(self.args.at(0)) : argumentsText(self)) },
});

defineType<PyException>(Exc.NameError, {
  doc: 'A name is not defined.',
  members(m) {
    m.init('NameError(*args, name=None)', 'Store the arguments.', [asRest, optionalValue], (self, args, name) => {
      self.args = tupleOf(args);
      setFields(self, { name });
      return None;
    });
    declareFields(m, 'name');
  },
});

defineType<PyException>(Exc.AttributeError, {
  doc: 'An object has no such attribute.',
  members(m) {
    m.init(
      'AttributeError(*args, name=None, obj=None)',
      'Store the arguments.',
      [asRest, optionalValue, optionalValue],
      (self, args, name, obj) => {
        self.args = tupleOf(args);
        setFields(self, { name, obj });
        return None;
      },
    );
    declareFields(m, 'name', 'obj');
    // `obj` is left out, since it often can't be pickled.
    const stateOf = (self: PyException): Value => {
      const state = copyAttributes(self);
      if (self.fields?.name !== undefined) state.set('name', self.fields.name);
      state.set('args', self.args);
      return state;
    };
    m.method('__getstate__()', 'The attributes to pickle.', [], stateOf);
    m.method('__reduce__()', 'Describe the exception for pickle.', [], (self) =>
      tuple(self.type, self.args, stateOf(self)),
    );
  },
});

defineType<PyException>(Exc.ImportError, {
  doc: 'A module, or a name in one, could not be imported.',
  slots: { __str__: (self) => (typeOf(messageOf(self)) === strType ? messageOf(self) : argumentsText(self)) },
  members(m) {
    m.init(
      'ImportError(*args, name=None, path=None, name_from=None)',
      'Store the arguments.',
      [asRest, optionalValue, optionalValue, optionalValue],
      (self, args, name, path, nameFrom) => {
        self.args = tupleOf(args);
        setFields(self, { msg: args.length === 1 ? args[0] : undefined, name, path, name_from: nameFrom });
        return None;
      },
    );
    declareMessage(m);
    declareFields(m, 'name', 'path', 'name_from');
    m.method('__reduce__()', 'Describe the exception for pickle.', [], (self) =>
      reduceException(self, self.args, ['name', 'path', 'name_from']),
    );
  },
});

const PLAIN_KINDS: Partial<Record<ExceptionName, string>> = {
  Exception: 'The base of the exceptions that report errors.',
  GeneratorExit: 'A generator is being closed.',
  KeyboardInterrupt: 'The user pressed the interrupt key.',
  ArithmeticError: 'The base of the arithmetic errors.',
  FloatingPointError: 'A floating-point operation failed.',
  OverflowError: 'A result is too large.',
  ZeroDivisionError: 'The divisor is zero.',
  AssertionError: 'An assertion is false.',
  BufferError: 'A buffer operation failed.',
  EOFError: 'The input has ended.',
  ModuleNotFoundError: 'No module has this name.',
  LookupError: 'The base of IndexError and KeyError.',
  IndexError: 'An index is out of range.',
  MemoryError: 'There is not enough memory.',
  UnboundLocalError: 'A local variable has no value.',
  ReferenceError: 'The target of a weak proxy is gone.',
  RuntimeError: 'An error of no other kind.',
  NotImplementedError: 'An operation is not implemented.',
  RecursionError: 'Calls are nested too deeply.',
  PythonFinalizationError: 'The interpreter is shutting down.',
  StopAsyncIteration: 'An asynchronous iterator has no more items.',
  IndentationError: 'The indentation is wrong.',
  TabError: 'Tabs and spaces are mixed ambiguously.',
  _IncompleteInputError: 'The source stops too early.',
  SystemError: 'A fault in the interpreter.',
  TypeError: 'A value has the wrong type.',
  ValueError: 'A value of the right type is unsuitable.',
  UnicodeError: 'The base of the encoding errors.',
  BlockingIOError: 'The operation would have to wait.',
  ChildProcessError: 'An operation on a child process failed.',
  ConnectionError: 'The base of the connection errors.',
  BrokenPipeError: 'The other end is closed.',
  ConnectionAbortedError: 'The connection was aborted.',
  ConnectionRefusedError: 'The connection was refused.',
  ConnectionResetError: 'The connection was reset.',
  FileExistsError: 'The path is taken.',
  FileNotFoundError: 'The path does not exist.',
  InterruptedError: 'A signal cut the operation short.',
  IsADirectoryError: 'The path is a directory.',
  NotADirectoryError: 'The path is not a directory.',
  PermissionError: 'Access is denied.',
  ProcessLookupError: 'No such process exists.',
  TimeoutError: 'Time ran out.',
  Warning: 'The base of the warnings.',
  BytesWarning: 'Warns of mixing bytes with text.',
  DeprecationWarning: 'Warns developers of a deprecated feature.',
  EncodingWarning: 'Warns of an unstated encoding.',
  FutureWarning: 'Warns users of a coming change.',
  ImportWarning: 'Warns of a doubtful import.',
  PendingDeprecationWarning: 'Warns of a feature that will be deprecated.',
  ResourceWarning: 'Warns of a resource left open.',
  RuntimeWarning: 'Warns of doubtful behaviour.',
  SyntaxWarning: 'Warns of doubtful syntax.',
  UnicodeWarning: 'Warns of a Unicode problem.',
  UserWarning: 'The default kind of warning.',
};

for (const [name, doc] of Object.entries(PLAIN_KINDS)) defineType(Exc[name as ExceptionName], { doc });

/** `generator` and `coroutine`, and what `await` accepts. */
import {
  addressText,
  asValue,
  attempt,
  CodeFlag,
  call,
  coroutineType,
  defineType,
  Exc,
  GeneratorState,
  generatorType,
  ITERATOR_SLOTS,
  isInstance,
  isSubtype,
  iteratorType,
  type Members,
  makeStr,
  None,
  optionalValue,
  PyAsyncGenerator,
  PyCoroutine,
  PyException,
  PyGenerator,
  PyTraceback,
  PyTuple,
  PyType,
  type Resumable,
  reprText,
  S,
  Sendable,
  stopIteration,
  textValue,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../../define/index.ts';
import { finalizeResumable } from './abandoned.ts';
import { frameOwners } from './frame.ts';
import { checkedName } from './shared.ts';

function instantiate(cls: PyType, value: Value): PyException {
  if (value instanceof PyException && isInstance(value, cls)) return value;
  const made = call(cls, value === None ? [] : value instanceof PyTuple ? value.view() : [value]);
  if (made instanceof PyException) return made;
  throw typeError(`calling ${reprText(cls)} should have returned an instance of BaseException, not ${typeName(made)}`);
}

export function warnOfLongThrow(method: string): void {
  const message = `the (type, exc, tb) signature of ${method}() is deprecated, use the single-arg signature instead.`;
  S.interpreter.warn(Exc.DeprecationWarning, message);
}

/** The exception that the arguments of `throw` describe. */
export function exceptionToThrow(kind: Value, value: Value = None, traceback: Value = None): PyException {
  if (traceback !== None && !(traceback instanceof PyTraceback))
    throw typeError('throw() third argument must be a traceback object');
  let exception: PyException;
  if (kind instanceof PyType && isSubtype(kind, Exc.BaseException)) {
    exception = attempt(
      () => instantiate(kind, value),
      (failure) => failure,
    );
  } else if (kind instanceof PyException) {
    if (value !== None) throw typeError('instance exception may not have a separate value');
    exception = kind;
  } else {
    throw typeError(`exceptions must be classes or instances deriving from BaseException, not ${typeName(kind)}`);
  }
  if (traceback instanceof PyTraceback) exception.traceback = traceback;
  return exception;
}

function resumeOrRaise(self: Sendable, sent: Value, thrown: PyException | undefined): Value {
  const yielded = self.resume(sent, thrown);
  if (yielded !== undefined) return yielded;
  const result = self.takeResult();
  throw stopIteration(result === None ? undefined : result);
}

/** `send`, `throw`, `close`, and for an iterator a `__next__` whose StopIteration carries the result. */
export function declareSending<Self extends Sendable>(m: Members<Self>): void {
  if (m.namespace.has('__next__'))
    m.method('__next__()', 'Resume it.', [], (self) => resumeOrRaise(self, None, undefined));
  m.method('send(value, /)', 'Resume it with a value.', [asValue], (self, value) =>
    resumeOrRaise(self, value, undefined),
  );
  m.method(
    'throw(type, value=None, traceback=None, /)',
    'Raise an exception inside it.',
    [asValue, optionalValue, optionalValue],
    (self, kind, value, traceback) => {
      if (value !== undefined) warnOfLongThrow('throw');
      return resumeOrRaise(self, None, exceptionToThrow(kind, value, traceback));
    },
  );
  m.method('close()', 'Raise GeneratorExit inside it.', [], (self) => self.close());
}

const qualnameOf = (self: Resumable): Value => self.qualname ?? makeStr(self.routine.code.qualname);

export function describeResumable(self: Resumable): Value {
  return makeStr(`<${self.type.name} object ${textValue(qualnameOf(self))} at ${addressText(self)}>`);
}

/** The attributes that the three kinds share, each under its own prefix. */
export function declareState<Self extends Resumable>(m: Members<Self>, prefix: string, delegate: string): void {
  m.property(
    '__name__',
    (self) => self.name ?? makeStr(self.routine.code.name),
    (self, value) => {
      self.name = checkedName('__name__', value);
    },
  );
  m.property('__qualname__', qualnameOf, (self, value) => {
    self.qualname = checkedName('__qualname__', value);
  });
  m.property(`${prefix}_${delegate}`, (self) => (self.state === GeneratorState.Suspended && self.delegate) || None);
  m.property(`${prefix}_running`, (self) =>
    self instanceof PyAsyncGenerator ? self.isBusy : self.state === GeneratorState.Running,
  );
  m.property(`${prefix}_suspended`, (self) => self.state === GeneratorState.Suspended);
  m.property(`${prefix}_code`, (self) => self.routine.code);
  m.property(`${prefix}_frame`, (self) => {
    const { frame } = self;
    if (frame !== undefined) frameOwners.set(frame, self);
    return frame ?? None;
  });
  m.method('__del__()', 'Finalize it.', [], finalizeResumable);
  m.generic();
}

defineType<PyGenerator>(generatorType, {
  slots: { ...ITERATOR_SLOTS, __repr__: describeResumable },
  members(m) {
    declareSending(m);
    declareState(m, 'gi', 'yieldfrom');
  },
});

class CoroutineWrapper extends Sendable {
  constructor(private readonly coroutine: PyCoroutine) {
    super();
  }

  resume(sent: Value, thrown: PyException | undefined): Value | undefined {
    return this.coroutine.resume(sent, thrown);
  }

  override takeResult(): Value {
    return this.coroutine.takeResult();
  }

  close(): Value {
    return this.coroutine.close();
  }
}

iteratorType<CoroutineWrapper>('coroutine_wrapper', CoroutineWrapper, { members: declareSending });

defineType<PyCoroutine>(coroutineType, {
  slots: { __repr__: describeResumable, __await__: (self) => new CoroutineWrapper(self) },
  members(m) {
    declareSending(m);
    declareState(m, 'cr', 'await');
    m.field('cr_origin', (self) => self.origin);
  },
});

/** A coroutine, or a generator that `types.coroutine` has marked. */
export function isCoroutineLike(value: Value): boolean {
  return (
    value instanceof PyCoroutine ||
    (value instanceof PyGenerator && (value.routine.code.flags & CodeFlag.IterableCoroutine) !== 0)
  );
}

/** What `await value` delegates to. */
export function getAwaitable(value: Value): Value {
  if (isCoroutineLike(value)) return value;
  const slot = typeOf(value).slots.__await__;
  if (slot === undefined) throw typeError(`object ${typeName(value)} can't be used in 'await' expression`);
  const iterator = slot(value);
  if (isCoroutineLike(iterator)) throw typeError('__await__() returned a coroutine');
  if (typeOf(iterator).slots.__next__ === undefined)
    throw typeError(`__await__() returned non-iterator of type '${typeName(iterator)}'`);
  return iterator;
}

/** `Future`: a result that is not there yet, and the callbacks that wait for it. */
import {
  allocate,
  asValue,
  attributeError,
  builtinType,
  call,
  call0,
  call1,
  callMethod,
  causedBy,
  chain,
  declareSending,
  defineType,
  dictOf,
  Exc,
  equals,
  getAttr,
  importAttribute,
  isInstance,
  isSubtype,
  iteratorType,
  type KeywordNames,
  type Members,
  makeStr,
  methodOf,
  None,
  newException,
  noneOr,
  optionalValue,
  PyException,
  PyList,
  PyObject,
  type PyTraceback,
  PyType,
  runtimeError,
  S,
  Sendable,
  TypeFlag,
  truthy,
  tupleOf,
  typeError,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { asyncState, cancelledErrorType, eventLoop, invalidState } from './state.ts';

export const CONTEXT_KEYWORD: KeywordNames = ['context'];

type Waiter = readonly [callback: Value, context: Value];

export class Future extends PyObject {
  state: 'PENDING' | 'CANCELLED' | 'FINISHED' = 'PENDING';
  ownLoop: Value | undefined = undefined;
  value: Value = None;
  failure: PyException | undefined = undefined;
  /** As it was when set, so that each `result()` starts from the same one. */
  failureTraceback: PyTraceback | undefined = undefined;
  /** There is a failure that nobody has asked for. */
  isUnretrieved = false;
  /** An `await` has just yielded it. */
  isBlocking = false;
  cancelMessage: Value = None;
  /** The CancelledError that ended a task's coroutine. */
  cancellation: PyException | undefined = undefined;
  origin: Value = None;
  waiters: Waiter[] = [];
  /** Futures are always being put in sets and dicts. Without this, each would need an entry in a weak table. */
  readonly identityHash = ++asyncState().futuresMade & 0x3fffffff;

  get loop(): Value {
    return this.ready.ownLoop as Value;
  }

  /** Itself, if `__init__` has run. */
  get ready(): this {
    if (this.ownLoop === undefined) throw runtimeError('Future object is not initialized.');
    return this;
  }

  get isDone(): boolean {
    return this.state !== 'PENDING';
  }

  attach(loop = eventLoop()): Value {
    this.ownLoop = loop;
    if (truthy(callMethod(loop, 'get_debug'))) this.origin = call0(importAttribute('traceback', 'extract_stack'));
    return None;
  }

  cancelledError(): PyException {
    const kept = this.cancellation;
    this.cancellation = undefined;
    return kept ?? newException(cancelledErrorType(), ...(this.cancelMessage === None ? [] : [this.cancelMessage]));
  }

  /** Gives the failure, if there was one. */
  retrieve(whenPending: string): PyException | undefined {
    if (this.state === 'CANCELLED') throw this.cancelledError();
    if (this.state === 'PENDING') throw invalidState(whenPending);
    this.isUnretrieved = false;
    return this.failure;
  }

  outcome(): Value {
    const failure = this.retrieve('Result is not set.');
    if (failure === undefined) return this.value;
    failure.traceback = this.failureTraceback;
    throw chain(failure);
  }

  succeed(value: Value): Value {
    this.checkPending();
    this.value = value;
    this.settle('FINISHED');
    return None;
  }

  fail(given: Value): Value {
    this.checkPending();
    const exception = given instanceof PyType && isSubtype(given, Exc.BaseException) ? call0(given) : given;
    this.checkPending();
    if (!(exception instanceof PyException)) throw typeError('invalid exception object');
    this.failure = isInstance(exception, Exc.StopIteration)
      ? causedBy(
          runtimeError('StopIteration interacts badly with generators and cannot be raised into a Future'),
          exception,
        )
      : exception;
    this.failureTraceback = this.failure.traceback;
    this.settle('FINISHED');
    this.isUnretrieved = true;
    // Only now does its death matter, so other futures cost the finalizers nothing.
    if (!this.type.isFinalized) S.interpreter.finalizers.add(this);
    return None;
  }

  abandon(message: Value): boolean {
    this.isUnretrieved = false;
    if (this.ready.isDone) return false;
    this.cancelMessage = message;
    this.settle('CANCELLED');
    return true;
  }

  addWaiter(callback: Value, context = call0(asyncState().copyContext)): Value {
    if (this.ready.isDone) this.schedule(context, callback, this);
    // Most futures get one waiter, and the engine would make room for seventeen.
    else if (this.waiters.length === 0) this.waiters = [[callback, context]];
    else this.waiters.push([callback, context]);
    return None;
  }

  schedule(context: Value, callback: Value, argument?: Value): void {
    const { loop } = this;
    const method = methodOf(loop, 'call_soon');
    const args = argument === undefined ? [loop, callback, context] : [loop, callback, argument, context];
    if (method !== undefined) method.call(args, CONTEXT_KEYWORD);
    else call(getAttr(loop, 'call_soon'), args.slice(1), CONTEXT_KEYWORD);
  }

  protected settle(state: 'CANCELLED' | 'FINISHED'): void {
    const { waiters } = this;
    this.state = state;
    if (waiters.length === 0) return;
    this.waiters = [];
    for (let i = 0; i < waiters.length; i++) this.schedule(waiters[i][1], waiters[i][0], this);
  }

  private checkPending(): void {
    if (this.ready.isDone) throw invalidState('invalid state');
  }
}

/** One `await` of a future. */
class Wait extends Sendable {
  constructor(private future: Future | undefined) {
    super();
  }

  resume(_sent: Value, thrown: PyException | undefined): Value | undefined {
    const { future } = this;
    if (thrown !== undefined) {
      this.close();
      throw thrown;
    }
    if (future === undefined) return undefined;
    if (future.isDone) {
      this.result = future.outcome();
      return undefined;
    }
    if (future.isBlocking) throw runtimeError("await wasn't used with future");
    future.isBlocking = true;
    return future;
  }

  close(): Value {
    this.future = undefined;
    return None;
  }
}

iteratorType<Wait>('_asyncio.FutureIter', Wait, { members: declareSending });

export const FUTURE_FLAGS = TypeFlag.Subclassable | TypeFlag.HasDict | TypeFlag.WeakReferable;
export const futureType = builtinType('_asyncio.Future', Future, FUTURE_FLAGS);

/** Tells the loop's exception handler about a future that is dying. */
export function complain(self: Future, message: string, details: Record<string, Value>): void {
  const report = dictOf({ message: makeStr(message), ...details });
  if (self.origin !== None) report.set('source_traceback', self.origin);
  callMethod(self.loop, 'call_exception_handler', report);
}

export function finalizeFuture(self: Future): Value {
  if (!self.isUnretrieved) return None;
  self.isUnretrieved = false;
  complain(self, `${self.type.name} exception was never retrieved`, { exception: self.failure ?? None, future: self });
  return None;
}

export function assigned(value: Value | undefined): Value {
  if (value === undefined) throw attributeError('cannot delete attribute');
  return value;
}

function removeWaiters(self: Future, callback: Value): number {
  const matching = new Set([...self.ready.waiters].filter(([waiting]) => equals(waiting, callback)));
  const { waiters } = self;
  self.waiters = waiters.filter((waiter) => !matching.has(waiter));
  return waiters.length - self.waiters.length;
}

function declareInternals(m: Members<Future>): void {
  m.property('_state', (self) => self.ready.state);
  m.property('_loop', (self) => self.ownLoop ?? None);
  m.property('_result', (self) => self.ready.value);
  m.property('_exception', (self) => self.ready.failure ?? None);
  m.property('_source_traceback', (self) => self.origin);
  m.property('_callbacks', (self) =>
    self.ready.waiters.length > 0 ? new PyList(self.waiters.map((waiter) => tupleOf(waiter))) : None,
  );
  m.property(
    '_asyncio_future_blocking',
    (self) => self.isBlocking,
    (self, value) => {
      self.isBlocking = truthy(assigned(value));
    },
  );
  m.property(
    '_cancel_message',
    (self) => self.cancelMessage,
    (self, value) => {
      self.cancelMessage = assigned(value);
    },
  );
  m.property(
    '_log_traceback',
    (self) => self.isUnretrieved,
    (self, value) => {
      if (truthy(assigned(value))) throw valueError('_log_traceback can only be set to False');
      self.isUnretrieved = false;
    },
  );
  m.method('_make_cancelled_error()', 'The error that tells of the cancellation.', [], (self) => self.cancelledError());
  m.method('__del__()', 'Report a failure that nobody asked for.', [], finalizeFuture);
}

const startWait = (self: Future): Value => new Wait(self.ready);

defineType<Future>(futureType, {
  doc: 'A result that can be awaited before it is there.',
  slots: {
    __repr__: (self) => call1(importAttribute('asyncio.base_futures', '_future_repr'), self.ready),
    __await__: startWait,
    __iter__: startWait,
  },
  members(m) {
    m.constructEmpty((cls) => allocate(cls, Future));
    m.init('Future(*, loop=None)', 'Attach it to an event loop.', [noneOr(asValue)], (self, loop) => self.attach(loop));
    m.method('get_loop()', 'Its event loop.', [], (self) => self.loop);
    m.method('done()', 'Whether it has finished or been cancelled.', [], (self) => self.isDone);
    m.method('cancelled()', 'Whether it has been cancelled.', [], (self) => self.state === 'CANCELLED');
    m.method('result()', 'Return its result, or raise its exception.', [], (self) => self.outcome());
    m.method('exception()', 'Its exception, or None.', [], (self) => self.retrieve('Exception is not set.') ?? None);
    m.method('set_result(result, /)', 'Finish it with a result.', [asValue], (self, value) => self.succeed(value));
    m.method('set_exception(exception, /)', 'Finish it with an exception.', [asValue], (self, value) =>
      self.fail(value),
    );
    m.method('cancel(msg=None)', 'Cancel it, unless it is done.', [optionalValue], (self, message = None) =>
      self.abandon(message),
    );
    m.method(
      'add_done_callback(fn, /, *, context=None)',
      'Have the loop call fn with it once it is done.',
      [asValue, noneOr(asValue)],
      (self, callback, context) => self.addWaiter(callback, context),
    );
    m.method(
      'remove_done_callback(fn, /)',
      'Remove a callback, and return how often it was there.',
      [asValue],
      removeWaiters,
    );
    m.generic();
    declareInternals(m);
  },
});

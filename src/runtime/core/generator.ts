/**
 * Generators, coroutines and asynchronous generators, each over a JS generator.
 *
 * The body yields Python values as they are. For `yield from` and `await` it yields a Delegation instead, and is resumed
 * only when that has run out, with its result.
 */
import { tryGetAttr } from './attributes.ts';
import { call0, call1, callMethod } from './calls.ts';
import type { Routine } from './code.ts';
import {
  attempt,
  causedBy,
  chain,
  Exc,
  error,
  type PyException,
  recursionError,
  runtimeError,
  typeError,
  unwind,
  valueError,
} from './errors.ts';
import { currentFrame, PyFrame } from './frames.ts';
import type { PyFunction } from './function.ts';
import { nextOrRaise, type Sink } from './iteration.ts';
import { frames, S, sites } from './state.ts';
import { makeStr } from './text.ts';
import { tuple, tupleOf } from './tuple.ts';
import { isSubtype } from './type.ts';
import { None, PyIterator, type Value } from './values.ts';

export class Delegation {
  /** Without an iterator, it only makes the generator go on with new `steps`. */
  constructor(
    readonly iterator: Value | undefined,
    readonly steps: Steps | undefined = undefined,
  ) {}
}

/** What a body that catches exceptions holds in place of its generator, which can thus die first and be finalized. */
export class Handlers {
  /** Whether the body is inside an `except` or `finally` block, for an exception of its own. */
  isHandling = false;
  /** That exception, while the body is suspended. */
  saved: PyException | undefined = undefined;

  constructor(
    public depth: number,
    /** The exception that the caller was handling at the latest resumption. */
    public outer: PyException | undefined,
  ) {}

  /** Notes that the body handles nothing now, and gives what its caller does. */
  leave(): PyException | undefined {
    this.isHandling = false;
    return this.outer;
  }
}

export type Steps = Generator<Value | Delegation, Value, Value>;

export const enum GeneratorState {
  Created,
  Suspended,
  Running,
  Finished,
}

/** An iterator that takes values and exceptions, and ends with a result without raising StopIteration. */
export abstract class Sendable extends PyIterator {
  /** What it ended with, from that moment until it is taken. */
  result: Value = None;

  /** Sends a value or throws an exception in. Gives what is yielded, or undefined at the end. */
  abstract resume(sent: Value, thrown: PyException | undefined, sink?: Sink): Value | undefined;
  abstract close(): Value;

  next(): Value | undefined {
    return this.resume(None, undefined);
  }

  /** The result, once: afterwards a finished generator has none. */
  takeResult(): Value {
    const result = this.result;
    this.result = None;
    return result;
  }
}

export abstract class Resumable extends Sendable {
  state: GeneratorState = GeneratorState.Created;
  /** What a suspended `yield from` or `await` is waiting on. */
  delegate: Value | undefined = undefined;
  /** Overrides of `__name__` and `__qualname__`. */
  name: Value | undefined;
  qualname: Value | undefined;
  private entry: Routine | PyFrame;
  private site = 0;
  depth = 0;
  /** Where the body may put what it would yield, during this resumption. */
  sink: Sink | undefined = undefined;
  private handlers: Handlers | undefined = undefined;
  /** Whether the interpreter's finalizers hold it. */
  isTracked = false;
  steps = undefined as unknown as Steps;

  constructor(owner: PyFunction) {
    super();
    this.entry = owner.routine;
    this.name = owner.details?.name;
    this.qualname = owner.details?.qualname;
  }

  /** As error messages name it. */
  abstract get kind(): string;

  get routine(): Routine {
    return this.entry.routine;
  }

  get frame(): PyFrame | undefined {
    if (this.state === GeneratorState.Finished) return undefined;
    if (this.state === GeneratorState.Running) {
      const depth = this.depth;
      if (frames[depth] instanceof PyFrame) this.entry = frames[depth];
      else frames[depth] = this.entry = new PyFrame(this.routine, depth);
    }
    if (!(this.entry instanceof PyFrame)) this.entry = new PyFrame(this.entry, 0);
    this.entry.site = this.site;
    return this.entry;
  }

  resume(sent: Value, thrown: PyException | undefined, sink?: Sink): Value | undefined {
    if (this.state !== GeneratorState.Suspended && !this.canStart(sent, thrown)) return undefined;
    if (S.depth >= S.maxDepth) throw recursionError();
    const depth = ++S.depth;
    const outer = S.handled;
    const entry = this.entry;
    frames[depth] = entry;
    sites[depth] = this.site;
    if (entry !== entry.routine) (entry as PyFrame).depth = depth;
    this.depth = depth;
    this.sink = sink;
    if (this.handlers !== undefined) this.restoreHandlers(this.handlers);
    this.state = GeneratorState.Running;
    let yielded: Value | undefined;
    try {
      yielded =
        thrown === undefined && this.delegate === undefined
          ? this.take(this.steps.next(sent))
          : this.drive(sent, thrown);
    } catch (failure) {
      return this.fail(failure, depth, outer);
    }
    this.state = yielded === undefined ? GeneratorState.Finished : GeneratorState.Suspended;
    this.entry = frames[depth] as Routine | PyFrame;
    this.site = sites[depth];
    if (this.entry !== entry.routine) (this.entry as PyFrame).isSuspended = yielded !== undefined;
    if (this.handlers !== undefined) {
      this.handlers.saved = this.handlers.isHandling ? S.handled : undefined;
      S.handled = outer;
    }
    if (yielded === undefined && this.isTracked) S.interpreter.finalizers.forgetIfLatest(this);
    S.depth = depth - 1;
    return yielded;
  }

  private restoreHandlers(handlers: Handlers): void {
    handlers.depth = this.depth;
    handlers.outer = S.handled;
    if (handlers.saved !== undefined) S.handled = handlers.saved;
  }

  /** The first thing that a body with `try` or `with` does. Such a body has something to run if it is abandoned. */
  guard(): Handlers {
    this.track();
    this.handlers = new Handlers(this.depth, S.handled);
    return this.handlers;
  }

  track(): void {
    if (!this.isTracked) S.interpreter.finalizers.add(this);
    this.isTracked = true;
  }

  /** Gives what the body returned in response, as `generator.close` does. */
  close(): Value {
    if (this.state === GeneratorState.Created) this.state = GeneratorState.Finished;
    if (this.state === GeneratorState.Finished) return None;
    const yielded = attempt(
      () => this.resume(None, error(Exc.GeneratorExit)),
      (exception) => {
        if (!isSubtype(exception.type, Exc.GeneratorExit)) throw exception;
        return undefined;
      },
    );
    if (yielded !== undefined) throw runtimeError(`${this.kind} ignored GeneratorExit`);
    return this.takeResult();
  }

  private canStart(sent: Value, thrown: PyException | undefined): boolean {
    if (this.state === GeneratorState.Running) throw valueError(`${this.kind} already executing`);
    if (this.state === GeneratorState.Created) {
      if (sent !== None) throw typeError(`can't send non-None value to a just-started ${this.kind}`);
      return true;
    }
    this.result = None;
    if (this instanceof PyCoroutine) throw runtimeError('cannot reuse already awaited coroutine');
    if (thrown !== undefined) throw thrown;
    return false;
  }

  private take(step: IteratorResult<Value | Delegation, Value>): Value | undefined {
    const value = step.value;
    if (step.done === true) {
      this.result = value as Value;
      return undefined;
    }
    if (typeof value !== 'object' || !(value instanceof Delegation)) return value;
    this.follow(value);
    return this.drive(None, undefined);
  }

  private follow({ iterator, steps }: Delegation): void {
    this.delegate = iterator;
    if (steps !== undefined) this.steps = steps;
  }

  /** Runs the delegate, if any, and then the body, until one of them yields a value. */
  private drive(firstSent: Value, firstThrown: PyException | undefined): Value | undefined {
    let sent = firstSent;
    let thrown = firstThrown;
    // What a delegate raises by itself has its context already.
    let isFromOutside = firstThrown !== undefined;
    for (;;) {
      const delegate = this.delegate;
      if (delegate !== undefined) {
        const { depth, handled } = S;
        try {
          // An exception goes straight to the delegate, which so doesn't see what this body is handling.
          if (thrown !== undefined && this.handlers !== undefined) S.handled = this.handlers.outer;
          const yielded = thrown === undefined ? sendTo(delegate, sent, this.sink) : throwInto(delegate, thrown);
          S.handled = handled;
          if (yielded !== undefined) return yielded;
          sent = delegate instanceof Sendable ? delegate.takeResult() : None;
          thrown = undefined;
        } catch (failure) {
          const exception = unwind(failure, depth, depth + 1);
          S.handled = handled;
          thrown = isSubtype(exception.type, Exc.StopIteration) ? undefined : exception;
          sent = exception.fields?.value ?? None;
        }
        this.delegate = undefined;
      }
      if (thrown !== undefined && isFromOutside && this.handlers?.isHandling === true) chain(thrown);
      isFromOutside = false;
      const step = thrown === undefined ? this.steps.next(sent) : this.steps.throw(thrown);
      if (step.done === true || !(step.value instanceof Delegation)) return this.take(step);
      this.follow(step.value);
      sent = None;
      thrown = undefined;
    }
  }

  private fail(failure: unknown, depth: number, outer: PyException | undefined): undefined {
    this.state = GeneratorState.Finished;
    this.delegate = undefined;
    if (this.entry instanceof PyFrame) this.entry.isSuspended = false;
    const exception = unwind(failure, depth - 1, depth);
    S.handled = outer;
    const isStop = isSubtype(exception.type, Exc.StopIteration);
    // In Python 2, that is how a generator may end.
    if (isStop && this.routine.code.unit.dialect !== undefined) return undefined;
    if (!isStop && !(this instanceof PyAsyncGenerator && isSubtype(exception.type, Exc.StopAsyncIteration))) {
      throw exception;
    }
    throw causedBy(runtimeError(`${this.kind} raised ${isStop ? 'StopIteration' : 'StopAsyncIteration'}`), exception);
  }
}

/** Gives undefined when a native iterator ends. Any other raises StopIteration, which may carry a result. */
function sendTo(delegate: Value, sent: Value, sink: Sink | undefined): Value | undefined {
  if (delegate instanceof Sendable) return delegate.resume(sent, undefined, sink);
  if (sent !== None) return callMethod(delegate, 'send', sent);
  return delegate instanceof PyIterator && !delegate.type.isHeap ? delegate.next() : nextOrRaise(delegate);
}

function throwInto(delegate: Value, thrown: PyException): Value | undefined {
  if (isSubtype(thrown.type, Exc.GeneratorExit)) {
    const close = attempt(
      () => tryGetAttr(delegate, 'close'),
      (exception) => S.interpreter.reportUnraisable(exception, delegate),
    );
    if (close !== undefined) call0(close);
    throw thrown;
  }
  if (delegate instanceof Sendable) return delegate.resume(None, thrown);
  const method = tryGetAttr(delegate, 'throw');
  if (method === undefined) throw thrown;
  return call1(method, thrown);
}

function describeStack(levels: number): Value {
  const entries: Value[] = [];
  for (let frame = currentFrame(); frame !== undefined && entries.length < levels; frame = frame.back) {
    const { filename, name } = frame.routine.code;
    entries.push(tuple(makeStr(filename), frame.position.line, makeStr(name)));
  }
  return tupleOf(entries);
}

export class PyGenerator extends Resumable {
  get kind(): string {
    return 'generator';
  }
}

export class PyCoroutine extends Resumable {
  /** `cr_origin`. */
  readonly origin: Value;

  constructor(owner: PyFunction) {
    super(owner);
    const { coroutineOriginDepth } = S.interpreter;
    this.origin = coroutineOriginDepth === 0 ? None : describeStack(coroutineOriginDepth);
    // One that is never awaited gets a warning.
    this.track();
  }

  get kind(): string {
    return 'coroutine';
  }
}

/** What `resume` gives came from an `await` if `delegate` is set afterwards, and from a `yield` if not. */
export class PyAsyncGenerator extends Resumable {
  /** Whether an `asend` or `athrow` is under way. */
  isBusy = false;
  isClosed = false;
  hasRunHooks = false;
  /** From `sys.set_asyncgen_hooks`, as it was at the first iteration. */
  finalizer: Value = None;

  get kind(): string {
    return 'async generator';
  }
}

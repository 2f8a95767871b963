/**
 * Generators, coroutines and asynchronous generators.
 *
 * The body is run in one of two ways. Specialised code is a state machine, which is the generator's `run` itself. Any
 * other body has the interface of a JS generator and is driven by `runSteps`. That kind yields Python values as they
 * are. For `yield from` and `await` it yields a Delegation instead, and is resumed only when that has run out.
 */

import { type Routine, SiteRole } from './code.ts';
import { Delegation, sendTo, throwInto } from './delegation.ts';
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
import { hold, roleAtBirth } from './holding.ts';
import { frames, S, siteAt, sites } from './state.ts';
import { makeStr } from './text.ts';
import { tuple, tupleOf } from './tuple.ts';
import { isSubtype } from './type.ts';
import { None, PyObject, Sendable, type Value } from './values.ts';

/** What a body that catches exceptions holds in place of its generator, which can thus die first and be finalized. */
export class Handlers {
  /** Whether the body is inside an `except` or `finally` block, for an exception of its own. */
  isHandling = false;
  /** That exception, while the body is suspended. */
  saved: PyException | undefined = undefined;
  depth = 0;
  /** The exception that the caller was handling at the latest resumption. */
  outer: PyException | undefined = undefined;

  /** A body with `try` or `with` has something to run if it is abandoned. */
  constructor(readonly hasCleanup: boolean) {}

  /** Notes that the body handles nothing now, and gives what its caller does. */
  leave(): PyException | undefined {
    this.isHandling = false;
    return this.outer;
  }
}

export interface Steps {
  next(sent: Value | undefined): IteratorResult<Value | Delegation, Value>;
  throw(exception: PyException): IteratorResult<Value | Delegation, Value>;
}

/**
 * Resumes a generator. Gives what it yields, or undefined at its end. A state machine that is sent undefined runs nothing,
 * and turns its generator into one that has `steps`.
 */
export type Runner = (generator: Resumable, sent: Value | undefined) => Value | undefined;

export const enum GeneratorState {
  Created,
  Suspended,
  Running,
  Finished,
}

/** What one way of running the body gives when the other is to go on at once. */
const SWITCHED = new PyObject();

/** The body has begun to wait on a delegate, or has been replaced, and is to be driven on. */
const DELEGATED = new PyObject();

const reportEnd: Runner = (generator) => {
  generator.run = runSteps;
  return undefined;
};

export abstract class Resumable extends Sendable {
  state: GeneratorState = GeneratorState.Created;
  run: Runner = runSteps;
  /** The body's Steps, or the variables of its state machine. */
  body: object | undefined = undefined;
  /** What a suspended `yield from` or `await` is waiting on. */
  delegate: Value | undefined = undefined;
  private entry: Routine | PyFrame;
  private site = 0;
  private depth = 0;
  /** Whether only a loop or a built-in holds it, and that doesn't know yet. See `holding.ts`. */
  protected isOwned = false;
  /** Whether the interpreter's finalizers hold it. */
  isTracked = false;
  /** Overrides of `__name__` and `__qualname__`. */
  declare name: Value | undefined;
  declare qualname: Value | undefined;
  /** Whether `runSteps` has called the state machine, and so will go on if that gives up. */
  declare private isDriven: boolean | undefined;

  constructor(
    owner: PyFunction,
    readonly handlers: Handlers | undefined,
  ) {
    super();
    this.entry = owner.routine;
    if (owner.details !== undefined) this.takeNames(owner.details);
  }

  /** As error messages name it. */
  abstract get kind(): string;

  get routine(): Routine {
    return this.entry.routine;
  }

  get isFinished(): boolean {
    return this.state === GeneratorState.Finished;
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

  override next(): Value | undefined {
    return this.run(this, None);
  }

  resume(sent: Value, thrown: PyException | undefined): Value | undefined {
    return thrown === undefined ? this.run(this, sent) : this.resumeSteps(sent, thrown);
  }

  /** Resumes it in the way that handles every case. */
  resumeSteps(sent: Value, thrown: PyException | undefined): Value | undefined {
    return Resumable.runSteps(this, sent, thrown);
  }

  /** The Runner of a body with Steps. It is one function, so that recursion takes little of the engine's stack. */
  static runSteps(generator: Resumable, sent: Value | undefined, thrown?: PyException): Value | undefined {
    if (generator.state !== GeneratorState.Suspended && !generator.canStart(sent as Value, thrown)) return undefined;
    if (generator.run !== runSteps) generator.run(generator, undefined);
    for (; ; sent = None, thrown = undefined) {
      if (S.depth >= S.maxDepth) throw recursionError();
      const outer = S.handled;
      const hasStarted = thrown === undefined || generator.state !== GeneratorState.Created;
      const depth = generator.pushFrame();
      sites[depth] = generator.site;
      let yielded: Value | undefined = DELEGATED;
      try {
        if (thrown === undefined && generator.delegate === undefined) {
          const steps = generator.body as Steps;
          yielded = generator.accept(steps, steps.next(sent));
          sent = None;
        }
        if (yielded === DELEGATED) yielded = generator.drive(sent as Value, thrown);
      } catch (failure) {
        return generator.fail(failure, outer, hasStarted);
      }
      if (yielded === undefined) return generator.finish(generator.result);
      generator.suspend(yielded, siteAt(depth), generator.delegate);
      if (yielded !== SWITCHED) return yielded;
      generator.isDriven = true;
      yielded = generator.run(generator, None);
      generator.isDriven = false;
      if (yielded !== SWITCHED) return yielded;
    }
  }

  /** Does what `run` does, but goes straight to the innermost of a chain of `yield from` or `await`. */
  relay(sent: Value): Value | undefined {
    const outerDepth = S.depth;
    let inner: Resumable = this;
    while (inner.onlyRelays && S.depth < S.maxDepth) {
      sites[inner.pushFrame()] = inner.site;
      inner = inner.delegate as Resumable;
    }
    for (let value = sent; inner !== this; value = None) {
      const yielded = inner.runAhead(value);
      let waiter: Resumable = this;
      for (; waiter.delegate !== inner; waiter = waiter.delegate as Resumable) if (yielded !== undefined) waiter.rest();
      waiter.rest();
      if (yielded !== undefined) {
        S.depth = outerDepth;
        return yielded;
      }
      inner = waiter;
    }
    return this.run(this, sent);
  }

  // A state machine calls the next five.

  /** Pushes the frame and gives its depth, or gives 0 if this is a case for `resumeSteps`. */
  enter(sent: Value | undefined, version: { readonly isValid: boolean; readonly inlinedDepth: number }): number {
    const { state } = this;
    const isReady =
      state === GeneratorState.Suspended ? sent !== undefined : state === GeneratorState.Created && sent === None;
    return isReady && version.isValid && S.depth + version.inlinedDepth < S.maxDepth ? this.pushFrame() : 0;
  }

  suspend(yielded: Value, site: number, delegate: Value | undefined): Value {
    this.state = GeneratorState.Suspended;
    this.site = site;
    this.delegate = delegate;
    this.popFrame();
    return yielded;
  }

  finish(result: Value): undefined {
    this.state = GeneratorState.Finished;
    this.result = result;
    this.body = this.delegate = undefined;
    this.run = runSteps;
    this.popFrame();
    if (this.isTracked) S.interpreter.finalizers.forgetIfLatest(this);
    return undefined;
  }

  fail(failure: unknown, outer: PyException | undefined, hasStarted = true): undefined {
    const { depth } = this;
    this.state = GeneratorState.Finished;
    this.body = this.delegate = undefined;
    this.run = runSteps;
    if (this.entry instanceof PyFrame) this.entry.isSuspended = false;
    if (this.isTracked) S.interpreter.finalizers.forgetIfLatest(this);
    const exception = unwind(failure, depth - 1, depth);
    S.handled = outer;
    const isStop = isSubtype(exception.type, Exc.StopIteration);
    // In Python 2, that is how a generator may end.
    if (isStop && this.routine.code.unit.dialect !== undefined) return undefined;
    if (!hasStarted) throw exception;
    if (!isStop && !(this instanceof PyAsyncGenerator && isSubtype(exception.type, Exc.StopAsyncIteration))) {
      throw exception;
    }
    throw causedBy(runtimeError(`${this.kind} raised ${isStop ? 'StopIteration' : 'StopAsyncIteration'}`), exception);
  }

  /** Leaves the state machine for `steps`, and if it was running goes on there. */
  leaveMachine(steps: Steps, site: number): Value | undefined {
    this.body = steps;
    this.run = runSteps;
    if (this.state !== GeneratorState.Running) return undefined;
    this.suspend(None, site, undefined);
    return this.isDriven ? SWITCHED : this.resumeSteps(None, undefined);
  }

  track(): void {
    if (!this.isTracked) S.interpreter.finalizers.add(this);
    this.isTracked = true;
  }

  /** Gives what the body returned in response, as `generator.close` does. */
  close(): Value {
    if (this.state === GeneratorState.Created || (this.state === GeneratorState.Suspended && this.isInert)) {
      this.state = GeneratorState.Finished;
      this.body = undefined;
      this.run = runSteps;
    }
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

  abandon(): void {
    attempt(
      () => this.close(),
      (exception) => S.interpreter.reportUnraisable(exception, this),
    );
  }

  /** Whether an exception thrown in would come straight out again, with nothing there to notice. */
  private get isInert(): boolean {
    return this.handlers === undefined && this.delegate === undefined && !(this.entry instanceof PyFrame);
  }

  /** Whether resuming it would do no more than resume another of its kind. */
  private get onlyRelays(): boolean {
    const delegate = this.delegate as PyObject | undefined;
    return (
      delegate !== undefined &&
      this.state === GeneratorState.Suspended &&
      this.handlers === undefined &&
      delegate.type === this.type
    );
  }

  /** Runs it before the generator that waits on it does. If it ends, the next call of `run` tells how. */
  private runAhead(sent: Value): Value | undefined {
    try {
      const yielded = this.run(this, sent);
      if (yielded === undefined) this.run = reportEnd;
      return yielded;
    } catch (failure) {
      const { run } = this;
      this.run = (generator) => {
        generator.run = run;
        throw failure;
      };
      return undefined;
    }
  }

  private rest(): void {
    this.state = GeneratorState.Suspended;
    this.popFrame();
  }

  private takeNames({ name, qualname }: { name?: Value; qualname?: Value }): void {
    if (name !== undefined) this.name = name;
    if (qualname !== undefined) this.qualname = qualname;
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

  private pushFrame(): number {
    const depth = ++S.depth;
    const { entry } = this;
    // Looking is cheaper than the collector's write barrier.
    if (frames[depth] !== entry) frames[depth] = entry;
    this.depth = depth;
    this.state = GeneratorState.Running;
    if (this.handlers !== undefined || entry !== entry.routine) this.restore(depth);
    return depth;
  }

  private restore(depth: number): void {
    const { entry, handlers } = this;
    if (entry instanceof PyFrame) entry.depth = depth;
    if (handlers === undefined) return;
    handlers.depth = depth;
    handlers.outer = S.handled;
    if (handlers.saved !== undefined) S.handled = handlers.saved;
  }

  private popFrame(): void {
    const { depth } = this;
    const entry = frames[depth] as Routine | PyFrame;
    if (this.handlers !== undefined || entry !== entry.routine) this.preserve(entry, depth);
    S.depth = depth - 1;
  }

  private preserve(entry: Routine | PyFrame, depth: number): void {
    const { handlers } = this;
    const isSuspended = this.state === GeneratorState.Suspended;
    this.entry = entry;
    if (entry instanceof PyFrame) entry.isSuspended = isSuspended;
    if (handlers !== undefined) {
      handlers.saved = handlers.isHandling ? S.handled : undefined;
      S.handled = handlers.outer;
    }
    if (!isSuspended || !(handlers?.hasCleanup || (entry as PyFrame).held !== undefined)) return;
    this.track();
    if (this.isOwned && depth - 1 > S.baseDepth) hold(this, depth - 1);
    this.isOwned = false;
  }

  /** Runs the delegate, if any, and then the body, until one of them yields a value. */
  private drive(firstSent: Value, firstThrown: PyException | undefined): Value | undefined {
    let sent: Value | undefined = firstSent;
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
          let yielded: Value | undefined;
          if (thrown !== undefined) yielded = throwInto(delegate, thrown);
          else if (!(delegate instanceof Resumable)) yielded = sendTo(delegate, sent as Value);
          // A hook has to see each generator of a chain resume.
          else if (delegate.delegate === undefined || S.interpreter.isDiverted) yielded = delegate.run(delegate, sent);
          else yielded = delegate.relay(sent as Value);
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
      const steps = this.body as Steps;
      const yielded = this.accept(steps, thrown === undefined ? steps.next(sent) : steps.throw(thrown));
      if (yielded !== DELEGATED) return yielded;
      sent = None;
      thrown = undefined;
    }
  }

  /** Acts on what the body has just given. */
  private accept(steps: Steps, { done, value }: IteratorResult<Value | Delegation, Value>): Value | undefined {
    if (done === true) {
      this.result = value;
      return undefined;
    }
    if (typeof value !== 'object' || !(value instanceof Delegation)) return value;
    this.delegate = value.iterator;
    this.body = value.body ?? steps;
    if (value.run === undefined) return DELEGATED;
    this.run = value.run;
    return SWITCHED;
  }
}

const runSteps: Runner = Resumable.runSteps;

function describeStack(levels: number): Value {
  const entries: Value[] = [];
  for (let frame = currentFrame(); frame !== undefined && entries.length < levels; frame = frame.back) {
    const { filename, name } = frame.routine.code;
    entries.push(tuple(makeStr(filename), frame.position.line, makeStr(name)));
  }
  return tupleOf(entries);
}

export class PyGenerator extends Resumable {
  constructor(owner: PyFunction, handlers: Handlers | undefined) {
    super(owner, handlers);
    this.isOwned = roleAtBirth() !== SiteRole.Unknown;
  }

  get kind(): string {
    return 'generator';
  }
}

export class PyCoroutine extends Resumable {
  /** `cr_origin`. */
  readonly origin: Value;

  constructor(owner: PyFunction, handlers: Handlers | undefined) {
    super(owner, handlers);
    const { coroutineOriginDepth } = S.interpreter;
    this.origin = coroutineOriginDepth === 0 ? None : describeStack(coroutineOriginDepth);
    // One that is never awaited gets a warning.
    if (roleAtBirth() !== SiteRole.Awaited) this.track();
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

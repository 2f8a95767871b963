/** `async_generator`, and the awaitables that drive one. */
import {
  asValue,
  asyncGeneratorType,
  attempt,
  call1,
  defineType,
  Exc,
  error,
  GeneratorState,
  isInstance,
  iteratorType,
  type Members,
  makeStr,
  None,
  optionalValue,
  type PyAsyncGenerator,
  type PyException,
  reprText,
  runtimeError,
  S,
  Sendable,
  type Value,
} from '../../define/index.ts';
import { declareSending, declareState, describeResumable, exceptionToThrow, warnOfLongThrow } from './generator.ts';

function runHooks(generator: PyAsyncGenerator): PyAsyncGenerator {
  if (generator.hasRunHooks) return generator;
  generator.hasRunHooks = true;
  const { firstiter, finalizer } = S.interpreter.asyncGeneratorHooks;
  generator.finalizer = finalizer;
  if (firstiter !== None) call1(firstiter, generator);
  return generator;
}

const enum Phase {
  Fresh,
  Started,
  Done,
}

const isEnding = (exception: PyException): boolean =>
  isInstance(exception, Exc.StopAsyncIteration) || isInstance(exception, Exc.GeneratorExit);

/** One trip into an asynchronous generator, up to its next `yield`. */
abstract class Trip extends Sendable {
  protected phase = Phase.Fresh;
  /** Whether the generator's end gives the result undefined, instead of raising StopAsyncIteration. */
  endsQuietly = false;

  constructor(protected readonly generator: PyAsyncGenerator) {
    super();
  }

  /** What made it, as a warning names that. */
  abstract get method(): string;

  /** For a trip that a program asked for by name, and so may forget to await. */
  tracked(): this {
    S.interpreter.finalizers.add(this);
    return this;
  }

  warnIfUnawaited(): Value {
    if (this.phase !== Phase.Fresh) return None;
    const { qualname, routine } = this.generator;
    const name = reprText(qualname ?? makeStr(routine.code.qualname));
    S.interpreter.warn(Exc.RuntimeWarning, `coroutine method '${this.method}' of ${name} was never awaited`);
    return None;
  }

  close(): Value {
    if (this.phase === Phase.Done) return None;
    const awaited = attempt(
      () => this.resume(None, error(Exc.GeneratorExit)),
      (exception) => {
        if (!isEnding(exception)) throw exception;
      },
    );
    if (awaited !== undefined) throw runtimeError('coroutine ignored GeneratorExit');
    return None;
  }

  /** `method` starts the error for a generator that is on another trip. */
  protected begin(method: string): void {
    S.interpreter.finalizers.forgetIfLatest(this);
    if (this.generator.isBusy) {
      this.phase = Phase.Done;
      throw runtimeError(`${method}asynchronous generator is already running`);
    }
    this.phase = Phase.Started;
  }

  /** Gives what an `await` in the body yields. A `yield` ends the trip, with its value as the result. */
  protected advance(sent: Value, thrown: PyException | undefined): Value | undefined {
    const { generator } = this;
    let yielded: Value | undefined;
    generator.isBusy = true;
    try {
      yielded = generator.resume(sent, thrown);
    } finally {
      generator.isBusy = yielded !== undefined && generator.delegate !== undefined;
      if (!generator.isBusy) this.phase = Phase.Done;
    }
    if (yielded === undefined && !this.endsQuietly) throw error(Exc.StopAsyncIteration);
    if (generator.isBusy) return yielded;
    this.result = yielded as Value;
    return undefined;
  }
}

class SendTrip extends Trip {
  constructor(
    generator: PyAsyncGenerator,
    private readonly value: Value,
  ) {
    super(generator);
  }

  get method(): string {
    return 'asend';
  }

  resume(sent: Value, thrown: PyException | undefined): Value | undefined {
    if (this.phase === Phase.Done) throw runtimeError('cannot reuse already awaited __anext__()/asend()');
    if (this.phase === Phase.Started) return this.advance(sent, thrown);
    this.begin('anext(): ');
    return this.advance(sent === None && thrown === undefined ? this.value : sent, thrown);
  }
}

/** The trip that `async for` awaits. */
export function loopTrip(generator: PyAsyncGenerator): Sendable {
  const trip = new SendTrip(runHooks(generator), None);
  trip.endsQuietly = true;
  return trip;
}

class ThrowTrip extends Trip {
  /** `makeException` is absent for `aclose`. */
  constructor(
    generator: PyAsyncGenerator,
    private readonly makeException: (() => PyException) | undefined,
  ) {
    super(generator);
  }

  get method(): string {
    return this.makeException === undefined ? 'aclose' : 'athrow';
  }

  resume(sent: Value, thrown: PyException | undefined): Value | undefined {
    if (this.phase === Phase.Done) throw runtimeError('cannot reuse already awaited aclose()/athrow()');
    const { generator, makeException } = this;
    if (thrown === undefined && generator.state === GeneratorState.Finished) {
      this.phase = Phase.Done;
      S.interpreter.finalizers.forgetIfLatest(this);
      return undefined;
    }
    if (this.phase === Phase.Started) return this.step(sent, thrown);
    if (sent !== None && !generator.isBusy && !generator.isClosed)
      throw runtimeError("can't send non-None value to a just-started coroutine");
    this.begin(`${this.method}(): `);
    if (thrown !== undefined) return this.step(None, thrown);
    if (generator.isClosed) {
      this.phase = Phase.Done;
      throw error(Exc.StopAsyncIteration);
    }
    generator.isClosed = makeException === undefined;
    return this.step(None, makeException?.() ?? error(Exc.GeneratorExit));
  }

  private step(sent: Value, thrown: PyException | undefined): Value | undefined {
    if (this.makeException !== undefined) return this.advance(sent, thrown);
    return attempt(
      () => {
        const awaited = this.advance(sent, thrown);
        if (awaited === undefined) throw runtimeError('async generator ignored GeneratorExit');
        return awaited;
      },
      (exception) => {
        if (!isEnding(exception)) throw exception;
        return undefined;
      },
    );
  }
}

const tripDefinition = {
  slots: { __await__: (self: Trip): Value => self },
  members(m: Members<Trip>): void {
    declareSending(m);
    m.method('__del__()', 'Warn if it was never awaited.', [], (self) => self.warnIfUnawaited());
  },
};
iteratorType<Trip>('async_generator_asend', SendTrip, tripDefinition);
iteratorType<Trip>('async_generator_athrow', ThrowTrip, tripDefinition);

defineType<PyAsyncGenerator>(asyncGeneratorType, {
  slots: {
    __repr__: describeResumable,
    __aiter__: (self) => self,
    __anext__: (self) => new SendTrip(runHooks(self), None),
  },
  members(m) {
    m.method('asend(value, /)', 'Resume it with a value, when awaited.', [asValue], (self, value) =>
      new SendTrip(runHooks(self), value).tracked(),
    );
    m.method(
      'athrow(type, value=None, traceback=None, /)',
      'Raise an exception inside it, when awaited.',
      [asValue, optionalValue, optionalValue],
      (self, kind, value, traceback) => {
        if (value !== undefined) warnOfLongThrow('athrow');
        return new ThrowTrip(runHooks(self), () => exceptionToThrow(kind, value, traceback)).tracked();
      },
    );
    m.method('aclose()', 'Raise GeneratorExit inside it, when awaited.', [], (self) =>
      new ThrowTrip(runHooks(self), undefined).tracked(),
    );
    declareState(m, 'ag', 'await');
  },
});

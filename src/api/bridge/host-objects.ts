/** JS functions and promises as Python sees them. Neither type has an attribute that leads to what it wraps. */
import {
  type Arguments,
  builtinType,
  defineType,
  iteratorType,
  type KeywordNames,
  keywordsOf,
  makeStr,
  None,
  type PyException,
  PyList,
  PyObject,
  runtimeError,
  Sendable,
  TypeFlag,
  type Value,
} from '../../runtime/index.ts';
import type { Bridge } from './bridge.ts';

export type HostCallable = (...args: unknown[]) => unknown;

export class HostFunction extends PyObject {
  constructor(
    readonly bridge: Bridge,
    readonly callable: HostCallable,
    readonly owner: object | undefined,
  ) {
    super();
  }

  get name(): string {
    const { name } = this.callable;
    return typeof name === 'string' && name !== '' ? name : 'anonymous';
  }
}

/** Keywords arrive as one last argument. */
function callHostFunction({ bridge, callable, owner }: HostFunction, args: Arguments, names: KeywordNames): Value {
  const values = names === undefined ? [...args] : [...args.slice(0, -names.length), keywordsOf(args, names)];
  const copies = bridge.toJavaScript(new PyList(values)) as unknown[];
  const result = bridge.toPython(bridge.callHost(() => Reflect.apply(callable, owner, copies)));
  // The call took no steps, however long it was, so the clock would otherwise be read too seldom.
  bridge.interpreter.pollWhileWaiting();
  return result;
}

defineType<HostFunction>(builtinType('host_function', HostFunction, TypeFlag.WeakReferable), {
  doc: 'A function of the program that runs this interpreter.',
  slots: { __call__: callHostFunction, __repr__: (self) => makeStr(`<host function ${self.name}>`) },
  members(m) {
    m.property('__name__', (self) => makeStr(self.name));
  },
});

/** Whatever runs coroutines at the moment. It gives an iterator for `await` to delegate to. */
export type Awaiter = (promise: HostPromise) => Value;

const awaiters = new WeakMap<Bridge, Awaiter | undefined>();

export function withAwaiter<Result>(bridge: Bridge, awaiter: Awaiter, body: () => Result): Result {
  const outer = awaiters.get(bridge);
  awaiters.set(bridge, awaiter);
  try {
    return body();
  } finally {
    awaiters.set(bridge, outer);
  }
}

export class HostPromise extends PyObject {
  /** It never rejects, so a promise that Python drops is no unhandled rejection. */
  readonly settled: Promise<void>;
  private outcome: { readonly value: unknown; readonly isRejected: boolean } | undefined = undefined;

  constructor(
    readonly bridge: Bridge,
    promise: PromiseLike<unknown>,
  ) {
    super();
    const settle = (isRejected: boolean) => (value: unknown) => {
      this.outcome = { value, isRejected };
    };
    this.settled = Promise.resolve(promise).then(settle(false), settle(true));
  }

  /** Gives the value, or raises the reason. */
  take(): Value {
    const { bridge, outcome } = this;
    if (outcome === undefined) throw runtimeError('the promise has not settled');
    if (outcome.isRejected) throw bridge.failures.exceptionFor(outcome.value);
    return bridge.toPython(outcome.value);
  }
}

export const cannotWait = (): PyException =>
  runtimeError('a promise can be awaited only under runAsync, and not inside asyncio.run()');

defineType<HostPromise>(builtinType('host_promise', HostPromise, TypeFlag.WeakReferable), {
  doc: 'A result that the program that runs this interpreter will have later.',
  slots: {
    __await__(self) {
      const awaiter = awaiters.get(self.bridge);
      if (awaiter === undefined) throw cannotWait();
      return awaiter(self);
    },
  },
});

/** Yields the promise to whatever runs the coroutine, and ends with its value. */
export class PromiseWait extends Sendable {
  private hasYielded = false;

  constructor(private readonly promise: HostPromise) {
    super();
  }

  resume(_sent: Value, thrown: PyException | undefined): Value | undefined {
    if (thrown !== undefined) throw thrown;
    if (this.hasYielded) this.result = this.promise.take();
    const yielded = this.hasYielded ? undefined : this.promise;
    this.hasYielded = true;
    return yielded;
  }

  close(): Value {
    return None;
  }
}

iteratorType('host_promise_iterator', PromiseWait);

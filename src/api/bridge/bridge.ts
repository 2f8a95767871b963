/**
 * The border between one interpreter and JavaScript. Every call across it, either way, passes through here.
 *
 * Python never holds a JS object that it could look into: data is copied, and a function or a promise is wrapped in a
 * type that can only be called or awaited. Nothing in this folder needs the compiler.
 */
import {
  attempt,
  callWithKeywords,
  Halt,
  type Interpreter,
  PyCoroutine,
  type PyDict,
  type PyObject,
  type Usage,
  type Value,
} from '../../runtime/index.ts';
import type { PythonFunction } from '../types.ts';
import { drive, forgetRunningLoop, runBlocking } from './coroutines.ts';
import { Failures } from './failures.ts';
import { pythonFunction } from './functions.ts';
import { toJavaScript } from './to-javascript.ts';
import { toPython } from './to-python.ts';

export interface BridgeOptions {
  /** Passes on held output. It is called whenever JavaScript is about to run. */
  readonly flush?: () => void;
  /** Whether the thread has no event loop to return to, so that a coroutine must be run to its end. */
  readonly isBlocking?: boolean;
  /** Whether code that a coroutine may reach uses asyncio. By default, whether that has been imported. */
  readonly expectsAsyncio?: () => boolean;
}

export class Bridge {
  readonly failures: Failures = new Failures();
  /** Functions, promises and opaque objects keep their identity, however often they cross. */
  readonly pythonFor = new WeakMap<object, PyObject>();
  readonly javaScriptFor = new WeakMap<PyObject, object>();

  constructor(
    readonly interpreter: Interpreter,
    readonly options: BridgeOptions = {},
  ) {}

  /** Runs `body` inside the interpreter. Throws PythonError or LimitError. `usage` continues an earlier run. */
  enter<Result>(body: () => Result, usage?: Usage): Result {
    const guarded = (): Result => {
      const current = this.interpreter.usage;
      try {
        if (current.halt !== undefined) throw current.halt;
        return attempt(body, (exception) => {
          throw this.failures.errorFor(exception);
        });
      } catch (thrown) {
        if (!(thrown instanceof Halt)) throw thrown;
        current.halt = thrown;
        forgetRunningLoop();
        throw this.failures.errorForHalt(thrown);
      }
    };
    try {
      return this.interpreter.run(guarded, usage);
    } finally {
      this.options.flush?.();
    }
  }

  /** Only inside the interpreter. Runs the embedder's code, whose error becomes a Python exception. */
  callHost<Result>(action: () => Result): Result {
    const { usage } = this.interpreter;
    let result: Result;
    try {
      this.options.flush?.();
      result = action();
    } catch (thrown) {
      throw usage.halt ?? (thrown instanceof Halt ? thrown : this.failures.exceptionFor(thrown));
    }
    // The host may have called back into Python and caught the LimitError.
    if (usage.halt !== undefined) throw usage.halt;
    return result;
  }

  /** Only inside the interpreter. */
  toPython(value: unknown): Value {
    return toPython(this, [value])[0];
  }

  /** Only inside the interpreter. */
  toJavaScript(value: Value): unknown {
    return toJavaScript(this, value);
  }

  pair<Outside extends object>(inside: PyObject, outside: Outside): Outside {
    this.pythonFor.set(outside, inside);
    this.javaScriptFor.set(inside, outside);
    return outside;
  }

  functionFor(callable: Value): PythonFunction {
    return pythonFunction((args, keywords) =>
      this.enter(() => {
        const [positional, named] = [toPython(this, args), keywords && this.toPython({ ...keywords })];
        const result = callWithKeywords(callable, positional, named as PyDict | undefined);
        const mustFinish = this.options.isBlocking && result instanceof PyCoroutine;
        return this.toJavaScript(mustFinish ? runBlocking(result) : result);
      }),
    );
  }

  /** Only inside the interpreter. The coroutine runs under what is left of the current run's limits. */
  promiseFor(coroutine: PyCoroutine): Promise<unknown> {
    const promise = drive(this, coroutine, this.interpreter.usage);
    // Python code must not be able to end the process with a rejection that the host never asked for.
    promise.catch(() => {});
    return promise;
  }
}

/**
 * One Python program, from start-up to exit: an interpreter wired to the compiler, the modules and a host.
 *
 *     const session = new Session({ host, compiler: compilerService, library, argv: ['x.py'] });
 *     const status = session.finish(session.runSource(bytes, 'x.py', true).status);
 *
 * A Halt, from a limit or from the host, is thrown through every method.
 */

import type { Host } from '../host/host.ts';
import { NATIVE_MODULES } from '../modules/index.ts';
import {
  attempt,
  type CompilerService,
  type Configuration,
  callMethod,
  configuration,
  Exc,
  exitStatusOf,
  flushStandardStreams,
  Interpreter,
  type InterpreterOptions,
  importModule,
  isInstance,
  type Limits,
  makeGenericAlias,
  makeStr,
  type PyCode,
  type PyDict,
  type PyException,
  reportUncaught,
  reportUnraisable,
  runCode,
  setMainFile,
  shutDown,
  startUp,
  type Value,
  warn,
} from '../runtime/index.ts';
import { type Dialect, type DialectName, dialectFor } from './dialects.ts';

export interface SessionOptions extends Partial<Configuration> {
  readonly host: Host;
  readonly compiler: CompilerService;
  /** The version of the language: 3.13 by default. A host that loads `src/python2` itself may pass its entry object. */
  readonly dialect?: DialectName | Dialect;
  readonly limits?: Limits;
  readonly specialize?: InterpreterOptions['specialize'];
  /** The exit status for an uncaught exception that should end the program without a traceback. */
  readonly quietStatus?: (exception: PyException) => number | undefined;
}

export interface Outcome {
  /** What the process should exit with if nothing more is run. */
  readonly status: number;
  /** Whether SystemExit ended the code, so that a prompt should end too. */
  readonly isExit: boolean;
  /** What ended the code, already reported through `sys.excepthook`. */
  readonly exception?: PyException;
}

const SUCCESS: Outcome = { status: 0, isExit: false };
const INTERRUPTED_STATUS = 130;
const UNFLUSHED_STATUS = 120;

export class Session {
  readonly interpreter: Interpreter;
  /** The namespace of `__main__`. */
  readonly globals: PyDict;
  /** Undefined for Python 3. */
  readonly dialect: Dialect | undefined;
  /** Whether SystemExit is shown as any other exception is, as it is for a program that is run with `-i`. */
  reportsExit = false;

  constructor(private readonly options: SessionOptions) {
    const { limits, specialize } = options;
    this.dialect = dialectFor(options.dialect);
    const host = this.dialect?.host(options.host) ?? options.host;
    const compiler = this.dialect?.compiler(options.compiler) ?? options.compiler;
    const services = { importModule, warn, reportUnraisable, genericAlias: makeGenericAlias, compiler };
    this.interpreter = new Interpreter({ host, services, limits, specialize });
    this.globals = this.interpreter.run(() => startUp({ nativeModules: NATIVE_MODULES, ...options }));
    if (this.dialect !== undefined) this.interpreter.run(() => this.dialect?.start(this.globals));
  }

  /** Runs `body` inside the interpreter, and deals with an exception as Python's top level does. */
  guard(body: () => unknown): Outcome {
    return this.interpreter.run(() =>
      attempt(
        () => {
          body();
          this.dialect?.settle();
          return SUCCESS;
        },
        (exception) => {
          this.dialect?.settle(exception);
          const status = this.options.quietStatus?.(exception);
          return status === undefined ? outcomeOf(exception, this.reportsExit) : { status, isExit: true };
        },
      ),
    );
  }

  /** Only inside the interpreter. Raises SyntaxError. */
  compile(source: string | Uint8Array, filename: string, mode: 'exec' | 'eval' | 'single' = 'exec', flags = 0): PyCode {
    const optimize = Number(configuration().flags?.optimize ?? 0);
    return this.interpreter.services.compiler.compile(source, { filename, mode, flags, optimize });
  }

  /** Only inside the interpreter. Runs code in `__main__`, and lets its exceptions through. */
  execute(code: PyCode): Value {
    return runCode(code, this.globals);
  }

  /** Runs a program as `__main__`. `isFile` sets `__file__`. */
  runSource(source: string | Uint8Array, filename: string, isFile = false): Outcome {
    return this.guard(() => {
      if (isFile) setMainFile(this.globals, filename);
      this.execute(this.compile(source, filename));
    });
  }

  /** As `-m` does. With no name, runs the `__main__` module of the first entry of `sys.path`. */
  runModule(name?: string): Outcome {
    return this.guard(() =>
      callMethod(importModule('runpy'), '_run_module_as_main', makeStr(name ?? '__main__'), name !== undefined),
    );
  }

  flush(): void {
    this.interpreter.run(flushStandardStreams);
  }

  /** Runs the exit handlers and flushes what is still open. Gives the status to exit with. */
  finish(status = 0): number {
    return this.interpreter.run(shutDown) ? status : UNFLUSHED_STATUS;
  }
}

function outcomeOf(uncaught: PyException, reportsExit: boolean): Outcome {
  // `sys.excepthook` may itself ask to exit.
  const exit = isInstance(uncaught, Exc.SystemExit) && !reportsExit ? uncaught : reportUncaught(uncaught);
  if (exit !== undefined) return { status: exitStatusOf(exit), isExit: true };
  const status = isInstance(uncaught, Exc.KeyboardInterrupt) ? INTERRUPTED_STATUS : 1;
  return { status, isExit: false, exception: uncaught };
}

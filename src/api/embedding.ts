/** An interpreter as an embedder configures it. `Python` is one on the caller's thread, and a sandbox holds one. */
import type { Host } from '../host/host.ts';
import { MemoryFiles } from '../host/memory-files.ts';
import { portableHost } from '../host/portable.ts';
import { NATIVE_MODULES } from '../modules/index.ts';
import {
  CodeFlag,
  checkSize,
  defineModule,
  displayValue,
  Exc,
  ensure,
  flushEveryWrapper,
  flushStandardStreams,
  type Library,
  makeStr,
  type NativeModule,
  type PyCode,
  type PyDict,
  rescue,
  type Value,
  writeDroppedFiles,
} from '../runtime/index.ts';
import { Bridge } from './bridge/bridge.ts';
import { toPython } from './bridge/to-python.ts';
import { CompileFlag, compilerService } from './compile.ts';
import { HOLDS_NO_CODE, needsMore } from './incomplete.ts';
import { Session } from './session.ts';
import { Streams } from './streams.ts';
import type { PromptStatus, PythonOptions, RunOptions } from './types.ts';

/** What the embedder's options don't say. */
export interface Surroundings {
  readonly library: Library | undefined;
  /** Replaces parts of the portable host. */
  readonly host?: Partial<Host>;
  readonly memoryBytes?: number;
  /** See `BridgeOptions`. */
  readonly isBlocking?: boolean;
}

export class Embedding {
  readonly session: Session;
  readonly bridge: Bridge;
  readonly streams: Streams;
  /** The text of the `.py` files that it was given. */
  readonly moduleSources: readonly string[];
  private mentionsAsyncio = false;
  private futureFlags = 0;

  constructor(options: PythonOptions, { library, host: overrides, memoryBytes, isBlocking }: Surroundings) {
    const { files = {}, modules, limits, dialect } = options;
    const streams = new Streams(options, (action) => this.bridge.callHost(action));
    this.streams = streams;
    const base = { ...portableHost, ...overrides };
    const host: Host = {
      ...base,
      stdin: streams.stdin,
      stdout: streams.output('stdout'),
      stderr: streams.output('stderr'),
      files: new MemoryFiles(files, { nowMs: base.nowMs, reserve: checkSize }),
      sleep(ms) {
        streams.flush();
        base.sleep(ms);
      },
      takeInterrupt() {
        streams.flushIfStale();
        return base.takeInterrupt?.() ?? false;
      },
    };
    this.session = new Session({
      host,
      compiler: compilerService,
      library,
      nativeModules: modules === undefined ? NATIVE_MODULES : this.withHostModules(modules),
      path: ['/'],
      argv: [''],
      isUnbuffered: true,
      limits: { steps: limits?.steps, timeMs: limits?.timeMs, memoryBytes },
      dialect,
    });
    this.moduleSources = Object.entries(files).flatMap(([path, content]) =>
      path.endsWith('.py') ? (typeof content === 'string' ? content : new TextDecoder().decode(content)) : [],
    );
    this.bridge = new Bridge(this.session.interpreter, {
      flush: () => streams.release(),
      isBlocking,
      expectsAsyncio: () => this.mentionsAsyncio || this.moduleSources.some((text) => text.includes('asyncio')),
    });
  }

  run(source: string, options: RunOptions): unknown {
    return this.enter(options, () => this.bridge.toJavaScript(this.session.execute(this.compile(source, options))));
  }

  /** Code that awaits evaluates to a coroutine, which crosses as a promise. */
  runAsync(source: string, options: RunOptions): unknown {
    return this.enter(options, () =>
      this.bridge.toJavaScript(this.session.execute(this.compile(source, options, CompileFlag.TopLevelAwait))),
    );
  }

  prompt(source: string, { globals, filename = '<stdin>' }: RunOptions): PromptStatus {
    return this.enter({ globals }, () => {
      if (HOLDS_NO_CODE.test(source)) return 'done';
      if (needsMore(source.split(/\r\n?|\n/), this.session.dialect?.parse)) return 'incomplete';
      const { session } = this;
      // A paste may hold several statements, of which the last is echoed.
      const code =
        rescue(Exc.SyntaxError, () => session.compile(`${source}\n`, filename, 'single', this.futureFlags)) ??
        this.compile(source, { filename }, this.futureFlags);
      this.futureFlags |= code.flags & CodeFlag.FutureAnnotations;
      displayValue(session.execute(code));
      session.dialect?.settle();
      return 'done';
    });
  }

  /** One run: sets the variables, and then runs `body` inside the interpreter. */
  enter<Result>({ globals }: RunOptions, body: () => Result): Result {
    return this.bridge.enter(() => {
      if (globals !== undefined) this.copyInto(this.session.globals, globals);
      // The program may have put a buffer of its own over a standard stream.
      return ensure(body, () => {
        flushStandardStreams();
        writeDroppedFiles();
        flushEveryWrapper();
      });
    });
  }

  /** Only inside the interpreter. The code gives the value of its last expression. */
  compile(source: string, { filename = '<string>' }: RunOptions, flags = 0): PyCode {
    this.mentionsAsyncio ||= source.includes('asyncio');
    const { compiler } = this.session.interpreter.services;
    return compiler.compile(source, { filename, mode: 'exec', flags, givesLastValue: true });
  }

  private copyInto(namespace: PyDict, members: object): void {
    const entries = Object.entries(members);
    const values = entries.map(([, value]) => value);
    toPython(this.bridge, values, members).forEach((value: Value, i) => {
      namespace.set(makeStr(entries[i][0]), value);
    });
  }

  private withHostModules(modules: Readonly<Record<string, object>>): Record<string, () => NativeModule> {
    const hosted = Object.entries(modules).map(([name, members]) => [
      name,
      () => defineModule(name, 'A module of the host.', ({ module }) => this.copyInto(module.dict, members)),
    ]);
    return { ...NATIVE_MODULES, ...Object.fromEntries(hosted) };
  }
}

/** One Python world: its modules, its limits and its host. Nothing that Python code can change is shared with another. */

import type { Host } from '../../host/host.ts';
import type { Mod } from '../../syntax/ast.ts';
import type { Tokenizer } from '../../syntax/tokens/tokenizer.ts';
import type { PyCode } from './code.ts';
import type { Assumable } from './dependents.ts';
import type { DialectReader, ValueDialect } from './dialect.ts';
import { PyDict } from './dict.ts';
import { Exc, error, memoryError, type PyException } from './errors.ts';
import { Finalizers } from './finalizers.ts';
import { currentFrame, PyTraceback } from './frames.ts';
import { forgetGrowingText } from './growing-text.ts';
import { Halt } from './limits.ts';
import { Pace } from './pace.ts';
import { frames, MAX_DEPTH, S } from './state.ts';
import type { Observer } from './tracing.ts';
import type { PyType } from './type.ts';
import { None, type Value } from './values.ts';
import type { WeakList } from './weak.ts';

export type SyntaxTree = Mod;

export interface CompileOptions {
  readonly filename: string;
  readonly mode: 'exec' | 'eval' | 'single';
  /** As `compile` takes them. */
  readonly flags?: number;
  readonly optimize?: number;
  /** The source need not be that of the file named, so errors quote the file, if there is one. */
  readonly isAnonymous?: boolean;
  /** Whether the code always reports its events, for an observer. */
  readonly isTraced?: boolean;
  /** In mode 'exec': if the last statement is an expression, the code gives its value. */
  readonly givesLastValue?: boolean;
  /** Whether an import asks for it, so that a host which keeps compiled modules may keep this one. */
  readonly isImported?: boolean;
  /** For source that is not Python 3. */
  readonly reader?: DialectReader;
}

export interface TreeOptions extends CompileOptions {
  /** The source is a signature, as in `compile`'s mode 'func_type'. */
  readonly isFunctionType?: boolean;
  /** Refuse syntax newer than this minor version of Python 3. */
  readonly featureVersion?: number;
}

/** The compiler, which the runtime never imports, so that a precompiled program can do without it. */
export interface CompilerService {
  /** Raises SyntaxError. Bytes are decoded as a source file is. */
  compile(source: string | Uint8Array | SyntaxTree, options: CompileOptions): PyCode;
  /** Gives the tree, and the text that its positions refer to. */
  parse(source: string | Uint8Array, options: TreeOptions): { tree: SyntaxTree; text: string };
  /** A lenient one also gives comments and blank lines. */
  tokenizer(text: string, isLenient: boolean): Tokenizer;
}

/** What the core asks of the layers above it. */
export interface Services {
  /** As `importlib.import_module`. */
  importModule(name: string): Value;
  /** Through the `warnings` machinery, so it may raise. */
  warn(category: PyType, message: string, stackLevel: number): void;
  /** Through `sys.unraisablehook`. */
  reportUnraisable(exception: PyException, object: Value | undefined, message: string | undefined): void;
  genericAlias(origin: Value, parameters: Value): Value;
  readonly compiler: CompilerService;
}

export interface Limits {
  readonly steps?: number;
  readonly timeMs?: number;
  readonly memoryBytes?: number;
}

/** What one run has used of its limits. A run that awaits enters the interpreter many times with the same one. */
export class Usage {
  steps = 0;
  outputBytes = 0;
  /** What ended the run. */
  halt: Halt | undefined = undefined;

  constructor(
    /** By the host's monotonic clock. */
    public deadline: number,
  ) {}
}

export interface InterpreterOptions {
  readonly host: Host;
  readonly services: Services;
  /** For each outermost `run`. Exceeding one throws a Halt whose reason is its name. */
  readonly limits?: Limits;
  /** When hot code gets its specialised version. `always` is for testing that tier. */
  readonly specialize?: 'auto' | 'always' | 'never';
}

/** Work that must not depend on timing, such as finalizing objects, is done after each slice of this many steps. */
const STEPS_PER_SLICE = 20_010;
const SLICES_PER_MEMORY_CHECK = 8;
const INITIAL_FUEL = { auto: 30, always: 0, never: 0x3fffffff } as const;

export class Interpreter {
  readonly host: Host;
  readonly services: Services;
  readonly limits: Limits;
  readonly specialize: 'auto' | 'always' | 'never';
  readonly initialFuel: number;
  readonly builtins = new PyDict();
  /** The namespace of `sys`. */
  readonly sys = new PyDict();
  /** `sys.modules`. */
  readonly modules = new PyDict();
  readonly subclassesOfBuiltins = new Map<PyType, WeakList<PyType>>();
  readonly finalizers = new Finalizers();
  readonly asyncGeneratorHooks: { firstiter: Value; finalizer: Value } = { firstiter: None, finalizer: None };
  /** How many frames a new coroutine's `cr_origin` holds. */
  coroutineOriginDepth = 0;
  recursionLimit = 1000;
  dialect: ValueDialect | undefined = undefined;
  /** Whether there is a hook or an observer, so that calls take the slow way. See `tracing.ts`. */
  isDiverted = false;
  /** All specialised code assumes that this stays as it is, and that no module changes its class. */
  dependents: Assumable['dependents'] = undefined;
  /** False once a cell may have been written other than by an assignment in its own function or a `nonlocal` one. */
  hasSteadyCells = true;
  /** Whether calls go to code that reports events. */
  isTracing = false;
  observer: Observer | undefined = undefined;
  /** Is told what the specialiser does, for people to read. */
  showCode: ((text: string) => void) | undefined = undefined;
  /** What an interrupt does. The `signal` module replaces it. */
  onInterrupt: () => void = () => {
    throw error(Exc.KeyboardInterrupt);
  };
  /** Runs the handlers of the other signals that have come. The `signal` module sets it. */
  checkSignals: (() => void) | undefined = undefined;
  /** Set while files have data that should not wait long. It runs at each poll. */
  onPoll: (() => void) | undefined = undefined;
  private readonly states = new Map<unknown, unknown>();
  private isRunning = false;
  private readonly pace = new Pace();
  /** What `S.steps` would be if the present stride had taken no steps. */
  private stride = 0;
  private stepsSinceSlice = 0;
  /** How many slices have ended: a rough clock. */
  sliceCount = 0;
  usage = new Usage(Number.POSITIVE_INFINITY);

  constructor(options: InterpreterOptions) {
    this.host = options.host;
    this.services = options.services;
    this.limits = options.limits ?? {};
    this.specialize = options.specialize ?? 'auto';
    this.initialFuel = INITIAL_FUEL[this.specialize];
  }

  /** Makes this the current interpreter while `body` runs. Everything that touches Python values happens inside. */
  run<Result>(body: () => Result, usage?: Usage): Result {
    const { interpreter, depth, maxDepth, baseDepth, handled } = S;
    const wasRunning = this.isRunning;
    if (interpreter !== this) {
      interpreter?.settleSteps();
      if (!wasRunning) this.usage = usage ?? this.newUsage();
      Object.assign(S, { interpreter: this, baseDepth: depth, handled: undefined });
      this.setRecursionLimit(this.recursionLimit);
      this.startStride();
    }
    this.isRunning = true;
    try {
      return body();
    } finally {
      this.isRunning = wasRunning;
      S.depth = depth;
      S.handled = handled;
      if (interpreter !== this) {
        this.settleSteps();
        Object.assign(S, { interpreter, maxDepth, baseDepth, self: undefined });
        interpreter?.startStride();
        for (let i = depth + 1; frames[i] !== undefined; i++) frames[i] = undefined;
      }
    }
  }

  /** This interpreter's own instance of some native state, made on first use. `create` is also the key. */
  state<State>(create: () => State): State {
    const known = this.states.get(create);
    if (known !== undefined) return known as State;
    if (!this.states.has(create)) this.states.set(create, create());
    return this.states.get(create) as State;
  }

  setRecursionLimit(limit: number): void {
    this.recursionLimit = limit;
    S.maxDepth = Math.min(S.baseDepth + limit, MAX_DEPTH);
  }

  /** Runs when a stride of steps is used up. */
  poll(): void {
    const excess = -S.steps;
    const before = this.usage.steps;
    this.settleSteps();
    const { steps, deadline } = this.usage;
    if (steps > (this.limits.steps ?? Number.POSITIVE_INFINITY)) throw new Halt('steps');
    if (deadline !== Number.POSITIVE_INFINITY && this.host.monotonicMs() > deadline) throw new Halt('timeMs');
    const isCheckDue = this.pace.endStride(excess);
    this.startStride();
    this.stepsSinceSlice += steps - before;
    const endsSlice = this.stepsSinceSlice >= STEPS_PER_SLICE;
    if (endsSlice) {
      this.stepsSinceSlice = 0;
      this.sliceCount++;
    }
    if (isCheckDue || (endsSlice && this.sliceCount % SLICES_PER_MEMORY_CHECK === 0)) this.reserve(0);
    if (endsSlice) this.finalizers.collectIfDue();
    this.onPoll?.();
    if (endsSlice || (isCheckDue && !this.host.isSupervised)) this.heedSignals();
  }

  /** Looks at the limits and at signals now, as a wait must. */
  pollWhileWaiting(): void {
    this.poll();
    this.heedSignals();
  }

  private heedSignals(): void {
    if (this.host.takeInterrupt?.()) this.onInterrupt();
    this.checkSignals?.();
  }

  /** Brings the next poll nearer, for work that the engine may do later or never, and that so isn't charged as steps. */
  hasten(steps: number): void {
    if (S.steps < 0) return;
    this.stride -= steps;
    S.steps -= steps;
  }

  /** Checks that `bytes` more can be allocated. */
  reserve(bytes: number): void {
    const limit = this.limits.memoryBytes;
    this.pace.noteAllocation(bytes);
    if (limit !== undefined && (bytes > limit || !this.hasMemory(bytes, limit))) throw new Halt('memory');
    if (!this.hasMemory(bytes)) throw memoryError();
  }

  private hasMemory(bytes: number, limit?: number): boolean {
    if (this.host.hasMemory?.(bytes, limit) !== false) return true;
    return (forgetGrowingText() || this.finalizers.abandon()) && this.hasMemory(bytes, limit);
  }

  importModule(name: string): Value {
    return this.services.importModule(name);
  }

  warn(category: PyType, message: string, stackLevel = 1): void {
    this.services.warn(category, message, stackLevel);
  }

  reportUnraisable(exception: PyException, object?: Value, message?: string): undefined {
    const frame = currentFrame();
    if (frame !== undefined) exception.traceback ??= new PyTraceback(undefined, frame, frame.currentSite);
    this.services.reportUnraisable(exception, object, message);
    return undefined;
  }

  genericAlias(origin: Value, parameters: Value): Value {
    return this.services.genericAlias(origin, parameters);
  }

  private newUsage(): Usage {
    const { timeMs } = this.limits;
    return new Usage(timeMs === undefined ? Number.POSITIVE_INFINITY : this.host.monotonicMs() + timeMs);
  }

  private settleSteps(): void {
    this.usage.steps += this.stride - S.steps;
    this.stride = S.steps = 0;
  }

  private startStride(): void {
    const left = (this.limits.steps ?? Number.POSITIVE_INFINITY) - this.usage.steps;
    this.stride = S.steps = Math.max(0, Math.min(this.pace.stride, left)) | 0;
  }
}

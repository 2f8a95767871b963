/** A sandbox's side in the host: it queues runs, starts a guest when there is none, and ends one that won't stop. */
import { pythonFunction } from '../api/bridge/functions.ts';
import { describeThrown } from '../api/bridge/shapes.ts';
import { LimitError, PythonError, type PythonErrorDetails } from '../api/errors.ts';
import { Countdown } from './countdown.ts';
import { Inbox, type Pausable } from './inbox.ts';
import type { GuestHandle, Launch, Method, Outcome, Question, ToGuest, ToHost } from './protocol.ts';
import type { SandboxLimits, SandboxOptions, Signal } from './types.ts';
import { type Callable, Codec, type Wire } from './wire.ts';
import type { WireReader } from './wire-reader.ts';

const DEFAULT_LIMITS = { timeMs: 5000, outputBytes: 10_000_000, memoryMb: 256 };
/** How long a guest has to stop by itself, and so keep its state. */
const GRACE_MS = 500;
/** How long a run that has to stop may still send output, before its caller hears of the end. */
const LAST_WORDS_MS = 100;
const TOKENS_PER_PAUSE = 64;

interface Request {
  readonly method: Method | 'call';
  readonly args: unknown[];
  readonly serial: number;
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

interface Ask {
  readonly question: Question;
  /** Of the latest request so far. Only a later one can be a callback from this host function. */
  readonly serial: number;
  answer?: ToGuest;
}

const gone = (): Error => new Error('the interpreter that this function belongs to has ended');

/** An outermost request, while the guest works on it. */
interface Run {
  readonly number: number;
  readonly request: Request;
  /** First the time limit, and after a stop the grace. */
  countdown: Countdown;
  /** What host functions have thrown. */
  readonly causes: unknown[];
  stop?: { readonly reason: unknown; readonly isMuted: boolean };
}

/** One guest, from its launch to its end. */
class Connection {
  readonly handle: GuestHandle;
  readonly codec: Codec;
  isReady = false;
  hasEnded = false;
  /** Who waits for whom. The guest is at work if the last one is a request. */
  readonly stack: (Request | Ask)[] = [];
  run: Run | undefined;
  readonly inbox = new Inbox();
  /** Of the value that is arriving. */
  private reader: WireReader | undefined;

  constructor(
    launch: (connection: Connection) => GuestHandle,
    call: (connection: Connection, args: unknown[]) => unknown,
  ) {
    this.codec = new Codec(() => {
      const proxy: Callable = pythonFunction((args, keywords) => call(this, [proxy, args, { ...keywords }]));
      return proxy;
    });
    this.handle = launch(this);
  }

  send(message: ToGuest, isAwaited: boolean): void {
    this.handle.send(JSON.stringify(message), isAwaited);
  }

  /**
   * Reads a part of a value, and gives the value after the last one. Even a small part can be slow: the engine hashes
   * large ints and long strings poorly, so a set of them may take quadratic time. A stopped run's value is skipped.
   */
  *read(wire: Wire, isLast: boolean): Pausable<unknown> {
    const reader = this.reader ?? this.codec.createReader();
    this.reader = isLast ? undefined : reader;
    for (let i = 0; i < wire.length && this.run?.stop === undefined && !this.hasEnded; i++) {
      reader.read(wire[i]);
      if (i % TOKENS_PER_PAUSE === TOKENS_PER_PAUSE - 1) yield;
    }
    return reader.value;
  }
}

export class Supervisor {
  private readonly limits: SandboxLimits & typeof DEFAULT_LIMITS;
  private connection: Connection | undefined;
  private queue: Request[] = [];
  private requestCount = 0;
  private isClosed = false;
  private ending: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly options: SandboxOptions,
    private readonly launch: Launch,
  ) {
    const given = Object.entries(options.limits ?? {}).filter(([, limit]) => limit !== undefined);
    this.limits = { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
  }

  request(method: Request['method'], args: unknown[], signal?: Signal): Promise<unknown> {
    if (this.isClosed) return Promise.reject(new Error('the sandbox is closed'));
    if (signal?.aborted) return Promise.reject(signal.reason);
    let abort: () => void;
    const result = new Promise((resolve, reject) => {
      const request = { method, args, serial: ++this.requestCount, resolve, reject };
      abort = () => this.abort(request, signal?.reason);
      signal?.addEventListener('abort', abort);
      this.queue.push(request);
      this.advance();
    });
    return signal === undefined ? result : result.finally(() => signal.removeEventListener('abort', abort));
  }

  async close(): Promise<void> {
    this.isClosed = true;
    const reason = new Error('the sandbox is closed');
    for (const request of this.queue.splice(0)) request.reject(reason);
    this.discard(reason);
    await this.ending;
  }

  /** The caller hears at once. The guest is stopped meanwhile, and the next run waits for that. */
  private abort(request: Request, reason: unknown): void {
    request.reject(reason);
    this.queue = this.queue.filter((other) => other !== request);
    if (this.connection?.run?.request === request) this.stop(this.connection, reason, true);
    else this.advance();
  }

  private stop(connection: Connection, reason: unknown, isMuted: boolean): void {
    const { run, stack, handle } = connection;
    if (run === undefined) return;
    const wasStopping = run.stop !== undefined;
    run.stop = { reason, isMuted };
    if (wasStopping) return;
    run.countdown.pause();
    const canHear = handle.interrupt(run.number) || 'question' in stack[stack.length - 1];
    const kill = (): void => this.discard(reason);
    const giveUp = (): void => {
      run.stop = { reason: run.stop?.reason, isMuted: true };
      run.request.reject(run.stop.reason);
      run.countdown = new Countdown(GRACE_MS - LAST_WORDS_MS, kill).resume();
    };
    run.countdown = (canHear ? new Countdown(LAST_WORDS_MS, giveUp) : new Countdown(0, kill)).resume();
    this.advance();
  }

  /** Ends the guest, and fails all that depends on it. */
  private discard(reason: unknown): void {
    const { connection } = this;
    if (connection === undefined) return;
    this.connection = undefined;
    connection.hasEnded = true;
    this.ending = Promise.all([this.ending, connection.handle.kill()]).then(() => {});
    connection.run?.countdown.pause();
    for (const entry of connection.stack) if ('method' in entry) entry.reject(connection.run?.stop?.reason ?? reason);
    // A guest that can't start fails one request, or it would be started for ever.
    if (!connection.isReady) this.queue.shift()?.reject(reason);
    for (const request of this.queue) if (request.method === 'call') request.reject(gone());
    this.queue = this.queue.filter((request) => request.method !== 'call');
    this.advance();
  }

  private connect(): void {
    const launch = (connection: Connection): GuestHandle =>
      this.launch(this.limits.memoryMb, {
        message: (text) => connection.inbox.add(this.receive(connection, text)),
        end: (reason) => connection === this.connection && this.discard(reason),
      });
    try {
      this.connection = new Connection(launch, (connection, args) => {
        const result = connection === this.connection ? this.request('call', args) : Promise.reject(gone());
        // Python code must not be able to end the host with a callback whose result the host ignores.
        result.catch(() => {});
        return result;
      });
    } catch (failure) {
      for (const request of this.queue.splice(0)) request.reject(failure);
      return;
    }
    const { files, modules = {}, dialect, stdin, stdout, stderr } = this.options;
    const members = Object.fromEntries(Object.entries(modules).map(([name, module]) => [name, withOwnMembers(module)]));
    const streams = { stdin: !!stdin, stdout: !!stdout, stderr: !!stderr };
    try {
      const options = this.connection.codec.encode({ files: { ...files }, modules: members, dialect, streams });
      this.connection.send({ kind: 'start', options, limits: this.limits }, false);
      this.connection.handle.setBusy?.(true);
    } catch (failure) {
      this.discard(failure);
    }
  }

  /** Sends whatever is due, if it is the host's turn. */
  private advance(): void {
    const { connection, queue } = this;
    if (connection === undefined) {
      if (queue.length > 0) this.connect();
      return;
    }
    connection.handle.setBusy?.(queue.length > 0 || connection.run !== undefined);
    const { stack, run } = connection;
    const top = stack.at(-1);
    if (!connection.isReady || (top !== undefined && 'method' in top)) return;
    const mayCallBack = top?.question === 'call' && run?.stop === undefined;
    const next = queue.findIndex(
      (request) => top === undefined || (mayCallBack && request.method === 'call' && request.serial > top.serial),
    );
    const answer: ToGuest | undefined = run?.stop === undefined ? top?.answer : { kind: 'stop' };
    if (next >= 0) this.begin(connection, queue.splice(next, 1)[0]);
    else if (answer !== undefined) {
      stack.pop();
      run?.countdown.resume();
      connection.send(answer, true);
    }
  }

  private begin(connection: Connection, request: Request): void {
    const { codec, stack } = connection;
    const number = connection.run?.number ?? request.serial;
    try {
      const args = codec.encode(request.args);
      const message = {
        kind: 'request',
        method: request.method,
        args,
        run: number,
        released: codec.takeDropped(),
      } as const;
      connection.send(message, stack.length > 0);
    } catch (failure) {
      request.reject(failure);
      this.advance();
      return;
    }
    stack.push(request);
    const timeOut = (): void => this.stop(connection, new LimitError('timeMs'), false);
    connection.run ??= { number, request, countdown: new Countdown(this.limits.timeMs, timeOut).resume(), causes: [] };
  }

  /** A guest that says something senseless is ended. */
  private *receive(connection: Connection, text: string): Pausable {
    if (connection.hasEnded) return;
    try {
      const message = JSON.parse(text) as ToHost;
      const value = 'value' in message ? yield* connection.read(message.value, message.kind !== 'part') : undefined;
      if (connection.hasEnded || message.kind === 'part') return;
      if (message.kind === 'ready') connection.isReady = true;
      else if (message.kind === 'output') this.show(connection, message.stream, message.text);
      else if (message.kind === 'release') connection.codec.release(message.ids);
      else if (message.kind === 'ask') this.consider(connection, message.question, value);
      else if (message.kind === 'reply') this.finish(connection, message.outcome, value, message.isSpent);
      else throw new Error(`the sandbox failed: ${message.message}`);
      this.advance();
    } catch (failure) {
      this.discard(failure);
    }
  }

  private show(connection: Connection, stream: 'stdout' | 'stderr', text: string): void {
    const sink = stream === 'stdout' ? this.options.stdout : this.options.stderr;
    try {
      if (!connection.run?.stop?.isMuted) sink?.(`${text}`);
    } catch (failure) {
      this.stop(connection, failure, true);
    }
  }

  private consider(connection: Connection, question: Question, args: unknown): void {
    const ask: Ask = { question, serial: this.requestCount };
    const run = connection.run as Run;
    connection.stack.push(ask);
    if (run.stop !== undefined) return;
    if (question === 'stdin') run.countdown.pause();
    const { stdin } = this.options;
    const respond = async (): Promise<ToGuest> => {
      try {
        const [callable, values] = (args ?? []) as [Callable, unknown[]];
        const value = await (question === 'call' ? callable(...values) : question === 'stdin' ? stdin?.() : null);
        return { kind: 'answer', value: connection.codec.encode(value) };
      } catch (thrown) {
        return { kind: 'answer', ...describeThrown(thrown), cause: run.causes.push(thrown) - 1 };
      }
    };
    respond().then((answer) => {
      ask.answer = answer;
      this.advance();
    });
  }

  private finish(connection: Connection, outcome: Outcome, value: unknown, isSpent: boolean): void {
    const { stack } = connection;
    const run = connection.run as Run;
    const request = stack.at(-1) as Request;
    if (run.stop !== undefined) request.reject(run.stop.reason);
    else if ('isReturned' in outcome) request.resolve(value);
    else if ('limit' in outcome) request.reject(new LimitError(outcome.limit));
    else if ('isRaised' in outcome) {
      const { cause } = outcome;
      request.reject(
        new PythonError(
          value as PythonErrorDetails,
          typeof cause === 'number' ? { cause: run.causes[cause] } : undefined,
        ),
      );
    } else throw new Error('the sandbox stopped unasked');
    stack.pop();
    if (stack.length > 0) return;
    run.countdown.pause();
    connection.run = undefined;
    if (isSpent) this.discard(gone());
  }
}

/** A module may be any object, such as a namespace or an instance, which would not cross as it is. */
function withOwnMembers(module: object): object {
  const bind = (name: string, member: Callable): Callable =>
    Object.defineProperty(member.bind(module), 'name', { value: name });
  const entries = Object.entries(module);
  return Object.fromEntries(
    entries.map(([name, member]) => [name, typeof member === 'function' ? bind(name, member) : member]),
  );
}

/** A sandbox's side in the child process or worker: one interpreter that serves the host's requests. */
import { Embedding, type Surroundings } from '../api/embedding.ts';
import { LimitError, PythonError } from '../api/errors.ts';
import { trace } from '../api/tracing.ts';
import type { PythonFunction, PythonOptions, RunOptions } from '../api/types.ts';
import { Exc, error, Halt } from '../runtime/index.ts';
import { Outbox } from './outbox.ts';
import { packTrace } from './packed-trace.ts';
import type { Link, Outcome, Question, ToGuest } from './protocol.ts';
import type { SandboxLimits } from './types.ts';
import { type Callable, Codec, partsOf, type Wire } from './wire.ts';

export const MEGABYTE = 1 << 20;

/** How often a guest that can't be interrupted asks whether to go on. */
const TURN_INTERVAL_MS = 100;
const STOP = new Halt('stop');

type Request = ToGuest & { kind: 'request' };

interface Setup extends Pick<PythonOptions, 'files' | 'modules' | 'dialect'> {
  readonly streams: Readonly<Record<'stdin' | 'stdout' | 'stderr', boolean>>;
}

/** Stands for what a host function threw, which stays with the host. */
class HostFailure {
  constructor(
    readonly name: string,
    readonly message: string,
    readonly cause: number,
  ) {}
}

/** As arguments, these take about 100 KB of the stack. */
const STACK_FILLER: readonly number[] = new Array(12_288).fill(0);

/**
 * Overflows the stack now if it is nearly full. A host function may call back, and an overflow in the middle of that
 * exchange would leave each side waiting for the other.
 */
function checkStackRoom(): void {
  Reflect.apply(Function.prototype, undefined, STACK_FILLER);
}

export class Guest {
  private embedding = undefined as unknown as Embedding;
  private readonly outbox: Outbox;
  private readonly codec: Codec;
  private memoryBytes = Number.POSITIVE_INFINITY;
  /** Of the strings in the message that is being made. */
  private characters = 0;
  private run = 0;
  private nextTurn = 0;

  constructor(
    private readonly link: Link,
    private readonly surroundings: Surroundings,
  ) {
    this.outbox = new Outbox(link);
    const createProxy = (): Callable => {
      const proxy: Callable = (...args) => this.ask('call', [proxy, args]);
      return proxy;
    };
    this.codec = new Codec(createProxy, (characters) => {
      this.characters += characters;
      if (this.characters > this.memoryBytes) throw new Halt('memory');
    });
  }

  /** Deals with a message that came while it was idle. */
  handle(message: ToGuest): void {
    if (message.kind === 'start') this.start(this.codec.decode(message.options) as Setup, message.limits);
    else if (message.kind === 'request') this.serve(message);
  }

  /** The host keeps the time, and JSON has made null of an infinite limit. */
  private start({ streams, files, modules, dialect }: Setup, { steps, outputBytes, memoryMb }: SandboxLimits): void {
    const sink = (stream: 'stdout' | 'stderr'): PythonOptions['stdout'] =>
      streams[stream] ? (text) => this.outbox.write(stream, text) : undefined;
    const options: PythonOptions = {
      files,
      modules,
      dialect: dialect ?? undefined,
      stdin: streams.stdin ? () => this.ask('stdin', null) as string | null : undefined,
      stdout: sink('stdout'),
      stderr: sink('stderr'),
      limits: { steps: steps ?? undefined, outputBytes: outputBytes ?? undefined },
    };
    const memoryBytes = typeof memoryMb === 'number' ? memoryMb * MEGABYTE : undefined;
    const host = { ...this.surroundings.host, takeInterrupt: () => this.heed(), isSupervised: true };
    this.embedding = new Embedding(options, { ...this.surroundings, host, memoryBytes, isBlocking: true });
    this.memoryBytes = memoryBytes ?? Number.POSITIVE_INFINITY;
    // The gauge measures from its first use.
    host.hasMemory?.(0, memoryBytes);
    this.outbox.send({ kind: 'ready' });
  }

  /** Runs at each slice of steps. A stop is a Halt, since a program can catch KeyboardInterrupt. */
  private heed(): boolean {
    const { link, outbox } = this;
    // Until the first request there is nothing to stop.
    if (this.run === 0) return false;
    if (link.interruptedRun?.() === this.run) throw STOP;
    outbox.flushIfDue();
    if (link.isReplayed) return false;
    if (outbox.isFarAhead || (link.interruptedRun === undefined && performance.now() > this.nextTurn))
      this.ask('turn', null);
    return false;
  }

  private encode(value: unknown): Wire {
    this.characters = 0;
    return this.codec.encode(value);
  }

  private encodeResult(value: unknown): Wire {
    try {
      return this.encode(value);
    } catch (thrown) {
      if (!(thrown instanceof RangeError)) throw thrown;
      return this.embedding.bridge.enter(() => {
        throw error(Exc.RecursionError, thrown.message);
      });
    }
  }

  /** Sends all but the last part, and gives that. */
  private sendAhead(wire: Wire): Wire {
    const parts = partsOf(wire);
    const last = parts.pop() as Wire;
    for (const value of parts) this.outbox.send({ kind: 'part', value });
    return last;
  }

  private ask(question: Question, args: unknown): unknown {
    if (question === 'call') checkStackRoom();
    this.outbox.send({ kind: 'ask', question, value: this.sendAhead(this.encode(args)) });
    for (;;) {
      const message = this.link.receive();
      this.nextTurn = performance.now() + TURN_INTERVAL_MS;
      if (message.kind === 'request') this.serve(message);
      else if (message.kind !== 'answer') throw STOP;
      else if ('value' in message) return this.codec.decode(message.value);
      else throw new HostFailure(message.name, message.message, message.cause);
    }
  }

  private serve(request: Request): void {
    const { link, codec, outbox } = this;
    this.run = request.run;
    this.nextTurn = performance.now() + TURN_INTERVAL_MS;
    const [outcome, wire] = this.outcomeOf(request);
    const isCut = 'limit' in outcome || 'isStopped' in outcome;
    // What fills the memory may still be in a variable. A replay couldn't cut the run at the same place again.
    const isSpent = ('limit' in outcome && outcome.limit === 'memoryMb') || (isCut && link.isReplayed === true);
    outbox.send({ kind: 'reply', outcome, value: this.sendAhead(wire), isSpent });
    codec.release(request.released);
    const ids = link.isReplayed ? [] : codec.takeDropped();
    if (ids.length > 0) outbox.send({ kind: 'release', ids });
  }

  private perform({ method, args }: Request): unknown {
    const [first, second, keywords] = this.codec.decode(args) as [unknown, unknown, Record<string, unknown>];
    if (method === 'call') return (first as PythonFunction).withKeywords(keywords)(...(second as unknown[]));
    const given = Object.entries(second as RunOptions).filter(([, value]) => value !== null);
    const [source, options] = [first as string, Object.fromEntries(given)];
    return method === 'trace'
      ? packTrace(trace(this.embedding, source, options))
      : this.embedding[method](source, options);
  }

  private outcomeOf(request: Request): [Outcome, Wire] {
    try {
      return [{ isReturned: true }, this.encodeResult(this.perform(request))];
    } catch (thrown) {
      return this.outcomeOfFailure(thrown);
    }
  }

  private outcomeOfFailure(thrown: unknown): [Outcome, Wire] {
    const failure = thrown instanceof Halt ? this.embedding.bridge.failures.errorForHalt(thrown) : thrown;
    if (failure === STOP) return [{ isStopped: true }, []];
    if (failure instanceof LimitError) return [{ limit: failure.limit }, []];
    if (!(failure instanceof PythonError)) throw failure;
    const cause = failure.cause instanceof HostFailure ? failure.cause.cause : undefined;
    // An undefined field would cross as null.
    const details = Object.entries({ ...failure, message: failure.message }).filter(([, field]) => field !== undefined);
    try {
      return [{ isRaised: true, cause }, this.encode(Object.fromEntries(details))];
    } catch (halt) {
      return this.outcomeOfFailure(halt);
    }
  }
}

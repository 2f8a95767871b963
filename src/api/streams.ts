/** The standard streams of an embedded interpreter, over the embedder's callbacks. */
import type { InputStream, OutputStream } from '../host/host.ts';
import { Halt, S, typeError } from '../runtime/index.ts';
import type { Listener } from '../trace/index.ts';
import type { Bridge } from './bridge/bridge.ts';
import type { PythonOptions } from './types.ts';

/** Text without a newline is passed on at this length. */
const LONGEST_HELD = 8192;
const LONGEST_HELD_SLICES = 8;
const NOT_ASCII = /[^\0-\x7f]/;

type Sink = PythonOptions['stdout'];

const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Python writes straight through to this, so that what was printed before a limit is never lost in its buffers. */
export class Streams {
  private held = '';
  private heldFor: Sink;
  private heldSlices = 0;
  private listener: Listener | undefined;
  private unread: Uint8Array | undefined;

  constructor(
    private readonly options: PythonOptions,
    private readonly callHost: Bridge['callHost'],
  ) {}

  readonly stdin: InputStream = { isTerminal: false, read: (into) => this.read(into) };

  listening<Result>(listener: Listener, body: () => Result): Result {
    const outer = this.listener;
    this.listener = listener;
    try {
      return body();
    } finally {
      this.listener = outer;
    }
  }

  output(stream: 'stdout' | 'stderr'): OutputStream {
    const sink = this.options[stream];
    const limit = this.options.limits?.outputBytes;
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    const decode = (bytes: Uint8Array): string => {
      decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
      return decoder.decode(bytes, { stream: true });
    };
    const write = (data: string | Uint8Array): void => {
      const { usage } = S.interpreter;
      const isText = typeof data === 'string';
      if (limit !== undefined) {
        const room = Math.max(0, limit - usage.outputBytes);
        usage.outputBytes += isText && data.length <= room && NOT_ASCII.test(data) ? utf8(data).length : data.length;
        if (usage.outputBytes > limit) {
          const part = (isText ? utf8(data.slice(0, room)) : data).subarray(0, room);
          this.hold(sink, new TextDecoder().decode(part, { stream: true }));
          throw new Halt('outputBytes');
        }
      }
      const text = isText ? data : decode(data);
      this.listener?.(stream, text);
      this.hold(sink, text);
      if (text.includes('\n') || this.held.length >= LONGEST_HELD) this.flush();
    };
    return { isTerminal: false, write };
  }

  /** Only inside the interpreter, where a callback's error becomes an exception. */
  flush(): void {
    if (this.held !== '') this.callHost(() => this.release());
  }

  /** Called at each slice of steps, so that a progress mark shows while the program is still busy. */
  flushIfStale(): void {
    if (this.held !== '' && ++this.heldSlices > LONGEST_HELD_SLICES) this.flush();
  }

  release(): void {
    this.heldSlices = 0;
    const { held, heldFor } = this;
    this.held = '';
    if (held !== '') heldFor?.(held);
  }

  private hold(sink: Sink, text: string): void {
    if (sink === undefined) return;
    if (sink !== this.heldFor) this.flush();
    this.heldFor = sink;
    this.held += text;
  }

  private read(into: Uint8Array): number {
    const unread = this.unread?.length ? this.unread : utf8(this.readLine());
    const part = unread.subarray(0, into.length);
    into.set(part);
    this.unread = unread.subarray(part.length);
    return part.length;
  }

  private readLine(): string {
    const { stdin } = this.options;
    if (stdin === undefined) return '';
    const { host, usage } = S.interpreter;
    const start = host.monotonicMs();
    const line = this.callHost(() => stdin());
    usage.deadline += host.monotonicMs() - start;
    if (line === null || line === undefined) return '';
    if (typeof line !== 'string') throw typeError('stdin must give a string or null; only a Sandbox can await it');
    const text = line.endsWith('\n') ? line : `${line}\n`;
    this.listener?.('stdin', text);
    return text;
  }
}

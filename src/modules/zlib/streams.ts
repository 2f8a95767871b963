/** Deflate and inflate streams, on pako's port of zlib. */
import * as pako from 'pako';
import {
  concatBytes,
  copyBytes,
  countSteps,
  error,
  exceptionType,
  NO_BYTES,
  PyByteArray,
  type PyException,
  PyObject,
  valueError,
} from '../../runtime/index.ts';

export const errorType = exceptionType('zlib.error');

export const MAX_WBITS = 15;
export const DEF_MEM_LEVEL = 8;
export const DEF_BUF_SIZE = 16384;

const EXPLANATIONS: Readonly<Record<number, string | undefined>> = {
  [pako.Z_BUF_ERROR]: 'incomplete or truncated stream',
  [pako.Z_STREAM_ERROR]: 'inconsistent stream state',
  [pako.Z_DATA_ERROR]: 'invalid input data',
};

/** pako has no deflateCopy or inflateCopy, so its state is copied as plain data, keeping what is shared within it. */
function duplicate(value: unknown, copies: Map<unknown, unknown>): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  const isData = ArrayBuffer.isView(value) || Array.isArray(value);
  const copy = isData ? (value as Uint8Array).slice() : Object.create(Object.getPrototypeOf(value));
  copies.set(value, copy);
  if (!isData) for (const [key, field] of Object.entries(value)) copy[key] = duplicate(field, copies);
  return copy;
}

export abstract class Stream extends PyObject {
  protected readonly engine = new pako.ZStream();
  status: number = pako.Z_OK;
  /** It has been flushed to its end. */
  isSpent = false;

  /** The input that the last run left. */
  get rest(): Uint8Array {
    return this.engine.input.subarray(this.engine.next_in);
  }

  copy(): this {
    if (this.isSpent) throw valueError('Inconsistent stream state');
    countSteps(DEF_BUF_SIZE);
    const { input, output } = this.engine;
    const engine = duplicate(
      this.engine,
      new Map([
        [input, NO_BYTES],
        [output, NO_BYTES],
      ]),
    );
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this, { engine });
  }

  fault(doing: string): PyException {
    const { status, engine } = this;
    const why =
      status === pako.Z_BUF_ERROR || status === pako.Z_STREAM_ERROR
        ? EXPLANATIONS[status]
        : engine.msg || EXPLANATIONS[status];
    return error(errorType, `Error ${status} ${doing}${why === undefined ? '' : `: ${why}`}`);
  }

  /** Feeds `data` and gives up to `most` bytes. The caller judges `status`. */
  run(data: Uint8Array, flush: number, most = Number.POSITIVE_INFINITY): Uint8Array {
    const { engine } = this;
    const output = new PyByteArray(NO_BYTES);
    Object.assign(engine, { input: data, next_in: 0, avail_in: data.length });
    do {
      const room = Math.min(DEF_BUF_SIZE, most - output.size);
      const taken = engine.next_in;
      output.resize(output.size + room);
      Object.assign(engine, { output: output.data, next_out: output.size - room, avail_out: room });
      this.status = this.step(flush as pako.Z_FlushMode);
      countSteps((engine.next_in - taken + room - engine.avail_out) >> 2);
    } while (engine.avail_out === 0 && output.size < most && this.isHealthy && this.status !== pako.Z_STREAM_END);
    return copyBytes(output.data, 0, engine.next_out);
  }

  /** Running out of input or of room is no fault. */
  get isHealthy(): boolean {
    return this.status === pako.Z_OK || this.status === pako.Z_BUF_ERROR || this.status === pako.Z_STREAM_END;
  }

  protected abstract step(flush: pako.Z_FlushMode): number;
}

export class Compressor extends Stream {
  constructor(
    level = -1,
    method = 8,
    windowBits = MAX_WBITS,
    memory = DEF_MEM_LEVEL,
    strategy = 0,
    dictionary?: Uint8Array,
  ) {
    super();
    // The legacy hash gives the same bytes as zlib.
    this.status = pako.zlibDeflateInit2(
      this.engine,
      level,
      method,
      windowBits,
      memory,
      strategy as pako.Z_Strategy,
      true,
    );
    if (
      this.status === pako.Z_OK &&
      dictionary !== undefined &&
      pako.zlibDeflateSetDictionary(this.engine, dictionary)
    ) {
      throw valueError('Invalid dictionary');
    }
  }

  end(): void {
    this.isSpent = true;
    pako.zlibDeflateEnd(this.engine);
  }

  protected step(flush: pako.Z_FlushMode): number {
    return pako.zlibDeflate(this.engine, flush);
  }
}

export class Decompressor extends Stream {
  isAtEnd = false;
  /** Input after the end of the stream. */
  unused = NO_BYTES;
  /** Input that a limit on the output left unread. */
  tail = NO_BYTES;
  needsInput = true;

  constructor(
    windowBits = MAX_WBITS,
    private readonly dictionary?: Uint8Array,
  ) {
    super();
    this.status = pako.zlibInflateInit2(this.engine, windowBits);
    if (this.status === pako.Z_OK && windowBits < 0) this.useDictionary();
  }

  /** Like `run`, and keeps the input that is left. */
  feed(data: Uint8Array, flush: number, most?: number): Uint8Array {
    const output = this.run(data, flush, most);
    this.isAtEnd ||= this.status === pako.Z_STREAM_END;
    if (this.isAtEnd) this.unused = concatBytes([this.unused, this.rest]);
    this.tail = this.isAtEnd ? NO_BYTES : copyBytes(this.rest);
    this.needsInput = !this.isAtEnd && this.tail.length === 0 && output.length !== most;
    return output;
  }

  protected step(flush: pako.Z_FlushMode): number {
    const status = pako.zlibInflate(this.engine, flush);
    return status === pako.Z_NEED_DICT && this.useDictionary() ? this.step(flush) : status;
  }

  private useDictionary(): boolean {
    if (this.dictionary === undefined) return false;
    this.status = pako.zlibInflateSetDictionary(this.engine, this.dictionary);
    if (this.status !== pako.Z_OK) throw this.fault('while setting zdict');
    return true;
  }
}

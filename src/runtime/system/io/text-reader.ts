/**
 * The reading half of a text stream.
 *
 * A position in text is a cookie. Where the decoder has nothing pending, that is just the byte offset; elsewhere it
 * also says how to get there again: restore these flags, feed so many bytes, and skip so many characters.
 */
import {
  countSteps,
  Exc,
  ensure,
  error,
  type Int,
  makeStr,
  normalizeInt,
  type Str,
  sliceText,
} from '../../define/index.ts';
import { concatBytes, NO_BYTES } from '../../types/binary/octets.ts';
import { findLineEnd, NewlineFilter } from './newlines.ts';
import type { DecoderState, StreamDecoder } from './text-codecs.ts';

export interface ByteSource {
  /** Some bytes, or none at the end. */
  readChunk(): Uint8Array;
  readBytes(size?: number): Uint8Array;
}

export interface Cookie {
  offset: number;
  flags: Int;
  bytesToFeed: number;
  unitsToSkip: number;
  needsEnd: boolean;
}

export function packCookie({ offset, flags, bytesToFeed, unitsToSkip, needsEnd }: Cookie): Int {
  const fields = [flags, bytesToFeed, unitsToSkip, needsEnd];
  return normalizeInt(
    fields.reduce<bigint>((packed, field, i) => packed | (BigInt(field) << BigInt(64 + 32 * i)), BigInt(offset)),
  );
}

export function unpackCookie(cookie: Int): Cookie {
  const field = (i: number): number => Number(BigInt.asUintN(32, BigInt(cookie) >> BigInt(64 + 32 * i)));
  const offset = Number(BigInt.asUintN(64, BigInt(cookie)));
  return { offset, flags: field(0), bytesToFeed: field(1), unitsToSkip: field(2), needsEnd: field(3) !== 0 };
}

const SURROGATE = /[\ud800-\udfff]/;

export class TextReader {
  readonly newlines: NewlineFilter | undefined;
  /** Decoded text, of which `used` UTF-16 units have been handed out. */
  private text = '';
  private used = 0;
  private isWide = false;
  /** The decoder's flags before `text`, and the bytes that it has seen since. */
  private snapshot: DecoderState | undefined = undefined;
  hasStarted = false;

  constructor(
    private readonly source: ByteSource,
    private readonly decoder: StreamDecoder,
    private readonly newline: string | undefined,
  ) {
    this.newlines = newline ? undefined : new NewlineFilter(newline === undefined);
  }

  private decode(data: Uint8Array, isFinal: boolean): string {
    const text = this.decoder.decode(data, isFinal);
    return this.newlines === undefined ? text : this.newlines.filter(text, isFinal);
  }

  private get state(): DecoderState {
    const { state } = this.decoder;
    if (this.newlines === undefined) return state;
    return [state[0], normalizeInt(BigInt(state[1]) * 2n + BigInt(this.newlines.hasPendingReturn))];
  }

  private set state([undecoded, flags]: DecoderState) {
    if (this.newlines !== undefined) this.newlines.hasPendingReturn = (BigInt(flags) & 1n) === 1n;
    this.decoder.state = [undecoded, this.newlines === undefined ? flags : normalizeInt(BigInt(flags) >> 1n)];
  }

  private setText(text: string): void {
    this.text = text;
    this.used = 0;
    this.isWide = SURROGATE.test(text);
    this.hasStarted = true;
  }

  /** Forgets what was read ahead, after a write or a seek. */
  discard(): void {
    this.setText('');
    this.snapshot = undefined;
    this.hasStarted = false;
  }

  reset(): void {
    this.discard();
    this.decoder.reset();
    this.newlines?.reset();
  }

  /** Replaces the text, all of which has been used. Gives false at the end. */
  private refill(): boolean {
    countSteps(64);
    const [undecoded, flags] = this.state;
    const chunk = this.source.readChunk();
    this.setText(this.decode(chunk, chunk.length === 0));
    this.snapshot = [undecoded.length === 0 ? chunk : concatBytes([undecoded, chunk]), flags];
    return chunk.length > 0 || this.text !== '';
  }

  /** Hands out text up to `end`, but at most `budget.left` characters, and takes those off the budget. */
  private take(end: number, budget: { left: number }): string {
    const { text, used } = this;
    if (this.isWide && budget.left !== Number.POSITIVE_INFINITY) {
      for (; this.used < end && budget.left > 0; budget.left--)
        this.used += (text.codePointAt(this.used) as number) > 0xffff ? 2 : 1;
    } else {
      this.used = Math.min(end, used + budget.left);
      budget.left -= this.used - used;
    }
    return sliceText(text, used, this.used);
  }

  read(size: number): Str {
    if (size < 0) {
      const rest = this.text.slice(this.used) + this.decode(this.source.readBytes(), true);
      this.discard();
      return makeStr(rest);
    }
    const budget = { left: size };
    let result = this.take(this.text.length, budget);
    while (budget.left > 0 && this.refill()) result += this.take(this.text.length, budget);
    return makeStr(result);
  }

  readLine(limit: number): Str {
    const end = findLineEnd(this.text, this.used, this.newline);
    if (end < 0 || limit >= 0 || this.isWide) return this.readLineInPieces(limit);
    const start = this.used;
    this.used = end;
    return sliceText(this.text, start, end);
  }

  private readLineInPieces(limit: number): Str {
    const budget = { left: limit < 0 ? Number.POSITIVE_INFINITY : limit };
    let line = '';
    let piece = '';
    do {
      const finishesPair = this.newline === '\r\n' && piece.endsWith('\r') && this.text[this.used] === '\n';
      const end = finishesPair ? this.used + 1 : findLineEnd(this.text, this.used, this.newline);
      const taken = this.take(end < 0 ? this.text.length : end, budget);
      piece = taken || piece;
      line += taken;
      if (end >= 0) break;
    } while (budget.left > 0 && this.refill());
    return makeStr(line);
  }

  /** The cookie for the next character, given the offset of the next byte. */
  tell(offset: number): Int {
    if (this.snapshot === undefined) return offset;
    const [input, flags] = this.snapshot;
    const cookie = { offset: offset - input.length, flags, bytesToFeed: 0, unitsToSkip: this.used, needsEnd: false };
    if (this.used > 0) {
      const saved = this.state;
      ensure(
        () => this.locate(cookie, input),
        () => (this.state = saved),
      );
    }
    return packCookie(cookie);
  }

  /** Moves the cookie on to the last point before its character at which the decoder holds no bytes. */
  private locate(cookie: Cookie, input: Uint8Array): void {
    const moveTo = (bytes: number, units: number, flags: Int): void => {
      Object.assign(cookie, {
        offset: cookie.offset + bytes,
        unitsToSkip: cookie.unitsToSkip - units,
        flags,
        bytesToFeed: 0,
      });
    };
    // A guess from the average width usually lands on the spot; otherwise back off, further each time.
    let position = Math.floor((input.length * this.used) / this.text.length);
    for (let step = 1; position > 0; step *= 2) {
      this.state = [NO_BYTES, cookie.flags];
      const units = this.decode(input.subarray(0, position), false).length;
      const [undecoded, flags] = this.state;
      if (units <= cookie.unitsToSkip && undecoded.length === 0) {
        moveTo(position, units, flags);
        break;
      }
      position = Math.max(0, position - (undecoded.length || step));
    }
    this.state = [NO_BYTES, cookie.flags];
    let units = 0;
    while (units < cookie.unitsToSkip && position < input.length) {
      units += this.decode(input.subarray(position, ++position), false).length;
      cookie.bytesToFeed++;
      const [undecoded, flags] = this.state;
      if (undecoded.length > 0 || units > cookie.unitsToSkip) continue;
      moveTo(cookie.bytesToFeed, units, flags);
      units = 0;
    }
    if (units >= cookie.unitsToSkip) return;
    cookie.needsEnd = true;
    if (units + this.decode(NO_BYTES, true).length < cookie.unitsToSkip)
      throw error(Exc.OSError, "can't reconstruct logical file position");
  }

  /** Call once the bytes are at the cookie's offset. */
  restore(cookie: Cookie): void {
    this.discard();
    if (cookie.offset === 0 && cookie.flags === 0) this.reset();
    else this.state = [NO_BYTES, cookie.flags];
    const input = cookie.unitsToSkip === 0 ? NO_BYTES : this.source.readBytes(cookie.bytesToFeed);
    this.snapshot = [input, cookie.flags];
    if (cookie.unitsToSkip === 0) return;
    this.setText(this.decode(input, cookie.needsEnd));
    if (this.text.length < cookie.unitsToSkip) throw error(Exc.OSError, "can't restore logical file position");
    this.used = cookie.unitsToSkip;
  }
}

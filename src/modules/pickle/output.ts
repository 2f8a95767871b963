/** The bytes of a pickle as it is written, cut into frames from protocol 4 on. */
import {
  call1,
  copyBytes,
  latin1Bytes,
  makeBytes,
  newBytes,
  putBytes,
  unitAt,
  unitCount,
  type Value,
  writeInteger,
} from '../../runtime/index.ts';
import { Code, double, doubleBytes } from './protocol.ts';

const FRAME_HEADER = 9;
const SMALLEST_FRAME = 4;
const FRAME_TARGET = 1 << 16;
const FIRST_SIZE = 8192;

/** The array of the last small pickle to be finished, which spares the next from making its own. */
let spare: Uint8Array | undefined;

export class Output {
  private data = spare ?? newBytes(FIRST_SIZE);
  private size = 0;
  /** How far `size` may grow before `prepare` is needed. It is negative when a frame may have to be opened. */
  private limit = -1;
  private isFraming = false;
  /** Where the open frame's header belongs, or -1. */
  private frameStart = -1;

  /** `write` is a file's method. Without it the bytes gather here. */
  constructor(private readonly write: Value | undefined) {
    spare = undefined;
  }

  startFraming(): void {
    this.isFraming = true;
    this.limit = -1;
  }

  code(code: number): void {
    const at = this.reserve(1);
    this.data[at] = code;
  }

  byte(code: Code, operand: number): void {
    const at = this.reserve(2);
    this.data[at] = code;
    this.data[at + 1] = operand;
  }

  /** An instruction with a little-endian operand. */
  integer(code: Code, value: number, size: number): void {
    const at = this.reserve(1 + size);
    this.data[at] = code;
    writeInteger(this.data, at + 1, size, true, value);
  }

  float(value: number): void {
    const at = this.reserve(9);
    this.data[at] = Code.BinFloat;
    double.setFloat64(0, value);
    putBytes(this.data, at + 1, doubleBytes);
  }

  bytes(data: Uint8Array): void {
    const at = this.reserve(data.length);
    putBytes(this.data, at, data);
  }

  /** A line of Latin-1 text. */
  line(code: Code, text: string): void {
    this.code(code);
    this.bytes(latin1Bytes(`${text}\n`));
  }

  /** Writes a short string that is all ASCII, after its length, and refuses any other. */
  tryShortText(code: Code, text: string): boolean {
    const length = unitCount(text);
    if (length > 255) return false;
    const isBrief = code === Code.ShortBinUnicode || code === Code.ShortBinString;
    const start = this.makeRoom(5 + length) + (isBrief ? 2 : 5);
    const { data } = this;
    let bits = 0;
    for (let i = 0; i < length; i++) {
      const unit = unitAt(text, i);
      data[start + i] = unit;
      bits |= unit;
    }
    if (bits > 127) return false;
    if (isBrief) this.byte(code, length);
    else this.integer(code, length, 4);
    this.size += length;
    return true;
  }

  shortText(bytes: readonly number[]): void {
    const at = this.reserve(2 + bytes.length);
    const { data } = this;
    data[at] = Code.ShortBinUnicode;
    data[at + 1] = bytes.length;
    for (let i = 0; i < bytes.length; i++) data[at + 2 + i] = bytes[i];
  }

  /** Data after its length. Much of it goes outside any frame, and straight to the file: as `owner`, if given. */
  sized(code: Code, lengthSize: number, data: Uint8Array, owner?: Value): void {
    const { isFraming, write } = this;
    const isLarge = data.length >= FRAME_TARGET;
    if (isLarge) this.endFraming();
    this.integer(code, data.length, lengthSize);
    if (isLarge && write !== undefined) {
      call1(write, this.take());
      call1(write, owner ?? makeBytes(data));
    } else this.bytes(data);
    if (isLarge && isFraming) this.startFraming();
  }

  /** Between two objects, where a frame may end. */
  boundary(): void {
    if (this.frameStart < 0 || this.size - this.frameStart - FRAME_HEADER < FRAME_TARGET) return;
    this.closeFrame();
    if (this.write !== undefined) call1(this.write, this.take());
  }

  /** Gives the bytes that no file has had. */
  finish(): Value {
    this.endFraming();
    const rest = this.take();
    if (this.data.length === FIRST_SIZE) spare = this.data;
    if (this.write !== undefined) call1(this.write, rest);
    return rest;
  }

  private take(): Value {
    const taken = makeBytes(copyBytes(this.data, 0, this.size));
    this.size = 0;
    return taken;
  }

  private endFraming(): void {
    this.closeFrame();
    this.isFraming = false;
  }

  private closeFrame(): void {
    const start = this.frameStart;
    if (start < 0) return;
    const length = this.size - start - FRAME_HEADER;
    if (length >= SMALLEST_FRAME) {
      this.data[start] = Code.Frame;
      writeInteger(this.data, start + 1, 8, true, length);
    } else {
      this.data.copyWithin(start, start + FRAME_HEADER, this.size);
      this.size -= FRAME_HEADER;
    }
    this.frameStart = this.limit = -1;
  }

  /** Gives the offset of `count` new bytes. It may replace `data`. */
  private reserve(count: number): number {
    const at = this.makeRoom(count);
    this.size = at + count;
    return at;
  }

  private makeRoom(count: number): number {
    if (this.size + count > this.limit) this.prepare(count);
    return this.size;
  }

  private prepare(count: number): void {
    if (this.isFraming && this.frameStart < 0) {
      this.frameStart = this.size;
      this.size += FRAME_HEADER;
    }
    if (this.size + count > this.data.length) {
      const grown = newBytes(Math.max(this.size + count, this.data.length * 2));
      grown.set(this.data);
      this.data = grown;
    }
    this.limit = this.data.length;
  }
}

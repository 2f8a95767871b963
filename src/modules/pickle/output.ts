/** The bytes of a pickle as it is written, cut into frames from protocol 4 on. */
import {
  call1,
  copyBytes,
  latin1Bytes,
  makeBytes,
  newBytes,
  putBytes,
  unitAt,
  type Value,
  writeFloat,
  writeInteger,
} from '../../runtime/index.ts';
import { Code } from './protocol.ts';

const FRAME_HEADER = 9;
const SMALLEST_FRAME = 4;
const FRAME_TARGET = 1 << 16;

export class Output {
  private data = newBytes(64);
  private size = 0;
  private isFraming = false;
  /** Where the open frame's header belongs, or -1. */
  private frameStart = -1;

  /** `write` is a file's method. Without it the bytes gather here. */
  constructor(private readonly write: Value | undefined) {}

  startFraming(): void {
    this.isFraming = true;
  }

  code(code: number): void {
    const at = this.reserve(1);
    this.data[at] = code;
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
    writeFloat(this.data, at + 1, 8, false, value);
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

  /** Writes a short string that is all ASCII, and refuses any other. */
  tryShortText(text: string): boolean {
    const { length } = text;
    if (length > 255) return false;
    for (let i = 0; i < length; i++) if (unitAt(text, i) > 127) return false;
    const at = this.reserve(length + 2);
    const { data } = this;
    data[at] = Code.ShortBinUnicode;
    data[at + 1] = length;
    for (let i = 0; i < length; i++) data[at + 2 + i] = unitAt(text, i);
    return true;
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
    this.isFraming = isFraming;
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
    this.frameStart = -1;
  }

  /** Gives the offset of `count` new bytes. It may replace `data`. */
  private reserve(count: number): number {
    if (this.isFraming && this.frameStart < 0) {
      this.frameStart = this.size;
      this.size += FRAME_HEADER;
    }
    const at = this.size;
    this.size += count;
    if (this.size > this.data.length) {
      const grown = newBytes(Math.max(this.size, this.data.length * 2));
      grown.set(this.data);
      this.data = grown;
    }
    return at;
  }
}

/** The bytes of a pickle as it is read. A file is never read beyond the pickle's end. */
import {
  asBuffer,
  call0,
  call1,
  checkSize,
  concatBytes,
  copyBytes,
  decodeBytes,
  Exc,
  error,
  latin1Slice,
  overflowError,
  type PyException,
  putBytes,
  readInteger,
  type Str,
  type Value,
  viewText,
} from '../../runtime/index.ts';
import { double, doubleBytes, unpicklingError } from './protocol.ts';

const NEWLINE = 10;
/** A str may keep its window alive, so that is small. */
const WINDOW = 256;
const truncated = (): PyException => unpicklingError('pickle data was truncated');

export interface FileMethods {
  readonly read: Value;
  readonly readline: Value;
}

export class Input {
  private position = 0;
  /** Some of the data as text. Slicing a str from it is several times quicker than making one from bytes. */
  private window = '';
  private windowStart = 0;
  private windowEnd = 0;

  constructor(
    private data: Uint8Array,
    private readonly file?: FileMethods,
  ) {}

  code(): number {
    if (this.position === this.data.length && !this.fetch(1)) throw error(Exc.EOFError, 'Ran out of input');
    return this.data[this.position++];
  }

  /** Makes sure that `count` bytes are at hand. */
  need(count: number): void {
    if (this.data.length - this.position < count && !this.fetch(count)) throw truncated();
  }

  byte(): number {
    const at = this.skip(1);
    return this.data[at];
  }

  integer(size: number, isSigned = false): number {
    const at = this.skip(size);
    return readInteger(this.data, at, size, true, isSigned) as number;
  }

  /** A length, which `name` introduces. */
  length(size: number, name: string): number {
    const length = this.integer(size);
    if (length >= 2 ** 63) throw overflowError(`${name} exceeds system's maximum size of ${2n ** 63n - 1n} bytes`);
    return Number(length);
  }

  float(): number {
    const at = this.skip(8);
    putBytes(doubleBytes, 0, this.data, at, at + 8);
    return double.getFloat64(0);
  }

  /** A copy. */
  bytes(count: number): Uint8Array {
    const at = this.skip(count);
    return copyBytes(this.data, at, at + count);
  }

  text(count: number): Str {
    const at = this.skip(count);
    const { data } = this;
    const end = at + count;
    let bits = count > WINDOW / 2 ? 128 : 0;
    if (bits === 0) for (let i = at; i < end; i++) bits |= data[i];
    if (bits > 127) return decodeBytes(data.subarray(at, end), 'utf-8', 'surrogatepass');
    if (end > this.windowEnd) {
      this.windowStart = at;
      this.windowEnd = Math.min(data.length, at + WINDOW);
      this.window = latin1Slice(data, at, this.windowEnd);
    }
    return viewText(this.window, at - this.windowStart, end - this.windowStart);
  }

  /** Without its end. */
  line(mayBeEmpty = false): Uint8Array {
    if (this.file !== undefined && !this.data.includes(NEWLINE, this.position)) this.append(call0(this.file.readline));
    const start = this.position;
    const end = this.data.indexOf(NEWLINE, start);
    if (end < 0 || (end === start && !mayBeEmpty)) throw truncated();
    this.position = end + 1;
    return this.data.subarray(start, end);
  }

  /** Gives the offset of the next `count` bytes. It may replace `data`. */
  private skip(count: number): number {
    this.need(count);
    this.position += count;
    return this.position - count;
  }

  private fetch(count: number): boolean {
    if (this.file === undefined) return false;
    checkSize(count);
    this.append(call1(this.file.read, count - (this.data.length - this.position)));
    return this.data.length >= count;
  }

  private append(chunk: Value): void {
    const added = asBuffer(chunk);
    this.data = this.position === this.data.length ? added : concatBytes([this.data.subarray(this.position), added]);
    this.position = this.windowStart = this.windowEnd = 0;
  }
}

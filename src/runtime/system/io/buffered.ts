/** The buffering behind BufferedReader, BufferedWriter and BufferedRandom. At most one direction holds data at a time. */
import {
  asBuffer,
  attempt,
  call0,
  call1,
  callMethod,
  causedBy,
  checkSize,
  countSteps,
  Exc,
  error,
  getAttr,
  None,
  newException,
  PyBytes,
  type PyException,
  toSize,
  truthy,
  tryGetAttr,
  typeError,
  typeOf,
  type Value,
  valueError,
} from '../../define/index.ts';
import { bytearrayType, memoryviewType } from '../../types/binary/index.ts';
import { concatBytes, copyBytes, NO_BYTES, newBytes } from '../../types/binary/octets.ts';
import { checkAbility, readUntilEnd } from './base.ts';
import { noteHolding } from './dropped-writers.ts';
import { fileIOType, type RawFile } from './file-io.ts';
import { type Holder, IOObject, type Outlet } from './io-object.ts';

const EAGAIN = 11;

export class BufferedFile extends IOObject implements Holder {
  /** Undefined before `__init__` and after `detach`. */
  stream: Value | undefined = undefined;
  /** The same, if it is a plain FileIO, whose methods need no lookup. */
  file: RawFile | undefined = undefined;
  isDetached = false;
  canRead = false;
  canWrite = false;
  size = 0;
  /** What has been read ahead, from `start` on. */
  private ahead = NO_BYTES;
  private start = 0;
  /** What has been held back, up to `heldCount`. */
  private held = NO_BYTES;
  heldCount = 0;

  attach(raw: Value, size: number, canRead: boolean, canWrite: boolean): this {
    this.stream = raw;
    this.file = typeof raw === 'object' && raw.type === fileIOType ? (raw as RawFile) : undefined;
    this.size = size;
    this.canRead = canRead;
    this.canWrite = canWrite;
    this.isDetached = this.isClosed = false;
    this.discard();
    return this;
  }

  discard(): void {
    this.ahead = this.held = NO_BYTES;
    this.start = this.heldCount = 0;
  }

  get raw(): Value {
    if (this.stream !== undefined) return this.stream;
    throw valueError(this.isDetached ? 'raw stream has been detached' : 'I/O operation on uninitialized object');
  }

  get closed(): boolean {
    return this.file === undefined ? truthy(getAttr(this.raw, 'closed')) : this.file.descriptor < 0;
  }

  override get outlet(): Outlet | undefined {
    return this.file?.outlet;
  }

  private get available(): number {
    return this.ahead.length - this.start;
  }

  checkOpen(action: string): this {
    if (this.closed && this.available === 0) throw valueError(`${action} closed file`);
    return this;
  }

  /** Reads once from the raw stream. Gives undefined if that would block. */
  private readRaw(size: number): Uint8Array | undefined {
    if (this.file !== undefined) {
      const target = newBytes(size);
      const count = this.file.readInto(target);
      return count === undefined ? undefined : target.subarray(0, count);
    }
    const target = call1(bytearrayType, size);
    const result = callMethod(this.raw, 'readinto', call1(memoryviewType, target));
    if (result === None) return undefined;
    const count = attempt(
      () => toSize(result, Exc.ValueError),
      (cause) => {
        throw causedBy(error(Exc.OSError, 'raw readinto() failed'), cause);
      },
    );
    return asBuffer(target).subarray(0, checkCount('readinto', count, size));
  }

  /** Reads ahead, once all that was read before has been taken. */
  private fill(size = this.size): number | undefined {
    this.drain();
    countSteps(1);
    const chunk = this.readRaw(size);
    this.ahead = chunk ?? NO_BYTES;
    this.start = 0;
    return chunk?.length;
  }

  /** Not a copy. */
  private take(limit: number): Uint8Array {
    const { start } = this;
    this.start = Math.min(start + limit, this.ahead.length);
    return this.ahead.subarray(start, this.start);
  }

  private takeCopy(count: number): Uint8Array {
    this.start += count;
    return copyBytes(this.ahead, this.start - count, this.start);
  }

  /** Gives undefined if there is nothing yet and waiting isn't allowed. */
  read(size: number): Uint8Array | undefined {
    if (size < 0) return this.readAll();
    if (size <= this.available) return this.takeCopy(size);
    checkSize(size);
    const chunks = [this.take(size)];
    for (let missing = size - chunks[0].length; missing > 0; missing -= chunks[chunks.length - 1].length) {
      const count = this.fill(Math.max(this.size, missing - (missing % this.size)));
      if (count === undefined && missing === size) return undefined;
      if (!count) break;
      chunks.push(this.take(missing));
    }
    return concatBytes(chunks);
  }

  private readAll(): Uint8Array | undefined {
    const head = this.take(this.available);
    this.drain();
    const readAll = tryGetAttr(this.raw, 'readall');
    const rest = readAll === undefined ? readUntilEnd(() => callMethod(this.raw, 'read')) : call0(readAll);
    if (rest === None) return head.length === 0 ? undefined : head.slice();
    if (!(rest instanceof PyBytes)) throw typeError('readall() should return bytes');
    return head.length === 0 ? rest.data : concatBytes([head, rest.data]);
  }

  /** Reads from the raw stream at most once. Not a copy. */
  readSome(size: number): Uint8Array {
    if (this.available === 0 && size > 0) this.fill(size);
    return this.take(size);
  }

  /** Like `readSome`, but a request that is larger than the buffer gets a raw read on top of what is buffered. */
  readPlenty(size: number): Uint8Array {
    const { available } = this;
    if (available === 0 || size - available <= this.size) return this.readSome(size);
    return concatBytes([this.take(available), this.readSome(size - available)]);
  }

  peek(): Uint8Array {
    if (this.available === 0) this.fill();
    return this.ahead.slice(this.start);
  }

  readLine(limit: number): Uint8Array {
    const { ahead, start } = this;
    if (limit < 0)
      for (let at = start; at < ahead.length; at++) if (ahead[at] === 10) return this.takeCopy(at + 1 - start);
    const chunks: Uint8Array[] = [];
    let room = limit < 0 ? Number.POSITIVE_INFINITY : limit;
    while (room > 0 && (this.available > 0 || this.fill())) {
      const end = this.ahead.indexOf(10, this.start);
      const chunk = this.take(Math.min(room, end < 0 ? this.available : end + 1 - this.start));
      chunks.push(chunk);
      room = end < 0 ? room - chunk.length : 0;
    }
    return concatBytes(chunks);
  }

  /** Gives false if the raw stream would block before it has taken everything. */
  private writeRaw(data: Uint8Array, progress: (count: number) => void): boolean {
    for (let done = 0; done < data.length; countSteps(1)) {
      const rest = data.subarray(done);
      const result =
        this.file?.write(rest) ?? callMethod(this.raw, 'write', call1(memoryviewType, new PyBytes(rest.slice())));
      if (result === None) return false;
      const count = checkCount('write', toSize(result, Exc.ValueError), rest.length);
      done += count;
      progress(count);
    }
    return true;
  }

  private tryDrain(): boolean {
    const { held, heldCount } = this;
    if (heldCount === 0) return true;
    // A finalizer or a signal handler may use this stream during the write, and must not find the same data again.
    this.held = NO_BYTES;
    this.heldCount = 0;
    noteHolding(this, false);
    let done = 0;
    try {
      return this.writeRaw(held.subarray(0, heldCount), (count) => (done += count));
    } finally {
      const newer = this.held.subarray(0, this.heldCount);
      this.held = held;
      this.heldCount = 0;
      if (done < heldCount) this.hold(held.subarray(done, heldCount));
      if (newer.length > 0) this.hold(newer);
    }
  }

  /** Writes what has been held back. */
  drain(): void {
    if (this.heldCount > 0 && !this.tryDrain()) throw wouldBlock(0);
  }

  /** Leaves the raw stream at the position that the program sees. */
  flush(): void {
    this.drain();
    if (!this.canWrite || this.available === 0) return;
    this.seekRaw(-this.available, 1);
    this.take(this.available);
  }

  /** `more` is what a layer above has held back. All of it is taken in first, so that a failure loses none. */
  flushEarly(more = NO_BYTES): void {
    if (this.available > 0) this.flush();
    if (more.length > 0) this.hold(more);
    this.drain();
  }

  private hold(data: Uint8Array): number {
    const { held, heldCount } = this;
    if (heldCount + data.length > held.length) {
      this.held = newBytes(2 * heldCount + data.length);
      this.held.set(held.subarray(0, heldCount));
    }
    this.held.set(data, heldCount);
    this.heldCount += data.length;
    if (heldCount === 0 && (this.file !== undefined || typeOf(this.raw).isHeap)) noteHolding(this, true);
    return data.length;
  }

  write(data: Uint8Array): number {
    if (this.closed) throw valueError('write to closed file');
    if (this.available > 0) this.flush();
    if (this.heldCount + data.length <= this.size) return this.hold(data);
    let done = 0;
    if (this.tryDrain()) {
      if (data.length <= this.size) return this.hold(data);
      if (this.writeRaw(data, (count) => (done += count))) return done;
    }
    done += this.hold(data.subarray(done, done + Math.max(0, this.size - this.heldCount)));
    if (done < data.length) throw wouldBlock(done);
    return done;
  }

  private seekRaw(offset: number, whence: number): number {
    return checkPosition(this.file?.seek(offset, whence) ?? callMethod(this.raw, 'seek', offset, whence));
  }

  tell(): number {
    const position = checkPosition(this.file?.channel.seek(0, 1) ?? callMethod(this.raw, 'tell'));
    return Math.max(0, position - this.available + this.heldCount);
  }

  seek(target: Value, whence: number): number {
    if (whence < 0 || whence > 4) throw valueError(`whence value ${whence} unsupported`);
    checkAbility(this.checkOpen('seek of').raw, 'seekable');
    const offset = toSize(target, Exc.ValueError);
    this.drain();
    const position = this.seekRaw(whence === 1 ? offset - this.available : offset, whence);
    this.take(this.available);
    return position;
  }
}

function wouldBlock(written: number): PyException {
  return newException(Exc.BlockingIOError, EAGAIN, 'write could not complete without blocking', written);
}

function checkCount(method: string, count: number, most: number): number {
  if (count >= 0 && count <= most) return count;
  throw error(Exc.OSError, `raw ${method}() returned invalid length ${count} (should have been between 0 and ${most})`);
}

function checkPosition(result: Value): number {
  const position = toSize(result, Exc.ValueError);
  if (position < 0) throw error(Exc.OSError, `Raw stream returned invalid position ${position}`);
  return position;
}

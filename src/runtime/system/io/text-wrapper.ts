/**
 * The state and work of a TextIOWrapper.
 *
 * Printing is the hot path. UTF-8 text with no surrogate can't fail to encode, so it is only appended to a string,
 * and a standard stream hands that string to the host as it is.
 */
import {
  asBuffer,
  call1,
  callMethod,
  Exc,
  error,
  getAttr,
  type Int,
  makeStr,
  normalizeInt,
  PyBytes,
  reprText,
  richCompare,
  S,
  type Str,
  textOf,
  toIndex,
  toSize,
  truthy,
  tryGetAttr,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../define/index.ts';
import { concatBytes } from '../../types/binary/octets.ts';
import { closedFile, DEFAULT_BUFFER_SIZE, unsupported } from './base.ts';
import { BufferedFile } from './buffered.ts';
import { beforeWriting, noteHolding } from './dropped-writers.ts';
import { fileIOType, type RawFile } from './file-io.ts';
import { type Holder, IOObject, type Outlet } from './io-object.ts';
import { translateForWriting } from './newlines.ts';
import { type StreamCodec, type StreamEncoder, UTF8_CODEC } from './text-codecs.ts';
import { type ByteSource, TextReader, unpackCookie } from './text-reader.ts';

export interface TextSettings {
  readonly encoding: string;
  readonly errors: string;
  /** Undefined for universal newlines. */
  readonly newline: string | undefined;
  readonly lineBuffering: boolean;
  readonly writeThrough: boolean;
}

export interface Abilities {
  readonly readable: boolean;
  readonly writable: boolean;
  readonly seekable: boolean;
}

export const DEFAULT_TEXT_SETTINGS: TextSettings = {
  encoding: 'utf-8',
  errors: 'strict',
  newline: undefined,
  lineBuffering: false,
  writeThrough: false,
};

export class TextWrapper extends IOObject implements ByteSource, Holder {
  /** Undefined before `__init__` and after `detach`. */
  stream: Value | undefined = undefined;
  isDetached = false;
  settings = DEFAULT_TEXT_SETTINGS;
  abilities: Abilities = { readable: false, writable: false, seekable: false };
  reader: TextReader | undefined = undefined;
  chunkSize = DEFAULT_BUFFER_SIZE;
  /** Iterating turns `tell` off until the next flush. */
  isIterating = false;
  /** The stream, if it is a plain buffer over a plain FileIO. */
  private direct: BufferedFile | undefined = undefined;
  /** The plain FileIO that is the stream or lies under `direct`. With `-u`, it is the stream. */
  file: RawFile | undefined = undefined;
  private encoder: StreamEncoder | undefined = undefined;
  /** What is written for each `\n`. */
  private lineEnd = '\n';
  /** Whether text without surrogates may wait in `heldText`, its line ends not yet translated. */
  private holdsText = false;
  /** Held back, in this order. */
  private heldBytes: Uint8Array[] = [];
  private heldText = '';
  private heldByteCount = 0;
  /** Until `heldText` is this long, a write has nothing else to do. Zero when the next write needs every check. */
  private fastLimit = 0;

  attach(buffer: Value, abilities: Abilities, settings: TextSettings, codec: StreamCodec = UTF8_CODEC): this {
    const isPlain = buffer instanceof BufferedFile && !buffer.type.isHeap && buffer.file !== undefined;
    this.direct = isPlain ? buffer : undefined;
    this.file = typeOf(buffer) === fileIOType ? (buffer as RawFile) : this.direct?.file;
    this.reader = abilities.readable
      ? new TextReader(this, codec.decoder(settings.errors), settings.newline)
      : undefined;
    this.encoder = abilities.writable ? codec.encoder(settings.errors) : undefined;
    this.lineEnd = (settings.newline ?? (S.interpreter.host.isWindows ? '\r\n' : '')) || '\n';
    this.holdsText = codec.isUtf8;
    this.abilities = abilities;
    this.settings = settings;
    this.stream = buffer;
    this.isDetached = false;
    this.fastLimit = 0;
    if (abilities.seekable && !codec.isUtf8 && this.encoder !== undefined && callMethod(buffer, 'tell') !== 0)
      this.encoder.restart(false);
    return this;
  }

  release(): void {
    this.stream = this.direct = this.file = undefined;
    this.fastLimit = 0;
  }

  checkInitialized(): this {
    if (this.stream === undefined && !this.isDetached) throw valueError('I/O operation on uninitialized object');
    return this;
  }

  get buffer(): Value {
    if (this.checkInitialized().stream === undefined) throw valueError('underlying buffer has been detached');
    return this.stream as Value;
  }

  checkOpen(): this {
    const { buffer, file } = this;
    const { isHeap } = this.type;
    if (file === undefined || isHeap ? truthy(getAttr(isHeap ? this : buffer, 'closed')) : file.descriptor < 0)
      throw closedFile();
    return this;
  }

  override get outlet(): Outlet | undefined {
    return this.file?.outlet;
  }

  /** True only if that is certain without running Python code. */
  get isSurelyOpen(): boolean {
    return this.file !== undefined && this.file.descriptor >= 0;
  }

  write(text: Str): void {
    if (typeof text === 'string' && this.heldText.length < this.fastLimit && !(this.direct as BufferedFile).closed)
      this.heldText += text;
    else this.writeChecked(text);
  }

  private writeChecked(text: Str): void {
    const { encoder, direct } = this.checkOpen();
    if (encoder === undefined) throw unsupported('not writable');
    const { lineBuffering, writeThrough } = this.settings;
    if (textOf(text).length >= this.chunkSize) this.drain();
    if (this.holdsText && typeof text === 'string') this.heldText += text;
    else
      this.holdBytes(
        encoder.encode(this.lineEnd === '\n' ? text : makeStr(translateForWriting(textOf(text), this.lineEnd))),
      );
    if (this.abilities.seekable) this.reader?.reset();
    const endsLine = lineBuffering && /[\n\r]/.test(textOf(text));
    if (endsLine || writeThrough || this.heldText.length + this.heldByteCount >= this.chunkSize) {
      this.drain();
      if (endsLine) this.flushBuffer();
    } else if (this.file !== undefined || typeOf(this.buffer).isHeap || this.buffer instanceof BufferedFile) {
      if (direct !== undefined && this.holdsText && !lineBuffering && !this.type.isHeap)
        this.fastLimit = this.chunkSize - this.heldByteCount;
      noteHolding(this, true);
    }
  }

  private holdBytes(data: Uint8Array): void {
    this.encodeHeldText();
    this.heldBytes.push(data);
    this.heldByteCount += data.length;
  }

  private encodeHeldText(): void {
    const text = translateForWriting(this.heldText, this.lineEnd);
    this.heldText = '';
    if (text !== '') this.holdBytes((this.encoder as StreamEncoder).encode(text));
  }

  /** Passes what has been held back on to the buffer. */
  drain(): void {
    this.fastLimit = 0;
    if (this.heldText === '' && this.heldByteCount === 0) return;
    const { direct, file, heldText } = this;
    const output = this.heldByteCount === 0 && !direct?.heldCount ? file?.output : undefined;
    if (output?.writeText !== undefined) {
      this.heldText = '';
      noteHolding(this, false);
      beforeWriting(output, file);
      output.writeText(translateForWriting(heldText, this.lineEnd));
    } else if (direct === undefined) callMethod(this.buffer, 'write', new PyBytes(this.takeHeld()));
    else direct.write(this.takeHeld());
  }

  private takeHeld(): Uint8Array {
    // This comes first, so that a poll during the work below doesn't flush the same data.
    noteHolding(this, false);
    this.encodeHeldText();
    const data = concatBytes(this.heldBytes);
    this.heldBytes = [];
    this.heldByteCount = this.fastLimit = 0;
    return data;
  }

  flushEarly(): void {
    if (this.direct === undefined) this.drain();
    else this.direct.flushEarly(this.takeHeld());
  }

  /** The reader refers back to this wrapper, and would keep it alive. */
  override innerParts(): object[] {
    return this.reader === undefined ? [] : [this.reader];
  }

  private flushBuffer(): void {
    const { direct, file } = this;
    // An open FileIO has nothing to flush, and asking it would fill the namespaces of three types.
    if (file !== undefined && file === this.stream && !file.isClosed && file.tag > 0 && !('$flush' in file)) return;
    if (direct?.canWrite && direct.tag > 0 && !('$flush' in direct)) direct.checkOpen('flush of').flush();
    else callMethod(this.buffer, 'flush');
  }

  flush(): void {
    this.checkOpen().isIterating = false;
    this.drain();
    this.flushBuffer();
  }

  /** The reader, once it is fine to use it. */
  get input(): TextReader {
    if (this.checkOpen().reader === undefined) throw unsupported('not readable');
    this.drain();
    return this.reader as TextReader;
  }

  readChunk(): Uint8Array {
    if (this.direct !== undefined) return this.direct.readSome(this.chunkSize);
    const read1 = tryGetAttr(this.buffer, 'read1');
    const chunk = call1(read1 ?? getAttr(this.buffer, 'read'), this.chunkSize);
    if (typeOf(chunk).slots.buffer !== undefined) return asBuffer(chunk).slice();
    throw typeError(
      `underlying read${read1 ? '1' : ''}() should have returned a bytes-like object, not '${typeName(chunk)}'`,
    );
  }

  readBytes(size?: number): Uint8Array {
    return asBuffer(size === undefined ? callMethod(this.buffer, 'read') : callMethod(this.buffer, 'read', size));
  }

  private checkSeekable(): void {
    if (!this.checkOpen().abilities.seekable) throw unsupported('underlying stream is not seekable');
  }

  tell(): Int {
    this.checkSeekable();
    if (this.isIterating) throw error(Exc.OSError, 'telling position disabled by next() call');
    this.drain();
    callMethod(this, 'flush');
    const offset = toSize(callMethod(this.buffer, 'tell'));
    return this.reader?.tell(offset) ?? offset;
  }

  seek(target: Value, whence: number): Value {
    this.checkSeekable();
    if (whence < 0 || whence > 2) throw valueError(`invalid whence (${whence}, should be 0, 1 or 2)`);
    if (whence !== 0 && !truthy(richCompare(target, 0, '__eq__')))
      throw unsupported(`can't do nonzero ${whence === 1 ? 'cur' : 'end'}-relative seeks`);
    if (whence === 1) return this.seek(callMethod(this, 'tell'), 0);
    if (whence === 0 && truthy(richCompare(target, 0, '__lt__')))
      throw valueError(`negative seek position ${reprText(target)}`);
    callMethod(this, 'flush');
    if (whence === 2) {
      this.reader?.reset();
      const end = callMethod(this.buffer, 'seek', 0, 2);
      this.encoder?.restart(end === 0);
      return end;
    }
    const cookie = unpackCookie(toIndex(target));
    callMethod(this.buffer, 'seek', normalizeInt(BigInt(cookie.offset)));
    this.reader?.restore(cookie);
    this.encoder?.restart(cookie.offset === 0 && cookie.flags === 0);
    return target;
  }
}

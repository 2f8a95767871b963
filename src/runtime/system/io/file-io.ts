/** `FileIO`: unbuffered access to a descriptor. */

import type { OpenOptions } from '../../../host/host.ts';
import {
  asBool,
  asBuffer,
  asInt32,
  asSize,
  asValue,
  attempt,
  call2,
  defineType,
  Exc,
  ensure,
  hasIndex,
  intValue,
  makeStr,
  None,
  noneOr,
  optional,
  PyBytes,
  type PyType,
  reprOnce,
  reprText,
  rescue,
  runtimeError,
  S,
  setAttr,
  toIndex,
  toSize,
  tryGetAttr,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../define/index.ts';
import { copyBytes, newBytes } from '../../types/binary/octets.ts';
import { osError } from '../../types/exceptions/index.ts';
import {
  asCText,
  asLimit,
  asTargetBuffer,
  DEFAULT_BUFFER_SIZE,
  flushAndMarkClosed,
  ioType,
  rawIOBaseType,
  readUntilEnd,
  refusePickling,
  unsupported,
} from './base.ts';
import { type Channel, descriptorTable, FileKind } from './descriptors.ts';
import { beforeReading } from './dropped-writers.ts';
import { IOObject } from './io-object.ts';
import { fsPath, pathText } from './paths.ts';
import { newStream } from './unclosed.ts';

/** The bits of `os.open`, with Linux's values on every host. */
export const OPEN_FLAGS = {
  O_RDONLY: 0,
  O_WRONLY: 1,
  O_RDWR: 2,
  O_CREAT: 0o100,
  O_EXCL: 0o200,
  O_TRUNC: 0o1000,
  O_APPEND: 0o2000,
  O_CLOEXEC: 0o2000000,
} as const;

/** Only Windows has this flag. Its own value for it is taken by Linux's O_CREAT. */
export const O_TEMPORARY = 0x40000000;

export function openOptions(flags: number, mode: number): OpenOptions {
  const has = (flag: number): boolean => (flags & flag) !== 0;
  const { O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_EXCL, O_TRUNC } = OPEN_FLAGS;
  return {
    read: !has(O_WRONLY),
    write: has(O_WRONLY | O_RDWR),
    append: has(O_APPEND),
    create: has(O_CREAT),
    exclusive: has(O_EXCL),
    truncate: has(O_TRUNC),
    temporary: has(O_TEMPORARY),
    mode,
  };
}

function flagsOfMode(mode: string): number {
  if (/[^rwxab+]/.test(mode)) throw valueError(`invalid mode: ${mode}`);
  const letters = mode.replace(/[b+]/g, '');
  if (letters.length !== 1 || mode.indexOf('+') !== mode.lastIndexOf('+'))
    throw valueError('Must have exactly one of create/read/write/append mode and at most one plus');
  const { O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_EXCL, O_TRUNC, O_CLOEXEC } = OPEN_FLAGS;
  const access = mode.includes('+') ? O_RDWR : letters === 'r' ? 0 : O_WRONLY;
  const creation = letters === 'r' ? 0 : O_CREAT | (letters === 'w' ? O_TRUNC : letters === 'x' ? O_EXCL : O_APPEND);
  return access | creation | O_CLOEXEC;
}

function givenDescriptor(file: Value): number | undefined {
  if (typeof file === 'boolean') S.interpreter.warn(Exc.RuntimeWarning, 'bool is used as a file descriptor');
  const descriptor = hasIndex(file) ? toIndex(file) : undefined;
  if (typeof descriptor !== 'number' || (descriptor | 0) !== descriptor) return undefined;
  if (descriptor < 0) throw valueError('negative file descriptor');
  return descriptor;
}

function callOpener(opener: Value, file: Value, flags: number): number {
  const descriptor = intValue(call2(opener, file, flags));
  if (descriptor === undefined) throw typeError('expected integer from opener');
  if (descriptor < 0) throw valueError(`opener returned ${descriptor}`);
  return Number(descriptor);
}

const LARGEST_GUESS = 65_536;
const END_PROBE = 128;

export class RawFile extends IOObject {
  /** Negative once closed. */
  descriptor = -1;
  options: OpenOptions = openOptions(0, 0);
  ownsDescriptor = true;

  open(file: Value, mode = 'r', ownsDescriptor = true, opener?: Value): Value {
    this.release();
    const table = descriptorTable();
    const given = givenDescriptor(file);
    const path = given === undefined ? pathText(fsPath(file)) : '';
    const flags = flagsOfMode(mode);
    if (given === undefined && !ownsDescriptor) throw valueError('Cannot use closefd=False with file name');
    this.options = openOptions(flags, 0o666);
    const descriptor =
      given ?? (opener === undefined ? table.open(path, this.options, file) : callOpener(opener, file, flags));
    const channel = table.get(descriptor);
    attempt(
      () => {
        if (((channel.firstStatus ?? channel.status()).mode & FileKind.Mask) === FileKind.Directory)
          throw osError('EISDIR', file);
        setAttr(this, 'name', file);
      },
      (exception) => {
        if (given === undefined) table.close(descriptor);
        throw exception;
      },
    );
    if (this.options.append && channel.isSeekable) channel.seek(0, 2);
    this.descriptor = descriptor;
    this.ownsDescriptor = ownsDescriptor;
    if (ownsDescriptor) table.owners.set(descriptor, new WeakRef(this));
    this.isClosed = false;
    return None;
  }

  checkOpen(): this {
    if (this.descriptor < 0) throw valueError('I/O operation on closed file');
    return this;
  }

  get channel(): Channel {
    return descriptorTable().get(this.checkOpen().descriptor);
  }

  override get outlet(): Channel | undefined {
    return descriptorTable().channels.get(this.descriptor);
  }

  get input(): Channel {
    if (!this.checkOpen().options.read) throw unsupported('File not open for reading');
    return this.channel;
  }

  get output(): Channel {
    if (!this.checkOpen().options.write) throw unsupported('File not open for writing');
    return this.channel;
  }

  get mode(): string {
    const { read, write, append, exclusive } = this.options;
    return `${exclusive ? 'x' : append ? 'a' : read ? 'r' : 'w'}b${read && write ? '+' : ''}`;
  }

  /** Gives undefined if a non-blocking file has nothing yet. */
  readInto(target: Uint8Array): number | undefined {
    const { input } = this;
    return input.isBlocking ? input.read(target, this) : rescue(Exc.BlockingIOError, () => input.read(target, this));
  }

  /** Gives None if a non-blocking file has no room. */
  write(data: Uint8Array): Value {
    const { output } = this;
    return output.isBlocking
      ? output.write(data, this)
      : (rescue(Exc.BlockingIOError, () => output.write(data, this)) ?? None);
  }

  seek(offset: number, whence: number): number {
    if (whence === 2) beforeReading(this.channel, this);
    return this.channel.seek(offset, whence);
  }

  read(size = -1): Value {
    if (size < 0) return this.readAll();
    const target = newBytes(size);
    const count = this.readInto(target);
    return count === undefined ? None : new PyBytes(count === size ? target : copyBytes(target, 0, count));
  }

  readAll(): Value {
    const { input } = this;
    // A file is nearly always as long as when it was opened, so that one read gets it and a short one finds the end.
    const expected = (input.firstStatus?.size ?? 0) - input.position;
    const sizes = expected > 0 && expected <= LARGEST_GUESS ? [END_PROBE, expected] : [];
    return readUntilEnd(() => {
      const left = sizes.pop() ?? (input.isSeekable ? input.status().size - input.position : LARGEST_GUESS);
      return this.read(left > 0 ? left : DEFAULT_BUFFER_SIZE);
    });
  }

  release(): void {
    const { descriptor } = this;
    this.descriptor = -1;
    if (descriptor >= 0 && this.ownsDescriptor) descriptorTable().close(descriptor);
  }
}

function describe(self: RawFile): Value {
  if (self.descriptor < 0) return makeStr(`<${typeName(self)} [closed]>`);
  const name = tryGetAttr(self, 'name');
  const label = name === undefined ? `fd=${self.descriptor}` : reprOnce(self, '', () => `name=${reprText(name)}`);
  if (label === '') throw runtimeError(`reentrant call inside ${typeName(self)}.__repr__`);
  return makeStr(`<${typeName(self)} ${label} mode='${self.mode}' closefd=${reprText(self.ownsDescriptor)}>`);
}

export const fileIOType: PyType = ioType('FileIO', RawFile, rawIOBaseType);

defineType<RawFile>(fileIOType, {
  doc: 'A file opened for unbuffered binary access.',
  slots: { __repr__: describe },
  members(m) {
    m.constructEmpty(newStream);
    m.init(
      "FileIO(file, mode='r', closefd=True, opener=None)",
      'Open a path, or wrap a descriptor.',
      [asValue, optional(asCText), optional(asBool), noneOr(asValue)],
      (self, file, mode, closefd, opener) => self.open(file, mode, closefd, opener),
    );
    m.method('read(size=-1, /)', 'Read at most size bytes.', [asLimit], (self, size) => self.read(size));
    m.method('readall()', 'Read until the end.', [], (self) => self.readAll());
    m.method(
      'readinto(buffer, /)',
      'Read into a buffer.',
      [asTargetBuffer],
      (self, target) => self.readInto(target) ?? None,
    );
    m.method('write(b, /)', 'Write bytes, and give their count.', [asBuffer], (self, data) => self.write(data));
    m.method(
      'seek(pos, whence=0, /)',
      'Move to a position.',
      [asValue, optional(asInt32)],
      (self, offset, whence = 0) => self.seek(toSize(offset), whence),
    );
    m.method('tell()', 'The current position.', [], (self) => self.channel.seek(0, 1));
    m.method('truncate(size=None, /)', 'Cut or extend the file.', [noneOr(asSize)], (self, size) => {
      const end = size ?? self.output.seek(0, 1);
      self.output.truncate(end, self);
      return end;
    });
    m.method('close()', 'Close the file.', [], (self) =>
      ensure(
        () => flushAndMarkClosed(self),
        () => self.release(),
      ),
    );
    m.method('readable()', 'Whether it was opened for reading.', [], (self) => self.checkOpen().options.read);
    m.method('writable()', 'Whether it was opened for writing.', [], (self) => self.checkOpen().options.write);
    m.method(
      'seekable()',
      'Whether it has a position.',
      [],
      (self) => descriptorTable().channels.get(self.checkOpen().descriptor)?.isSeekable ?? false,
    );
    m.method(
      'isatty()',
      'Whether it is a terminal.',
      [],
      (self) => descriptorTable().channels.get(self.checkOpen().descriptor)?.isTerminal ?? false,
    );
    m.method('fileno()', 'The descriptor.', [], (self) => self.checkOpen().descriptor);
    m.property('closed', (self) => self.descriptor < 0);
    m.property('closefd', (self) => self.ownsDescriptor);
    m.property('mode', (self) => self.mode);
    m.field(
      '_blksize',
      (self) => descriptorTable().channels.get(self.descriptor)?.status().blksize ?? DEFAULT_BUFFER_SIZE,
    );
    refusePickling(m);
  },
});

/** Each interpreter's file descriptors. They are its own numbers, so a program reaches only what its host gave it. */
import type { FileStatus, FileSystem, HostFailure, HostFile, OpenOptions } from '../../../host/host.ts';
import { PyException, S, type Value } from '../../define/index.ts';
import { osError } from '../../types/exceptions/index.ts';
import { collectGarbage } from '../../types/objects/index.ts';
import { flushOpenFiles } from './unflushed.ts';

export const enum FileKind {
  Mask = 0o170000,
  Pipe = 0o010000,
  Device = 0o020000,
  Directory = 0o040000,
  Regular = 0o100000,
  Link = 0o120000,
}

/** Turns a host's failure into OSError, and retries after an interrupt whose handler didn't raise. */
export function hostCall<Result>(action: () => Result, filename?: Value, otherFilename?: Value): Result {
  for (;;) {
    try {
      return action();
    } catch (failure) {
      const code = failure instanceof PyException ? undefined : (failure as Partial<HostFailure> | undefined)?.code;
      if (typeof code !== 'string') throw failure;
      if (code !== 'EINTR') throw osError(code.startsWith('ERR_') ? 'EINVAL' : code, filename, otherFilename);
    }
    S.interpreter.pollWhileWaiting();
  }
}

/** The host's files, with all that the program has written so far. */
export function hostFiles(filename?: Value): FileSystem {
  const { files } = S.interpreter.host;
  if (files === undefined) throw osError('EACCES', filename);
  flushOpenFiles();
  return files;
}

/** An open file with its position, which duplicated descriptors share. */
export class Channel {
  position = 0;
  /** How many descriptors refer to this. */
  references = 0;
  isTerminal = false;
  isBlocking = true;
  /** A standard stream takes text as it is, which saves encoding it. */
  writeText: ((text: string) => void) | undefined = undefined;
  terminalSize: (() => number[] | undefined) | undefined = undefined;

  constructor(
    readonly file: HostFile,
    readonly access: Pick<OpenOptions, 'read' | 'write' | 'append'>,
    readonly isSeekable: boolean,
  ) {}

  read(into: Uint8Array): number {
    if (!this.access.read) throw osError('EBADF');
    if (into.length === 0) return 0;
    const count = hostCall(() => this.file.read(into, this.isSeekable ? this.position : null));
    this.position += count;
    return count;
  }

  write(data: Uint8Array): number {
    if (!this.access.write) throw osError('EBADF');
    const { append } = this.access;
    const count = hostCall(() => this.file.write(data, this.isSeekable && !append ? this.position : null));
    this.position = append && this.isSeekable ? this.status().size : this.position + count;
    return count;
  }

  seek(offset: number, whence: number): number {
    if (!this.isSeekable) throw osError('ESPIPE');
    const position = offset + (whence === 0 ? 0 : whence === 1 ? this.position : this.status().size);
    if (whence < 0 || whence > 2 || position < 0 || position > Number.MAX_SAFE_INTEGER) throw osError('EINVAL');
    this.position = position;
    return position;
  }

  status(): FileStatus {
    return hostCall(() => this.file.status());
  }

  truncate(size: number): void {
    if (size < 0 || !this.access.write) throw osError('EINVAL');
    hostCall(() => this.file.truncate(size));
  }
}

/** A channel that has no file behind it, only a flow of bytes in one direction. */
export function streamChannel(
  flow: Partial<Pick<HostFile, 'read' | 'write' | 'status' | 'close'>>,
  isTerminal = false,
): Channel {
  const mode = (isTerminal ? FileKind.Device : FileKind.Pipe) | 0o600;
  const refuse = (): never => {
    throw osError('EINVAL');
  };
  const file: HostFile = {
    read: refuse,
    write: refuse,
    truncate: refuse,
    close() {},
    status: () => ({ mode, size: 0, ino: 0, dev: 0, nlink: 1, uid: 0, gid: 0, atimeMs: 0, mtimeMs: 0, ctimeMs: 0 }),
    ...flow,
  };
  const channel = new Channel(file, { read: 'read' in flow, write: 'write' in flow, append: false }, false);
  channel.isTerminal = isTerminal;
  return channel;
}

/** Well below the 1,024 open files that some systems allow. */
const FIRST_SWEEP = 500;

export class DescriptorTable {
  readonly channels = new Map<number, Channel>();
  /** The file objects that would close these descriptors. */
  readonly owners = new Map<number, WeakRef<object>>();
  readonly inheritable = new Set([0, 1, 2]);
  /** No descriptor below this is free. */
  private lowestFree = 3;
  private nextSweep = FIRST_SWEEP;

  get(descriptor: number): Channel {
    const channel = this.channels.get(descriptor);
    if (channel === undefined) throw osError('EBADF');
    return channel;
  }

  /** Takes the lowest free descriptor unless one is given. */
  add(channel: Channel, descriptor?: number): number {
    while (this.channels.has(this.lowestFree)) this.lowestFree++;
    const chosen = descriptor ?? this.lowestFree;
    channel.references++;
    if (this.channels.has(chosen)) this.close(chosen);
    this.channels.set(chosen, channel);
    return chosen;
  }

  close(descriptor: number): void {
    const channel = this.get(descriptor);
    this.channels.delete(descriptor);
    this.inheritable.delete(descriptor);
    this.owners.delete(descriptor);
    this.lowestFree = Math.min(this.lowestFree, descriptor);
    if (--channel.references === 0) hostCall(() => channel.file.close());
  }

  /** Closes the files that the program dropped while they were open, as reference counting would have long ago. */
  private closeDropped(): void {
    collectGarbage();
    for (const [descriptor, owner] of this.owners) if (owner.deref() === undefined) this.close(descriptor);
  }

  open(path: string, options: OpenOptions, filename: Value): number {
    if (this.owners.size >= this.nextSweep) {
      this.closeDropped();
      this.nextSweep = Math.max(FIRST_SWEEP, 2 * this.owners.size);
    }
    const files = hostFiles(filename);
    const file = hostCall(() => files.open(path, options), filename);
    const kind = hostCall(() => file.status()).mode & FileKind.Mask;
    const isTerminal = kind === FileKind.Device && file.isTerminal?.() === true;
    const channel = new Channel(file, options, kind === FileKind.Regular || (kind === FileKind.Device && !isTerminal));
    channel.isTerminal = isTerminal;
    return this.add(channel);
  }
}

function createTable(): DescriptorTable {
  const table = new DescriptorTable();
  const { stdin, stdout, stderr } = S.interpreter.host;
  if (stdin !== undefined) {
    const status = stdin.status?.bind(stdin);
    table.add(streamChannel({ read: (into) => stdin.read(into), ...(status && { status }) }, stdin.isTerminal), 0);
  }
  [stdout, stderr].forEach((stream, index) => {
    if (stream === undefined) return;
    const write = (data: Uint8Array): number => {
      stream.write(data);
      return data.length;
    };
    const channel = streamChannel({ write }, stream.isTerminal);
    channel.writeText = (text) => hostCall(() => stream.write(text));
    if (stream.isTerminal) channel.terminalSize = () => stream.size?.();
    table.add(channel, index + 1);
  });
  return table;
}

export function descriptorTable(): DescriptorTable {
  return S.interpreter.state(createTable);
}

/** Each interpreter's file descriptors. They are its own numbers, so a program reaches only what its host gave it. */
import type { FileStatus, FileSystem, HostFailure, HostFile, OpenOptions, OutputStream } from '../../../host/host.ts';
import { Exc, PyException, type PyType, rescue, S, type Value } from '../../define/index.ts';
import { osError } from '../../types/exceptions/index.ts';
import { collectGarbage } from '../../types/objects/index.ts';
import {
  beforeClosing,
  beforeReading,
  beforeWriting,
  finishIfDropped,
  flushOpenFiles,
  noteWriter,
  unfinishedFiles,
} from './dropped-writers.ts';
import { ANY_STREAM, type IOObject, type Outlet } from './io-object.ts';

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

const targetOf = ({ dev, ino }: FileStatus): string => `${dev}:${ino}`;

/** The host's files, with all that the program has written so far. `path` is about to be used, or opened with `options`. */
export function hostFiles(filename?: Value, path?: string, options?: OpenOptions): FileSystem {
  const { files } = S.interpreter.host;
  if (files === undefined) throw osError('EACCES', filename);
  if (path !== undefined && unfinishedFiles().length > 0) {
    const status = rescue(Exc.OSError, () => hostCall(() => files.status(path, true)));
    if (status !== undefined) finishIfDropped(unfinishedFiles(targetOf(status)), options?.read);
  }
  // Opening a file only to append to it neither sees nor disturbs what others have yet to write.
  if (options === undefined || options.read || !options.append) flushOpenFiles();
  return files;
}

/** An open file with its position, which duplicated descriptors share. */
export class Channel implements Outlet {
  target = ANY_STREAM;
  finisher: PyType | undefined = undefined;
  /** The unfinished writers whose file this channel emptied when it was opened. */
  replaces: readonly Channel[] = [];
  /** Whether another writer has since filled the file afresh, so that finishing this one late would damage it. */
  private isReplaced = false;
  position = 0;
  /** As it was when the file was opened by name. Asking the host again is slow. */
  firstStatus: FileStatus | undefined = undefined;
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

  /** `user`, here and below, is the FileIO on whose behalf this is done. */
  read(into: Uint8Array, user?: IOObject): number {
    if (!this.access.read) throw osError('EBADF');
    if (into.length === 0) return 0;
    beforeReading(this, user);
    const count = hostCall(() => this.file.read(into, this.isSeekable ? this.position : null));
    this.position += count;
    return count;
  }

  /** Tells whether the change should be made. */
  private prepareChange(user: IOObject | undefined): boolean {
    if (this.isReplaced && S.interpreter.finalizers.isFinalizing) return false;
    this.isReplaced = false;
    beforeWriting(this, user);
    return true;
  }

  private noteReplaced(): void {
    // Large file numbers are rounded on some systems, so an equal size has to confirm that the file is the same.
    const { size } = this.status();
    for (const other of this.replaces) other.isReplaced = other.references > 0 && other.status().size === size;
    this.replaces = [];
  }

  write(data: Uint8Array, user?: IOObject): number {
    if (!this.access.write) throw osError('EBADF');
    if (!this.prepareChange(user)) {
      this.position += data.length;
      return data.length;
    }
    const { append } = this.access;
    const count = hostCall(() => this.file.write(data, this.isSeekable && !append ? this.position : null));
    this.position = append && this.isSeekable ? this.status().size : this.position + count;
    if (this.replaces.length > 0) this.noteReplaced();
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

  truncate(size: number, user?: IOObject): void {
    if (size < 0 || !this.access.write) throw osError('EINVAL');
    if (this.prepareChange(user)) hostCall(() => this.file.truncate(size));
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

const STREAM_PATHS = ['/dev/stdin', '/dev/stdout', '/dev/stderr'];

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
    beforeClosing(channel);
    this.channels.delete(descriptor);
    this.inheritable.delete(descriptor);
    this.owners.delete(descriptor);
    this.lowestFree = Math.min(this.lowestFree, descriptor);
    if (--channel.references > 0) return;
    noteWriter(channel, false);
    hostCall(() => channel.file.close());
  }

  /** Closes the files that the program dropped while they were open, as reference counting would have long ago. */
  closeDropped(): void {
    // One flush of them all keeps their order, and leaves no list that holds them.
    flushOpenFiles();
    collectGarbage();
    for (const [descriptor, owner] of this.owners) if (owner.deref() === undefined) this.close(descriptor);
    this.nextSweep = Math.max(FIRST_SWEEP, S.interpreter.host.droppedFileAllowance?.() ?? 0, 2 * this.owners.size);
  }

  open(path: string, options: OpenOptions, filename: Value): number {
    if (this.owners.size >= this.nextSweep) this.closeDropped();
    const files = hostFiles(filename, path, options);
    const file = hostCall(() => this.openOnHost(files, path, options), filename);
    if (file instanceof Channel) return this.add(file);
    const status = hostCall(() => file.status());
    const kind = status.mode & FileKind.Mask;
    const isTerminal = kind === FileKind.Device && file.isTerminal?.() === true;
    const channel = new Channel(file, options, kind === FileKind.Regular || (kind === FileKind.Device && !isTerminal));
    channel.firstStatus = status;
    channel.isTerminal = isTerminal;
    if (channel.isSeekable) channel.target = targetOf(status);
    if (channel.isSeekable && options.write) {
      if (options.truncate && kind === FileKind.Regular)
        channel.replaces = (unfinishedFiles(channel.target) as Channel[]).filter(({ access }) => !access.append);
      noteWriter(channel, true);
    }
    return this.add(channel);
  }

  private openOnHost(files: FileSystem, path: string, options: OpenOptions): HostFile | Channel {
    try {
      return files.open(path, options);
    } catch (failure) {
      const { code } = failure as Partial<HostFailure>;
      // Node gives its children sockets as standard streams, and Linux can't open a socket by name.
      const stream = code === 'ENXIO' ? this.channels.get(STREAM_PATHS.indexOf(path)) : undefined;
      if (stream !== undefined) return stream;
      if (code !== 'EMFILE') throw failure;
    }
    this.closeDropped();
    return files.open(path, options);
  }
}

/** An interrupt after some of it has been written gives a short count, as the system's `write` does. */
function writeSome(stream: OutputStream, data: Uint8Array): number {
  try {
    stream.write(data);
    return data.length;
  } catch (failure) {
    const left = (failure as HostFailure).unwritten?.length ?? data.length;
    if (left === data.length) throw failure;
    return data.length - left;
  }
}

/** After a signal handler that doesn't raise, it goes on from where it was interrupted. */
function writeAllText(stream: OutputStream, text: string): void {
  let rest: string | Uint8Array = text;
  hostCall(() => {
    try {
      stream.write(rest);
    } catch (failure) {
      rest = (failure as HostFailure).unwritten ?? rest;
      throw failure;
    }
  });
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
    const channel = streamChannel({ write: (data) => writeSome(stream, data) }, stream.isTerminal);
    channel.writeText = (text) => writeAllText(stream, text);
    if (stream.isTerminal) channel.terminalSize = () => stream.size?.();
    table.add(channel, index + 1);
  });
  return table;
}

export function descriptorTable(): DescriptorTable {
  return S.interpreter.state(createTable);
}

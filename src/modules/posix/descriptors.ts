/** The functions that work on file descriptors. */
import {
  asBool,
  asBuffer,
  asInt32,
  asSize,
  OPEN_FLAGS as BASIC_FLAGS,
  beforeReading,
  beforeWriting,
  type Channel,
  type Converter,
  callMethod,
  checkSize,
  def,
  descriptorTable,
  Exc,
  FileKind,
  hasIndex,
  hostCall,
  type NativeFunction,
  None,
  newStructSequence,
  openOptions,
  optional,
  osError,
  PyBytes,
  type PyType,
  rescue,
  structSequenceType,
  tuple,
  type Value,
} from '../../runtime/index.ts';
import { asPath, asPathOrDescriptor, noDirFd, type Path, unsupported } from './arguments.ts';
import { createPipe } from './pipe.ts';
import { statResult, statusOf } from './status.ts';

/** Linux's values, on every host. */
export const OPEN_FLAGS = {
  ...BASIC_FLAGS,
  O_ACCMODE: 3,
  O_NOCTTY: 0o400,
  O_NONBLOCK: 0o4000,
  O_DIRECTORY: 0o200000,
  O_NOFOLLOW: 0o400000,
} as const;

export const terminalSizeType: PyType = structSequenceType('os.terminal_size', "A terminal's width and height.", [
  'columns',
  'lines',
]);

const asChannel: Converter<Channel> = (value, parameter) => descriptorTable().get(asInt32(value, parameter));
const asFileOrChannel: Converter<Channel> = (value, parameter) =>
  asChannel(hasIndex(value) ? value : callMethod(value, 'fileno'), parameter);

function open(path: Path, flags: number, mode = 0o777): number {
  const has = (name: keyof typeof OPEN_FLAGS): boolean => (flags & OPEN_FLAGS[name]) !== 0;
  const kind = (follows: boolean): number | undefined =>
    rescue(Exc.OSError, () => statusOf(path, follows).mode & FileKind.Mask);
  if (has('O_NOFOLLOW') && !has('O_EXCL') && kind(false) === FileKind.Link) throw osError('ELOOP', path.object);
  if (has('O_DIRECTORY') && (kind(true) ?? FileKind.Directory) !== FileKind.Directory)
    throw osError('ENOTDIR', path.object);
  return descriptorTable().open(path.text, openOptions(flags, mode), path.object);
}

function close(descriptor: number): Value {
  descriptorTable().close(descriptor);
  return None;
}

function read(channel: Channel, length: number): Value {
  if (length < 0) throw osError('EINVAL');
  checkSize(length);
  const into = new Uint8Array(length);
  const count = channel.read(into);
  return new PyBytes(count === length ? into : into.slice(0, count));
}

/** Runs `transfer` at `offset`, and leaves the position as it was. */
function at(channel: Channel, offset: number, transfer: () => Value): Value {
  // What is still to be written belongs at the present position.
  beforeReading(channel);
  const { position } = channel;
  channel.seek(offset, 0);
  try {
    return transfer();
  } finally {
    channel.position = position;
  }
}

function truncate(file: Path | number, length: number): Value {
  const descriptor = typeof file === 'number' ? file : open(file, OPEN_FLAGS.O_WRONLY);
  try {
    descriptorTable().get(descriptor).truncate(length);
    return None;
  } finally {
    if (descriptor !== file) close(descriptor);
  }
}

function setInheritable(descriptor: number, isInheritable: boolean): void {
  const table = descriptorTable();
  table.get(descriptor);
  if (isInheritable) table.inheritable.add(descriptor);
  else table.inheritable.delete(descriptor);
}

function terminalSize(descriptor = 1): Value {
  const size = descriptorTable().get(descriptor).terminalSize?.();
  if (size === undefined) throw osError('ENOTTY');
  return newStructSequence(terminalSizeType, size);
}

const isTerminal = (descriptor: number): boolean => descriptorTable().channels.get(descriptor)?.isTerminal === true;

export const descriptorFunctions: NativeFunction[] = [
  def(
    'open(path, flags, mode=511, *, dir_fd=None)',
    'Open a file, and give its descriptor.',
    [asPath, asInt32, optional(asInt32), noDirFd],
    open,
  ),
  def('close(fd)', 'Close a descriptor.', [asInt32], close),
  def('closerange(fd_low, fd_high, /)', 'Close the descriptors in a range.', [asInt32, asInt32], (low, high) => {
    for (const descriptor of [...descriptorTable().channels.keys()])
      if (descriptor >= low && descriptor < high) close(descriptor);
    return None;
  }),
  def('read(fd, length, /)', 'Read at most length bytes.', [asChannel, asSize], read),
  def('write(fd, data, /)', 'Write bytes, and give their count.', [asChannel, asBuffer], (channel, data) =>
    channel.write(data),
  ),
  def('pread(fd, length, offset, /)', 'Read at an offset.', [asChannel, asSize, asSize], (channel, length, offset) =>
    at(channel, offset, () => read(channel, length)),
  ),
  def('pwrite(fd, data, offset, /)', 'Write at an offset.', [asChannel, asBuffer, asSize], (channel, data, offset) =>
    at(channel, offset, () => channel.write(data)),
  ),
  def(
    'lseek(fd, position, whence, /)',
    'Move, and give the new position.',
    [asChannel, asSize, asInt32],
    (channel, offset, whence) => beforeWriting(channel) ?? channel.seek(offset, whence),
  ),
  def('fstat(fd)', "An open file's status.", [asInt32], (descriptor) => statResult(statusOf(descriptor, true))),
  def('ftruncate(fd, length, /)', "Set an open file's size.", [asInt32, asSize], truncate),
  def('truncate(path, length)', "Set a file's size.", [asPathOrDescriptor, asSize], truncate),
  ...['fsync', 'fdatasync'].map((name) =>
    def(
      `${name}(fd)`,
      'Wait until the file is on its disk.',
      [asFileOrChannel],
      (channel) => beforeWriting(channel) ?? hostCall(() => channel.file.sync?.()) ?? None,
    ),
  ),
  def(
    'fchmod(fd, mode)',
    "Set an open file's permissions.",
    [asChannel, asInt32],
    ({ file }, mode) => hostCall(() => (file.changeMode ?? unsupported).call(file, mode)) ?? None,
  ),
  def('dup(fd, /)', 'Make another descriptor for an open file.', [asChannel], (channel) =>
    descriptorTable().add(channel),
  ),
  def(
    'dup2(fd, fd2, inheritable=True)',
    'Make fd2 refer to the file of fd.',
    [asChannel, asInt32, optional(asBool)],
    (channel, descriptor, isInheritable = true) => {
      if (descriptor < 0) throw osError('EBADF');
      setInheritable(descriptorTable().add(channel, descriptor), isInheritable);
      return descriptor;
    },
  ),
  def('pipe()', 'Make a pipe, and give the descriptors that read and write it.', [], () =>
    tuple(...createPipe().map((end) => descriptorTable().add(end))),
  ),
  def('isatty(fd, /)', 'Whether a descriptor is a terminal.', [asInt32], isTerminal),
  def('device_encoding(fd)', "A terminal's encoding, or None.", [asInt32], (descriptor) =>
    isTerminal(descriptor) ? 'utf-8' : None,
  ),
  def('get_terminal_size(fd=1, /)', "A terminal's size.", [optional(asInt32)], terminalSize),
  def('get_blocking(fd, /)', 'Whether a descriptor waits.', [asChannel], (channel) => channel.isBlocking),
  def(
    'set_blocking(fd, blocking, /)',
    'Set whether a pipe from pipe() waits.',
    [asChannel, asBool],
    (channel, isBlocking) => {
      channel.isBlocking = isBlocking;
      return None;
    },
  ),
  def('get_inheritable(fd, /)', 'Whether a descriptor is marked for child processes.', [asInt32], (descriptor) => {
    descriptorTable().get(descriptor);
    return descriptorTable().inheritable.has(descriptor);
  }),
  def(
    'set_inheritable(fd, inheritable, /)',
    'Mark a descriptor for child processes.',
    [asInt32, asBool],
    (descriptor, isInheritable) => setInheritable(descriptor, isInheritable) ?? None,
  ),
];

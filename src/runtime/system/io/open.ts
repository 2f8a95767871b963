/** Stacks the layers of a file, for `open` and for the standard streams. */
import {
  asBool,
  asInt32,
  asValue,
  attempt,
  call,
  callMethod,
  def,
  Exc,
  hasIndex,
  makeStr,
  type NativeFunction,
  None,
  noneOr,
  optional,
  propertiesOf,
  S,
  setAttr,
  type Value,
  valueError,
  whileHandling,
} from '../../define/index.ts';
import { asCText, DEFAULT_BUFFER_SIZE } from './base.ts';
import type { BufferedFile } from './buffered.ts';
import { bufferedRandomType, bufferedReaderType, bufferedWriterType } from './buffered-types.ts';
import { descriptorTable } from './descriptors.ts';
import { OPEN_FLAGS, openOptions, RawFile } from './file-io.ts';
import { fsPath } from './paths.ts';
import { TextWrapper } from './text-wrapper.ts';
import { asOptionalText, textIOWrapperType } from './text-wrapper-type.ts';

const STREAM_NAMES = ['<stdin>', '<stdout>', '<stderr>'];

/** `sys.stdin`, `sys.stdout` or `sys.stderr`; None if the host has no such stream. */
export function createStandardStream(descriptor: number, isUnbuffered = false): Value {
  const channel = descriptorTable().channels.get(descriptor);
  if (channel === undefined) return None;
  const writable = descriptor > 0;
  const raw = new RawFile();
  raw.descriptor = descriptor;
  raw.ownsDescriptor = false;
  raw.options = openOptions(writable ? OPEN_FLAGS.O_WRONLY : OPEN_FLAGS.O_RDONLY, 0);
  const buffered = new (writable ? bufferedWriterType : bufferedReaderType).Instance() as BufferedFile;
  const buffer = writable && isUnbuffered ? raw : buffered.attach(raw, DEFAULT_BUFFER_SIZE, !writable, writable);
  const stream = new TextWrapper().attach(
    buffer,
    { readable: !writable, writable, seekable: false },
    {
      encoding: 'utf-8',
      errors: descriptor === 2 ? 'backslashreplace' : 'strict',
      newline: S.interpreter.host.isWindows ? undefined : '\n',
      lineBuffering: !isUnbuffered && (descriptor === 2 || channel.isTerminal),
      writeThrough: isUnbuffered,
    },
  );
  // `setAttr` would make both types declare all their methods, which `print` has no use for.
  propertiesOf(raw).$name = STREAM_NAMES[descriptor];
  propertiesOf(stream).$mode = writable ? 'w' : 'r';
  return stream;
}

function checkMode(mode: string, textOptions: Readonly<Record<string, string | undefined>>): void {
  if (/[^xrwa+tb]|(.).*\1/s.test(mode)) throw valueError(`invalid mode: '${mode}'`);
  if (mode.includes('t') && mode.includes('b')) throw valueError("can't have text and binary mode at once");
  if (mode.replace(/[+tb]/g, '').length > 1) throw valueError('must have exactly one of create/read/write/append mode');
  for (const [option, value] of Object.entries(textOptions))
    if (value !== undefined && mode.includes('b')) throw valueError(`binary mode doesn't take ${option} argument`);
}

function open(
  file: Value,
  mode = 'r',
  buffering = -1,
  encoding?: string,
  errors?: string,
  newline?: string,
  closefd = true,
  opener?: Value,
): Value {
  const path = hasIndex(file) ? file : fsPath(file);
  checkMode(mode, { 'an encoding': encoding, 'an errors': errors, 'a newline': newline });
  const isBinary = mode.includes('b');
  if (isBinary && buffering === 1) {
    const message = "line buffering (buffering=1) isn't supported in binary mode, the default buffer size will be used";
    S.interpreter.warn(Exc.RuntimeWarning, message);
  }
  const raw = new RawFile();
  raw.open(path, mode.replace('t', ''), closefd, opener);
  const addLayers = (): Value => {
    if (buffering === 0 && !isBinary) throw valueError("can't have unbuffered text I/O");
    if (buffering === 0) return raw;
    const { read, write } = raw.options;
    const type = write ? (read ? bufferedRandomType : bufferedWriterType) : bufferedReaderType;
    const buffer = call(type, [raw, buffering > 1 ? buffering : DEFAULT_BUFFER_SIZE]);
    if (isBinary) return buffer;
    const options = [encoding, errors, newline].map((option) => (option === undefined ? None : makeStr(option)));
    const stream = call(textIOWrapperType, [
      buffer,
      ...options,
      buffering === 1 || (buffering < 0 && raw.channel.isTerminal),
    ]);
    setAttr(stream, 'mode', mode);
    return stream;
  };
  return attempt(addLayers, (exception) => {
    whileHandling(exception, () => callMethod(raw, 'close'));
    throw exception;
  });
}

export const openFunction: NativeFunction = def(
  "open(file, mode='r', buffering=-1, encoding=None, errors=None, newline=None, closefd=True, opener=None)",
  'Open a file, and give a stream of text or, with b in the mode, of bytes.',
  [
    asValue,
    optional(asCText),
    optional(asInt32),
    asOptionalText,
    asOptionalText,
    asOptionalText,
    optional(asBool),
    noneOr(asValue),
  ],
  (...args) => open(...args),
);
openFunction.module = '_io';

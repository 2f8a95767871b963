/** The arguments that most of the module's functions share. */

import {
  asInt32,
  attempt,
  type Converter,
  decodeBytes,
  Exc,
  encodeStr,
  type FileSystem,
  hasIndex,
  hostCall,
  hostFiles,
  isWindows,
  makeStr,
  None,
  notImplementedError,
  osError,
  PyBytes,
  pathText,
  S,
  tryFsPath,
  typeError,
  typeName,
  type Value,
} from '../../runtime/index.ts';
import { asWindowsError } from './windows-errors.ts';

export interface Path {
  /** What the host calls it. */
  readonly text: string;
  /** The str or bytes to show in an error. */
  readonly object: Value;
}

export const CURRENT_FOLDER: Path = { text: '.', object: '.' };

function pathConverter(expected: string): Converter<Path> {
  return (value, { label, name }) => {
    const prefix = `${label.slice(0, label.indexOf('('))}: `;
    const object = tryFsPath(value);
    if (object === undefined) throw typeError(`${prefix}${name} should be ${expected}, not ${typeName(value)}`);
    return { text: pathText(object, `${prefix}embedded null character in ${name}`), object };
  };
}

export const asPath: Converter<Path> = pathConverter('string, bytes or os.PathLike');
const asPathInstead = pathConverter('string, bytes, os.PathLike or integer');
const asFolderPath = pathConverter('string, bytes, os.PathLike or None');

export const asFolder: Converter<Path | undefined> = (value, parameter) =>
  value === None ? undefined : asFolderPath(value, parameter);

export const asPathOrDescriptor: Converter<Path | number> = (value, parameter) => {
  if (typeof value === 'boolean') S.interpreter.warn(Exc.RuntimeWarning, 'bool is used as a file descriptor');
  return hasIndex(value) ? asInt32(value, parameter) : asPathInstead(value, parameter);
};

/** Hosts know files only by their paths, so no path can be relative to a descriptor. */
export const noDirFd: Converter<undefined> = (value, { name }) => {
  if (value === None) return undefined;
  if (!hasIndex(value)) throw typeError(`argument should be integer or None, not ${typeName(value)}`);
  throw notImplementedError(`${name} unavailable on this platform`);
};

export function requireFollowing(name: string, followsLinks = true): void {
  if (!followsLinks) throw notImplementedError(`${name}: follow_symlinks unavailable on this platform`);
}

export const fsEncode = (text: string): PyBytes => new PyBytes(encodeStr(makeStr(text), 'utf-8', 'surrogateescape'));
export const fsDecode = (bytes: Uint8Array): Value => decodeBytes(bytes, 'utf-8', 'surrogateescape');

/** A name from the host, as bytes if the path that led to it was bytes. */
export function nameLike(path: Path, text: string): Value {
  return path.object instanceof PyBytes ? fsEncode(text) : makeStr(text);
}

/** Runs one operation on the host's files. A failure names the paths. */
export function onFiles<Result>(path: Path, action: (files: FileSystem) => Result, other?: Path): Result {
  const files = hostFiles(path.object, path.text);
  const run = (): Result => hostCall(() => action(files), path.object, other?.object);
  if (!isWindows()) return run();
  return attempt(run, (exception) => {
    throw asWindowsError(exception, path.text);
  });
}

/** Like `onFiles`, for an operation that gives nothing. */
export function change(path: Path, action: (files: FileSystem) => void, other?: Path): Value {
  onFiles(path, action, other);
  return None;
}

/** For an operation that this host leaves out. */
export function unsupported(): never {
  throw osError('ENOSYS');
}

// Where Node's files differ on Windows from what a program gets through the Windows API, as CPython does.
import { type BigIntStats, lstatSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { FileStatus, FileSystem, HostFile, OpenOptions } from '../host.ts';
import { codeOf } from './descriptors.ts';

const EXTENDED = '\\\\?\\';
const DEVICE = /^(?:(?:.*[/\\])?(nul)|(con|conin\$|conout\$|aux|prn|com[1-9]|lpt[1-9])):?$/i;
const EXECUTABLE = /\.(exe|bat|cmd|com)$/i;
const FILE_TYPE = 0o170000;
const DIRECTORY = 0o040000;
const CHARACTER_DEVICE = 0o020000;

/** As GetFullPathName has it. Node skips that step, and would make a real file named `nul` or `notes.`. */
function fullPath(path: string): string {
  if (path === '' || path.startsWith(EXTENDED) || path.startsWith('\\\\.\\')) return path;
  const device = DEVICE.exec(path);
  return device ? `\\\\.\\${device[1] ?? device[2]}` : resolve(path).replace(/(?<=[^.\\ ])[. ]+$/, '');
}

/** As GetFinalPathNameByHandle has it, in the extended form. */
function finalPath(path: string): string {
  const real = realpathSync.native(fullPath(path));
  return real.startsWith('\\\\') ? `${EXTENDED}UNC${real.slice(1)}` : EXTENDED + real;
}

/** A file's id has 64 bits, which a number would round to those of its neighbours. */
export function exactStatus(status: BigIntStats, path = ''): FileStatus {
  const mode = Number(status.mode);
  const ms = (nanoseconds: bigint): number => Number(nanoseconds / 1000n) / 1000;
  return {
    mode: (mode & FILE_TYPE) === DIRECTORY || EXECUTABLE.test(path) ? mode | 0o111 : mode,
    size: Number(status.size),
    ino: status.ino,
    dev: Number(status.dev),
    nlink: Number(status.nlink),
    uid: 0,
    gid: 0,
    atimeMs: ms(status.atimeNs),
    mtimeMs: ms(status.mtimeNs),
    ctimeMs: ms(status.birthtimeNs),
  };
}

const DEVICE_STATUS: FileStatus = {
  mode: CHARACTER_DEVICE,
  ...{ size: 0, ino: 0, dev: 0, nlink: 0, uid: 0, gid: 0, atimeMs: 0, mtimeMs: 0, ctimeMs: 0 },
};

const isNullDevice = (path: string): boolean => /^\\\\\.\\nul$/i.test(fullPath(path));

function status(path: string, followLinks: boolean): FileStatus | undefined {
  if (isNullDevice(path)) return DEVICE_STATUS;
  const found = (followLinks ? statSync : lstatSync)(fullPath(path), { bigint: true, throwIfNoEntry: false });
  // Node drops a final separator, which only a folder may have.
  if (found?.isFile() && /[/\\]$/.test(path)) throw { code: 'ENOTDIR' };
  return found && exactStatus(found, path);
}

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() === true;

/** Node says of a file that it doesn't exist, when it is given where a folder is needed. */
function onFolder<Result>(action: (path: string) => Result): (path: string) => Result {
  return (path) => {
    if (isFile(fullPath(path))) throw { code: 'ENOTDIR' };
    return action(fullPath(path));
  };
}

function open(files: Required<FileSystem>, path: string, options: OpenOptions): HostFile {
  const isDevice = fullPath(path).startsWith('\\\\.\\');
  let file: HostFile;
  try {
    file = files.open(fullPath(path), isDevice ? { ...options, create: false, truncate: false } : options);
  } catch (failure) {
    throw ['EPERM', 'EISDIR', 'EBUSY'].includes(codeOf(failure) ?? '') ? { code: 'EACCES' } : failure;
  }
  if (isDevice) return { ...file, status: () => DEVICE_STATUS };
  if ((file.status().mode & FILE_TYPE) !== DIRECTORY) return file;
  file.close();
  throw { code: 'EACCES' };
}

export function windowsFiles(portable: FileSystem): FileSystem {
  const files = portable as Required<FileSystem>;
  return {
    ...files,
    fullPath,
    finalPath,
    status,
    open: (path, options) => open(files, path, options),
    // The current folder can't be renamed, and its real path would lose a mapped drive.
    currentDirectory: () => process.cwd(),
    list: onFolder(files.list),
    changeDirectory: onFolder(files.changeDirectory),
    removeDirectory: onFolder(files.removeDirectory),
    makeDirectory(path, mode) {
      // Node refuses a drive's root as if it were forbidden.
      if (status(path, false) !== undefined) throw { code: 'EEXIST' };
      files.makeDirectory(fullPath(path), mode);
    },
    remove: (path) => files.remove(fullPath(path)),
    rename: (from, to) => files.rename(fullPath(from), fullPath(to)),
    canAccess: (path, mode) => isNullDevice(path) || files.canAccess(fullPath(path), mode),
    changeMode: (path, mode) => files.changeMode(fullPath(path), mode),
    setTimes: (path, atimeMs, mtimeMs) => files.setTimes(fullPath(path), atimeMs, mtimeMs),
  };
}

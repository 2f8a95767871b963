// Node's errors carry the errno name as `code`, which is all that the runtime asks of a failure.
import fs from 'node:fs';
import type { FileStatus, FileSystem, HostFile, OpenOptions } from '../host.ts';
import { isTerminal, read, writeAll } from './descriptors.ts';
import { NO_INTERRUPTS } from './interrupts.ts';

function openFlags(options: OpenOptions): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_EXCL, O_TRUNC } = fs.constants;
  const access = options.write ? (options.read ? O_RDWR : O_WRONLY) : O_RDONLY;
  const creation = (options.create ? O_CREAT : 0) | (options.exclusive ? O_EXCL : 0);
  return access | creation | (options.append ? O_APPEND : 0) | (options.truncate ? O_TRUNC : 0);
}

function open(path: string, options: OpenOptions): HostFile {
  const descriptor = fs.openSync(path, openFlags(options), options.mode);
  return {
    read: (into, position) => read(descriptor, into, position, NO_INTERRUPTS),
    write: (data, position) => writeAll(descriptor, data, position),
    status: () => fs.fstatSync(descriptor),
    truncate: (size) => fs.ftruncateSync(descriptor, size),
    close: () => fs.closeSync(descriptor),
    isTerminal: () => isTerminal(descriptor),
    sync: () => fs.fsyncSync(descriptor),
  };
}

/** Node reads a negative number as the present, but not a negative numeral. It rounds down to a microsecond. */
const timestamp = (ms: number): string => String(ms / 1000 + 3e-7);

function status(path: string, followLinks: boolean): FileStatus | undefined {
  const stat = followLinks ? fs.statSync : fs.lstatSync;
  return stat(path, { throwIfNoEntry: false });
}

function canAccess(path: string, mode: number): boolean {
  try {
    fs.accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

export const nodeFiles: FileSystem = {
  open,
  status,
  canAccess,
  changeMask: (mask) => process.umask(mask),
  list: (path) => fs.readdirSync(path),
  makeDirectory: (path, mode) => fs.mkdirSync(path, mode),
  removeDirectory: (path) => fs.rmdirSync(path),
  remove: (path) => fs.unlinkSync(path),
  rename: (from, to) => fs.renameSync(from, to),
  currentDirectory: () => process.cwd(),
  changeDirectory: (path) => process.chdir(path),
  changeMode: (path, mode) => fs.chmodSync(path, mode),
  setTimes: (path, atimeMs, mtimeMs) => fs.utimesSync(path, timestamp(atimeMs), timestamp(mtimeMs)),
  readLink: (path) => fs.readlinkSync(path),
  makeLink: (target, path, symbolic) => (symbolic ? fs.symlinkSync(target, path) : fs.linkSync(target, path)),
};

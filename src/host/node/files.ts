// Node's errors carry the errno name as `code`, which is all that the runtime asks of a failure.
import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  lchownSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmdirSync,
  statfsSync,
  statSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
} from 'node:fs';
import type { FileStatus, FileSystem, HostFile, OpenOptions } from '../host.ts';
import { isTerminal, read, writeAll } from './descriptors.ts';
import { NO_INTERRUPTS } from './interrupts.ts';

function openFlags(options: OpenOptions): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_EXCL, O_TRUNC } = constants;
  const access = options.write ? (options.read ? O_RDWR : O_WRONLY) : O_RDONLY;
  const creation = (options.create ? O_CREAT : 0) | (options.exclusive ? O_EXCL : 0);
  return access | creation | (options.append ? O_APPEND : 0) | (options.truncate ? O_TRUNC : 0);
}

function open(path: string, options: OpenOptions): HostFile {
  const descriptor = openSync(path, openFlags(options), options.mode);
  return {
    read: (into, position) => read(descriptor, into, position, NO_INTERRUPTS),
    write: (data, position) => writeAll(descriptor, data, position),
    status: () => fstatSync(descriptor),
    truncate: (size) => ftruncateSync(descriptor, size),
    close: () => closeSync(descriptor),
    isTerminal: () => isTerminal(descriptor),
    changeMode: (mode) => fchmodSync(descriptor, mode),
    sync: () => fsyncSync(descriptor),
  };
}

/**
 * Node reads a negative number as the present, but not a negative numeral. It cuts off what is below a microsecond, so
 * a quarter of one is added to outweigh the error of the double.
 */
const timestamp = (ms: number): string => String((Math.round(ms * 1000) + Math.sign(ms) / 4) / 1e6);

function status(path: string, followLinks: boolean): FileStatus | undefined {
  const stat = followLinks ? statSync : lstatSync;
  return stat(path, { throwIfNoEntry: false });
}

function canAccess(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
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
  list: (path) => readdirSync(path),
  makeDirectory: (path, mode) => mkdirSync(path, mode),
  removeDirectory: (path) => rmdirSync(path),
  remove: (path) => unlinkSync(path),
  rename: (from, to) => renameSync(from, to),
  currentDirectory: () => process.cwd(),
  changeDirectory: (path) => process.chdir(path),
  changeMode: (path, mode) => chmodSync(path, mode),
  changeOwner: (path, user, group, followLinks) => (followLinks ? chownSync : lchownSync)(path, user, group),
  diskUsage: (path) => statfsSync(path),
  setTimes: (path, atimeMs, mtimeMs) => utimesSync(path, timestamp(atimeMs), timestamp(mtimeMs)),
  readLink: (path) => readlinkSync(path),
  makeLink: (target, path, symbolic) => (symbolic ? symlinkSync(target, path) : linkSync(target, path)),
};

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
  realpathSync,
  renameSync,
  rmdirSync,
  statfsSync,
  statSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
} from 'node:fs';
import type { FileStatus, FileSystem, HostFailure, HostFile, OpenOptions } from '../host.ts';
import { isTerminal, read, writeAll } from './descriptors.ts';
import { NO_INTERRUPTS } from './interrupts.ts';
import { reopen, writeUntilSignal } from './non-blocking.ts';
import { runtime } from './runtime.ts';
import { exactStatus } from './windows.ts';

/** libuv's UV_FS_O_TEMPORARY, which Node has no name for. */
const WINDOWS_TEMPORARY = 0x40;

function openFlags(options: OpenOptions): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_APPEND, O_CREAT, O_EXCL, O_TRUNC } = constants;
  const access = options.write ? (options.read ? O_RDWR : O_WRONLY) : O_RDONLY;
  const creation = (options.create ? O_CREAT : 0) | (options.exclusive ? O_EXCL : 0);
  const removal = options.temporary && process.platform === 'win32' ? WINDOWS_TEMPORARY : 0;
  return access | creation | removal | (options.append ? O_APPEND : 0) | (options.truncate ? O_TRUNC : 0);
}

function open(path: string, options: OpenOptions, isSignalled: () => boolean): HostFile {
  let descriptor = openSync(path, openFlags(options), options.mode);
  let isUnblocked: boolean | undefined;
  /** Swaps the descriptor of a pipe for one whose writes a signal can end. Tells whether it has one. */
  function unblock(): boolean {
    if (isUnblocked !== undefined) return isUnblocked;
    const own = !options.read && fstatSync(descriptor).isFIFO() ? reopen(descriptor, 'write') : undefined;
    if (own !== undefined) closeSync(descriptor);
    descriptor = own ?? descriptor;
    isUnblocked = own !== undefined;
    return isUnblocked;
  }
  function write(data: Uint8Array, position: number | null): number {
    if (position !== null || !unblock()) return writeAll(descriptor, data, position);
    const count = writeUntilSignal((transfer) => transfer(descriptor), data, isSignalled);
    if (count === 0 && data.length > 0) throw { code: 'EINTR' } satisfies HostFailure;
    return count;
  }
  return {
    read: (into, position) =>
      read(descriptor, into, position, position === null ? { isPending: isSignalled } : NO_INTERRUPTS),
    write,
    status: () =>
      process.platform === 'win32' ? exactStatus(fstatSync(descriptor, { bigint: true })) : fstatSync(descriptor),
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

let hidesNotDirectory: boolean | undefined;

/** When told not to throw for a missing file, newer Nodes also keep quiet about a path that leads through a file. */
function isQuietStatusInexact(): boolean {
  try {
    hidesNotDirectory ??= statSync(`${process.execPath}/x`, { throwIfNoEntry: false }) === undefined;
  } catch {
    hidesNotDirectory = false;
  }
  return hidesNotDirectory;
}

/** Node's error for a missing file costs far more than the call, so it is avoided where it can be. */
function status(path: string, followLinks: boolean, isExact = false): FileStatus | undefined {
  const stat = followLinks ? statSync : lstatSync;
  return stat(path, { throwIfNoEntry: false }) ?? (isExact && isQuietStatusInexact() ? stat(path) : undefined);
}

function canAccess(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

/** Bun takes `.` for the folder that it remembers. */
const CURRENT_FOLDER = runtime === 'bun' && process.platform === 'linux' ? '/proc/self/cwd' : '.';

/** A wait on a pipe or a device fails with EINTR while `isSignalled` says so. */
export const nodeFiles = (isSignalled: () => boolean): FileSystem => ({
  open: (path, options) => open(path, options, isSignalled),
  status,
  canAccess,
  changeMask: (mask) => process.umask(mask),
  list: (path) => readdirSync(path),
  makeDirectory: (path, mode) => mkdirSync(path, mode),
  removeDirectory: (path) => rmdirSync(path),
  remove: (path) => unlinkSync(path),
  rename: (from, to) => renameSync(from, to),
  // `process.cwd` remembers its answer, which is wrong once the folder is renamed or removed.
  currentDirectory: () => realpathSync.native(CURRENT_FOLDER),
  changeDirectory: (path) => process.chdir(path),
  changeMode: (path, mode) => chmodSync(path, mode),
  changeOwner: (path, user, group, followLinks) => (followLinks ? chownSync : lchownSync)(path, user, group),
  diskUsage: (path) => statfsSync(path),
  setTimes: (path, atimeMs, mtimeMs) => utimesSync(path, timestamp(atimeMs), timestamp(mtimeMs)),
  readLink: (path) => readlinkSync(path),
  makeLink: (target, path, symbolic) => (symbolic ? symlinkSync(target, path) : linkSync(target, path)),
});

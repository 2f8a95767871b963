/** The functions that name a file by its path. */
import {
  asBool,
  asInt32,
  asSize,
  asValue,
  def,
  Exc,
  FileKind,
  fsPath,
  hostCall,
  hostFiles,
  intToFloat,
  makeStr,
  type NativeFunction,
  noneOr,
  optional,
  optionalValue,
  PyFloat,
  PyList,
  PyTuple,
  rescue,
  S,
  toIndex,
  typeError,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import {
  asFolder,
  asPath,
  asPathOrDescriptor,
  CURRENT_FOLDER,
  change,
  fsEncode,
  nameLike,
  noDirFd,
  onFiles,
  type Path,
  requireFollowing,
  unsupported,
} from './arguments.ts';
import { scandir } from './scandir.ts';
import { diskStatus, statResult, statusOf } from './status.ts';

const flag = optional(asBool);

function currentFolder(): string {
  const files = hostFiles();
  return hostCall(() => files.currentDirectory());
}

function canAccess(path: Path, mode: number, followsLinks: boolean): boolean {
  const check = (): boolean => {
    const status = statusOf(path, followsLinks);
    if (mode === 0 || (status.mode & FileKind.Mask) === FileKind.Link) return true;
    // A host that doesn't check has one user, who owns every file.
    return onFiles(path, (files) => files.canAccess?.(path.text, mode)) ?? ((status.mode >> 6) & mode) === mode;
  };
  return rescue(Exc.OSError, check) ?? false;
}

const isPair = (value: Value): value is PyTuple => value instanceof PyTuple && value.size === 2;

function timesInMs(times: Value | undefined, nanoseconds: Value | undefined): number[] {
  if (times !== undefined && nanoseconds !== undefined)
    throw valueError("utime: you may specify either 'times' or 'ns' but not both");
  if (times !== undefined) {
    if (!isPair(times)) throw typeError("utime: 'times' must be either a tuple of two ints or None");
    return times.view().map((time) => (time instanceof PyFloat ? time.value : intToFloat(toIndex(time))) * 1000);
  }
  if (nanoseconds === undefined) return new Array(2).fill(S.interpreter.host.nowMs());
  if (!isPair(nanoseconds)) throw typeError("utime: 'ns' must be a tuple of two ints");
  return nanoseconds.view().map((time) => Number(BigInt(toIndex(time)) / 1000n) / 1000);
}

function link(target: Path, path: Path, isSymbolic: boolean): Value {
  return change(
    target,
    (files) => (files.makeLink ?? unsupported).call(files, target.text, path.text, isSymbolic),
    path,
  );
}

function changeOwner(path: Path, user: number, group: number, followsLinks: boolean): Value {
  return change(path, (files) => (files.changeOwner ?? unsupported).call(files, path.text, user, group, followsLinks));
}

export const pathFunctions: NativeFunction[] = [
  def(
    'chown(path, uid, gid, *, dir_fd=None, follow_symlinks=True)',
    "Set a file's owner and group.",
    [asPath, asSize, asSize, noDirFd, flag],
    (path, user, group, _, follows = true) => changeOwner(path, user, group, follows),
  ),
  def(
    'lchown(path, uid, gid)',
    'Like chown(), without following a link.',
    [asPath, asSize, asSize],
    (path, user, group) => changeOwner(path, user, group, false),
  ),
  def('statvfs(path)', 'The size and use of the disk that holds a file.', [asPath], diskStatus),
  def('fspath(path)', 'The str or bytes that a path stands for.', [asValue], fsPath),
  def('getcwd()', 'The current folder.', [], () => makeStr(currentFolder())),
  def('getcwdb()', 'The current folder, as bytes.', [], () => fsEncode(currentFolder())),
  def('chdir(path)', 'Change the current folder.', [asPath], (path) =>
    change(path, (files) => files.changeDirectory(path.text)),
  ),
  def(
    'stat(path, *, dir_fd=None, follow_symlinks=True)',
    "A file's status.",
    [asPathOrDescriptor, noDirFd, flag],
    (path, _, follows = true) => statResult(statusOf(path, follows)),
  ),
  def('lstat(path, *, dir_fd=None)', 'Like stat(), without following a link.', [asPath, noDirFd], (path) =>
    statResult(statusOf(path, false)),
  ),
  def(
    'access(path, mode, *, dir_fd=None, effective_ids=False, follow_symlinks=True)',
    'Whether a file can be used in these ways.',
    [asPath, asInt32, noDirFd, flag, flag],
    (path, mode, _, _effective, follows = true) => canAccess(path, mode, follows),
  ),
  def(
    'listdir(path=None)',
    'The names in a folder.',
    [asFolder],
    (path = CURRENT_FOLDER) =>
      new PyList(onFiles(path, (files) => files.list(path.text)).map((name) => nameLike(path, name))),
  ),
  def('scandir(path=None)', 'Iterate over the entries of a folder.', [asFolder], (path = CURRENT_FOLDER) =>
    scandir(path),
  ),
  def(
    'mkdir(path, mode=511, *, dir_fd=None)',
    'Make a folder.',
    [asPath, optional(asInt32), noDirFd],
    (path, mode = 0o777) => change(path, (files) => files.makeDirectory(path.text, mode)),
  ),
  def('rmdir(path, *, dir_fd=None)', 'Remove an empty folder.', [asPath, noDirFd], (path) =>
    change(path, (files) => files.removeDirectory(path.text)),
  ),
  ...['unlink', 'remove'].map((name) =>
    def(`${name}(path, *, dir_fd=None)`, 'Remove a file.', [asPath, noDirFd], (path) =>
      change(path, (files) => files.remove(path.text)),
    ),
  ),
  ...['rename', 'replace'].map((name) =>
    def(
      `${name}(src, dst, *, src_dir_fd=None, dst_dir_fd=None)`,
      'Move a file or a folder.',
      [asPath, asPath, noDirFd, noDirFd],
      (from, to) => change(from, (files) => files.rename(from.text, to.text), to),
    ),
  ),
  def(
    'chmod(path, mode, *, dir_fd=None, follow_symlinks=True)',
    "Set a file's permissions.",
    [asPath, asInt32, noDirFd, flag],
    (path, mode, _, follows) => {
      requireFollowing('chmod', follows);
      return change(path, (files) => (files.changeMode ?? unsupported).call(files, path.text, mode));
    },
  ),
  def(
    'utime(path, times=None, *, ns=None, dir_fd=None, follow_symlinks=True)',
    'Set when a file was read and changed.',
    [asPath, noneOr(asValue), optionalValue, noDirFd, flag],
    (path, times, nanoseconds, _, follows) => {
      const [read, changed] = timesInMs(times, nanoseconds);
      requireFollowing('utime', follows);
      return change(path, (files) => (files.setTimes ?? unsupported).call(files, path.text, read, changed));
    },
  ),
  def('readlink(path, *, dir_fd=None)', 'Where a symbolic link points.', [asPath, noDirFd], (path) =>
    nameLike(
      path,
      onFiles(path, (files) => (files.readLink ?? noLinks).call(files, path.text)),
    ),
  ),
  def(
    'symlink(src, dst, target_is_directory=False, *, dir_fd=None)',
    'Make a symbolic link, dst, to src.',
    [asPath, asPath, flag, noDirFd],
    (target, path) => link(target, path, true),
  ),
  def(
    'link(src, dst, *, src_dir_fd=None, dst_dir_fd=None, follow_symlinks=True)',
    'Give the file src another name, dst.',
    [asPath, asPath, noDirFd, noDirFd, flag],
    (target, path) => link(target, path, false),
  ),
];

function noLinks(): never {
  throw { code: 'EINVAL' };
}

import {
  beforeReading,
  descriptorTable,
  type FileStatus,
  isWindows,
  newStructSequence,
  normalizeInt,
  osError,
  PyFloat,
  type PyType,
  structSequenceType,
  type Value,
} from '../../runtime/index.ts';
import { onFiles, type Path, unsupported } from './arguments.ts';
import { asWindowsError } from './windows-errors.ts';
import { WINDOWS_FIELDS, windowsFields } from './windows-status.ts';

const BLOCK_SIZE = 4096;
const LONGEST_NAME = 255;
const TIMES = ['st_atime', 'st_mtime', 'st_ctime'];
const LEADING = ['st_mode', 'st_ino', 'st_dev', 'st_nlink', 'st_uid', 'st_gid', 'st_size'];

// As items the times are whole seconds, and by name they are floats.
function statusType(lastFields: readonly string[]): PyType {
  const fields = [...LEADING, '', '', '', ...TIMES, ...TIMES.map((name) => `${name}_ns`), ...lastFields];
  return structSequenceType('os.stat_result', 'What stat() knows of a file.', fields, LEADING.length + TIMES.length);
}

export const statResultType: PyType = statusType(['st_blksize', 'st_blocks', 'st_rdev']);
export const windowsStatResultType: PyType = statusType(WINDOWS_FIELDS);

export const wholeNumber = (value: number | bigint): Value => normalizeInt(BigInt(value));

export function statResult(status: FileStatus): Value {
  const { mode, ino, dev, nlink, uid, gid, size } = status;
  // Milliseconds in a double are exact to a microsecond.
  const microseconds = [status.atimeMs, status.mtimeMs, status.ctimeMs].map((ms) => Math.round(ms * 1000));
  return newStructSequence(isWindows() ? windowsStatResultType : statResultType, [
    ...[mode, ino, dev, nlink, uid, gid, size].map(wholeNumber),
    ...microseconds.map((time) => wholeNumber(Math.floor(time / 1e6))),
    ...microseconds.map((time) => new PyFloat(time / 1e6)),
    ...microseconds.map((time) => normalizeInt(BigInt(time) * 1000n)),
    ...(isWindows()
      ? windowsFields(status)
      : [status.blksize ?? BLOCK_SIZE, status.blocks ?? Math.ceil(size / 512), status.rdev ?? 0]),
  ]);
}

export const diskStatusType: PyType = structSequenceType(
  'os.statvfs_result',
  'What statvfs() knows of a disk.',
  'bsize frsize blocks bfree bavail files ffree favail flag namemax'.split(' ').map((name) => `f_${name}`),
);

export function diskStatus(path: Path): Value {
  const { bsize, blocks, bfree, bavail, files, ffree } = onFiles(path, (host) =>
    (host.diskUsage ?? unsupported).call(host, path.text),
  );
  return newStructSequence(
    diskStatusType,
    [bsize, bsize, blocks, bfree, bavail, files, ffree, ffree, 0, LONGEST_NAME].map(wholeNumber),
  );
}

export function statusOf(path: Path | number, followsLinks: boolean): FileStatus {
  if (typeof path === 'number') {
    const channel = descriptorTable().get(path);
    if (channel.isSeekable) beforeReading(channel);
    return channel.status();
  }
  const status = onFiles(path, (files) => files.status(path.text, followsLinks, true));
  if (status !== undefined) return status;
  const missing = osError('ENOENT', path.object);
  throw isWindows() ? asWindowsError(missing, path.text) : missing;
}

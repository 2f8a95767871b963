/** The fields that the result of `stat` has only on Windows. */
import { FileKind, type FileStatus, normalizeInt, PyFloat, type Value } from '../../runtime/index.ts';

export const REPARSE_TAGS = {
  IO_REPARSE_TAG_MOUNT_POINT: 0xa0000003,
  IO_REPARSE_TAG_SYMLINK: 0xa000000c,
  IO_REPARSE_TAG_APPEXECLINK: 0x8000001b,
};

const enum Attribute {
  ReadOnly = 0x1,
  Directory = 0x10,
  Archive = 0x20,
  ReparsePoint = 0x400,
}

export const WINDOWS_FIELDS = ['st_birthtime', 'st_birthtime_ns', 'st_file_attributes', 'st_reparse_tag'];

/** Node tells only what the mode shows, so a hidden file isn't marked, and a junction counts as a symbolic link. */
export function windowsFields({ mode, ctimeMs }: FileStatus): Value[] {
  const isLink = (mode & FileKind.Mask) === FileKind.Link;
  const kind = (mode & FileKind.Mask) === FileKind.Directory ? Attribute.Directory : Attribute.Archive;
  const created = Math.round(ctimeMs * 1000);
  return [
    new PyFloat(created / 1e6),
    normalizeInt(BigInt(created) * 1000n),
    kind | (mode & 0o200 ? 0 : Attribute.ReadOnly) | (isLink ? Attribute.ReparsePoint : 0),
    isLink ? REPARSE_TAGS.IO_REPARSE_TAG_SYMLINK : 0,
  ];
}

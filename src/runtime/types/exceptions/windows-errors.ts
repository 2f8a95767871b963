/** Windows's own error numbers, which OSError has there as `winerror`. */
import type { ErrnoName } from './errno.ts';

/** The errno for each error that an operation on a path can give. Any other counts as EINVAL. */
export const WINDOWS_ERRORS: Readonly<Record<number, ErrnoName | undefined>> = {
  2: 'ENOENT',
  3: 'ENOENT',
  5: 'EACCES',
  6: 'EBADF',
  17: 'EXDEV',
  32: 'EACCES',
  80: 'EEXIST',
  87: 'EINVAL',
  109: 'EPIPE',
  112: 'ENOSPC',
  145: 'ENOTEMPTY',
  183: 'EEXIST',
  267: 'ENOTDIR',
  1921: 'EINVAL',
};

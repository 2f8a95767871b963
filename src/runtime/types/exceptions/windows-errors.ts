/** Windows's own error numbers, which OSError has there as `winerror`. */
import type { ErrnoName } from './errno.ts';

/** Only the errors that an operation on a path can give. For an errno, the first that has it is the usual one. */
export const WINDOWS_ERRORS: readonly (readonly [winerror: number, errno: ErrnoName, message: string])[] = [
  [2, 'ENOENT', 'The system cannot find the file specified'],
  [3, 'ENOENT', 'The system cannot find the path specified'],
  [5, 'EACCES', 'Access is denied'],
  [6, 'EBADF', 'The handle is invalid'],
  [17, 'EXDEV', 'The system cannot move the file to a different disk drive'],
  [32, 'EACCES', 'The process cannot access the file because it is being used by another process'],
  [87, 'EINVAL', 'The parameter is incorrect'],
  [109, 'EPIPE', 'The pipe has been ended'],
  [112, 'ENOSPC', 'There is not enough space on the disk'],
  [145, 'ENOTEMPTY', 'The directory is not empty'],
  [183, 'EEXIST', 'Cannot create a file when that file already exists'],
  [80, 'EEXIST', 'The file exists'],
  [267, 'ENOTDIR', 'The directory name is invalid'],
  [1921, 'EINVAL', 'The name of the file cannot be resolved by the system'],
];

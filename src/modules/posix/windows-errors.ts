/** On Windows, the functions of `os` that take a path give Windows's own error numbers and messages. */
import {
  ERRNO,
  Exc,
  getAttr,
  isInstance,
  lastSeparator,
  None,
  newException,
  type PyException,
  S,
  WINDOWS_ERRORS,
} from '../../runtime/index.ts';

const PATH_NOT_FOUND = 3;

/** For an errno, the first error that has it is the usual one. */
const MESSAGES: readonly (readonly [winerror: number, message: string])[] = [
  [2, 'The system cannot find the file specified'],
  [3, 'The system cannot find the path specified'],
  [5, 'Access is denied'],
  [6, 'The handle is invalid'],
  [17, 'The system cannot move the file to a different disk drive'],
  [32, 'The process cannot access the file because it is being used by another process'],
  [87, 'The parameter is incorrect'],
  [109, 'The pipe has been ended'],
  [112, 'There is not enough space on the disk'],
  [145, 'The directory is not empty'],
  [183, 'Cannot create a file when that file already exists'],
  [267, 'The directory name is invalid'],
  [1921, 'The name of the file cannot be resolved by the system'],
];

/** Node's names for errors that Windows knows by a number of their own. */
const BY_NODE_NAME = new Map<unknown, number>([
  [ERRNO.EPERM, 5],
  [ERRNO.EISDIR, 5],
  [ERRNO.EBUSY, 32],
  [ERRNO.ELOOP, 1921],
]);

function lacksFolder(path: string): boolean {
  const end = lastSeparator(path);
  try {
    return end >= 0 && S.interpreter.host.files?.status(path.slice(0, end + 1), true) === undefined;
  } catch {
    return true;
  }
}

/** The same error as CPython has it on Windows. `path` is the one that the operation was given. */
export function asWindowsError(exception: PyException, path: string): PyException {
  if (!isInstance(exception, Exc.OSError)) return exception;
  const [errno, filename, filename2] = ['errno', 'filename', 'filename2'].map((name) => getAttr(exception, name));
  const number = errno === ERRNO.ENOENT && lacksFolder(path) ? PATH_NOT_FOUND : BY_NODE_NAME.get(errno);
  const found = MESSAGES.find(([winerror]) =>
    number ? winerror === number : ERRNO[WINDOWS_ERRORS[winerror] ?? 'EINVAL'] === errno,
  );
  return found === undefined ? exception : newException(Exc.OSError, None, found[1], filename, found[0], filename2);
}

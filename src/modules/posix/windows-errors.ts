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
  const found = WINDOWS_ERRORS.find(([winerror, name]) => (number ? winerror === number : ERRNO[name] === errno));
  return found === undefined ? exception : newException(Exc.OSError, None, found[2], filename, found[0], filename2);
}

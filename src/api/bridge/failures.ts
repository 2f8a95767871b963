/** Python's exceptions as JS errors, and the other way. */
import {
  attempt,
  Exc,
  error,
  formatException,
  type Halt,
  intValue,
  isInstance,
  isSubtype,
  makeStr,
  None,
  newException,
  ProcessExit,
  type PyException,
  type PyTraceback,
  S,
  strText,
  textValue,
  tracebackLine,
  tryGetAttr,
  typeName,
} from '../../runtime/index.ts';
import { LimitError, type LimitName, PythonError, type PythonErrorDetails } from '../errors.ts';
import { describeThrown } from './shapes.ts';

type Place = Omit<PythonErrorDetails, 'type' | 'message' | 'traceback'>;

const NOWHERE: Place = {
  filename: undefined,
  line: undefined,
  column: undefined,
  endLine: undefined,
  endColumn: undefined,
};
/** JavaScript has errors of these names that mean something else. */
const FALSE_FRIENDS = ['SyntaxError', 'ReferenceError'];
const LIMITS = new Map<unknown, LimitName>([
  ['steps', 'steps'],
  ['timeMs', 'timeMs'],
  ['outputBytes', 'outputBytes'],
  ['memory', 'memoryMb'],
]);

/** Describing an exception runs its own code, which may fail too. */
const orElse = <Result>(body: () => Result, fallback: Result): Result => attempt(body, () => fallback);

function placeInSource(exception: PyException): Place | undefined {
  const [line, column = 1, endLine = line, endColumn = column] = ['lineno', 'offset', 'end_lineno', 'end_offset']
    .map((name) => Number(intValue(tryGetAttr(exception, name))))
    .map((number) => (number > 0 ? number : undefined));
  if (line === undefined) return undefined;
  return { filename: textValue(tryGetAttr(exception, 'filename')), line, column, endLine, endColumn };
}

function placeInTraceback({ traceback }: PyException): Place {
  let innermost: PyTraceback | undefined;
  for (let entry = traceback; entry !== undefined; entry = entry.next) {
    const { unit } = entry.frame.routine.code;
    // Code from `exec` has no source that the embedder could show.
    if (!unit.isLibrary && (unit.isQuotable || innermost === undefined)) innermost = entry;
  }
  if (innermost === undefined) return NOWHERE;
  const { filename } = innermost.frame.routine.code;
  const { column, endLine, endColumn } = innermost.position;
  return { filename, line: tracebackLine(innermost), column: column + 1, endLine, endColumn: endColumn + 1 };
}

function detailsOf(exception: PyException): PythonErrorDetails {
  const dialectReport = orElse(() => S.interpreter.dialect?.report(exception), undefined);
  const type = exception.type.name;
  const place = isInstance(exception, Exc.SyntaxError) ? orElse(() => placeInSource(exception), undefined) : undefined;
  const message = orElse(
    () => strText(place === undefined ? exception : (tryGetAttr(exception, 'msg') ?? None)),
    `<unprintable ${typeName(exception)}>`,
  );
  const traceback = dialectReport ?? orElse(() => formatException(exception), `${type}: ${message}\n`);
  return { type, message, traceback, ...(place ?? placeInTraceback(exception)) };
}

export class Failures {
  /** An exception that passes through a host function arrives as itself. */
  private readonly exceptions = new WeakMap<object, PyException>();
  private readonly causes = new WeakMap<PyException, unknown>();

  /** Only inside the interpreter. */
  errorFor(exception: PyException): PythonError {
    const options = this.causes.has(exception) ? { cause: this.causes.get(exception) } : undefined;
    const failure = new PythonError(detailsOf(exception), options);
    this.exceptions.set(failure, exception);
    return failure;
  }

  /** A Halt that is neither a limit nor an exit belongs to whoever threw it. */
  errorForHalt(halt: Halt): unknown {
    const limit = LIMITS.get(halt.reason);
    if (limit !== undefined) return new LimitError(limit);
    if (!(halt instanceof ProcessExit)) return halt;
    const message = `${halt.status}`;
    return new PythonError({ type: 'SystemExit', message, traceback: `SystemExit: ${message}\n`, ...NOWHERE });
  }

  /** Only inside the interpreter. An error named after a built-in exception becomes one, and any other RuntimeError. */
  exceptionFor(thrown: unknown): PyException {
    const original = this.exceptions.get(thrown as object);
    if (original !== undefined) return original;
    const { name, message } = describeThrown(thrown);
    const named = Object.hasOwn(Exc, name) && !FALSE_FRIENDS.includes(name) ? Exc[name as keyof typeof Exc] : undefined;
    const general = error(Exc.RuntimeError, message);
    const fits = named !== undefined && isSubtype(named, Exc.Exception);
    const exception = fits ? orElse(() => newException(named, makeStr(message)), general) : general;
    this.causes.set(exception, thrown);
    return exception;
  }
}

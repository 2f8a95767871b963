/** The front end's faults and warnings, as Python's. */
import {
  attempt,
  call,
  Exc,
  error,
  getAttr,
  isSubtype,
  makeStr,
  None,
  newException,
  type PyException,
  S,
  sourceLine,
  tuple,
} from '../runtime/index.ts';
import { type SourceError, syntaxErrorAt, type Warn } from '../syntax/errors.ts';

function lineOf(text: string | undefined, filename: string, line: number): string | null {
  // CPython reads the line back from the file, so code compiled from a string has none.
  if (filename.startsWith('<')) return null;
  const found = text === undefined ? sourceLine(filename, line) || undefined : text.split(/\r\n?|\n/, line)[line - 1];
  return found === undefined || text === '' ? null : `${found}\n`;
}

export function exceptionFor(fault: SourceError, filename: string, source: string | undefined): PyException {
  const type = Exc[fault.errorType === 'IncompleteInput' ? '_IncompleteInputError' : fault.errorType];
  if (!isSubtype(type, Exc.SyntaxError)) return error(type, fault.message);
  const message = makeStr(fault.message);
  if (fault.line === null) return newException(type, message);
  const text = fault.text ?? lineOf(source, filename, fault.line);
  const { line, offset, endLine, endOffset } = fault;
  const place = tuple(
    makeStr(filename),
    line,
    offset ?? None,
    text === null ? None : makeStr(text),
    endLine ?? None,
    endOffset ?? None,
  );
  return newException(type, message, place);
}

/** A warning that a filter turns into an error becomes a SyntaxError. */
export function warnAbout(filename: string): Warn {
  return (category, message, line, span) => {
    const warn = getAttr(S.interpreter.importModule('_warnings'), 'warn_explicit');
    attempt(
      () => call(warn, [makeStr(message), Exc[category], makeStr(filename), line]),
      (exception) => {
        throw isSubtype(exception.type, Exc[category]) ? syntaxErrorAt(span, message) : exception;
      },
    );
  };
}

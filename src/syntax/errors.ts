import type { Span } from './ast.ts';

export type SourceErrorType =
  'SyntaxError' | 'IndentationError' | 'TabError' | 'IncompleteInput' | 'MemoryError' | 'RecursionError' | 'ValueError';

/** Reports a warning. It may throw, to turn the warning into an error, which then belongs at `span`. */
export type Warn = (
  category: 'SyntaxWarning' | 'DeprecationWarning',
  message: string,
  line: number,
  span: Span,
) => void;

/**
 * A fault in Python source. The position fields are the attributes of Python's SyntaxError (offsets count from 1),
 * with null for None. An error whose `line` is null has a message only.
 */
export class SourceError {
  /** The `text` attribute, when the parser found the fault. Later stages leave it to whoever can read the file. */
  text: string | null = null;
  /** The source stopped where more could have followed: a prompt should ask for another line. */
  incomplete = false;

  constructor(
    readonly errorType: SourceErrorType,
    readonly message: string,
    readonly line: number | null = null,
    readonly offset: number | null = null,
    readonly endLine: number | null = null,
    readonly endOffset: number | null = null,
  ) {}
}

export function syntaxErrorAt(span: Span, message: string): SourceError {
  return new SourceError('SyntaxError', message, span.line, span.col + 1, span.endLine, span.endCol + 1);
}

/** Engines disagree on what they throw when the native stack runs out. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}

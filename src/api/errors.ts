/** What a run throws. Each entry of the package has its own copy of these classes, so `instanceof` goes by a mark. */

const KIND = Symbol.for('voom-python.error');

const hasKind = (value: unknown, kind: string): boolean => (value as { [KIND]?: string } | null)?.[KIND] === kind;

function mark(errorClass: abstract new (...args: never[]) => Error, name: string): void {
  const { prototype } = errorClass;
  Object.defineProperties(prototype, { name: { value: name, writable: true }, [KIND]: { value: name } });
  Object.defineProperty(errorClass, Symbol.hasInstance, {
    value(this: unknown, value: object): boolean {
      return this === errorClass ? hasKind(value, name) : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
}

export interface PythonErrorDetails {
  /** The name of the exception's class. */
  readonly type: string;
  readonly message: string;
  /** The report that Python would print. */
  readonly traceback: string;
  /** With `line` and `column`, which count from 1: the innermost place outside the standard library. */
  readonly filename: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
  /** Where that place ends. The column is the one after it. */
  readonly endLine: number | undefined;
  readonly endColumn: number | undefined;
}

/** An exception that Python code didn't catch. If a host function threw it, `cause` is what was thrown. */
export class PythonError extends Error implements PythonErrorDetails {
  readonly type: string;
  readonly traceback: string;
  readonly filename: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
  readonly endLine: number | undefined;
  readonly endColumn: number | undefined;

  constructor(details: PythonErrorDetails, options?: { readonly cause?: unknown }) {
    super(details.message, options);
    this.type = details.type;
    this.traceback = details.traceback;
    this.filename = details.filename;
    this.line = details.line;
    this.column = details.column;
    this.endLine = details.endLine;
    this.endColumn = details.endColumn;
  }
}

export type LimitName = 'steps' | 'timeMs' | 'outputBytes' | 'memoryMb';

/** A run went beyond a limit. No Python code ran after that. */
export class LimitError extends Error {
  constructor(readonly limit: LimitName) {
    super(`the program exceeded limits.${limit}`);
  }
}

mark(PythonError, 'PythonError');
mark(LimitError, 'LimitError');

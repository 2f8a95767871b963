import type { Span } from '../syntax/ast.ts';
import { syntaxErrorAt, type Warn } from '../syntax/errors.ts';

/**
 * The errors and warnings that CPython finds while it generates code. They wait here, in order, because any fault
 * in the use of names comes first, wherever in the file it is.
 */
export class Findings {
  private readonly pending: (() => void)[] = [];

  constructor(private readonly warn: Warn | undefined) {}

  /** `applies` is asked at the end, when all is known about every scope. */
  error(span: Span, message: string, applies?: () => boolean): void {
    this.pending.push(() => {
      if (applies?.() ?? true) throw syntaxErrorAt(span, message);
    });
  }

  warning(span: Span, message: string): void {
    this.pending.push(() => this.warn?.('SyntaxWarning', message, span.line, span));
  }

  checkAssignable(name: string | null, span: Span, action = 'assign to'): void {
    if (name === '__debug__') this.error(span, `cannot ${action} __debug__`);
  }

  report(): void {
    for (const finding of this.pending) finding();
  }
}

/** What the `newline` argument of a text stream means. Undefined stands for None. */
import { indexIn, None, tuple, type Value } from '../../define/index.ts';

const LINE_ENDS = ['\r', '\n', '\r\n'];

export function isLegalNewline(newline: string | undefined): boolean {
  return !newline || LINE_ENDS.includes(newline);
}

/** Universal newlines, for text that arrives in pieces. */
export class NewlineFilter {
  /** A final CR waits to see whether LF follows. */
  hasPendingReturn = false;
  /** One bit for each of LINE_ENDS. */
  seen = 0;

  constructor(readonly translates: boolean) {}

  filter(piece: string, isFinal: boolean): string {
    if (piece === '' && !isFinal) return piece;
    let text = this.hasPendingReturn ? `\r${piece}` : piece;
    this.hasPendingReturn = !isFinal && text.endsWith('\r');
    if (this.hasPendingReturn) text = text.slice(0, -1);
    if (!text.includes('\r')) {
      if (text.includes('\n')) this.seen |= 2;
      return text;
    }
    this.seen |= (/\r(?!\n)/.test(text) ? 1 : 0) | (/(?<!\r)\n/.test(text) ? 2 : 0) | (text.includes('\r\n') ? 4 : 0);
    return this.translates ? text.replace(/\r\n?/g, '\n') : text;
  }

  reset(): void {
    this.hasPendingReturn = false;
    this.seen = 0;
  }

  /** The `newlines` attribute. */
  get kindsSeen(): Value {
    const kinds = LINE_ENDS.filter((_, bit) => this.seen & (1 << bit));
    return kinds.length > 1 ? tuple(...kinds) : (kinds[0] ?? None);
  }
}

const ANY_LINE_END = /\r\n?|\n/g;

/** The index just past the first line end from `start` on, or -1. */
export function findLineEnd(text: string, start: number, newline: string | undefined): number {
  if (newline === '') {
    ANY_LINE_END.lastIndex = start;
    return ANY_LINE_END.test(text) ? ANY_LINE_END.lastIndex : -1;
  }
  const ending = newline ?? '\n';
  const index = indexIn(text, ending, start);
  return index < 0 ? -1 : index + ending.length;
}

export function translateForWriting(text: string, newline: string | undefined): string {
  return newline && newline !== '\n' ? text.replaceAll('\n', newline) : text;
}

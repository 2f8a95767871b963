/** Numbering a function's operations, for tracebacks and for feedback. */
import type { Span } from '../../syntax/ast.ts';
import { noteProgress } from '../../syntax/progress.ts';

/** What becomes of a generator that is made at a site. The runtime's `SiteRole` has the same values. */
export const enum Fate {
  Unknown = 0,
  /** It is the result of this call, and goes only to a loop or to a built-in that consumes it. */
  Consumed = 1,
  /** It is the result of this call, and is returned at once. */
  Returned = 2,
  /** It is what an operand's `__iter__` gives, and this operation consumes it. */
  Iterated = 3,
  /** It is the result of this call, and is awaited at once. */
  Awaited = 4,
}

/** The inverse of the runtime's `decodeSites`, for one number. */
function encodeNumber(number: number): string {
  const whole = Math.max(0, number | 0);
  let digits = String.fromCharCode(35 + (whole % 40));
  for (let rest = Math.floor(whole / 40); rest > 0; rest = Math.floor(rest / 40)) {
    digits = String.fromCharCode(75 + (rest % 40)) + digits;
  }
  return digits;
}

export class SiteTable {
  encoded = '';
  count = 0;
  private readonly lines = new Set<number>();

  constructor(private readonly firstLine: number) {
    this.add({ line: firstLine, endLine: firstLine, col: 0, endCol: 0 }, Fate.Unknown);
  }

  add({ line, endLine, col, endCol }: Span, fate: Fate): number {
    noteProgress();
    this.encoded +=
      encodeNumber(line - this.firstLine) +
      encodeNumber(Math.max(0, endLine - line) * 5 + fate) +
      encodeNumber(col) +
      encodeNumber(endCol);
    this.lines.add(line);
    return this.count++;
  }

  /** Sees that the line has a site, so that `co_lines` lists it and a tracer can stop there. */
  cover(span: Span): void {
    if (!this.lines.has(span.line)) this.add(span, Fate.Unknown);
  }
}

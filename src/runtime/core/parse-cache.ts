/** A program uses few templates and format specifiers, many times each. */
import { textOf } from './text.ts';
import type { Str } from './values.ts';

const MOST_ENTRIES = 512;
const LONGEST_TEXT = 1000;

/** What was parsed from some texts. All interpreters share it, so it holds nothing that Python code can change. */
export class ParseCache<Parsed> {
  private readonly entries = new Map<string, Parsed>();

  get(source: Str): Parsed | undefined {
    if (typeof source === 'string') return this.entries.get(source);
    return source.isWellFormed ? this.entries.get(source.text) : undefined;
  }

  /** Gives `parsed` back. */
  add(source: Str, parsed: Parsed): Parsed {
    if (!this.accepts(source)) return parsed;
    if (this.entries.size === MOST_ENTRIES) this.entries.clear();
    this.entries.set(textOf(source), parsed);
    return parsed;
  }

  accepts(source: Str): boolean {
    return source.length <= LONGEST_TEXT && (typeof source === 'string' || source.isWellFormed);
  }
}

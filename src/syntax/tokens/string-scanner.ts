import { Scanner } from './scanner.ts';
import { Char, Token } from './token.ts';

const MAX_NESTED_FSTRINGS = 149;
const MAX_NESTED_FIELDS = 3;

export interface OpenFString {
  readonly opening: Token;
  readonly quote: string;
  readonly isRaw: boolean;
  /** Brackets open inside it, the braces of replacement fields included. */
  brackets: number;
  /** Replacement fields open: more than one only inside a format specification. */
  fields: number;
  /** Reading literal text, not an expression. */
  inText: boolean;
  inFormatSpec: boolean;
  readonly outer: OpenFString | null;
  readonly depth: number;
}

/** String literals, and the literal parts of f-strings. */
export class StringScanner extends Scanner {
  /** The innermost one. */
  fstring: OpenFString | null = null;

  private quoteAt(pos: number): string {
    const { source } = this;
    return source[pos + 1] === source[pos] && source[pos + 2] === source[pos]
      ? source.slice(pos, pos + 3)
      : source[pos];
  }

  private failUnterminated(start: number, line: number, what: string, quote: string, pos: number, hint = ''): never {
    const detected = `(detected at line ${this.line})`;
    this.sawEnd = pos >= this.source.length && (what === 'string' || quote.length === 3);
    this.line = line;
    this.lineStart = start === 0 ? 0 : this.source.lastIndexOf('\n', start - 1) + 1;
    if (what === 'string' && this.fstring?.quote === quote) {
      this.sawEnd = false;
      this.fail("f-string: expecting '}'", start + 1);
    }
    if (quote.length === 3) this.fail(`unterminated triple-quoted ${what} literal ${detected}`, start + 1);
    this.fail(`unterminated ${what} literal ${detected}${hint}`, start + 1);
  }

  private multilineToken(type: string, start: number, end: number, line: number, col: number): Token {
    const text = this.source.slice(start, end);
    return new Token(type, text, start, line, col, this.line, this.column(), this.brackets.length);
  }

  /** A string whose prefix starts at `start` and whose quote is at the current position. */
  protected string(start: number): Token {
    const { source, line } = this;
    const col = this.column(start);
    const quote = this.quoteAt(this.pos);
    const quoteCode = quote.charCodeAt(0);
    let hint = '';
    let pos = this.pos + quote.length;
    for (; ; pos++) {
      if (pos >= source.length) this.failUnterminated(start, line, 'string', quote, pos, hint);
      const code = source.charCodeAt(pos);
      if (code === quoteCode) {
        if (quote.length === 1 || source.startsWith(quote, pos)) break;
      } else if (code === Char.Backslash) {
        const escaped = source.charCodeAt(++pos);
        if (escaped === quoteCode) hint = '; perhaps you escaped the end quote?';
        else if (escaped === Char.Newline) this.enterLine(pos + 1);
      } else if (code === Char.Newline) {
        if (quote.length === 1) this.failUnterminated(start, line, 'string', quote, pos, hint);
        this.enterLine(pos + 1);
      }
    }
    this.pos = pos + quote.length;
    return this.multilineToken('STRING', start, this.pos, line, col);
  }

  protected openFString(start: number, isRaw: boolean): Token {
    const quote = this.quoteAt(this.pos);
    this.pos += quote.length;
    const outer = this.fstring;
    const depth = (outer?.depth ?? 0) + 1;
    if (depth > MAX_NESTED_FSTRINGS) this.fail('too many nested f-strings');
    const opening = this.token('FSTRING_START', start);
    this.fstring = { opening, quote, isRaw, brackets: 0, fields: 0, inText: true, inFormatSpec: false, outer, depth };
    return opening;
  }

  private openField(fstring: OpenFString): void {
    if (++fstring.fields > MAX_NESTED_FIELDS) this.fail('f-string: expressions nested too deeply');
    fstring.inText = false;
  }

  /** The next piece of literal text, or the closing quote, or null when a replacement field comes first. */
  protected fstringText(fstring: OpenFString): Token | null {
    const { source, pos: start, line } = this;
    if (source[start] === '{' && source[start + 1] !== '{') {
      this.openField(fstring);
      return null;
    }
    if (source.startsWith(fstring.quote, start)) {
      this.pos += fstring.quote.length;
      this.fstring = fstring.outer;
      return this.token('FSTRING_END', start);
    }
    const col = this.column();
    const end = this.endOfText(fstring);
    return this.multilineToken('FSTRING_MIDDLE', start, end, line, col);
  }

  /** Moves past literal text and returns its end, which leaves out the second of two doubled braces. */
  private endOfText(fstring: OpenFString): number {
    const { source } = this;
    const { quote, opening } = fstring;
    const inFormatSpec = fstring.inFormatSpec && fstring.fields > 0;
    let inCharacterName = false;
    for (; !source.startsWith(quote, this.pos); this.pos++) {
      const character = source[this.pos];
      const next = source[this.pos + 1];
      if (character === undefined || (character === '\n' && quote.length === 1)) {
        if (character === undefined || !inFormatSpec) {
          this.failUnterminated(opening.start, opening.line, 'f-string', quote, this.pos);
        }
        fstring.inText = fstring.inFormatSpec = false;
        break;
      }
      if (character === '}' && inCharacterName) return ++this.pos;
      if (character === '{' || character === '}') {
        if (next === character && (character === '{' ? !inFormatSpec : fstring.fields === 0)) {
          this.pos += 2;
          return this.pos - 1;
        }
        if (character === '{') this.openField(fstring);
        fstring.inText = fstring.inFormatSpec = false;
        break;
      }
      if (character === '\\') {
        if (next === '{' || next === '}') {
          if (!fstring.isRaw) this.warnHere(`invalid escape sequence '\\${next}'`, this.pos + 2);
        } else if (next === 'N' && !fstring.isRaw && source[this.pos + 2] === '{') {
          inCharacterName = true;
          this.pos += 2;
        } else if (next !== undefined) this.pos++;
      }
      if (source[this.pos] === '\n') this.enterLine(this.pos + 1);
    }
    return this.pos;
  }
}

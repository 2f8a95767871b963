/**
 * Source text to tokens, one per call of `next`. It reads no further than it is asked to, because which error a
 * faulty program gets depends on how far the parser has looked.
 */
import type { SourceError, SourceErrorType } from '../errors.ts';
import { StringScanner } from './string-scanner.ts';
import { Char, isDigit, isNameStart, KEYWORDS, OPERATORS, Token } from './token.ts';

/** Normalising a run of combining marks takes quadratic time, and can't be stopped. */
const LONG_NAME = 1000;
const MANY_MARKS = /[\p{M}\uff9e\uff9f]{64}/u;
const MAX_INDENTS = 100;
const MAX_BRACKETS = 200;
const TAB_SIZE = 8;
const STRING_PREFIX = /^(?:[rubf]|r[bf]|[bf]r)$/i;

export class Tokenizer extends StringScanner {
  /** The failure is about layout, and so doesn't take over from a grammar error that comes before it. */
  failedOnLayout = false;
  protected keywords = KEYWORDS;
  private atLineStart = true;
  private lineIsBlank = false;
  /** Positive for an INDENT to come, negative for DEDENTs. */
  private pendingIndents = 0;
  private readonly indents = [0];
  /** The same with a tab counted as one column. Both must tell the same story. */
  private readonly narrowIndents = [0];

  get innermostBracket(): Token | undefined {
    return this.brackets.at(-1);
  }

  closeBlocks(): void {
    this.pendingIndents = 1 - this.indents.length;
    this.indents.length = this.narrowIndents.length = 1;
  }

  next(): Token {
    if (this.fstring?.inText) {
      const text = this.fstringText(this.fstring);
      if (text !== null) return text;
    }
    const { source } = this;
    for (;;) {
      if (this.atLineStart) this.readIndentation();
      if (this.pendingIndents !== 0) {
        const step = Math.sign(this.pendingIndents);
        this.pendingIndents -= step;
        return this.marker(step > 0 ? 'INDENT' : 'DEDENT');
      }
      let start = this.pos;
      let code = source.charCodeAt(start);
      while (code === Char.Space || code === Char.Tab || code === Char.FormFeed) code = source.charCodeAt(++start);
      this.pos = start;
      if (isNameStart(code)) return this.name(start);
      if (code === Char.Hash) {
        this.pos = this.endOfLine(start);
        if (this.lenient) return this.token('COMMENT', start);
        code = source.charCodeAt(this.pos);
      }
      if (code === Char.Newline) {
        this.pos++;
        this.atLineStart = true;
        if (!this.lineIsBlank && this.brackets.length === 0) return this.token('NEWLINE', start, '\n');
        if (this.lenient) return this.token('NL', start);
      } else if (this.pos >= source.length) {
        this.sawEnd = true;
        return this.brackets.length > 0 ? this.failAtEnd() : this.marker('ENDMARKER');
      } else if (isDigit(code) || (code === Char.Dot && isDigit(source.charCodeAt(start + 1)))) {
        return this.number(start);
      } else if (code === Char.Quote || code === Char.DoubleQuote) return this.string(start);
      else if (code === Char.Backslash) this.joinLine();
      else return this.operator(start, code);
    }
  }

  private marker(type: string): Token {
    return new Token(type, '', this.pos, this.line, -1, this.line, -1, this.brackets.length);
  }

  private failOnLayout(error: SourceError): never {
    this.failedOnLayout = true;
    this.failure = error;
    throw error;
  }

  private failOnLine(type: SourceErrorType, message: string, offset: number, endOffset: number): never {
    this.failOnLayout(this.error(type, message, this.line, offset, this.line, endOffset));
  }

  private failAtEnd(): never {
    this.sawEnd = true;
    const bracket = this.innermostBracket;
    if (bracket === undefined) this.failOnLine('SyntaxError', 'unexpected EOF while parsing', this.column(), -1);
    this.failOnLayout(this.neverClosed(bracket));
  }

  neverClosed({ text, line, col }: Token): SourceError {
    return this.error('SyntaxError', `'${text}' was never closed`, line, col + 1, line, 0);
  }

  private joinLine(): void {
    if (this.source[this.pos + 1] !== '\n') {
      const offset = this.column(Math.min(this.pos + 2, this.source.length));
      this.failOnLine('SyntaxError', 'unexpected character after line continuation character', offset, 0);
    }
    this.pos += 2;
    if (this.pos >= this.source.length) this.failAtEnd();
    this.enterLine(this.pos);
  }

  private readIndentation(): void {
    this.atLineStart = false;
    this.enterLine(this.pos);
    let width = 0;
    let narrowWidth = 0;
    let widthBeforeJoin = 0;
    let code: number;
    for (; ; this.pos++) {
      code = this.source.charCodeAt(this.pos);
      if (code === Char.Space || code === Char.Tab) {
        width += code === Char.Space ? 1 : TAB_SIZE - (width % TAB_SIZE);
        narrowWidth++;
      } else if (code === Char.FormFeed) width = narrowWidth = 0;
      else if (code === Char.Backslash) {
        widthBeforeJoin ||= width;
        this.joinLine();
        this.pos--;
      } else break;
    }
    this.lineIsBlank = code === Char.Hash || code === Char.Newline;
    if (this.lineIsBlank || this.brackets.length > 0) return;
    this.indentTo(widthBeforeJoin || width, widthBeforeJoin || narrowWidth);
  }

  private indentTo(width: number, narrowWidth: number): void {
    const { indents, narrowIndents } = this;
    if (width > indents[indents.length - 1]) {
      if (indents.length >= MAX_INDENTS) this.failOnLine('IndentationError', 'too many levels of indentation', 1, 0);
      if (narrowWidth <= narrowIndents[indents.length - 1]) this.mixedTabs();
      this.pendingIndents++;
      indents.push(width);
      narrowIndents.push(narrowWidth);
      return;
    }
    for (; width < indents[indents.length - 1]; this.pendingIndents--) {
      indents.pop();
      narrowIndents.pop();
    }
    if (width !== indents[indents.length - 1]) {
      const offset = this.column(Math.min(this.endOfLine(this.pos) + 1, this.source.length));
      this.failOnLine('IndentationError', 'unindent does not match any outer indentation level', offset, -1);
    }
    if (narrowWidth !== narrowIndents[indents.length - 1]) this.mixedTabs();
  }

  protected mixedTabs(): void {
    this.failOnLine('TabError', 'inconsistent use of tabs and spaces in indentation', 1, 0);
  }

  private name(start: number): Token {
    const { source } = this;
    let end = start;
    let code = source.charCodeAt(end);
    let allBits = 0;
    do {
      allBits |= code;
      code = source.charCodeAt(++end);
    } while (isNameStart(code) || isDigit(code));
    this.pos = end;
    const text = source.slice(start, end);
    if (code === Char.Quote || code === Char.DoubleQuote) {
      const string = this.prefixedString(start, text);
      if (string !== null) return string;
    }
    if (allBits < 128 || this.lenient) return this.token(this.keywords.get(text) ?? 'NAME', start, text);
    this.checkName(text, start);
    if (text.length > LONG_NAME && MANY_MARKS.test(text))
      this.failOnLine('MemoryError', 'too many combining marks in a name', 0, -1);
    return this.token('NAME', start, text.normalize('NFKC'));
  }

  protected prefixedString(start: number, prefix: string): Token | null {
    if (!STRING_PREFIX.test(prefix)) return null;
    return /f/i.test(prefix) ? this.openFString(start, prefix.length === 2) : this.string(start);
  }

  protected operator(start: number, code: number): Token {
    const { fstring } = this;
    this.pos = start + 1;
    if (code === Char.Colon && fstring !== null && fstring.fields > 0 && fstring.brackets === fstring.fields) {
      fstring.inText = fstring.inFormatSpec = true;
      return this.token(':', start, ':');
    }
    const candidates = OPERATORS[code];
    if (candidates === undefined) {
      if (code < Char.Space || code === 127) this.failOnCharacter(this.source[start], this.pos);
      return this.token('OP', start);
    }
    let index = 0;
    while (index < candidates.length - 1 && !this.source.startsWith(candidates[index], start)) index++;
    const type = candidates[index];
    this.pos = start + type.length;
    if (type === ')' || type === ']' || type === '}') this.closeBracket(type);
    const token = this.token(type, start, type);
    if (type === '(' || type === '[' || type === '{') {
      if (this.brackets.length >= MAX_BRACKETS) this.fail('too many nested parentheses');
      this.brackets.push(token);
      if (fstring !== null) fstring.brackets++;
    }
    return token;
  }

  private closeBracket(closer: string): void {
    const { fstring } = this;
    if (fstring?.brackets === 0 && closer === '}') this.fail("f-string: single '}' is not allowed");
    const opener = this.brackets.pop();
    const closesField = fstring !== null && fstring.brackets === fstring.fields;
    if (opener?.type !== (closer === ')' ? '(' : closer === ']' ? '[' : '{') && !this.lenient) {
      if (opener === undefined) this.fail(`unmatched '${closer}'`);
      if (closesField && opener.type === '{') this.fail(`f-string: unmatched '${closer}'`);
      const where = opener.line === this.line ? '' : ` on line ${opener.line}`;
      this.fail(`closing parenthesis '${closer}' does not match opening parenthesis '${opener.type}'${where}`);
    }
    if (fstring === null) return;
    if (--fstring.brackets < 0) this.fail(`f-string: unmatched '${closer}'`);
    if (closesField && closer === '}') {
      fstring.fields--;
      fstring.inText = true;
      fstring.inFormatSpec = false;
    }
  }
}

import type { Span } from '../ast.ts';
import { SourceError, type SourceErrorType, type Warn } from '../errors.ts';
import { Char, isDigit, isNameStart, Token } from './token.ts';

const RADIXES: Record<string, [name: string, digits: RegExp] | undefined> = {
  x: ['hexadecimal', /(?:_?[\da-f])*/iy],
  o: ['octal', /(?:_?[0-7])*/y],
  b: ['binary', /(?:_?[01])*/y],
};
const KEYWORD_AFTER_NUMBER = /i[fns]|(?:and|else|for|or|not)(?![\w\x80-\uffff])/y;

/** The position in the source, and the tokens that need no other state: numbers and the checks on names. */
export class Scanner {
  pos = 0;
  /** The last line that reading has entered: it moves on only when a character of the next line is needed. */
  line = 0;
  lineStart = 0;
  /** The error that stopped the tokenizer. */
  failure: SourceError | null = null;
  /** Reading has met the end of the source. */
  sawEnd = false;
  protected readonly brackets: Token[] = [];
  private readonly hasAstral: boolean;
  private countedTo = 0;
  private countedColumn = 0;

  /** Lines of `source` end in `\n` only. With `lenient`, as the `tokenize` module needs, fewer things are errors. */
  constructor(
    readonly source: string,
    protected readonly warn: Warn | undefined,
    protected readonly lenient = false,
  ) {
    this.hasAstral = /[\ud800-\udbff]/.test(source);
  }

  /** The column, in code points, of a position on the current line. */
  column(pos = this.pos): number {
    if (!this.hasAstral) return pos - this.lineStart;
    if (this.countedTo <= this.lineStart || this.countedTo > pos) {
      this.countedTo = this.lineStart;
      this.countedColumn = 0;
    }
    for (; this.countedTo < pos; this.countedTo++) {
      if ((this.source.charCodeAt(this.countedTo) & 0xfc00) !== 0xdc00) this.countedColumn++;
    }
    return this.countedColumn;
  }

  /** Enters the line that starts at `pos`, if there is one. */
  protected enterLine(pos: number): void {
    if (pos >= this.source.length) return;
    this.line++;
    this.lineStart = pos;
  }

  protected endOfLine(pos: number): number {
    const end = this.source.indexOf('\n', pos);
    return end < 0 ? this.source.length : end;
  }

  /** A token from `start`, on the current line, to the current position. */
  protected token(type: string, start: number, text = this.source.slice(start, this.pos)): Token {
    return new Token(type, text, start, this.line, this.column(start), this.line, this.column(), this.brackets.length);
  }

  /** An error with the text of its line, which keeps its newline only while it is the line being read. */
  error(type: SourceErrorType, message: string, line: number, offset: number, endLine: number, end: number) {
    const isCurrent = line >= this.line;
    const text = isCurrent
      ? this.source.slice(this.lineStart, this.endOfLine(this.lineStart) + 1)
      : this.source.split('\n', line)[line - 1];
    const limit = [...(text ?? '')].length + 1;
    const error = new SourceError(type, message, line, Math.min(offset, limit), endLine, Math.min(end, limit));
    error.text = text ?? '';
    return error;
  }

  /** Stops at the character before `pos`. */
  protected fail(message: string, pos = this.pos, offset = this.column(pos), endOffset = offset): never {
    this.failure = new SourceError('SyntaxError', message, this.line, offset, this.line, endOffset);
    this.failure.text = this.source.slice(this.lineStart, this.endOfLine(this.lineStart));
    throw this.failure;
  }

  protected warnHere(message: string, pos: number): void {
    const col = this.column(pos) - 1;
    const span: Span = { line: this.line, col, endLine: this.line, endCol: col };
    this.warn?.('SyntaxWarning', message, this.line, span);
  }

  protected failOnCharacter(character: string, end: number): never {
    const code = `U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}`;
    const isPrintable = !/[\p{C}\p{Z}]/u.test(character);
    this.fail(
      isPrintable ? `invalid character '${character}' (${code})` : `invalid non-printable character ${code}`,
      end,
    );
  }

  protected checkName(name: string, start: number): void {
    // The two joiners became identifier characters only in a later Unicode version than some engines have.
    const valid = /^(?:[_\p{XID_Start}][\p{XID_Continue}\u200c\u200d]*)?/u.exec(name)?.[0].length ?? 0;
    if (valid === name.length) return;
    const character = String.fromCodePoint(name.codePointAt(valid) as number);
    this.failOnCharacter(character, start + valid + character.length);
  }

  protected number(start: number): Token {
    const { source } = this;
    const leadingZero = source.charCodeAt(start) === Char.Zero;
    const radix = leadingZero ? RADIXES[source.charAt(start + 1).toLowerCase()] : undefined;
    if (radix !== undefined) return this.radixNumber(start, ...radix);
    const wholeEnd = this.digits(start);
    let pos = wholeEnd;
    if (source.charCodeAt(pos) === Char.Dot) pos = this.digits(pos + 1);
    if (source[pos] === 'e' || source[pos] === 'E') {
      const first = source[pos + 1] === '+' || source[pos + 1] === '-' ? pos + 2 : pos + 1;
      if (isDigit(source.charCodeAt(first))) pos = this.digits(first);
      else if (first > pos + 1) this.fail('invalid decimal literal', first);
      else return this.endNumber(start, pos, 'decimal');
    }
    if (source[pos] === 'j' || source[pos] === 'J') return this.endNumber(start, pos + 1, 'imaginary');
    if (leadingZero && pos === wholeEnd && pos > start + 1 && !this.lenient) {
      const zeros = source.slice(start, pos).search(/[1-9]/);
      const message =
        'leading zeros in decimal integer literals are not permitted; use an 0o prefix for octal integers';
      if (zeros > 0) this.fail(message, pos, this.column(start) + 1, this.column(start) + zeros + 1);
    }
    return this.endNumber(start, pos, 'decimal');
  }

  /** The end of a run of digits with single underscores between them. */
  private digits(from: number): number {
    let pos = from;
    while (isDigit(this.source.charCodeAt(pos))) {
      if (this.source.charCodeAt(++pos) !== Char.Underscore) continue;
      if (!isDigit(this.source.charCodeAt(++pos))) this.fail('invalid decimal literal', pos);
    }
    return pos;
  }

  private radixNumber(start: number, name: string, digits: RegExp): Token {
    digits.lastIndex = start + 2;
    digits.test(this.source);
    const end = digits.lastIndex;
    const next = this.source[end] === '_' ? end + 1 : end;
    if (isDigit(this.source.charCodeAt(next))) {
      this.fail(`invalid digit '${this.source[next]}' in ${name} literal`, next + 1);
    }
    if (next > end || end === start + 2) this.fail(`invalid ${name} literal`, next);
    return this.endNumber(start, end, name);
  }

  protected endNumber(start: number, end: number, name: string): Token {
    const next = this.source.charCodeAt(end);
    if (next < 128 && isNameStart(next) && !this.lenient) {
      KEYWORD_AFTER_NUMBER.lastIndex = end;
      if (!KEYWORD_AFTER_NUMBER.test(this.source)) this.fail(`invalid ${name} literal`, end);
      this.warnHere(`invalid ${name} literal`, end);
    } else if (isDigit(next) && !this.lenient) this.fail(`invalid ${name} literal`, end);
    this.pos = end;
    return this.token('NUMBER', start);
  }
}

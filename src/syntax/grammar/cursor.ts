import type { Span } from '../ast.ts';
import { SourceError, type SourceErrorType } from '../errors.ts';
import type { ParseOptions } from '../options.ts';
import { noteProgress } from '../progress.ts';
import { Token } from '../tokens/token.ts';
import type { Tokenizer } from '../tokens/tokenizer.ts';

/** Thrown when no rule can go on and none has a better message than "invalid syntax". */
export const NO_PARSE = new SourceError('SyntaxError', 'invalid syntax');

/** How deep operators, conditionals, lambdas and `elif`s may nest. Brackets and blocks have limits of their own. */
export const MAX_DEPTH = 6000;

export const tooComplex = (): SourceError =>
  new SourceError('MemoryError', 'Parser stack overflowed - Python source too complex to parse');

/** The parser's place among the tokens, which are read on demand and kept, so that a rule can go back. */
export class Cursor {
  protected index = 0;
  /** This is the second pass over source known to be faulty, which looks for a helpful message. */
  protected diagnosing = false;

  constructor(
    protected readonly tokenizer: Tokenizer,
    protected readonly options: ParseOptions,
    readonly tokens: Token[] = [],
  ) {}

  private read(): Token {
    const { tokenizer, tokens, options } = this;
    noteProgress();
    let token = tokenizer.next();
    if (token.type === 'ENDMARKER' && options.mode === 'single' && tokens.length > 0) {
      // The end of a prompt's input also ends its line.
      const previous = tokens[tokens.length - 1];
      if (previous.type !== 'NEWLINE' || previous.col >= 0) {
        token = new Token('NEWLINE', '', token.start, token.line, -1, token.line, -1, 0);
        if (options.implyDedent ?? !options.allowIncomplete) tokenizer.closeBlocks();
      }
    }
    tokens.push(token);
    return token;
  }

  protected peek(): Token {
    return this.index < this.tokens.length ? this.tokens[this.index] : this.read();
  }

  /** The token after the next. */
  protected peekSecond(): Token {
    this.take();
    const token = this.peek();
    this.index--;
    return token;
  }

  protected take(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  protected at(type: string): boolean {
    return this.peek().type === type;
  }

  protected atAny(...types: string[]): boolean {
    return types.includes(this.peek().type);
  }

  /** At a soft keyword. */
  protected atWord(word: string): boolean {
    return this.at('NAME') && this.peek().text === word;
  }

  protected accept(type: string): Token | null {
    return this.peek().type === type ? this.tokens[this.index++] : null;
  }

  protected expect(type: string): Token {
    return this.need(this.accept(type));
  }

  /** For places where the grammar has no other way forward. */
  protected need<T>(result: T | null): T {
    if (result === null) throw NO_PARSE;
    return result;
  }

  /** Goes back, and gives a rule's "no match". */
  protected reset(index: number): null {
    if (this.diagnosing) noteProgress();
    this.index = index;
    return null;
  }

  /** `rule` after a token of this type, or nothing at all. */
  protected after<T>(type: string, rule: () => T | null): T | null {
    const { index } = this;
    return (this.accept(type) && rule()) ?? this.reset(index);
  }

  /** Adds to `items` as long as a comma and another item follow. A trailing comma is left unread. */
  protected moreItems<T>(items: T[], rule: () => T | null): T[] {
    for (let item = this.after(',', rule); item !== null; item = this.after(',', rule)) items.push(item);
    return items;
  }

  protected items<T>(rule: () => T | null): T[] | null {
    const first = rule();
    return first === null ? null : this.moreItems([first], rule);
  }

  /** Like `items`, but there may be none, and a trailing comma is read. */
  protected optionalItems<T>(rule: () => T | null): T[] {
    const items = this.items(rule);
    if (items !== null) this.accept(',');
    return items ?? [];
  }

  protected get previous(): Token {
    return this.tokens[this.index - 1];
  }

  protected get furthest(): Token {
    return this.tokens[this.tokens.length - 1];
  }

  /** Gives a node the span from `start` to the last token read, layout aside. */
  protected finish<const T extends { kind: string }>(start: Span, fields: T): Unfrozen<T> & Span {
    let index = this.index - 1;
    while (this.tokens[index].col < 0 || this.tokens[index].type === 'NEWLINE') index--;
    const node = fields as Unfrozen<T> & Span;
    node.line = start.line;
    node.col = start.col;
    node.endLine = this.tokens[index].endLine;
    node.endCol = this.tokens[index].endCol;
    return node;
  }

  errorAt(message: string, first: Span, last = first): SourceError {
    return this.tokenizer.error('SyntaxError', message, first.line, first.col + 1, last.endLine, last.endCol + 1);
  }

  /** From `first` to where the tokenizer has got to. */
  protected errorFrom(message: string, first: Span): SourceError {
    const { tokenizer } = this;
    return tokenizer.error('SyntaxError', message, first.line, first.col + 1, tokenizer.line, tokenizer.column());
  }

  /** At one token, by default the furthest that any rule has looked at. */
  errorHere(message: string, type: SourceErrorType = 'SyntaxError', token = this.furthest): SourceError {
    const { tokenizer } = this;
    const [offset, end] = token.col < 0 ? [tokenizer.column(), -1] : [token.col + 1, token.endCol + 1];
    return tokenizer.error(type, message, token.line, offset, token.endLine, end);
  }
}

type Unfrozen<T> = { -readonly [K in keyof T]: T[K] extends readonly [...infer Items] ? Items : T[K] };

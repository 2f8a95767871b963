/** `_tokenize`: the compiler's tokenizer, as the `tokenize` module wants to see it. */
import {
  allocate,
  asBool,
  asText,
  asValue,
  call0,
  countSteps,
  decodeBytes,
  defineModule,
  Exc,
  iteratorType,
  makeStr,
  None,
  newException,
  optional,
  PyBytes,
  type PyException,
  PyIterator,
  rescue,
  S,
  textOf,
  textValue,
  tuple,
  typeError,
  type Value,
} from '../runtime/index.ts';
import type { SourceError } from '../syntax/errors.ts';
import type { Token } from '../syntax/tokens/token.ts';
import type { Tokenizer } from '../syntax/tokens/tokenizer.ts';

/** In the order of their numbers in the `token` module. */
const TYPES = (
  'ENDMARKER NAME NUMBER STRING NEWLINE INDENT DEDENT ( ) [ ] : , ; + - * / | & < > = . % { } == != <= >= ~ ^ << >> ** ' +
  '+= -= *= /= %= &= |= ^= <<= >>= **= // //= @ @= -> ... := ! OP TYPE_IGNORE TYPE_COMMENT SOFT_KEYWORD FSTRING_START ' +
  'FSTRING_MIDDLE FSTRING_END COMMENT NL'
).split(' ');
const NUMBERS = new Map(TYPES.map((type, number) => [type, number]));
const [NAME, DEDENT, OP] = ['NAME', 'DEDENT', 'OP'].map((type) => TYPES.indexOf(type));

function readLines(readline: Value, encoding: string | undefined): string[] {
  const lines: string[] = [];
  for (;;) {
    countSteps(1);
    const line = rescue(Exc.StopIteration, () => call0(readline));
    if (line === undefined) return lines;
    const text =
      encoding === undefined
        ? textValue(line)
        : line instanceof PyBytes
          ? textOf(decodeBytes(line.data, encoding, 'replace'))
          : undefined;
    if (text === undefined)
      throw typeError(`readline() returned a non-${encoding === undefined ? 'string' : 'bytes'} object`);
    if (text === '') return lines;
    lines.push(...text.split(/(?<=\n)/));
  }
}

class TokenIterator extends PyIterator {
  /** As they were read, with their own line ends. */
  private lines: string[] = [];
  private tokenizer: Tokenizer | undefined = undefined;
  private isDone = false;

  constructor(
    private readonly readline: Value,
    private readonly hasExtras: boolean,
    private readonly encoding: string | undefined,
  ) {
    super();
  }

  next(): Value | undefined {
    if (this.isDone) return undefined;
    if (this.tokenizer === undefined) {
      this.lines = readLines(this.readline, this.encoding);
      const source = this.lines.map((line) => `${line.replace(/\r?\n?$/, '')}\n`).join('');
      if (source.includes('\0')) throw newException(Exc.SyntaxError, 'source code cannot contain null bytes');
      this.tokenizer = S.interpreter.services.compiler.tokenizer(source, this.hasExtras);
    }
    const { tokenizer } = this;
    let token: Token;
    try {
      token = tokenizer.next();
    } catch (thrown) {
      this.isDone = true;
      throw tokenizer.failure === null ? thrown : this.exception(tokenizer.failure, tokenizer);
    }
    this.isDone = token.type === 'ENDMARKER';
    return this.describe(token, tokenizer);
  }

  private exception(failure: SourceError, { failedOnLayout, sawEnd, line }: Tokenizer): PyException {
    const type =
      failure.errorType === 'TabError' || failure.errorType === 'IndentationError'
        ? Exc[failure.errorType]
        : Exc.SyntaxError;
    const text = makeStr(failure.text ?? '');
    if (!failedOnLayout) {
      const place = tuple('<string>', line, failure.offset ?? None, text, line, failure.endOffset ?? None);
      return newException(type, makeStr(failure.message), place);
    }
    if (sawEnd) return newException(type, 'unexpected EOF in multi-line statement', tuple('<string>', line, 0, None));
    const whole = this.lines[line - 1].replace(/\n$/, '');
    return newException(
      type,
      failure.message,
      tuple('<string>', line, [...whole].length + 1, makeStr(whole), None, None),
    );
  }

  private describe(token: Token, tokenizer: Tokenizer): Value {
    const { hasExtras, lines } = this;
    let { text, line, col, endLine, endCol } = token;
    let source = lines.slice(line - 1, endLine).join('');
    if (token.type === 'NEWLINE' || token.type === 'NL') {
      const ending = /\r?\n?$/.exec(source)?.[0] ?? '';
      text = hasExtras ? ending : '';
      col = endCol - 1;
      endCol = col + (hasExtras ? Math.max(1, ending.length) : 0);
    } else if (col < 0) {
      if (hasExtras && token.start >= tokenizer.source.length)
        [line, endLine, col, endCol, source] = [line + 1, line + 1, 0, 0, ''];
      else if (hasExtras) {
        endCol = tokenizer.column();
        col = token.type === 'INDENT' ? 0 : endCol;
        text = source.slice(col, endCol);
      } else if (tokenizer.sawEnd || token.start >= tokenizer.source.length) source = '';
    } else {
      // Of two doubled braces in an f-string, only the first belongs to the token.
      if (token.type === 'FSTRING_MIDDLE' && token.start + text.length < tokenizer.pos) endCol--;
      if (text.includes('\n')) text = text.replace(/\n/g, this.lineEnds(line));
    }
    const number = NUMBERS.get(token.type === '<>' ? '!=' : token.type) ?? NAME;
    const type = hasExtras && number > DEDENT && number < OP ? OP : number;
    return tuple(type, makeStr(text), tuple(line, col), tuple(endLine, endCol), makeStr(source));
  }

  /** Gives the original ends of successive lines. */
  private lineEnds(first: number): () => string {
    let index = first - 1;
    return () => (this.lines[index++].endsWith('\r\n') ? '\r\n' : '\n');
  }
}

const tokenIteratorType = iteratorType('_tokenize.TokenizerIter', TokenIterator, {
  members(m) {
    m.construct(
      "tokenizeriter(readline, /, *, extra_tokens, encoding='utf-8')",
      'Iterate over the tokens of the lines that readline gives.',
      [asValue, asBool, optional(asText)],
      (cls, readline, hasExtras, encoding) => allocate(cls, TokenIterator, readline, hasExtras, encoding),
    );
  },
});

export const tokenizeModule = defineModule('_tokenize', 'The tokenizer.', (module) => module.types(tokenIteratorType));

/** Python 2's tokens. The source is bytes, one to a character. */
import type { Token } from '../../syntax/tokens/token.ts';
import { words } from '../../syntax/tokens/token.ts';
import { Tokenizer } from '../../syntax/tokens/tokenizer.ts';

const KEYWORDS =
  'None and as assert break class continue def del elif else except exec finally for from global if import in is ' +
  'lambda not or pass print raise return try while with yield';
const NUMBER = /0x[\da-f]+l?|0o[0-7]+l?|0b[01]+l?|\d+l|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?j?/iy;
const NEWER_OPERATORS = [':=', '->', '@='];

export class Python2Tokenizer extends Tokenizer {
  protected override keywords = words(KEYWORDS);

  /** An error stays at the token that was refused, rather than moving to a bracket that is never closed. */
  override get innermostBracket(): undefined {
    return undefined;
  }

  makePrintAName(): void {
    this.keywords.delete('print');
  }

  /** A tab reaches the next multiple of eight, whatever the other lines use. */
  protected override mixedTabs(): void {}

  protected override checkName(name: string, start: number): void {
    this.fail('invalid syntax', start + name.search(/[^\0-\x7f]/) + 1);
  }

  protected override prefixedString(start: number, prefix: string): Token | null {
    return /^[ub]?r?$/i.test(prefix) ? this.string(start) : null;
  }

  protected override number(start: number): Token {
    NUMBER.lastIndex = start;
    const [text] = NUMBER.exec(this.source) as RegExpExecArray;
    this.pos = start + text.length;
    if (/^0\d*[89]\d*l?$/i.test(text)) this.fail('invalid token');
    return this.token('NUMBER', start);
  }

  protected override operator(start: number, code: number): Token {
    const token = super.operator(start, code);
    if (NEWER_OPERATORS.includes(token.type)) this.fail('invalid syntax');
    return token.text === '`' ? this.token('`', start) : token;
  }
}

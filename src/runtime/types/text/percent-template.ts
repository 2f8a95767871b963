/** Parsing the templates of the `%` operator. */
import { checkLength, type Str, strLength } from '../../define/index.ts';
import { isAsciiDigit } from './characters.ts';
import { findStr } from './search.ts';
import { codePointAt, sliceStr } from './slices.ts';

export const enum Flag {
  Left = 1,
  Plus = 2,
  Space = 4,
  Alternate = 8,
  Zero = 16,
  /** A key in parentheses begins. */
  Keyed = 32,
  WidthFromArgument = 64,
  PrecisionFromArgument = 128,
}

export class Directive {
  key: Str | undefined = undefined;
  flags = 0;
  width = 0;
  precision = -1;
  /** The character that ends it, and its index. */
  code = 0;
  index = 0;
  /** What is wrong with it. That is reported only when it is reached, as in CPython. */
  fault: string | undefined = undefined;

  /** `literal` is the text since the last directive. */
  constructor(readonly literal: Str) {}
}

export interface PercentTemplate {
  readonly directives: readonly Directive[];
  readonly tail: Str;
}

/** The `code` of `%%`. */
export const ESCAPED_PERCENT = -1;

const FLAGS: Readonly<Record<number, Flag | undefined>> = {
  32: Flag.Space,
  35: Flag.Alternate,
  43: Flag.Plus,
  45: Flag.Left,
  48: Flag.Zero,
};

class Parser {
  private position = 0;

  constructor(private readonly template: Str) {}

  parse(): PercentTemplate {
    const { template } = this;
    const directives: Directive[] = [];
    for (let found = findStr(template, '%'); found >= 0; found = findStr(template, '%', this.position)) {
      const directive = new Directive(sliceStr(template, this.position, found));
      checkLength(directives.push(directive) * 8, 8);
      this.position = found + 1;
      if (this.skip(37)) directive.code = ESCAPED_PERCENT;
      else directive.fault = this.fill(directive);
      if (directive.fault !== undefined) break;
    }
    return { directives, tail: sliceStr(template, this.position, strLength(template)) };
  }

  /** -1 at the end. */
  private peek(): number {
    return this.position < strLength(this.template) ? codePointAt(this.template, this.position) : -1;
  }

  private skip(code: number): boolean {
    if (this.peek() !== code) return false;
    this.position++;
    return true;
  }

  private key(): Str | undefined {
    const start = this.position;
    for (let depth = 1; depth > 0; this.position++) {
      const code = this.peek();
      if (code < 0) return undefined;
      depth += code === 40 ? 1 : code === 41 ? -1 : 0;
    }
    return sliceStr(this.template, start, this.position - 1);
  }

  private count(): number {
    let count = 0;
    for (; isAsciiDigit(this.peek()); this.position++) count = count * 10 + this.peek() - 48;
    return count;
  }

  /** Gives the fault, if there is one. */
  private fill(directive: Directive): string | undefined {
    if (this.skip(40)) {
      directive.flags = Flag.Keyed;
      directive.key = this.key();
      if (directive.key === undefined) return 'incomplete format key';
    }
    for (; FLAGS[this.peek()] !== undefined; this.position++) directive.flags |= FLAGS[this.peek()] as Flag;
    if (this.skip(42)) directive.flags |= Flag.WidthFromArgument;
    else directive.width = this.count();
    if (directive.width >= 2 ** 63) return 'width too big';
    if (this.skip(46)) {
      if (this.skip(42)) directive.flags |= Flag.PrecisionFromArgument;
      else directive.precision = this.count();
      if (directive.precision >= 2 ** 31) return 'precision too big';
    }
    // C's length modifiers h, l and L mean nothing.
    if ([104, 108, 76].includes(this.peek())) this.position++;
    if (this.peek() < 0) return 'incomplete format';
    directive.code = this.peek();
    directive.index = this.position++;
    return undefined;
  }
}

export function parsePercentTemplate(template: Str): PercentTemplate {
  return new Parser(template).parse();
}

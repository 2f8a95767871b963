// Reads the small parts of a pattern's source: characters, escapes, classes, names and counts.
import { unitAt, unitCount, viewText } from '../../runtime/index.ts';
import type { Alphabet, Members } from './alphabet.ts';
import type { CharSet } from './char-set.ts';

/** Thrown for whatever is left to the library: every error and warning, and a few rare features. */
export const UNUSUAL = Symbol('unusual pattern');

export function insist(condition: boolean): asserts condition {
  if (!condition) throw UNUSUAL;
}

const CONTROLS: Readonly<Record<string, number | undefined>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const HEXADECIMAL: Readonly<Record<string, RegExp | undefined>> = {
  x: /[\da-f]{2}/iy,
  u: /[\da-f]{4}/iy,
  U: /[\da-f]{8}/iy,
};
const OCTAL = /[0-7]{1,3}/y;
const RESERVED_ESCAPE = /[a-z\d]/i;
const NAME = /[a-z_]\w*/iy;
const LARGEST_BYTE = 255;
const LARGEST_CODE_POINT = 0x10ffff;
const BACKSLASH = 92;

export class Source {
  protected at = 0;
  protected readonly length: number;

  constructor(
    protected readonly text: string,
    protected readonly isBytes: boolean,
  ) {
    this.length = unitCount(text);
  }

  /** Empty at the end. */
  protected peek(ahead = 0): string {
    return this.at + ahead < this.length ? this.text.charAt(this.at + ahead) : '';
  }

  protected accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  /** Takes what a sticky expression matches here, if it does. */
  protected take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at;
    const match = expression.exec(this.text);
    if (match !== null) this.at = expression.lastIndex;
    return match;
  }

  protected character(): number {
    insist(this.at < this.length);
    const code = this.text.codePointAt(this.at) as number;
    this.at += code > 0xffff ? 2 : 1;
    return code;
  }

  protected name(closer: string): string {
    const name = this.take(NAME);
    insist(name !== null && this.accept(closer));
    return name[0];
  }

  /** Moves past the character that ends a comment, and tells whether there was one. */
  protected skipComment(closer: number): boolean {
    while (this.at < this.length) {
      const code = unitAt(this.text, this.at++);
      if (code === closer) return true;
      if (code === BACKSLASH) this.character();
    }
    return false;
  }

  /** After a backslash that stands for a single character. */
  protected escapedCharacter(): number {
    const letter = this.peek();
    if (letter >= '0' && letter <= '7') {
      const code = Number.parseInt((this.take(OCTAL) as RegExpExecArray)[0], 8);
      insist(code <= LARGEST_BYTE);
      return code;
    }
    const itself = this.character();
    if (!RESERVED_ESCAPE.test(letter)) return itself;
    const control = CONTROLS[letter];
    if (control !== undefined) return control;
    const shape = HEXADECIMAL[letter];
    insist(shape !== undefined && (letter === 'x' || !this.isBytes));
    const code = Number.parseInt(this.take(shape)?.[0] ?? '', 16);
    insist(code <= LARGEST_CODE_POINT);
    return code;
  }

  /** After `[`. */
  protected bracketed(alphabet: Alphabet): CharSet {
    const start = this.at;
    insist(this.peek() !== '[');
    const isNegated = this.accept('^');
    const members: Members = { ranges: [], categories: [] };
    do this.member(alphabet, members);
    while (!this.accept(']'));
    return alphabet.bracketed(viewText(this.text, start, this.at), members, isNegated);
  }

  private member(alphabet: Alphabet, { ranges, categories }: Members): void {
    const opening = this.peek();
    // These pairs are reserved for operations on sets, and get a warning.
    insist(opening !== this.peek(1) || !'-&~|'.includes(opening));
    const category = opening === '\\' ? alphabet.categories.get(this.peek(1)) : undefined;
    if (category !== undefined) {
      this.at += 2;
      insist(!this.isAtRange());
      categories.push(category);
      return;
    }
    const first = this.memberCharacter();
    let last = first;
    if (this.isAtRange()) {
      this.at++;
      insist(this.peek() !== '-');
      last = this.memberCharacter();
      insist(first <= last);
    }
    ranges.push(first, last);
  }

  private isAtRange(): boolean {
    return this.peek() === '-' && this.peek(1) !== ']';
  }

  private memberCharacter(): number {
    return this.accept('\\') ? this.escapedCharacter() : this.character();
  }
}

// Collects JSON text as code units. Adding strings would leave a node per piece for the garbage collector to copy.
import { checkSize, makeStr, type Str, unitAt, unitCount } from '../../runtime/index.ts';
import { Block } from './block.node.ts';

const BLOCK_SIZE = 8192;
/** A text this long is worth keeping as it is. */
const LONG_TEXT = 256;
const LONGEST_ESCAPE = 6;
const LONGEST_INT32 = 11;
const QUOTE = 34;
const BACKSLASH = 92;
const SPECIAL_IN_ASCII = /[^ !#-[\]-~]/;
const SPECIAL = /[^ !#-[\]-\uffff]/;
/** The letters for the characters from 8 to 13. Vertical tab has none. */
const ESCAPE_LETTERS = 'btnufr';

/** The block of the last output to finish, which spares the next from making its own. */
let spare: Block | undefined;

export const needsEscapes = (text: string, inAscii: boolean): boolean =>
  (inAscii ? SPECIAL_IN_ASCII : SPECIAL).test(text);

/** Gives the position after the escape. */
function putEscape(units: Uint16Array, at: number, unit: number): number {
  const letter =
    unit === QUOTE || unit === BACKSLASH ? unit : unitAt(ESCAPE_LETTERS, unit >= 8 && unit <= 13 ? unit - 8 : 3);
  units[at] = BACKSLASH;
  units[at + 1] = letter;
  if (letter !== 117) return at + 2;
  for (let i = 0; i < 4; i++) units[at + 2 + i] = unitAt('0123456789abcdef', (unit >> (12 - 4 * i)) & 15);
  return at + LONGEST_ESCAPE;
}

export class Output {
  private text = '';
  private readonly block = spare ?? new Block(BLOCK_SIZE);
  private readonly units = this.block.units;
  private count = 0;

  constructor() {
    spare = undefined;
  }

  addUnit(unit: number): void {
    if (this.count === BLOCK_SIZE) this.flush();
    this.units[this.count++] = unit;
  }

  add(piece: string): void {
    const length = unitCount(piece);
    if (length >= LONG_TEXT || this.count + length > BLOCK_SIZE) {
      this.flush();
      checkSize(length);
      this.text += piece;
      return;
    }
    const { units, count } = this;
    for (let i = 0; i < length; i++) units[count + i] = unitAt(piece, i);
    this.count = count + length;
  }

  /** For a number from 0 up to 2**31. */
  addDigits(value: number): void {
    if (this.count + LONGEST_INT32 > BLOCK_SIZE) this.flush();
    const { units, count: start } = this;
    let end = start + 1;
    for (let power = 10; power <= value; power *= 10) end++;
    for (let at = end - 1, left = value | 0; at >= start; at--, left = (left / 10) | 0) units[at] = 48 + (left % 10);
    this.count = end;
  }

  addQuoted(piece: string, inAscii: boolean): void {
    const length = unitCount(piece);
    const highest = inAscii ? 126 : 0xffff;
    this.addUnit(QUOTE);
    if (length < LONG_TEXT) this.addEscaped(piece, 0, length, highest);
    else if (!needsEscapes(piece, inAscii)) this.add(piece);
    else
      for (let at = 0; at < length; at += LONG_TEXT)
        this.addEscaped(piece, at, Math.min(length, at + LONG_TEXT), highest);
    this.addUnit(QUOTE);
  }

  finish(): Str {
    this.flush();
    spare = this.block;
    checkSize(unitCount(this.text));
    return makeStr(this.text);
  }

  private addEscaped(piece: string, start: number, end: number, highest: number): void {
    if (this.count + LONGEST_ESCAPE * (end - start) > BLOCK_SIZE) this.flush();
    const { units } = this;
    let { count } = this;
    for (let i = start; i < end; i++) {
      const unit = unitAt(piece, i);
      if (unit < 32 || unit > highest || unit === QUOTE || unit === BACKSLASH) count = putEscape(units, count, unit);
      else units[count++] = unit;
    }
    this.count = count;
  }

  private flush(): void {
    checkSize(this.count);
    this.text += this.block.text(this.count);
    this.count = 0;
  }
}

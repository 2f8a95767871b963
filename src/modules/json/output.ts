// Collects JSON text as code units. Adding strings would leave a node per piece for the garbage collector to copy.
import { checkSize, makeStr, type Str, unitAt } from '../../runtime/index.ts';

const CHUNK = 4096;
/** A text this long is worth keeping as it is. */
const LONG_TEXT = 64;
const QUOTE = 34;

/** The array of the last output to finish, which spares a short document from growing its own. */
let spare: number[] | undefined;

export class Output {
  private text = '';
  private readonly units: number[] = spare ?? [];
  private count = 0;

  constructor() {
    spare = undefined;
  }

  addUnit(unit: number): void {
    this.units[this.count++] = unit;
  }

  add(piece: string): void {
    if (this.count > CHUNK || piece.length >= LONG_TEXT) {
      this.flush();
      checkSize(piece.length);
      this.text += piece;
      return;
    }
    const { units } = this;
    let { count } = this;
    for (let i = 0, end = piece.length; i < end; i++) units[count++] = unitAt(piece, i);
    this.count = count;
  }

  /** Adds a text in quotes, unless it is long or has a character that needs an escape or is above `highest`. */
  addPlainString(piece: string, highest: number): boolean {
    if (piece.length >= LONG_TEXT) return false;
    if (this.count > CHUNK) this.flush();
    const { units } = this;
    let { count } = this;
    units[count++] = QUOTE;
    for (let i = 0, end = piece.length; i < end; i++) {
      const unit = unitAt(piece, i);
      if (unit < 32 || unit > highest || unit === QUOTE || unit === 92) return false;
      units[count++] = unit;
    }
    units[count] = QUOTE;
    this.count = count + 1;
    return true;
  }

  finish(): Str {
    this.flush();
    spare = this.units;
    checkSize(this.text.length);
    return makeStr(this.text);
  }

  private flush(): void {
    const { units, count } = this;
    this.text += String.fromCharCode.apply(null, count === units.length ? units : units.slice(0, count));
    this.count = 0;
  }
}

/**
 * Short strs that were pickled lately. Successive pickles repeat many of their strs, keys above all. This table serves
 * as the memo for those, so that no Map has to grow for each pickle, and it keeps their bytes.
 */
import { unitAt, unitCount } from '../../runtime/index.ts';

const MOST_TEXTS = 2048;
const LONGEST_TEXT = 64;

export class KnownText {
  /** The pickle that last wrote it, and its number there. */
  pickle = 0;
  number = 0;
  /** Made when a second pickle writes it. Null if it isn't all ASCII. */
  bytes: number[] | null | undefined = undefined;
}

export function asciiBytes(text: string): number[] | null {
  const bytes: number[] = [];
  for (let i = 0; i < unitCount(text); i++) bytes.push(unitAt(text, i));
  return bytes.every((byte) => byte < 128) ? bytes : null;
}

let spare: TextTable | undefined;

export class TextTable {
  /** Counts the pickles that have used the table. */
  pickle = 0;
  private readonly texts = new Map<string, KnownText>();

  /** A pickle that starts while another is being written gets a table of its own. */
  static take(): TextTable {
    const table = spare ?? new TextTable();
    spare = undefined;
    table.pickle++;
    return table;
  }

  release(): void {
    spare = this.texts.size < MOST_TEXTS ? this : undefined;
  }

  /** Undefined for a str that has no place here, and so belongs in the memo. */
  entryFor(text: string): KnownText | undefined {
    if (unitCount(text) > LONGEST_TEXT) return undefined;
    let entry = this.texts.get(text);
    if (entry === undefined && this.texts.size < MOST_TEXTS) {
      entry = new KnownText();
      this.texts.set(text, entry);
    }
    return entry;
  }
}

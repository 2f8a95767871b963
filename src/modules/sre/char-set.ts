import type { CharTest } from './characters.ts';

const UNKNOWN = 0;
const ABSENT = 1;
const PRESENT = 2;

/** A set of characters, defined by a test whose answers are remembered. */
export class CharSet {
  private latin1: Uint8Array | undefined;
  private readonly pages: (Uint8Array | undefined)[] = [];

  /** `comparison`, when there is one, is JS that tests membership if put after the character, such as `===97`. */
  constructor(
    readonly test: CharTest,
    readonly comparison?: string,
    readonly literal?: number,
  ) {}

  static of(literal: number): CharSet {
    return new CharSet((code) => code === literal, `===${literal}`, literal);
  }

  static except(excluded: number): CharSet {
    return new CharSet((code) => code !== excluded, `!==${excluded}`);
  }

  static union(sets: readonly CharSet[]): CharSet {
    if (sets.includes(EVERY_CHARACTER)) return EVERY_CHARACTER;
    const distinct = [...new Map(sets.map((set) => [set.comparison ?? set, set])).values()];
    return distinct.length === 1 ? distinct[0] : new CharSet((code) => distinct.some((set) => set.test(code)));
  }

  /** 1 for each member below 256, else 0. */
  table(): Uint8Array {
    if (this.latin1 === undefined) {
      this.latin1 = new Uint8Array(256);
      for (let code = 0; code < 256; code++) this.latin1[code] = this.test(code) ? 1 : 0;
    }
    return this.latin1;
  }

  has(code: number): boolean {
    this.pages[code >> 8] ??= new Uint8Array(256);
    const page = this.pages[code >> 8] as Uint8Array;
    if (page[code & 255] === UNKNOWN) page[code & 255] = this.test(code) ? PRESENT : ABSENT;
    return page[code & 255] === PRESENT;
  }
}

export const EVERY_CHARACTER = new CharSet(() => true, '>=0');

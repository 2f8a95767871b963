import type { CharTest } from './characters.ts';

const UNKNOWN = 0;
const PRESENT = 1;
const ABSENT = 2;
/** Shared by the sets that haven't been asked about a character below 256, and never written to. */
const NO_ANSWERS = new Uint8Array(256);

const literals: (CharSet | undefined)[] = new Array(256).fill(undefined);

/** A set of characters, defined by a test whose answers are remembered. */
export class CharSet {
  private latin1 = NO_ANSWERS;
  private pages: (Uint8Array | undefined)[] | undefined = undefined;

  /** `literal` is the only member, and `excluded` the only character that is not one. */
  constructor(
    readonly test: CharTest,
    readonly literal = -1,
    readonly excluded = -1,
  ) {}

  static of(literal: number): CharSet {
    const set = (literal < 256 ? literals[literal] : undefined) ?? new CharSet((code) => code === literal, literal);
    if (literal < 256) literals[literal] = set;
    return set;
  }

  static except(excluded: number): CharSet {
    return new CharSet((code) => code !== excluded, -1, excluded);
  }

  static union(sets: readonly CharSet[]): CharSet {
    if (sets.length === 1) return sets[0];
    if (sets.includes(EVERY_CHARACTER)) return EVERY_CHARACTER;
    const distinct = [...new Set(sets)];
    return distinct.length === 1 ? distinct[0] : new CharSet((code) => distinct.some((set) => set.test(code)));
  }

  /** JavaScript that tests membership if it is put after the character, such as `===97`. Most sets have none. */
  get comparison(): string | undefined {
    if (this.literal >= 0) return `===${this.literal}`;
    if (this.excluded >= 0) return `!==${this.excluded}`;
    return this === EVERY_CHARACTER ? '>=0' : undefined;
  }

  /** For each character below 256, it holds 1 if that is a member. */
  table(): Uint8Array {
    for (let code = 0; code < 256; code++) if (this.latin1[code] === UNKNOWN) this.learn(code);
    return this.latin1;
  }

  has(code: number): boolean {
    const answer = code < 256 ? this.latin1[code] : UNKNOWN;
    return answer === UNKNOWN ? this.learn(code) : answer === PRESENT;
  }

  private learn(code: number): boolean {
    if (code > 255 && (this.literal >= 0 || this.excluded >= 0)) return this.test(code);
    const page = this.pageOf(code);
    if (page[code & 255] === UNKNOWN) page[code & 255] = this.test(code) ? PRESENT : ABSENT;
    return page[code & 255] === PRESENT;
  }

  private pageOf(code: number): Uint8Array {
    if (code < 256) {
      if (this.latin1 === NO_ANSWERS) this.latin1 = new Uint8Array(256);
      return this.latin1;
    }
    this.pages ??= [];
    this.pages[code >> 8] ??= new Uint8Array(256);
    return this.pages[code >> 8] as Uint8Array;
  }
}

export const EVERY_CHARACTER = new CharSet(() => true);
export const NOT_NEWLINE = CharSet.except(10);

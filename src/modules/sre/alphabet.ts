// What the characters and classes in a pattern's source stand for, under one choice of ASCII and IGNORECASE.
import { countSteps, isAsciiDigit, isDecimal, isSpace } from '../../runtime/index.ts';
import { CharSet } from './char-set.ts';
import {
  asciiLower,
  type CharTest,
  type Fold,
  isAsciiCased,
  isAsciiSpace,
  isAsciiWord,
  isUnicodeCased,
  isUnicodeWord,
  unicodeLower,
  unicodeUpper,
} from './characters.ts';

/** For a lower-case letter, the others that share its capital: the long s for `s`, say. */
export type Twins = (code: number) => readonly number[];

/** The contents of `[...]`. */
export interface Members {
  /** The first and last character of each range, in turn. */
  readonly ranges: number[];
  readonly categories: CharSet[];
}

function categoriesOf(digit: CharTest, space: CharTest, word: CharTest): ReadonlyMap<string, CharSet> {
  return new Map(
    Object.entries({ d: digit, s: space, w: word }).flatMap(([letter, test]) => [
      [letter, new CharSet(test)],
      [letter.toUpperCase(), new CharSet((code) => !test(code))],
    ]),
  );
}

const ASCII_CATEGORIES = categoriesOf(isAsciiDigit, isAsciiSpace, isAsciiWord);
const UNICODE_CATEGORIES = categoriesOf(isDecimal, isSpace, isUnicodeWord);
const MOST_KEPT_CLASSES = 1000;
const LAST_IN_BMP = 0xffff;

function inRanges(ranges: readonly number[], code: number): boolean {
  for (let i = 0; i < ranges.length; i += 2) if (code >= ranges[i] && code <= ranges[i + 1]) return true;
  return false;
}

export class Alphabet {
  /** By the letter after the backslash. */
  readonly categories: ReadonlyMap<string, CharSet>;
  readonly fold: Fold | undefined;
  /** Patterns have many classes in common, and a set that is shared tests each character only once. */
  private readonly known = new Map<string | number, CharSet>();

  constructor(
    private readonly isUnicode: boolean,
    ignoresCase: boolean,
    private readonly twins: Twins,
  ) {
    this.categories = isUnicode ? UNICODE_CATEGORIES : ASCII_CATEGORIES;
    this.fold = ignoresCase ? (isUnicode ? unicodeLower : asciiLower) : undefined;
  }

  literal(code: number): CharSet {
    if (!this.hasCase(code)) return CharSet.of(code);
    return this.known.get(code) ?? this.keep(code, this.testFor({ ranges: [code, code], categories: [] }));
  }

  /** `source` is how the pattern spells the class. */
  bracketed(source: string, members: Members, isNegated: boolean): CharSet {
    const { ranges, categories } = members;
    if (ranges.length === 2 && ranges[0] === ranges[1] && categories.length === 0 && !this.hasCase(ranges[0])) {
      return isNegated ? CharSet.except(ranges[0]) : CharSet.of(ranges[0]);
    }
    const known = this.known.get(source);
    if (known !== undefined) return known;
    const test = this.testFor(members);
    return this.keep(source, isNegated ? (code) => !test(code) : test);
  }

  private keep(key: string | number, test: CharTest): CharSet {
    if (this.known.size === MOST_KEPT_CLASSES) this.known.clear();
    const set = new CharSet(test);
    this.known.set(key, set);
    return set;
  }

  private hasCase(code: number): boolean {
    return this.fold !== undefined && (this.isUnicode ? isUnicodeCased(code) : isAsciiCased(code));
  }

  private testFor({ ranges, categories }: Members): CharTest {
    const { fold } = this;
    const inCategories: CharTest = (code) => categories.some((category) => category.test(code));
    if (fold === undefined) return (code) => inRanges(ranges, code) || inCategories(code);
    const folded = this.foldedMembers(ranges, fold);
    if (folded === undefined) return (code) => inRanges(ranges, code) || inCategories(code);
    const astral: number[] = [];
    for (let i = 0; i < ranges.length; i += 2) {
      if (ranges[i + 1] > LAST_IN_BMP && ranges[i] < ranges[i + 1]) astral.push(ranges[i], ranges[i + 1]);
    }
    return (given) => {
      const code = fold(given);
      if (folded.has(code) || inRanges(ranges, code) || inCategories(code)) return true;
      return this.isUnicode && astral.length > 0 && inRanges(astral, unicodeUpper(code));
    };
  }

  /**
   * What the members that have case fold to, or undefined if case makes no difference. As in CPython, a range is not
   * spelt out beyond the BMP.
   */
  private foldedMembers(ranges: readonly number[], fold: Fold): Set<number> | undefined {
    const folded = new Set<number>();
    let isAstral = false;
    for (let i = 0; i < ranges.length; i += 2) {
      const [first, last] = [ranges[i], ranges[i + 1]];
      const end = first === last ? last : Math.min(last, this.isUnicode ? LAST_IN_BMP : 127);
      isAstral ||= first < last && last > LAST_IN_BMP;
      countSteps(Math.max(0, end - first));
      for (let code = first; code <= end; code++) {
        if (!this.hasCase(code)) continue;
        folded.add(fold(code));
        if (this.isUnicode) for (const twin of this.twins(fold(code))) folded.add(twin);
      }
    }
    return folded.size > 0 || isAstral ? folded : undefined;
  }
}

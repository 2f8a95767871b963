// Turns the opcode list that `re._compiler` produces back into a tree, and rejects a malformed one.
import { runtimeError } from '../../runtime/index.ts';
import { CharSet, EVERY_CHARACTER, NOT_NEWLINE } from './char-set.ts';
import {
  asciiLower,
  asciiUpper,
  CATEGORIES,
  type CharTest,
  type Fold,
  isAsciiWord,
  isUnicodeWord,
  unicodeLower,
  unicodeUpper,
} from './characters.ts';
import { type Anchor, type PatternNode, possessive, type Repeat, type Sequence } from './tree.ts';

export const MAGIC = 20230612;
export const MAX_REPEAT = 0xffffffff;

// biome-ignore format: the order is the numbering
const enum Op {
  Failure, Success, Any, AnyAll, Assert, AssertNot, At, Branch, Category, Charset, BigCharset, GroupRef,
  GroupRefExists, In, Info, Jump, Literal, Mark, MaxUntil, MinUntil, NotLiteral, Negate, Range, Repeat, RepeatOne,
  Subpattern, MinRepeatOne, AtomicGroup, PossessiveRepeat, PossessiveRepeatOne, FirstIgnoringCase,
  RangeUnicodeIgnore = 42,
}

/** The opcodes that ignore case are these four, once for each of the folds. */
const CASED_OPS = [Op.GroupRef, Op.In, Op.Literal, Op.NotLiteral];
const FOLDS = [asciiLower, asciiLower, unicodeLower];
const LOCALE_FOLD = 1;

const ANCHORS: Record<number, Anchor | undefined> = {
  0: 'start',
  1: 'lineStart',
  2: 'start',
  5: 'endOrFinalNewline',
  6: 'lineEnd',
  7: 'end',
};
const ASCII_WORD = new CharSet(isAsciiWord);
const UNICODE_WORD = new CharSet(isUnicodeWord);

function expect(condition: boolean): void {
  if (!condition) throw runtimeError('invalid SRE code');
}

class Decoder {
  private at = 0;

  constructor(
    private readonly code: readonly number[],
    private readonly groups: number,
  ) {}

  private next(): number {
    expect(this.at < this.code.length);
    return this.code[this.at++];
  }

  /** Reads a relative offset and returns the position that it points to. */
  private target(): number {
    return this.at + this.next();
  }

  private below(limit: number): number {
    const value = this.next();
    expect(value < limit);
    return value;
  }

  /** The nodes up to `end`, which must be followed by `terminator` if one is given. */
  sequence(end: number, terminator?: Op): Sequence {
    const nodes: PatternNode[] = [];
    while (this.at < end) {
      const op = this.next();
      if (op === Op.Info) this.skipTo(this.target());
      else nodes.push(this.node(op));
    }
    expect(this.at === end && (terminator === undefined || this.next() === terminator));
    return nodes;
  }

  private skipTo(position: number): void {
    expect(position >= this.at);
    this.at = position;
  }

  private node(op: Op): PatternNode {
    switch (op) {
      case Op.Failure:
        return { kind: 'fail' };
      case Op.Any:
        return { kind: 'char', set: NOT_NEWLINE };
      case Op.AnyAll:
        return { kind: 'char', set: EVERY_CHARACTER };
      case Op.Literal:
        return { kind: 'char', set: CharSet.of(this.next()) };
      case Op.NotLiteral:
        return { kind: 'char', set: CharSet.except(this.next()) };
      case Op.In:
        return { kind: 'char', set: new CharSet(this.set()) };
      case Op.At:
        return this.position(this.below(12));
      case Op.Mark:
        return { kind: 'mark', mark: this.below(2 * this.groups) };
      case Op.GroupRef:
        return { kind: 'reference', group: this.below(this.groups), fold: undefined };
      case Op.GroupRefExists:
        return this.conditional();
      case Op.Branch:
        return this.branch();
      case Op.AtomicGroup:
        return { kind: 'atomic', body: this.sequence(this.target() - 1, Op.Success) };
      case Op.Assert:
      case Op.AssertNot: {
        const end = this.target() - 1;
        const behind = this.next();
        return { kind: 'look', behind, negated: op === Op.AssertNot, body: this.sequence(end, Op.Success) };
      }
      case Op.RepeatOne:
      case Op.MinRepeatOne:
      case Op.PossessiveRepeatOne:
      case Op.Repeat:
      case Op.PossessiveRepeat:
        return this.repeat(op);
      default:
        expect(op >= Op.FirstIgnoringCase && op < Op.RangeUnicodeIgnore);
        return this.ignoringCase(CASED_OPS[(op - Op.FirstIgnoringCase) & 3], (op - Op.FirstIgnoringCase) >> 2);
    }
  }

  private position(code: number): PatternNode {
    const anchor = ANCHORS[code];
    if (anchor) return { kind: 'anchor', anchor };
    return { kind: 'boundary', word: code < 10 ? ASCII_WORD : UNICODE_WORD, negated: [4, 9, 11].includes(code) };
  }

  private ignoringCase(op: Op, foldIndex: number): PatternNode {
    const fold: Fold = FOLDS[foldIndex];
    if (op === Op.GroupRef) return { kind: 'reference', group: this.below(this.groups), fold };
    const exact = op === Op.In ? this.set() : CharSet.of(this.next()).test;
    const test: CharTest = (code) => exact(fold(code)) || (foldIndex === LOCALE_FOLD && exact(asciiUpper(code)));
    return { kind: 'char', set: new CharSet(op === Op.NotLiteral ? (code) => !test(code) : test) };
  }

  private conditional(): PatternNode {
    const group = this.below(this.groups);
    const end = this.target() - 1;
    const nodes: PatternNode[] = [];
    while (this.at < end) {
      const op = this.next();
      if (op === Op.Jump) return { kind: 'conditional', group, alternatives: [nodes, this.sequence(this.target())] };
      nodes.push(this.node(op));
    }
    return { kind: 'conditional', group, alternatives: [nodes, []] };
  }

  private branch(): PatternNode {
    const alternatives: Sequence[] = [];
    while (this.code[this.at] !== Op.Failure) {
      alternatives.push(this.sequence(this.target() - 2, Op.Jump));
      this.next();
    }
    this.next();
    return { kind: 'branch', alternatives };
  }

  private repeat(op: Op): PatternNode {
    const single = op !== Op.Repeat && op !== Op.PossessiveRepeat;
    const end = this.target() - (single ? 1 : 0);
    const min = this.next();
    const limit = this.next();
    expect(min <= limit);
    const max = limit === MAX_REPEAT ? Number.POSITIVE_INFINITY : limit;
    const item = this.sequence(end);
    const terminator = this.next();
    expect(op === Op.Repeat ? terminator === Op.MaxUntil || terminator === Op.MinUntil : terminator === Op.Success);
    const lazy = op === Op.MinRepeatOne || terminator === Op.MinUntil;
    const repeat: Repeat = { kind: 'repeat', body: item, min, max, lazy };
    return op === Op.PossessiveRepeat || op === Op.PossessiveRepeatOne ? possessive(repeat) : repeat;
  }

  private set(): CharTest {
    const end = this.target() - 1;
    const negated = this.code[this.at] === Op.Negate;
    if (negated) this.next();
    const members: CharTest[] = [];
    while (this.at < end) members.push(this.setMember(this.next()));
    expect(this.at === end && this.next() === Op.Failure);
    return (code) => members.some((member) => member(code)) !== negated;
  }

  private setMember(op: Op): CharTest {
    const { code: words, at: start } = this;
    const hasBit = (bitmap: number, bit: number): boolean => ((words[bitmap + (bit >> 5)] >>> (bit & 31)) & 1) === 1;
    switch (op) {
      case Op.Literal:
        return CharSet.of(this.next()).test;
      case Op.Category: {
        const category = this.below(2 * CATEGORIES.length);
        const test = CATEGORIES[category >> 1];
        return category & 1 ? (code) => !test(code) : test;
      }
      case Op.Charset:
        this.at += 8;
        return (code) => code < 256 && hasBit(start, code);
      case Op.BigCharset:
        // The number of bitmaps, 256 bytes that choose a bitmap for each page, then the bitmaps.
        this.at = start + 65 + 8 * this.next();
        return (code) => {
          if (code > 0xffff) return false;
          const bitmap = (words[start + 1 + (code >> 10)] >>> (((code >> 8) & 3) * 8)) & 255;
          return hasBit(start + 65 + 8 * bitmap, code & 255);
        };
      default: {
        expect(op === Op.Range || op === Op.RangeUnicodeIgnore);
        const low = this.next();
        const high = this.next();
        const inRange: CharTest = (code) => code >= low && code <= high;
        return op === Op.Range ? inRange : (code) => inRange(code) || inRange(unicodeUpper(code));
      }
    }
  }
}

export function decode(code: readonly number[], groups: number): Sequence {
  return new Decoder(code, groups).sequence(code.length - 1, Op.Success);
}

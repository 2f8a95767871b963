// Parses a valid pattern straight to its tree. The library's own parser and compiler take twenty times as long.
import type { Alphabet } from './alphabet.ts';
import { CharSet, EVERY_CHARACTER, NOT_NEWLINE } from './char-set.ts';
import { Flag } from './flags.ts';
import { insist, Source, UNUSUAL } from './source.ts';
import { type Anchor, fixedWidth, type PatternNode, possessive, type Repeat, type Sequence } from './tree.ts';

export interface Parsed {
  readonly tree: Sequence;
  /** With those that the source sets, and UNICODE where it is implied. */
  readonly flags: number;
  readonly groups: number;
  readonly groupNumbers: ReadonlyMap<string, number>;
}

export type AlphabetFinder = (isUnicode: boolean, ignoresCase: boolean) => Alphabet;

const FLAG_LETTERS: Readonly<Record<string, Flag>> = {
  i: Flag.IgnoreCase,
  m: Flag.Multiline,
  s: Flag.DotAll,
  x: Flag.Verbose,
  a: Flag.Ascii,
  u: Flag.Unicode,
};
const USUAL_FLAGS = Object.values(FLAG_LETTERS).reduce((all, flag) => all | flag, 0);
const CHARACTER_FLAGS = Flag.Ascii | Flag.Unicode;
const GLOBAL_FLAGS = /\(\?([imsxau]+)\)/y;
const SCOPED_FLAGS = /([imsxau]*)(?:-([imsx]+))?:/y;
const COUNTS = /\{(?!\})(\d*)(,?)(\d*)\}/y;
const GROUP_NUMBER = /(?![0-7]{3})[1-9]\d?/y;
const CONDITION_NUMBER = /([1-9]\d{0,5})\)/y;
const LARGEST_COUNT = 0x3fffffff;
const DEEPEST_NESTING = 100;
const UNBOUNDED = Number.POSITIVE_INFINITY;

const flagsOf = (letters: string): number => [...letters].reduce((flags, letter) => flags | FLAG_LETTERS[letter], 0);
const charNode = (set: CharSet): PatternNode => ({ kind: 'char', set });
const anchorNode = (anchor: Anchor): PatternNode => ({ kind: 'anchor', anchor });

class Parser extends Source {
  private flags = 0;
  private alphabet: Alphabet;
  private depth = 0;
  private isLookingBehind = false;
  /** For each group so far, whether it has been closed. */
  private readonly closed: boolean[] = [];
  private readonly groupNumbers = new Map<string, number>();
  private highestCondition = 0;

  constructor(
    text: string,
    isBytes: boolean,
    flags: number,
    private readonly findAlphabet: AlphabetFinder,
  ) {
    super(text, isBytes);
    this.alphabet = this.useFlags(flags);
  }

  pattern(): Parsed {
    for (this.skipIgnored(); this.peek() === '('; this.skipIgnored()) {
      const setting = this.take(GLOBAL_FLAGS);
      if (setting === null) break;
      this.useFlags(this.flags | flagsOf(setting[1]));
    }
    const tree = this.alternation();
    const groups = this.closed.length;
    insist(this.at === this.length && this.highestCondition <= groups);
    const implied = this.isBytes || this.flags & Flag.Ascii ? 0 : Flag.Unicode;
    return { tree, flags: this.flags | implied, groups, groupNumbers: this.groupNumbers };
  }

  private useFlags(flags: number): Alphabet {
    const isAscii = this.isBytes || (flags & Flag.Ascii) !== 0;
    insist((flags & ~USUAL_FLAGS) === 0 && !(isAscii && flags & Flag.Unicode));
    this.flags = flags;
    this.alphabet = this.findAlphabet(!isAscii, (flags & Flag.IgnoreCase) !== 0);
    return this.alphabet;
  }

  private skipIgnored(): void {
    for (;;) {
      const next = this.peek();
      if (next === '(' && this.peek(1) === '?' && this.peek(2) === '#') insist(this.skipComment(41));
      else if (!(this.flags & Flag.Verbose)) return;
      else if (next === '#') this.skipComment(10);
      else if (next === ' ' || (next >= '\t' && next <= '\r')) this.at++;
      else return;
    }
  }

  private alternation(): Sequence {
    const first = this.sequence();
    if (this.peek() !== '|') return first;
    const alternatives = [first];
    while (this.accept('|')) alternatives.push(this.sequence());
    const sets: CharSet[] = [];
    for (const nodes of alternatives) {
      if (nodes.length !== 1 || nodes[0].kind !== 'char') return [{ kind: 'branch', alternatives }];
      sets.push(nodes[0].set);
    }
    return [charNode(CharSet.union(sets))];
  }

  private sequence(): Sequence {
    const nodes: PatternNode[] = [];
    for (this.skipIgnored(); this.at < this.length && this.peek() !== '|' && this.peek() !== ')'; this.skipIgnored()) {
      const start = nodes.length;
      const mayRepeat = this.item(nodes);
      this.skipIgnored();
      const bounds = this.quantifier();
      if (bounds === undefined) continue;
      insist(mayRepeat);
      const lazy = this.accept('?');
      const repeat: Repeat = { kind: 'repeat', body: nodes.splice(start), min: bounds[0], max: bounds[1], lazy };
      nodes.push(!lazy && this.accept('+') ? possessive(repeat) : repeat);
    }
    return nodes;
  }

  private quantifier(): [min: number, max: number] | undefined {
    const symbol = this.peek();
    if (symbol === '*' || symbol === '+' || symbol === '?') {
      this.at++;
      return [symbol === '+' ? 1 : 0, symbol === '?' ? 1 : UNBOUNDED];
    }
    const counts = symbol === '{' ? this.take(COUNTS) : null;
    if (counts === null) return undefined;
    const [min, limit] = [Number(counts[1]), Number(counts[3])];
    const max = counts[2] === '' ? min : counts[3] === '' ? UNBOUNDED : limit;
    insist(min <= max && Math.max(min, limit) <= LARGEST_COUNT);
    return [min, max];
  }

  /** Adds the nodes of one item, and tells whether a quantifier may follow it. */
  private item(nodes: PatternNode[]): boolean {
    insist(this.quantifier() === undefined);
    const isMultiline = (this.flags & Flag.Multiline) !== 0;
    if (this.accept('(')) {
      insist(++this.depth <= DEEPEST_NESTING);
      for (const node of this.accept('?') ? this.extension() : this.capture()) nodes.push(node);
      this.depth--;
      return true;
    }
    let node: PatternNode;
    if (this.accept('\\')) node = this.escape();
    else if (this.accept('[')) node = charNode(this.bracketed(this.alphabet));
    else if (this.accept('.')) node = charNode(this.flags & Flag.DotAll ? EVERY_CHARACTER : NOT_NEWLINE);
    else if (this.accept('^')) node = anchorNode(isMultiline ? 'lineStart' : 'start');
    else if (this.accept('$')) node = anchorNode(isMultiline ? 'lineEnd' : 'endOrFinalNewline');
    else node = charNode(this.alphabet.literal(this.character()));
    nodes.push(node);
    return node.kind !== 'anchor' && node.kind !== 'boundary';
  }

  private escape(): PatternNode {
    const { categories } = this.alphabet;
    const letter = this.peek();
    const number = letter >= '1' && letter <= '9' ? this.take(GROUP_NUMBER) : null;
    if (number !== null) return this.reference(Number(number[0]));
    if (this.accept('A')) return anchorNode('start');
    if (this.accept('Z')) return anchorNode('end');
    if (this.accept('b') || this.accept('B')) {
      return { kind: 'boundary', word: categories.get('w') as CharSet, negated: letter === 'B' };
    }
    const category = categories.get(letter);
    if (category !== undefined) this.at++;
    return charNode(category ?? this.alphabet.literal(this.escapedCharacter()));
  }

  private reference(number: number | undefined): PatternNode {
    insist(number !== undefined && this.closed[number - 1] === true && !this.isLookingBehind);
    return { kind: 'reference', group: number - 1, fold: this.alphabet.fold };
  }

  /** Reads up to and past the closing parenthesis. */
  private contents(): Sequence {
    const body = this.alternation();
    insist(this.accept(')'));
    return body;
  }

  private capture(): Sequence {
    const group = this.closed.push(false) - 1;
    const body = this.contents();
    this.closed[group] = true;
    return [{ kind: 'mark', mark: 2 * group }, ...body, { kind: 'mark', mark: 2 * group + 1 }];
  }

  /** After `(?`. */
  private extension(): Sequence {
    if (this.accept(':')) return this.contents();
    if (this.accept('P')) return this.named();
    if (this.accept('>')) return [{ kind: 'atomic', body: this.contents() }];
    if (this.accept('(')) return [this.conditional()];
    const isBehind = this.accept('<');
    const negated = this.accept('!');
    if (negated || this.accept('=')) return [this.look(isBehind, negated)];
    const scoped = this.take(SCOPED_FLAGS);
    insist(scoped !== null && !isBehind);
    return this.withFlags(flagsOf(scoped[1]), flagsOf(scoped[2] ?? ''));
  }

  private named(): Sequence {
    if (this.accept('=')) return [this.reference(this.groupNumbers.get(this.name(')')))];
    insist(this.accept('<'));
    const name = this.name('>');
    insist(!this.groupNumbers.has(name));
    this.groupNumbers.set(name, this.closed.length + 1);
    return this.capture();
  }

  private withFlags(added: number, removed: number): Sequence {
    const outer = this.flags;
    insist((added & removed) === 0);
    this.useFlags(((added & CHARACTER_FLAGS ? outer & ~CHARACTER_FLAGS : outer) | added) & ~removed);
    const body = this.contents();
    this.useFlags(outer);
    return body;
  }

  private look(isBehind: boolean, negated: boolean): PatternNode {
    const outer = this.isLookingBehind;
    this.isLookingBehind ||= isBehind;
    const body = this.contents();
    this.isLookingBehind = outer;
    const behind = isBehind ? fixedWidth(body) : 0;
    insist(behind <= LARGEST_COUNT);
    return { kind: 'look', body, behind, negated };
  }

  private conditional(): PatternNode {
    const digits = this.take(CONDITION_NUMBER);
    const number = digits === null ? this.groupNumbers.get(this.name(')')) : Number(digits[1]);
    insist(number !== undefined && !this.isLookingBehind);
    this.highestCondition = Math.max(this.highestCondition, number);
    const alternatives: [Sequence, Sequence] = [this.sequence(), this.accept('|') ? this.sequence() : []];
    insist(this.accept(')'));
    return { kind: 'conditional', group: number - 1, alternatives };
  }
}

/** Undefined for a pattern that the library must compile or reject. A bytes pattern is given as Latin-1. */
export function parse(text: string, isBytes: boolean, flags: number, findAlphabet: AlphabetFinder): Parsed | undefined {
  try {
    return new Parser(text, isBytes, flags, findAlphabet).pattern();
  } catch (thrown) {
    if (thrown === UNUSUAL) return undefined;
    throw thrown;
  }
}

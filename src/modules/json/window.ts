// Reads a document through an array that holds a stretch of it. The quick ways here give up at anything unusual.
import { SHORTEST_ROPE, sliceText, unitAt, unitCount, viewText } from '../../runtime/index.ts';
import { Block } from './block.node.ts';
import { Char } from './characters.ts';
import type { Shape } from './shapes.ts';
import { StringReader } from './strings.ts';

const LARGEST_WINDOW = 8192;
/** `raw_decode` may want only a little of a long document, so the window starts small. */
const FIRST_WINDOW = 1024;
/** Strs that lie within this many characters are views of one copy, which is quicker than a copy for each. */
const SHARED_COPY = 128;
const KEY_CACHE_SIZE = 256;
const LONGEST_KEPT_KEY = 48;

/** Reusing keys saves memory, and lets dicts compare them by identity. */
const recentKeys: string[] = new Array(KEY_CACHE_SIZE).fill('');
/** The block of the last reader to finish. */
let spare: Block | undefined;

function takeBlock(): Block {
  const block = spare ?? new Block(LARGEST_WINDOW + 1);
  spare = undefined;
  return block;
}

export class WindowReader extends StringReader {
  private readonly block = takeBlock();
  /** The characters from `base` on, of which there are `count`, and then a zero that ends every loop. */
  private readonly units = this.block.units;
  private base = 0;
  private count = 0;
  private copy = '';
  private copyStart = 0;
  private copyEnd = 0;

  protected release(): void {
    spare = this.block;
  }

  /** The character at a position, or -1 at the end. The window is moved to hold it. */
  protected peek(position: number): number {
    const index = position - this.base;
    return index >= 0 && index < this.count ? this.units[index] : this.moveTo(position);
  }

  private moveTo(position: number): number {
    if (position >= this.length) return -1;
    this.base = position;
    this.count = Math.min(Math.max(4 * this.count, FIRST_WINDOW), LARGEST_WINDOW, this.length - position);
    this.block.load(viewText(this.text, position, position + this.count));
    this.units[this.count] = 0;
    return this.units[0];
  }

  /** Moves past white space from `from`, and gives the character there. */
  protected skipSpace(from: number): number {
    let at = from;
    let code = this.peek(at);
    while (code <= 32 && (code === 32 || code === 10 || code === 13 || code === 9)) code = this.peek(++at);
    this.at = at;
    return code;
  }

  // The remaining methods start just after an opening quote that has been peeked at, and so is in the window.

  /** Where the closing quote is, if it comes before any escape or control character. Otherwise -1. */
  private plainEnd(): number {
    const { units, base } = this;
    let index = this.at - base;
    let code = units[index];
    while (code !== Char.Quote && code >= 32 && code !== Char.Backslash) code = units[++index];
    return code === Char.Quote ? base + index : -1;
  }

  protected plainString(): string | undefined {
    const { text, at: start } = this;
    const end = typeof this.source === 'string' ? this.plainEnd() : -1;
    if (end < 0) return undefined;
    this.at = end + 1;
    if (end - start < SHORTEST_ROPE) return viewText(text, start, end);
    if (end > this.copyEnd) {
      this.copyStart = start;
      this.copyEnd = Math.min(this.length, Math.max(end, start + SHARED_COPY));
      this.copy = sliceText(text, start, this.copyEnd);
    }
    return viewText(this.copy, start - this.copyStart, end - this.copyStart);
  }

  /** Reads the next key if it is one that has followed this shape before. */
  protected successorOf({ successors }: Shape): Shape | undefined {
    const { units } = this;
    const start = this.at - this.base;
    for (let i = 0; i < successors.length; i++) {
      const expected = successors[i].units;
      let matched = 0;
      while (matched < expected.length && units[start + matched] === expected[matched]) matched++;
      if (matched < expected.length) continue;
      this.at += matched;
      return successors[i];
    }
    return undefined;
  }

  /** Reads a key that is short and plain ASCII. */
  protected sharedKey(): string | undefined {
    const { units, at: start } = this;
    const first = start - this.base;
    let length = 0;
    let hash = 0;
    for (let code = units[first]; code !== Char.Quote; code = units[first + ++length]) {
      if (code < 32 || code > 126 || code === Char.Backslash || length === LONGEST_KEPT_KEY) return undefined;
      hash = (hash * 31 + code) & 0xffff;
    }
    this.at = start + length + 1;
    const slot = hash % KEY_CACHE_SIZE;
    const recent = recentKeys[slot];
    let isSame = unitCount(recent) === length;
    for (let i = 0; isSame && i < length; i++) isSame = unitAt(recent, i) === units[first + i];
    if (!isSame) {
      // A long slice would keep the whole document alive.
      const key = viewText(this.text, start, start + length);
      recentKeys[slot] = length < SHORTEST_ROPE ? key : [key[0], key.slice(1)].join('');
    }
    return recentKeys[slot];
  }
}

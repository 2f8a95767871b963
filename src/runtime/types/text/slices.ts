/** Taking a str apart and putting one together, by code point. */
import {
  checkSize,
  countSteps,
  countTurn,
  isWellFormed,
  joinStrs,
  LONGEST_RUN,
  overflowError,
  readCharacter,
  runOf,
  type Str,
  sliceText,
  strFromCodePoints,
  strLength,
  textOf,
  textOfUnits,
  unitAt,
  unitBuffer,
  unitCount,
  WideStr,
} from '../../define/index.ts';

/** The engine copies a sum or a slice of strings that is shorter than this, and otherwise links to its sources. */
export const SHORTEST_ROPE = 13;
/** How many characters are made from one array of their codes. */
export const CHUNK = 2048;

export function codePointAt(value: Str, index: number): number {
  if (typeof value === 'string') return unitAt(value, index);
  return value.length === 1 && index === 0 ? (value.text.codePointAt(0) as number) : value.codePoints[index];
}

/** Python's `chr`, for a code point known to be valid. */
export function strFromCodePoint(codePoint: number): Str {
  if (codePoint < 0xd800 || (codePoint > 0xdfff && codePoint <= 0xffff)) return String.fromCharCode(codePoint);
  return new WideStr(String.fromCodePoint(codePoint), 1, codePoint > 0xffff, undefined);
}

export function characterAt(value: Str, index: number): Str {
  return typeof value === 'string' ? readCharacter(value, index) : wideCharacterAt(value, index);
}

/** Decoding a str takes as long as one search for its offsets for each this many characters. */
const CHARACTERS_PER_SEARCH = 64;

function wideCharacterAt(value: WideStr, index: number): Str {
  if (!value.isWellFormed || value.length <= (value.reads + 1) * CHARACTERS_PER_SEARCH)
    return strFromCodePoint(value.codePoints[index]);
  value.reads++;
  return sliceWide(value, index, index + 1);
}

const HIGH_SURROGATE = /[\ud800-\udbff]/g;

function findAstrals(value: WideStr): number[] {
  const astrals: number[] = [];
  countSteps(value.length >> 6);
  HIGH_SURROGATE.lastIndex = 0;
  while (HIGH_SURROGATE.test(value.text)) astrals.push(HIGH_SURROGATE.lastIndex - 1 - astrals.length);
  value.astrals = astrals;
  return astrals;
}

/** How many astral characters of a well-formed str lie before a position, given in UTF-16 units or in code points. */
function astralsBefore(value: WideStr, position: number, inUnits: boolean): number {
  if (position === 0) return 0;
  const count = unitCount(value.text) - value.length;
  if (position === value.length + (inUnits ? count : 0)) return count;
  const astrals = value.astrals ?? findAstrals(value);
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (astrals[middle] + (inUnits ? middle : 0) < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where a character of a well-formed str starts in its text. */
export function offsetOf(value: Str, index: number): number {
  return typeof value === 'string' ? index : index + astralsBefore(value, index, false);
}

/** The inverse of `offsetOf`. */
export function indexAt(value: Str, offset: number): number {
  return typeof value === 'string' ? offset : offset - astralsBefore(value, offset, true);
}

function sliceWide(value: WideStr, start: number, end: number): Str {
  if (start >= end) return '';
  if (end - start === value.length) return value;
  if (!value.isWellFormed) {
    checkSize((end - start) * 4);
    return strFromCodePoints(value.codePoints, start, end);
  }
  const text = sliceText(value.text, offsetOf(value, start), offsetOf(value, end));
  return text.length === end - start ? text : new WideStr(text, end - start, true, undefined);
}

/** The bounds must not be negative. */
export function sliceStr(value: Str, start: number, end: number): Str {
  return typeof value === 'string'
    ? sliceText(value, start, end)
    : sliceWide(value, start, Math.min(end, value.length));
}

const PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;

/** One UTF-16 unit for each code point, for finding spaces and punctuation. Astral characters become U+FFFD. */
export function skeletonOf(value: Str): string {
  if (typeof value === 'string') return value;
  checkSize(value.length * 2);
  if (value.isWellFormed) return value.text.replace(PAIR, '\ufffd');
  return textOf(strFromCodePoints(value.codePoints.map((code) => (code >= 0xd800 ? 0xfffd : code))));
}

function stepSliceText(source: string, start: number, step: number, count: number): string {
  let text = '';
  for (let done = 0; done < count; done += CHUNK) {
    if (done > 0) countSteps(CHUNK >> 4);
    const units = unitBuffer(Math.min(CHUNK, count - done));
    for (let i = 0; i < units.length; i++) units[i] = unitAt(source, start + (done + i) * step);
    text += textOfUnits(units);
  }
  return text;
}

export function stepSliceStr(value: Str, start: number, step: number, count: number): Str {
  if (step === 1) return sliceStr(value, start, start + count);
  checkSize(count * 4);
  if (typeof value === 'string') return stepSliceText(value, start, step, count);
  const { codePoints } = value;
  return strFromCodePoints(new Uint32Array(count).map((_, i) => codePoints[start + i * step]));
}

export function repeatStr(value: Str, count: number): Str {
  const isRun = typeof value === 'string' && unitCount(value) === 1 && count > 0 && count <= LONGEST_RUN;
  return isRun ? runOf(unitAt(value, 0), count) : repeatAny(value, count);
}

function repeatAny(value: Str, count: number): Str {
  const length = strLength(value);
  if (count <= 0 || length === 0) return '';
  if (count === 1) return value;
  if (length * count > 2 ** 63) throw overflowError('repeated string is too long');
  checkSize(length * count * (typeof value === 'string' ? 1 : 4));
  if (typeof value === 'string') return value.repeat(count);
  if (value.isWellFormed) return new WideStr(value.text.repeat(count), length * count, true, undefined);
  const codePoints = new Uint32Array(length * count);
  codePoints.set(value.codePoints);
  for (let filled = length; filled < codePoints.length; filled *= 2) codePoints.copyWithin(filled, 0, filled);
  return new WideStr(value.text.repeat(count), length * count, false, codePoints);
}

/** Gathers pieces, as cheaply as `+=` while they are all plain. */
export class StrBuilder {
  private parts: Str[] | undefined = undefined;
  private pieceCount = 0;

  constructor(private tail = '') {}

  add(piece: Str): void {
    countTurn(this.pieceCount++);
    if (typeof piece === 'string') this.tail += piece;
    else {
      this.parts ??= [];
      this.parts.push(this.tail, piece);
      this.tail = '';
    }
  }

  finish(): Str {
    if (this.parts === undefined) return this.tail;
    this.parts.push(this.tail);
    return joinStrs(this.parts);
  }
}

/** The str as JS texts, cut wherever two lone surrogates would otherwise read as one character. */
export function faithfulTexts(value: Str): string[] {
  if (typeof value === 'string' || value.isWellFormed) return [textOf(value)];
  const { codePoints, text } = value;
  const texts: string[] = [];
  let start = 0;
  let offset = 0;
  for (let i = 0; i < codePoints.length; i++) {
    offset += codePoints[i] > 0xffff ? 2 : 1;
    if (codePoints[i] >> 10 === 0x36 && codePoints[i + 1] >> 10 === 0x37) {
      texts.push(sliceText(text, start, offset));
      start = offset;
    }
  }
  texts.push(sliceText(text, start));
  return texts;
}

/** A surrogate stands for a character above all the other units. */
const rankOf = (unit: number): number => (unit >> 11 === 0xd800 >> 11 ? unit + 0x10000 : unit);

/** Orders texts that have no lone surrogate by code point, without decoding them. */
function compareTexts(left: string, right: string): number {
  if (left === right) return 0;
  const shared = Math.min(unitCount(left), unitCount(right));
  let i = 0;
  while (i < shared && unitAt(left, i) === unitAt(right, i)) i++;
  countSteps(i >> 4);
  return i === shared ? unitCount(left) - unitCount(right) : rankOf(unitAt(left, i)) - rankOf(unitAt(right, i));
}

/** Negative, zero or positive, by code point. */
export function compareStrs(left: Str, right: Str): number {
  if (typeof left === 'string' && typeof right === 'string') return left === right ? 0 : left < right ? -1 : 1;
  if (isWellFormed(left) && isWellFormed(right)) return compareTexts(textOf(left), textOf(right));
  const shared = Math.min(strLength(left), strLength(right));
  for (let i = 0; i < shared; i++) {
    const difference = codePointAt(left, i) - codePointAt(right, i);
    if (difference !== 0) return difference;
  }
  return strLength(left) - strLength(right);
}

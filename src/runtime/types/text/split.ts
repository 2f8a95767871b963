/** Cutting a str into pieces, and joining pieces. A negative `most` means no limit. */
import {
  checkLength,
  checkSize,
  countSteps,
  countTurn,
  indexIn,
  joinStrs,
  makeStr,
  mayBeGrowing,
  type PyTuple,
  type Str,
  sliceText,
  strLength,
  textOf,
  textOfUnits,
  tuple3,
  unitAt,
  unitBuffer,
  unitCount,
  type Value,
  valueError,
} from '../../define/index.ts';
import { isAscii, isLineBreak, isSpace } from './characters.ts';
import { countStr, findStr, rfindStr, SHORT_NEEDLE } from './search.ts';
import { characterAt, codePointAt, skeletonOf, sliceStr } from './slices.ts';

const REGEXP_SYNTAX = /[$()*+.?[\\\]^{|}]/g;
const LONG_TEXT = 1024;
/** Up to this length, copying a text's characters one by one beats joining its pieces. */
const SHORT_LINE = 128;
const LARGE_RESULT = 1 << 20;
/** Up to this many, adding strings one by one beats the engine's `join`. */
const FEW_PIECES = 4;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these end lines
const RARE_LINE_BREAK = /[\v-\r\x1c-\x1e\x85\u2028\u2029]/;

function addPiece(pieces: Str[], piece: Str): void {
  if ((pieces.push(piece) & 0xfff) === 0) checkLength(pieces.length, 0x1000);
}

function splitWords(value: Str, most: number): Str[] {
  if (typeof value !== 'string' && value.isWellFormed) return (splitWords(value.text, most) as string[]).map(makeStr);
  const text = skeletonOf(value);
  const length = unitCount(text);
  const words: Str[] = [];
  countSteps(length >> 4);
  for (let i = 0; i < length; i++) {
    if (isSpace(unitAt(text, i))) continue;
    const start = i++;
    if (words.length === most) i = length;
    for (; i < length; i++) {
      const unit = unitAt(text, i);
      if ((unit <= 32 || unit > 127) && isSpace(unit)) break;
    }
    addPiece(words, typeof value === 'string' ? sliceText(text, start, i) : sliceStr(value, start, i));
  }
  return words;
}

function splitWordsBackwards(value: Str, most: number): Str[] {
  const words: Str[] = [];
  for (let i = strLength(value) - 1; i >= 0; i--) {
    if (isSpace(codePointAt(value, i))) continue;
    const end = i + 1;
    if (words.length === most) i = -1;
    while (i >= 0 && !isSpace(codePointAt(value, i))) i--;
    addPiece(words, sliceStr(value, i + 1, end));
  }
  return words.reverse();
}

function separatorWidth(separator: Str): number {
  if (separator === '') throw valueError('empty separator');
  return strLength(separator);
}

/** Nothing follows the loop: code that first ran after one long split would be deoptimised on every later call. */
function splitPlain(text: string, separator: string, most: number): Str[] {
  const pieces: Str[] = [];
  const length = unitCount(text);
  const width = unitCount(separator);
  countSteps(length >> 4);
  for (let start = 0; start <= length; ) {
    const found = pieces.length === most ? -1 : indexIn(text, separator, start);
    const end = found < 0 ? length : found;
    addPiece(pieces, sliceText(text, start, end));
    start = end + width;
  }
  return pieces;
}

/** Without a separator, runs of whitespace separate. */
export function splitStr(value: Str, separator: Str | undefined, most = -1): Str[] {
  if (separator === undefined) return splitWords(value, most);
  const width = separatorWidth(separator);
  if (typeof value === 'string' && typeof separator === 'string' && width <= SHORT_NEEDLE) {
    return splitPlain(value, separator, most);
  }
  const pieces: Str[] = [];
  let start = 0;
  while (pieces.length !== most) {
    const found = findStr(value, separator, start);
    if (found < 0) break;
    addPiece(pieces, sliceStr(value, start, found));
    start = found + width;
  }
  pieces.push(sliceStr(value, start, strLength(value)));
  return pieces;
}

export function rsplitStr(value: Str, separator: Str | undefined, most = -1): Str[] {
  if (separator === undefined) return splitWordsBackwards(value, most);
  const width = separatorWidth(separator);
  const pieces: Str[] = [];
  let end = strLength(value);
  while (pieces.length !== most) {
    const found = rfindStr(value, separator, 0, end);
    if (found < 0) break;
    addPiece(pieces, sliceStr(value, found + width, end));
    end = found;
  }
  pieces.push(sliceStr(value, 0, end));
  return pieces.reverse();
}

export function splitLines(value: Str, keepEnds = false): Str[] {
  const length = strLength(value);
  countSteps(length >> 4);
  if (!keepEnds && !RARE_LINE_BREAK.test(textOf(value))) {
    const pieces = splitStr(value, '\n');
    if (pieces[pieces.length - 1] === '') pieces.pop();
    return pieces;
  }
  const text = skeletonOf(value);
  const lines: Str[] = [];
  for (let i = 0; i < length; ) {
    const start = i;
    while (i < length && !isLineBreak(unitAt(text, i))) i++;
    const end = i++;
    if (i < length && unitAt(text, end) === 13 && unitAt(text, i) === 10) i++;
    addPiece(lines, sliceStr(value, start, keepEnds ? i : end));
  }
  return lines;
}

export function partitionStr(value: Str, separator: Str, fromEnd: boolean): PyTuple {
  const width = separatorWidth(separator);
  const found = fromEnd ? rfindStr(value, separator) : findStr(value, separator);
  if (found < 0) return fromEnd ? tuple3('', '', value) : tuple3(value, '', '');
  return tuple3(sliceStr(value, 0, found), separator, sliceStr(value, found + width, strLength(value)));
}

/** Undefined unless each item is one character. */
function joinCharacters(items: readonly string[]): string | undefined {
  const codes = unitBuffer(items.length);
  for (let i = 0; i < items.length; i++) {
    if (unitCount(items[i]) !== 1) return undefined;
    codes[i] = unitAt(items[i], 0);
  }
  return textOfUnits(codes);
}

/** Undefined unless all are JS strings. */
export function joinIfPlain(separator: Str, items: readonly Value[]): string | undefined {
  if (typeof separator !== 'string') return undefined;
  let size = unitCount(separator) * items.length;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item !== 'string') return undefined;
    size += unitCount(item);
  }
  checkSize(size + items.length * 16);
  if (separator === '' && size === items.length && size > 2 && size < LONG_TEXT) {
    const characters = joinCharacters(items as string[]);
    if (characters !== undefined) return characters;
  }
  if (items.length > FEW_PIECES) return items.join(separator);
  let text = items.length === 0 ? '' : (items[0] as string);
  for (let i = 1; i < items.length; i++) text += separator + (items[i] as string);
  return text;
}

export function joinWith(separator: Str, pieces: readonly Str[]): Str {
  const plain = joinIfPlain(separator, pieces);
  if (plain !== undefined) return plain;
  checkSize(4 * pieces.reduce((size, piece) => size + strLength(piece) + strLength(separator) + 4, 0));
  return joinStrs(separator === '' ? pieces : pieces.flatMap((piece, i) => (i === 0 ? piece : [separator, piece])));
}

function replaceUnit(text: string, old: number, replacement: number): string {
  const units = unitBuffer(unitCount(text));
  for (let i = 0; i < units.length; i++) {
    const unit = unitAt(text, i);
    units[i] = unit === old ? replacement : unit;
  }
  return textOfUnits(units);
}

export function replaceStr(value: Str, old: Str, replacement: Str, most = -1): Str {
  const length = strLength(value);
  if (old === '') {
    const count = most < 0 || most > length ? length + 1 : most;
    if (count === 0) return value;
    checkLength(count);
    const pieces: Str[] = [''];
    for (let i = 0; i < count - 1; i++) pieces.push(characterAt(value, i));
    pieces.push(sliceStr(value, count - 1, length));
    return joinWith(replacement, pieces);
  }
  if (
    typeof value !== 'string' ||
    typeof old !== 'string' ||
    typeof replacement !== 'string' ||
    unitCount(old) > SHORT_NEEDLE
  ) {
    return joinWith(replacement, splitStr(value, old, most));
  }
  if (length * (unitCount(replacement) + 1) >= LARGE_RESULT) {
    const count = Math.min(countStr(value, old), most < 0 ? length : most);
    checkSize(length + count * (replacement.length - old.length));
    // The engine's own replacing would make an unchecked node for each piece.
    if (count >= LARGE_RESULT >> 4) return joinWith(replacement, splitStr(value, old, most));
  }
  countSteps(length >> 4);
  if (length >= LONG_TEXT) {
    if (most >= 0) return joinWith(replacement, splitStr(value, old, most));
    // Unlike `replaceAll` with a string, this gives one flat text.
    return value.replace(new RegExp(old.replace(REGEXP_SYNTAX, '\\$&'), 'g'), replacement.split('$').join('$$'));
  }
  const isByUnit = most < 0 && length <= SHORT_LINE && unitCount(old) === 1 && unitCount(replacement) === 1;
  if (isByUnit) return indexIn(value, old, 0) < 0 ? value : replaceUnit(value, unitAt(old, 0), unitAt(replacement, 0));
  let text = '';
  let start = 0;
  for (let left = most; left !== 0; left--) {
    const found = indexIn(value, old, start);
    if (found < 0) break;
    text += sliceText(value, start, found) + replacement;
    start = found + unitCount(old);
  }
  return start === 0 ? value : text + sliceText(value, start);
}

function isStripped(value: Str, index: number, characters: Str | undefined): boolean {
  if (characters === undefined) return isSpace(codePointAt(characterAt(value, index), 0));
  return findStr(characters, characterAt(value, index)) >= 0;
}

/** The ASCII characters that were stripped last, and a table of them. A program mostly strips the same ones again. */
const stripped = { characters: '', table: new Uint8Array(128) };

function tableOf(characters: string): Uint8Array | undefined {
  if (characters === stripped.characters) return stripped.table;
  if (unitCount(characters) > SHORT_NEEDLE || !isAscii(characters)) return undefined;
  const { characters: former, table } = stripped;
  for (let i = 0; i < unitCount(former); i++) table[unitAt(former, i)] = 0;
  for (let i = 0; i < unitCount(characters); i++) table[unitAt(characters, i)] = 1;
  stripped.characters = characters;
  return table;
}

function isInTable(unit: number, table: Uint8Array | undefined): boolean {
  return table === undefined ? isSpace(unit) : unit < 128 && table[unit] === 1;
}

/** Without a table, removes whitespace. */
function stripText(text: string, table: Uint8Array | undefined, left: boolean, right: boolean): string {
  const length = unitCount(text);
  let start = 0;
  let end = length;
  if (left) while (start < end && isInTable(unitAt(text, start), table)) start++;
  if (right) while (end > start && isInTable(unitAt(text, end - 1), table)) end--;
  if (end - start === length) return text;
  if (length > LONG_TEXT) countSteps((length - end + start) >> 4);
  return sliceText(text, start, end);
}

/** Without `characters`, removes whitespace. */
export function stripStr(value: Str, characters: Str | undefined, left: boolean, right: boolean): Str {
  const table = typeof characters === 'string' ? tableOf(characters) : undefined;
  if (typeof value === 'string' && !mayBeGrowing(value) && (characters === undefined || table !== undefined))
    return stripText(value, table, left, right);
  return stripAny(value, characters, left, right);
}

function stripAny(value: Str, characters: Str | undefined, left: boolean, right: boolean): Str {
  const length = strLength(value);
  let start = 0;
  let end = length;
  if (left) while (start < end && isStripped(value, start, characters)) countTurn(start++);
  if (right) while (end > start && isStripped(value, end - 1, characters)) countTurn(end--);
  if (end - start === length) return value;
  countSteps((length - end + start) >> 4);
  return sliceStr(value, start, end);
}

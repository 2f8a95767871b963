/** Looking for one str in another. Bounds are as Python code gives them: negative ones count from the end. */
import {
  type Converter,
  checkSize,
  codePointsOf,
  countSteps,
  hasIndex,
  indexIn,
  isWellFormed,
  LONGEST_COPY,
  lastIndexIn,
  mayBeGrowing,
  None,
  readSlice,
  type Str,
  strLength,
  textOf,
  toIndex,
  typeError,
  unitAt,
  unitCount,
  viewText,
} from '../../define/index.ts';
import { codePointAt, indexAt, offsetOf } from './slices.ts';

/** For `start` and `end`. */
export const asBound: Converter<number | undefined> = (value) => {
  if (typeof value === 'number') return value;
  if (value === None) return undefined;
  if (!hasIndex(value)) throw typeError('slice indices must be integers or None or have an __index__ method');
  return Number(toIndex(value));
};

function startWithin(start: number, length: number): number {
  return start < 0 ? Math.max(0, start + length) : start;
}

function endWithin(end: number | undefined, length: number): number {
  return end === undefined || end > length ? length : startWithin(end, length);
}

/** Up to this length, a loop compares texts sooner than the engine does. */
const SHORT_AFFIX = 8;

/** The position must not be negative. */
function hasTextAt(text: string, part: string, position: number): boolean {
  const width = unitCount(part);
  if (width > SHORT_AFFIX || mayBeGrowing(text)) return readSlice(text, position, position + width) === part;
  if (position + width > unitCount(text)) return false;
  for (let i = 0; i < width; i++) if (unitAt(text, position + i) !== unitAt(part, i)) return false;
  return true;
}

function occursAt(value: Str, part: Str, position: number): boolean {
  if (typeof value === 'string') return typeof part === 'string' && hasTextAt(value, part, position);
  if (value.isWellFormed && isWellFormed(part)) return hasTextAt(value.text, textOf(part), offsetOf(value, position));
  const length = strLength(part);
  let matched = 0;
  while (matched < length && value.codePoints[position + matched] === codePointAt(part, matched)) matched++;
  if (matched > 16) countSteps(matched >> 4);
  return matched === length;
}

/** The engine's searches can take the product of the two lengths, and can't be stopped. */
const MOST_ENGINE_WORK = 1 << 24;
/** Any search for a text of up to this length is safe to leave to the engine. */
export const SHORT_NEEDLE = 64;
/** A search of less than this is too quick to count. */
const SHORT_HAYSTACK = 256;

/** Knuth, Morris and Pratt's search, in linear time, of the positions from `start` to `last`. */
function findLinearly(value: Str, part: Str, start: number, last: number, backwards: boolean): number {
  const width = strLength(part);
  checkSize(width * 8);
  const wanted = backwards ? codePointsOf(part).slice().reverse() : codePointsOf(part);
  // For each length of a partial match, how much of it still counts after a mismatch.
  const kept = new Int32Array(width + 1);
  const extend = (length: number, code: number): number => {
    let matched = length;
    while (matched > 0 && wanted[matched] !== code) matched = kept[matched];
    return wanted[matched] === code ? matched + 1 : 0;
  };
  for (let i = 1; i < width; i++) kept[i + 1] = extend(kept[i], wanted[i]);
  for (let i = 0, matched = 0; i < last - start + width; i++) {
    if ((i & 0xfff) === 0) countSteps(0x100);
    const position = backwards ? last + width - 1 - i : start + i;
    matched = extend(matched, codePointAt(value, position));
    if (matched === width) return backwards ? position : position - width + 1;
  }
  return -1;
}

function isRisky(part: Str, positions: number): boolean {
  return strLength(part) > SHORT_NEEDLE && strLength(part) * positions > MOST_ENGINE_WORK;
}

export function findStr(value: Str, part: Str, from = 0, to?: number): number {
  const isQuick = isShortText(value) && typeof part === 'string' && to === undefined;
  return isQuick && from >= 0 && from <= unitCount(value)
    ? indexIn(value, part, from)
    : findWithin(value, part, from, to);
}

function isShortText(value: Str): value is string {
  return typeof value === 'string' && unitCount(value) < SHORT_HAYSTACK;
}

// These two search a range of UTF-16 units. In a growing str they try the nearest part first, which needs no copy.

function firstOffset(text: string, part: string, start: number, end: number): number {
  if (mayBeGrowing(text)) {
    const stop = Math.min(end, start + LONGEST_COPY);
    const near = indexIn(readSlice(text, start, stop), part, 0);
    if (near >= 0 || stop === end) return near < 0 ? -1 : start + near;
  }
  return indexIn(end === unitCount(text) ? text : viewText(text, 0, end), part, start);
}

function lastOffset(text: string, part: string, start: number, end: number): number {
  const from = mayBeGrowing(text) ? Math.max(start, end - LONGEST_COPY) : start;
  const near = lastIndexIn(readSlice(text, from, end), part, end);
  if (near >= 0 || from === start) return near < 0 ? -1 : from + near;
  const far = lastIndexIn(viewText(text, start, end), part, end);
  return far < 0 ? -1 : start + far;
}

function findWithin(value: Str, part: Str, from: number, to: number | undefined): number {
  const length = strLength(value);
  const start = startWithin(from, length);
  const end = endWithin(to, length);
  const last = end - strLength(part);
  if (last < start) return -1;
  if (isRisky(part, last - start)) return findLinearly(value, part, start, last, false);
  let found = start;
  if (typeof value === 'string') {
    if (typeof part !== 'string') return -1;
    found = firstOffset(value, part, start, end);
  } else if (value.isWellFormed && isWellFormed(part)) {
    found = firstOffset(value.text, textOf(part), offsetOf(value, start), offsetOf(value, end));
    if (found > 0) found = indexAt(value, found);
  } else {
    while (found <= last && !occursAt(value, part, found)) found++;
    if (found > last) found = -1;
  }
  countSteps(((found < 0 ? end : found) - start) >> 6);
  return found;
}

export function rfindStr(value: Str, part: Str, from = 0, to?: number): number {
  const length = strLength(value);
  const start = startWithin(from, length);
  const last = endWithin(to, length) - strLength(part);
  if (last < start) return -1;
  if (isShortText(value) && typeof part === 'string') {
    let at = last;
    if (unitCount(part) !== 1) at = lastIndexIn(value, part, last);
    else for (const unit = unitAt(part, 0); at >= start && unitAt(value, at) !== unit; ) at--;
    return at < start ? -1 : at;
  }
  if (isRisky(part, last - start)) return findLinearly(value, part, start, last, true);
  let found = last;
  if (isWellFormed(value)) {
    if (!isWellFormed(part)) return -1;
    const end = offsetOf(value, last + strLength(part));
    const offset = lastOffset(textOf(value), textOf(part), offsetOf(value, start), end);
    found = offset < 0 ? start - 1 : indexAt(value, offset);
  } else while (found >= start && !occursAt(value, part, found)) found--;
  countSteps((last - found) >> 6);
  return found < start ? -1 : found;
}

export function countStr(value: Str, part: Str, from = 0, to?: number): number {
  const length = strLength(value);
  const start = startWithin(from, length);
  const end = endWithin(to, length);
  const width = strLength(part);
  if (width === 0) return Math.max(0, end - start + 1);
  let count = 0;
  countSteps(Math.max(0, end - start) >> 4);
  if (typeof value === 'string' && typeof part === 'string' && width <= SHORT_NEEDLE) {
    const text = end === length ? value : viewText(value, 0, end);
    for (let at = indexIn(text, part, start); at >= 0; at = indexIn(text, part, at + width)) count++;
    return count;
  }
  for (let at = findStr(value, part, start, end); at >= 0; at = findStr(value, part, at + width, end)) count++;
  return count;
}

/** `startswith`, or `endswith` if `atEnd`. */
export function hasAffix(value: Str, affix: Str, atEnd: boolean, from = 0, to?: number): boolean {
  const length = strLength(value);
  const start = startWithin(from, length);
  const last = endWithin(to, length) - strLength(affix);
  return last >= start && occursAt(value, affix, atEnd ? last : start);
}

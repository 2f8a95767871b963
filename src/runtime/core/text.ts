/** Moving between Python's str and JavaScript's strings. */
import { unitAt, unitCount, viewText } from './engine-text.ts';
import { concatenate, mayBeGrowing, readSlice } from './growing-text.ts';
import { countSteps, countTurn } from './limits.ts';
import { type Str, StrObject, type Value, WideStr } from './values.ts';

const SURROGATE = /[\ud800-\udfff]/;
/** The top five bits of every surrogate. */
const SURROGATE_BLOCK = 0xd800 >> 11;
const CHUNK = 4096;
/** Scratch space for a chunk. The engine spreads a plain array much faster than a typed one. */
const units: number[] = [];

/** The engine copies a shorter slice by itself. */
const SHORTEST_VIEW = 13;
/** A slice may keep alive a text of this many times its length, or a short one. */
const MOST_KEPT_PER_CHARACTER = 8;
const ALWAYS_KEPT = 256;

/** A slice that may become a value. A small part of a long text is copied, so that the rest can be freed. */
export function sliceText(text: string, start: number, end: number = unitCount(text)): string {
  const part = mayBeGrowing(text) ? readSlice(text, start, end) : viewText(text, start, end);
  if (end - start < SHORTEST_VIEW) return part;
  const length = unitCount(text);
  if (length <= ALWAYS_KEPT || length <= (end - start) * MOST_KEPT_PER_CHARACTER) return part;
  // Slicing a joined string makes the engine copy its parts into a new one.
  return viewText(` ${part}`, 1);
}

/** The str for any JS text. Text that may hold a surrogate must pass through here before it becomes a value. */
export function makeStr(text: string): Str {
  return SURROGATE.test(text) ? makeWideStr(text) : text;
}

function makeWideStr(text: string): WideStr {
  let pairs = 0;
  let isWellFormed = true;
  for (let i = 0, end = text.length; i < end; i++) {
    if (unitAt(text, i) >> 11 !== SURROGATE_BLOCK) continue;
    if ((text.codePointAt(i) as number) <= 0xffff) isWellFormed = false;
    else {
      pairs++;
      i++;
    }
  }
  return new WideStr(text, text.length - pairs, isWellFormed, undefined);
}

export function strFromCodePoints(
  codePoints: Uint32Array | readonly number[],
  start = 0,
  end = codePoints.length,
): Str {
  let text = '';
  let isWellFormed = true;
  for (let i = start; i < end; ) {
    if (i > start) countSteps(CHUNK >> 4);
    let count = 0;
    for (const stop = Math.min(end, i + CHUNK); i < stop; i++) {
      const code = codePoints[i];
      if (code > 0xffff) {
        units[count++] = 0xd7c0 + (code >> 10);
        units[count++] = 0xdc00 + (code & 0x3ff);
      } else {
        units[count++] = code & 0xffff;
        if (code >> 11 === SURROGATE_BLOCK) isWellFormed = false;
      }
    }
    text += String.fromCharCode.apply(null, count === units.length ? units : units.slice(0, count));
  }
  if (!isWellFormed) return new WideStr(text, end - start, false, Uint32Array.from(codePoints.slice(start, end)));
  return text.length > end - start ? new WideStr(text, end - start, true, undefined) : text;
}

/** Whether it has no lone surrogate. */
export function isWellFormed(value: Str): boolean {
  return typeof value === 'string' || value.isWellFormed;
}

export function codePointsOf(value: Str): Uint32Array {
  if (typeof value !== 'string') return value.codePoints;
  const codePoints = new Uint32Array(value.length);
  for (let i = 0, end = unitCount(value); i < end; i++) codePoints[i] = unitAt(value, i);
  return codePoints;
}

export function textOf(value: Str): string {
  return typeof value === 'string' ? value : value.text;
}

/** The contents of a str or of an instance of a subclass; undefined for anything else. */
export function strValue(value: Value | undefined): Str | undefined {
  if (typeof value === 'string' || value instanceof WideStr) return value;
  return value instanceof StrObject ? value.value : undefined;
}

/** Like `strValue`, as JS text. */
export function textValue(value: Value | undefined): string | undefined {
  const contents = strValue(value);
  return contents === undefined ? undefined : textOf(contents);
}

export function strLength(value: Str): number {
  return typeof value === 'string' ? unitCount(value) : value.length;
}

export function concatStr(left: Str, right: Str): Str {
  if (typeof left === 'string' && typeof right === 'string') return concatenate(left, right);
  if (!isWellFormed(left) || !isWellFormed(right)) return joinStrs([left, right]);
  const sum = new WideStr(
    concatenate(textOf(left), textOf(right)),
    strLength(left) + strLength(right),
    true,
    undefined,
  );
  if (typeof left !== 'string') passOnAstrals(left, right, sum);
  return sum;
}

/** The longest addition that is searched for astral characters straight away. */
const SHORT_ADDITION = 256;

/** A str that grows shares one list of astral characters with its former selves, each of which uses only its start. */
function passOnAstrals(left: WideStr, right: Str, sum: WideStr): void {
  const { astrals } = left;
  if (astrals === undefined) return;
  if (typeof right !== 'string') {
    if (astrals.length !== unitCount(left.text) - left.length || right.length > SHORT_ADDITION) return;
    for (let index = 0, offset = 0; index < right.length; index++, offset++) {
      if (unitAt(right.text, offset) >> 11 !== SURROGATE_BLOCK) continue;
      astrals.push(left.length + index);
      offset++;
    }
  }
  sum.astrals = astrals;
}

export function joinStrs(parts: readonly Str[]): Str {
  let text = '';
  let length = 0;
  let isAmbiguous = false;
  let count = 0;
  for (const part of parts) {
    countTurn(count++);
    isAmbiguous ||= !isWellFormed(part);
    text += textOf(part);
    length += strLength(part);
  }
  if (!isAmbiguous) return text.length === length ? text : new WideStr(text, length, true, undefined);
  const codePoints = new Uint32Array(length);
  let offset = 0;
  for (const part of parts) {
    countTurn(count++);
    if (typeof part === 'string')
      for (let i = 0, end = part.length; i < end; i++) codePoints[offset + i] = unitAt(part, i);
    else codePoints.set(part.codePoints, offset);
    offset += strLength(part);
  }
  return new WideStr(text, length, false, codePoints);
}

export const LONGEST_RUN = 128;
/** For each ASCII character that has been repeated, the longest run. */
const runs: string[] = new Array(128).fill('');

/** One character `count` times. Padding and rules are common enough to slice them from a run that is kept. */
export function runOf(unit: number, count: number): string {
  if (unit >= runs.length || count > LONGEST_RUN) return String.fromCharCode(unit).repeat(count);
  runs[unit] ||= String.fromCharCode(unit).repeat(LONGEST_RUN);
  return viewText(runs[unit], 0, count);
}

export function spaces(count: number): string {
  return runOf(32, count);
}

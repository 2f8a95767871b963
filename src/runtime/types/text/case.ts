/** Changing and testing case. The engine knows upper and lower case; title case and folding derive from those. */
import { checkSize, countSteps, joinStrs, makeStr, type Str, strLength } from '../../define/index.ts';
import { isAscii, isCased, isCaseIgnorable, isLower, isTitle, isUpper } from './characters.ts';
import { codePointAt, faithfulTexts, StrBuilder, strFromCodePoint } from './slices.ts';

const CAPITAL_SIGMA = 0x3a3;

export function lowerStr(value: Str): Str {
  checkSize(strLength(value));
  if (typeof value === 'string') return value.toLowerCase();
  return joinStrs(faithfulTexts(value).map((text) => makeStr(text.toLowerCase())));
}

export function upperStr(value: Str): Str {
  checkSize(strLength(value));
  if (typeof value === 'string') return value.toUpperCase();
  return joinStrs(faithfulTexts(value).map((text) => makeStr(text.toUpperCase())));
}

function mapCharacters(value: Str, convert: (codePoint: number, index: number) => Str): Str {
  const result = new StrBuilder();
  for (let i = 0; i < strLength(value); i++) {
    countSteps(1);
    result.add(convert(codePointAt(value, i), i));
  }
  return result.finish();
}

function hasCasedNeighbour(value: Str, index: number, step: number): boolean {
  for (let i = index + step; i >= 0 && i < strLength(value); i += step) {
    if (!isCaseIgnorable(codePointAt(value, i))) return isCased(codePointAt(value, i));
  }
  return false;
}

/** A sigma has another form at the end of a word. */
function lowerAt(value: Str, index: number): Str {
  const c = codePointAt(value, index);
  if (c < 128) return String.fromCharCode(isUpper(c) ? c + 32 : c);
  const isFinal = c === CAPITAL_SIGMA && hasCasedNeighbour(value, index, -1) && !hasCasedNeighbour(value, index, 1);
  return isFinal ? '\u03c2' : lowerStr(strFromCodePoint(c));
}

function titleOf(c: number): Str {
  if (c < 128) return String.fromCharCode(isLower(c) ? c - 32 : c);
  // Digraphs have a form of their own, and Georgian has capitals but doesn't start words with them.
  if (c >= 0x1c4 && c <= 0x1cc) return String.fromCharCode(c - ((c - 0x1c4) % 3) + 1);
  if (c >= 0x1f1 && c <= 0x1f3) return '\u01f2';
  const character = strFromCodePoint(c);
  if ((c >= 0x10d0 && c <= 0x10ff) || isTitle(c)) return character;
  const upper = upperStr(character);
  if (typeof upper !== 'string' || upper.length === 1 || c === 0x149) return upper;
  // A Greek iota subscript stays one.
  if (c >= 0x1f80 && c <= 0x1faf) return String.fromCharCode(c | 8);
  if (c === 0x1fb3 || c === 0x1fc3 || c === 0x1ff3) return String.fromCharCode(c + 9);
  return upper[0] + upper.slice(1).replace('\u0399', '\u0345').toLowerCase();
}

function foldOf(c: number): Str {
  const character = strFromCodePoint(c);
  if (c === 0x131) return character;
  const upper = upperStr(lowerStr(character));
  const isCherokee = (c >= 0x13a0 && c <= 0x13fd) || (c >= 0xab70 && c <= 0xabbf);
  return isCherokee ? upper : lowerStr(upper);
}

export function foldCase(value: Str): Str {
  return isAscii(value) ? lowerStr(value) : mapCharacters(value, foldOf);
}

export function capitalize(value: Str): Str {
  if (value !== '' && isAscii(value)) return `${titleOf(codePointAt(value, 0))}${lowerStr((value as string).slice(1))}`;
  return mapCharacters(value, (c, i) => (i === 0 ? titleOf(c) : lowerAt(value, i)));
}

export function titleCase(value: Str): Str {
  return mapCharacters(value, (c, i) => (i > 0 && isCased(codePointAt(value, i - 1)) ? lowerAt(value, i) : titleOf(c)));
}

export function swapCase(value: Str): Str {
  return mapCharacters(value, (c, i) => {
    if (isUpper(c)) return lowerAt(value, i);
    return isLower(c) ? upperStr(strFromCodePoint(c)) : strFromCodePoint(c);
  });
}

/** Whether there is a cased character, and each is in the case that is wanted where it stands. */
export function isInCase(value: Str, wanted: 'lower' | 'upper' | 'title'): boolean {
  const length = strLength(value);
  let lastCased = -2;
  countSteps(length >> 4);
  for (let i = 0; i < length; i++) {
    const c = codePointAt(value, i);
    if (!isCased(c)) continue;
    if (wanted === 'upper' ? !isUpper(c) : isLower(c) !== (wanted === 'lower' || lastCased === i - 1)) return false;
    lastCased = i;
  }
  return lastCased >= 0;
}

/** Changing and testing case. The engine knows upper and lower case; title case and folding derive from those. */
import {
  checkSize,
  countSteps,
  joinStrs,
  lowerText,
  makeStr,
  type Str,
  strLength,
  textOfUnits,
  unitAt,
  unitBuffer,
  unitCount,
  upperText,
  viewText,
} from '../../define/index.ts';
import { isAscii, isAsciiLetter, isCased, isCaseIgnorable, isLower, isTitle, isUpper } from './characters.ts';
import { CHUNK, codePointAt, faithfulTexts, StrBuilder, strFromCodePoint } from './slices.ts';

const CAPITAL_SIGMA = 0x3a3;

/** The characters that have a partner in the other case only since Unicode 16, and so none in Python. */
const NEWLY_CASED =
  /([\u019b\u0264\u1c89\u1c8a\ua7cb-\ua7cf\ua7d2-\ua7d5\ua7da-\ua7df\u{10d50}-\u{10d85}\u{16ea0}-\u{16ed3}])/u;

function convertCarefully(value: Str, convert: (text: string) => string): Str {
  const runs = faithfulTexts(value).map((text) => text.split(NEWLY_CASED));
  return joinStrs(runs.map((run) => makeStr(run.map((text, i) => (i % 2 === 0 ? convert(text) : text)).join(''))));
}

export function lowerStr(value: Str): Str {
  checkSize(strLength(value));
  if (typeof value === 'string') {
    const lower = lowerText(value);
    if (lower === value || !NEWLY_CASED.test(value)) return lower;
  }
  return convertCarefully(value, (text) => text.toLowerCase());
}

export function upperStr(value: Str): Str {
  checkSize(strLength(value));
  if (typeof value === 'string') {
    if (unitCount(value) === 1 && unitAt(value, 0) < 128) return titleOf(unitAt(value, 0));
    if (!NEWLY_CASED.test(value)) return upperText(value);
  }
  return convertCarefully(value, (text) => text.toUpperCase());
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

/** All the other lower-case characters of the first plane are their own folded form. */
const MAY_FOLD_FURTHER =
  /\u0345|[\xb5\xdf\u0149\u017f\u01f0\u0390\u03b0\u03c2\u03d0-\u03f5\u0587\u13f8-\u13fd\u1c80-\u1c88\u1e96-\u1e9b\u1f50-\u1ffc\uab70-\uabbf\ufb00-\ufb17]/g;

export function foldCase(value: Str): Str {
  if (typeof value !== 'string') return mapCharacters(value, foldOf);
  if (isAscii(value)) return lowerStr(value);
  return (lowerStr(value) as string).replace(MAY_FOLD_FURTHER, (character) => foldOf(unitAt(character, 0)) as string);
}

export function capitalize(value: Str): Str {
  if (value !== '' && isAscii(value))
    return `${titleOf(codePointAt(value, 0))}${lowerText(viewText(value as string, 1))}`;
  return mapCharacters(value, (c, i) => (i === 0 ? titleOf(c) : lowerAt(value, i)));
}

/** Title case, or else swapped case. */
function recaseAscii(text: string, toTitle: boolean): Str {
  const length = unitCount(text);
  checkSize(length);
  let result = '';
  let inWord = false;
  for (let done = 0; done < length; done += CHUNK) {
    if (done > 0) countSteps(CHUNK >> 4);
    const units = unitBuffer(Math.min(CHUNK, length - done));
    for (let i = 0; i < units.length; i++) {
      const code = unitAt(text, done + i);
      const isLetter = isAsciiLetter(code);
      units[i] = !isLetter ? code : !toTitle ? code ^ 32 : inWord ? code | 32 : code & ~32;
      inWord = isLetter;
    }
    result += textOfUnits(units);
  }
  return result;
}

export function titleCase(value: Str): Str {
  if (isAscii(value)) return recaseAscii(value as string, true);
  return mapCharacters(value, (c, i) => (i > 0 && isCased(codePointAt(value, i - 1)) ? lowerAt(value, i) : titleOf(c)));
}

export function swapCase(value: Str): Str {
  if (isAscii(value)) return recaseAscii(value as string, false);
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

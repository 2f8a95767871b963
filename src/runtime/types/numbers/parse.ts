/** Reading floats and complex numbers from text, and what that shares with reading ints. */
import { countSteps, textValue, typeOf, unitAt, unitCount, type Value } from '../../define/index.ts';
import { copySign, POWERS_OF_TEN } from './float-bits.ts';

const NOT_ASCII = /[^\0-\x7f]/;
const DIGIT = /\p{Nd}/u;
const SPACE = /\p{White_Space}/u;
const UNSIGNED = String.raw`(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)`;
const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
const WORD = /^[-+]?(?:inf|infinity|(nan))$/i;
const MISPLACED_UNDERSCORE = /(?:^|\D)_|_(?!\d)/;

function asciiFor(character: string): string {
  if (SPACE.test(character)) return ' ';
  // Unicode keeps each script's digits in a row of ten, from zero.
  const codePoint = character.codePointAt(0) as number;
  let count = 0;
  while (DIGIT.test(String.fromCodePoint(codePoint - count))) count++;
  return count === 0 ? '?' : `${(count - 1) % 10}`;
}

/** Turns other scripts' digits and spaces into ASCII's, and the rest of what is not ASCII into `?`. */
export function asciiDigits(text: string): string {
  if (!NOT_ASCII.test(text)) return text;
  countSteps(text.length >> 3);
  return text.replace(/[^\0-\x7f]/gu, (character) => {
    countSteps(1);
    return asciiFor(character);
  });
}

function isAsciiSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

export function trimAsciiSpace(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isAsciiSpace(unitAt(text, start))) start++;
  while (start < end && isAsciiSpace(unitAt(text, end - 1))) end--;
  return text.slice(start, end);
}

/** The text of a bytes-like object, in which only ASCII can be part of a number. */
export function bufferText(value: Value): string | undefined {
  const data = typeOf(value).slots.buffer?.(value);
  if (data === undefined) return undefined;
  const parts: string[] = [];
  for (let i = 0; i < data.length; i += 8192) {
    countSteps(Math.min(8192, data.length - i) >> 2);
    parts.push(String.fromCharCode(...data.subarray(i, i + 8192).map((byte) => (byte < 128 ? byte : 63))));
  }
  return parts.join('');
}

/** The text of a str or a bytes-like object. */
export function numberText(value: Value): string | undefined {
  return textValue(value) ?? bufferText(value);
}

/** Infinity or NaN. */
export function parseFloatWord(text: string): number | undefined {
  const match = WORD.exec(text);
  if (match === null) return undefined;
  return copySign(match[1] === undefined ? Number.POSITIVE_INFINITY : Number.NaN, text[0] === '-' ? -1 : 1);
}

/** Undefined if an underscore is anywhere but between digits. */
export function withoutUnderscores(text: string): string | undefined {
  if (!text.includes('_')) return text;
  return MISPLACED_UNDERSCORE.test(text) ? undefined : text.replaceAll('_', '');
}

/** Up to 15 digits and a point. They and their power of ten are exact, so one division rounds correctly. */
function parseShortFloat(text: string): number | undefined {
  const length = unitCount(text);
  const start = unitAt(text, 0) === 45 ? 1 : 0;
  if (length - start > 15) return undefined;
  let digits = 0;
  let point = -1;
  for (let i = start; i < length; i++) {
    const code = unitAt(text, i);
    if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
    else if (code === 46 && point < 0) point = i;
    else return undefined;
  }
  if (length - start === (point < 0 ? 0 : 1)) return undefined;
  const magnitude = point < 0 ? digits : digits / POWERS_OF_TEN[length - 1 - point];
  return start === 0 ? magnitude : -magnitude;
}

/** Accepts what `float` does. */
export function parseFloatText(source: string): number | undefined {
  const short = parseShortFloat(source);
  if (short !== undefined) return short;
  // Programs write these two in their inner loops.
  if (source === 'inf') return Number.POSITIVE_INFINITY;
  if (source === '-inf') return Number.NEGATIVE_INFINITY;
  countSteps(source.length >> 3);
  if (DECIMAL.test(source)) return Number(source);
  const text = withoutUnderscores(trimAsciiSpace(asciiDigits(source)));
  if (text === undefined) return undefined;
  return DECIMAL.test(text) ? Number(text) : parseFloatWord(text);
}

/** For ASCII text without underscores. */
export function parseComplexText(source: string): [real: number, imag: number] | undefined {
  countSteps(source.length >> 2);
  let text = trimAsciiSpace(source);
  if (text.startsWith('(') && text.endsWith(')')) text = trimAsciiSpace(text.slice(1, -1));
  const match = new RegExp(`^(?:([-+]?${UNSIGNED})(?=[-+]|$))?(?:([-+]?)(${UNSIGNED})?j)?$`, 'i').exec(text);
  if (match === null || text === '') return undefined;
  const [, real = '0', sign, imag = '1'] = match;
  return [parseFloatText(real) as number, sign === undefined ? 0 : (parseFloatText(sign + imag) as number)];
}

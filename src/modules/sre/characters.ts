// How regular expressions classify characters and fold their case. The only locale is "C", so LOCALE means ASCII.
import {
  codePointAt,
  isAlnum,
  isAsciiDigit,
  isDecimal,
  isLineBreak,
  isSpace,
  lowerStr,
  strFromCodePoint,
  upperStr,
} from '../../runtime/index.ts';

export type Fold = (code: number) => number;
export type CharTest = (code: number) => boolean;

export const asciiLower: Fold = (code) => (code >= 65 && code <= 90 ? code + 32 : code);
export const asciiUpper: Fold = (code) => (code >= 97 && code <= 122 ? code - 32 : code);
export const unicodeLower: Fold = (code) =>
  code < 128 || code > 0x10ffff ? asciiLower(code) : codePointAt(lowerStr(strFromCodePoint(code)), 0);
export const unicodeUpper: Fold = (code) =>
  code < 128 || code > 0x10ffff ? asciiUpper(code) : codePointAt(upperStr(strFromCodePoint(code)), 0);

export const isAsciiCased: CharTest = (code) => asciiLower(code) !== asciiUpper(code);
export const isUnicodeCased: CharTest = (code) => unicodeLower(code) !== code || unicodeUpper(code) !== code;

export const isAsciiSpace: CharTest = (code) => code === 32 || (code >= 9 && code <= 13);
export const isAsciiWord: CharTest = (code) => isAsciiDigit(code) || code === 95 || isAsciiCased(code);
export const isUnicodeWord: CharTest = (code) => code === 95 || isAlnum(code);

/** The categories in opcode order. Each stands for two codes: itself, then its complement. */
export const CATEGORIES: readonly CharTest[] = [
  isAsciiDigit,
  isAsciiSpace,
  isAsciiWord,
  (code) => code === 10,
  isAsciiWord,
  isDecimal,
  isSpace,
  isUnicodeWord,
  isLineBreak,
];

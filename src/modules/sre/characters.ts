// How regular expressions classify characters and fold their case. The only locale is "C", so LOCALE means ASCII.
export type Fold = (code: number) => number;
export type CharTest = (code: number) => boolean;

const inClass = (pattern: RegExp, code: number): boolean => pattern.test(String.fromCodePoint(code));

export const asciiLower: Fold = (code) => (code >= 65 && code <= 90 ? code + 32 : code);
export const asciiUpper: Fold = (code) => (code >= 97 && code <= 122 ? code - 32 : code);
export const unicodeLower: Fold = (code) =>
  code < 128 || code > 0x10ffff
    ? asciiLower(code)
    : (String.fromCodePoint(code).toLowerCase().codePointAt(0) as number);
export const unicodeUpper: Fold = (code) =>
  code < 128 || code > 0x10ffff
    ? asciiUpper(code)
    : (String.fromCodePoint(code).toUpperCase().codePointAt(0) as number);

const isAsciiDigit: CharTest = (code) => code >= 48 && code <= 57;
const isAsciiSpace: CharTest = (code) => code === 32 || (code >= 9 && code <= 13);
export const isAsciiWord: CharTest = (code) =>
  isAsciiDigit(code) || code === 95 || asciiLower(code) !== asciiUpper(code);
export const isUnicodeWord: CharTest = (code) => (code < 128 ? isAsciiWord(code) : inClass(/[\p{L}\p{N}]/u, code));

/** The categories in opcode order. Each stands for two codes: itself, then its complement. */
export const CATEGORIES: readonly CharTest[] = [
  isAsciiDigit,
  isAsciiSpace,
  isAsciiWord,
  (code) => code === 10,
  isAsciiWord,
  (code) => (code < 128 ? isAsciiDigit(code) : inClass(/\p{Nd}/u, code)),
  (code) => (code >= 28 && code <= 31) || inClass(/\p{White_Space}/u, code),
  isUnicodeWord,
  (code) => (code >= 10 && code <= 13) || (code >= 28 && code <= 30) || code === 0x85 || code >> 1 === 0x1014,
];

/** Classes of characters. Beyond ASCII they come from the engine's Unicode tables. */
import { countSteps, type Str, strLength, unitAt, unitCount } from '../../define/index.ts';
import { isAssigned } from './assigned.ts';
import { codePointAt } from './slices.ts';

export type CharacterTest = (codePoint: number) => boolean;

/** Compiled on first use, because the engine is slow to load a property's table. */
function unicodeClass(members: string): CharacterTest {
  let pattern: RegExp | undefined;
  // For the first two planes: 0 if not yet asked, 1 for no, 2 for yes.
  let answers: Uint8Array | undefined;
  const ask = (codePoint: number): boolean => {
    pattern ??= new RegExp(`[${members}]`, 'u');
    return pattern.test(String.fromCodePoint(codePoint)) && isAssigned(codePoint);
  };
  return (codePoint) => {
    if (codePoint >= 0x20000) return ask(codePoint);
    answers ??= new Uint8Array(0x20000);
    answers[codePoint] ||= ask(codePoint) ? 2 : 1;
    return answers[codePoint] === 2;
  };
}

const OTHER_DIGITS =
  '\xb2\xb3\xb9\u1369-\u1371\u19da\u2070\u2074-\u2079\u2080-\u2089\u2460-\u2468\u2474-\u247c\u2488-\u2490\u24ea' +
  '\u24f5-\u24fd\u24ff\u2776-\u277e\u2780-\u2788\u278a-\u2792\u{10a40}-\u{10a43}\u{10e60}-\u{10e68}' +
  '\u{11052}-\u{1105a}\u{1f100}-\u{1f10a}';
const NUMERIC_IDEOGRAPHS =
  '\u3405\u3483\u382a\u3b4d\u4e00\u4e03\u4e07\u4e09\u4e24\u4e5d\u4e8c\u4e94\u4e96\u4eac\u4ebf\u4ec0\u4edf\u4ee8' +
  '\u4f0d\u4f70\u4fe9\u5006\u5104\u5146\u5169\u516b\u516d\u5341\u5343-\u5345\u534c\u53c1-\u53c4\u56db\u58f1\u58f9' +
  '\u5e7a\u5efe\u5eff\u5f0c-\u5f0e\u5f10\u62d0\u62fe\u634c\u67d2\u6d1e\u6f06\u7396\u767e\u7695\u79ed\u8086\u842c' +
  '\u8cae\u8cb3\u8d30\u920e\u94a9\u9621\u9646\u964c\u9678\u96f6\uf96b\uf973\uf978\uf9b2\uf9d1\uf9d3\uf9fd' +
  '\u{20001}\u{20064}\u{200e2}\u{20121}\u{2092a}\u{20983}\u{2098c}\u{2099c}\u{20aea}\u{20afd}\u{20b19}\u{22390}' +
  '\u{22998}\u{23b1b}\u{2626d}\u{2f890}';

const letters = unicodeClass('\\p{L}');
const lettersAndNumbers = unicodeClass('\\p{L}\\p{N}');
const decimals = unicodeClass('\\p{Nd}');
const digits = unicodeClass(`\\p{Nd}${OTHER_DIGITS}`);
const numerics = unicodeClass(`\\p{N}${NUMERIC_IDEOGRAPHS}`);
const lowercase = unicodeClass('\\p{Lowercase}\u0295');
const uppercase = unicodeClass('\\p{Uppercase}');
const titlecase = unicodeClass('\\p{Lt}');
const printables = unicodeClass('^\\p{C}\\p{Z}');
const identifierStarts = unicodeClass('\\p{XID_Start}');
const identifierParts = unicodeClass('\\p{XID_Continue}');

export const isAsciiLetter: CharacterTest = (c) => (c | 32) >= 97 && (c | 32) <= 122;
export const isAsciiDigit: CharacterTest = (c) => c >= 48 && c <= 57;
export const isAlpha: CharacterTest = (c) => (c < 128 ? isAsciiLetter(c) : letters(c));
export const isAlnum: CharacterTest = (c) => (c < 128 ? isAsciiLetter(c) || isAsciiDigit(c) : lettersAndNumbers(c));
export const isDecimal: CharacterTest = (c) => (c < 128 ? isAsciiDigit(c) : decimals(c));
export const isDigit: CharacterTest = (c) => (c < 128 ? isAsciiDigit(c) : digits(c));
export const isNumeric: CharacterTest = (c) => (c < 128 ? isAsciiDigit(c) : numerics(c));
export const isLower: CharacterTest = (c) => (c < 128 ? c >= 97 && c <= 122 : lowercase(c));
export const isUpper: CharacterTest = (c) => (c < 128 ? c >= 65 && c <= 90 : uppercase(c));
export const isTitle: CharacterTest = (c) => c >= 128 && titlecase(c);
export const isCased: CharacterTest = (c) => isLower(c) || isUpper(c) || isTitle(c);
export const isCaseIgnorable: CharacterTest = unicodeClass('\\p{Case_Ignorable}\u{1171e}');
export const isPrintable: CharacterTest = (c) => (c < 128 ? c >= 32 && c < 127 : printables(c));
export const isSurrogate: CharacterTest = (c) => c >= 0xd800 && c <= 0xdfff;

export function isSpace(c: number): boolean {
  if (c <= 32) return c >= 28 || (c >= 9 && c <= 13);
  if (c < 0x85) return false;
  if (c >= 0x2000 && c <= 0x205f) return c <= 0x200a || c === 0x2028 || c === 0x2029 || c === 0x202f || c === 0x205f;
  return c === 0x85 || c === 0xa0 || c === 0x1680 || c === 0x3000;
}

export function isLineBreak(c: number): boolean {
  return c <= 30 ? c >= 28 || (c >= 10 && c <= 13) : c === 0x85 || c === 0x2028 || c === 0x2029;
}

/** The value of a decimal digit of any script, or -1. Each script's digits are ten in a row, starting with zero. */
export function decimalValue(codePoint: number): number {
  if (!isDecimal(codePoint)) return -1;
  let zero = codePoint;
  while (isDecimal(zero - 1)) zero--;
  return (codePoint - zero) % 10;
}

/** Whether there are characters, and all pass. */
export function allAre(value: Str, test: CharacterTest): boolean {
  const length = strLength(value);
  countSteps(length >> 4);
  for (let i = 0; i < length; i++) if (!test(codePointAt(value, i))) return false;
  return length > 0;
}

/** The classes of the ASCII characters, as bits. */
export const enum Ascii {
  Letter = 1,
  Digit = 2,
  Space = 4,
  Printable = 8,
  Underscore = 16,
}

const ASCII_CLASSES = new Uint8Array(128)
  .fill(Ascii.Space, 9, 14)
  .fill(Ascii.Space, 28, 32)
  .fill(Ascii.Printable, 33, 127)
  .fill(Ascii.Printable | Ascii.Space, 32, 33)
  .fill(Ascii.Printable | Ascii.Digit, 48, 58)
  .fill(Ascii.Printable | Ascii.Letter, 65, 91)
  .fill(Ascii.Printable | Ascii.Underscore, 95, 96)
  .fill(Ascii.Printable | Ascii.Letter, 97, 123);

/** `allAre`, for a test that an ASCII character passes if it is in one of `classes`. ASCII text then needs no calls. */
export function allInClass(value: Str, classes: number, test: CharacterTest): boolean {
  if (typeof value !== 'string') return allAre(value, test);
  const length = unitCount(value);
  if (length > 15) countSteps(length >> 4);
  for (let i = 0; i < length; i++) {
    const unit = unitAt(value, i);
    if (unit < 128 ? (ASCII_CLASSES[unit] & classes) === 0 : !test(unit)) return false;
  }
  return length > 0;
}

const NOT_ASCII = /[^\0-\x7f]/;

export function isAscii(value: Str): boolean {
  if (typeof value !== 'string') return false;
  const length = unitCount(value);
  if (length > 12) return !NOT_ASCII.test(value);
  for (let i = 0; i < length; i++) if (unitAt(value, i) > 127) return false;
  return true;
}

const isIdentifierPart: CharacterTest = (c) => (c < 128 ? c === 95 || isAlnum(c) : identifierParts(c));

export function isIdentifier(value: Str): boolean {
  if (!allInClass(value, Ascii.Letter | Ascii.Digit | Ascii.Underscore, isIdentifierPart)) return false;
  const first = codePointAt(value, 0);
  return first < 128 ? !isAsciiDigit(first) : identifierStarts(first);
}

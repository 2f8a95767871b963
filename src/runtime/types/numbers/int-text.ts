/** Ints to and from text, within the limit on decimal digits. */
import {
  checkSize,
  compactInt,
  countSteps,
  type Int,
  normalizeInt,
  S,
  unitAt,
  unitCount,
  valueError,
} from '../../define/index.ts';
import { intAdd, intDivMod, intMul, intNeg, intPowWhole } from './int-arithmetic.ts';
import { bitLength, checkBits, countProduct, isLarge } from './int-bits.ts';
import { asciiDigits, trimAsciiSpace } from './parse.ts';

export const DEFAULT_MAX_STR_DIGITS = 4300;
/** No limit can be lower than this. */
export const STR_DIGITS_THRESHOLD = 640;

/** The most decimal digits that the engine is asked to convert in one go, since it cannot be interrupted. */
const PIECE_DIGITS = 200_000;
const NOT_DIGIT = /\D/;
const ADVICE = 'use sys.set_int_max_str_digits() to increase the limit';
const PREFIX_BASES: Readonly<Record<string, number | undefined>> = { '0b': 2, '0o': 8, '0x': 16 };
const ENGINE_PREFIXES: Readonly<Record<number, string | undefined>> = { 2: '0b', 8: '0o', 10: '', 16: '0x' };

const createLimit = (): { digits: number } => ({ digits: DEFAULT_MAX_STR_DIGITS });

/** Zero means no limit. */
export function maxStrDigits(): number {
  return S.interpreter.state(createLimit).digits;
}

export function setMaxStrDigits(digits: number): void {
  if (digits !== 0 && digits < STR_DIGITS_THRESHOLD) {
    throw valueError(`maxdigits must be 0 or larger than ${STR_DIGITS_THRESHOLD}`);
  }
  S.interpreter.state(createLimit).digits = digits;
}

function checkDigits(count: number, detail: string): void {
  const limit = count > STR_DIGITS_THRESHOLD ? maxStrDigits() : 0;
  if (limit === 0 || count <= limit) return;
  throw valueError(`Exceeds the limit (${limit} digits) for integer string conversion${detail}; ${ADVICE}`);
}

/** The digits of an int that is not negative, whatever the limit. */
export function decimalDigits(value: Int): string {
  if (typeof value === 'number' || !isLarge(value)) return `${value}`;
  const bits = bitLength(value);
  const count = Math.floor(bits * Math.log10(2));
  checkSize(count);
  if (count > PIECE_DIGITS) {
    const [high, low] = intDivMod(value, intPowWhole(10, count >> 1));
    return decimalDigits(high) + decimalDigits(low).padStart(count >> 1, '0');
  }
  countProduct(4 * bits, bits);
  return `${value}`;
}

const binaryBytes: string[] = [];

/** The engine is slow to write a number in any base but 10. */
function binaryText(value: number): string {
  if (binaryBytes.length === 0)
    for (let byte = 0; byte < 256; byte++) binaryBytes.push(byte.toString(2).padStart(8, '0'));
  let text = '';
  let rest = value;
  for (; rest > 255; rest = Math.floor(rest / 256)) text = binaryBytes[rest & 255] + text;
  return binaryBytes[rest].slice(Math.clz32(rest | 1) - 24) + text;
}

/** With a minus sign if need be, but no prefix. The radix is 10 or a power of two. */
export function intToText(value: Int, radix = 10): string {
  if (radix === 2 && typeof value === 'number' && value >= 0) return binaryText(value);
  if (typeof value === 'number' || !isLarge(value)) return radix === 10 ? `${value}` : value.toString(radix);
  if (value < 0n) return `-${intToText(-value, radix)}`;
  const leastDigits = Math.floor((bitLength(value) - 1) / Math.log2(radix));
  if (radix !== 10) {
    checkSize(leastDigits);
    return value.toString(radix);
  }
  checkDigits(leastDigits, '');
  const text = decimalDigits(value);
  checkDigits(text.length, '');
  return text;
}

/** The value of digits known to be valid, whatever the limit. */
export function digitsToInt(digits: string, base: number): Int {
  const bits = digits.length * Math.log2(base);
  if (bits <= 53) return Number.parseInt(digits, base);
  checkBits(bits);
  const prefix = ENGINE_PREFIXES[base];
  if (prefix !== undefined && (base !== 10 || digits.length <= PIECE_DIGITS)) {
    if (base === 10) countProduct(2 * bits, bits);
    return normalizeInt(BigInt(prefix + digits));
  }
  countSteps(8);
  const half = digits.length >> 1;
  const high = intMul(digitsToInt(digits.slice(0, -half), base), intPowWhole(base, half));
  return intAdd(high, digitsToInt(digits.slice(-half), base));
}

function checkedDigitsToInt(digits: string, base: number): Int {
  if ((base & (base - 1)) !== 0) checkDigits(digits.length, `: value has ${digits.length} digits`);
  return digitsToInt(digits, base);
}

/** At least 36 for what is no digit in any base. */
function digitValue(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  return (code | 32) >= 97 ? (code | 32) - 87 : 36;
}

/** Only a minus sign and digits, with a safe value. */
function parseShort(text: string, base: number): number | undefined {
  const start = unitAt(text, 0) === 45 ? 1 : 0;
  const length = unitCount(text);
  if (length === start || length > 64) return undefined;
  let value = 0;
  for (let i = start; i < length; i++) {
    const digit = digitValue(unitAt(text, i));
    if (digit >= base) return undefined;
    value = value * base + digit;
    if (value > Number.MAX_SAFE_INTEGER) return undefined;
  }
  return compactInt(start === 0 ? value : -value);
}

/** For lower-case text. An underscore may follow any digit but the last. */
function areDigits(text: string, base: number): boolean {
  let followsDigit = false;
  for (let i = 0, end = text.length; i < end; i++) {
    const code = unitAt(text, i);
    if (digitValue(code) >= base && (code !== 95 || !followsDigit)) return false;
    followsDigit = code !== 95;
  }
  return followsDigit;
}

/** Accepts what `int` does, or gives undefined. Base 0 goes by the prefix. */
export function parseIntText(source: string, givenBase = 10): Int | undefined {
  return (givenBase === 0 ? undefined : parseShort(source, givenBase)) ?? parseAnyInt(source, givenBase);
}

function parseAnyInt(source: string, givenBase: number): Int | undefined {
  const trimmed = trimAsciiSpace(source);
  const short = givenBase === 0 || trimmed === source ? undefined : parseShort(trimmed, givenBase);
  if (short !== undefined) return short;
  countSteps(source.length >> 2);
  if (givenBase === 10 && !NOT_DIGIT.test(source) && source !== '') return checkedDigitsToInt(source, 10);
  const signed = trimAsciiSpace(asciiDigits(source)).toLowerCase();
  let text = signed[0] === '-' || signed[0] === '+' ? signed.slice(1) : signed;
  const prefixBase = text[0] === '0' ? PREFIX_BASES[text.slice(0, 2)] : undefined;
  const base = givenBase || (prefixBase ?? 10);
  if (base === prefixBase) text = text.slice(text[2] === '_' ? 3 : 2);
  if (!areDigits(text, base)) return undefined;
  const magnitude = checkedDigitsToInt(text.replaceAll('_', ''), base);
  if (givenBase === 0 && base === 10 && text[0] === '0' && magnitude !== 0) return undefined;
  return signed[0] === '-' ? intNeg(magnitude) : magnitude;
}

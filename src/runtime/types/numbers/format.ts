/** `__format__` for int, float and complex. */
import {
  checkSize,
  type Int,
  intToFloat,
  makeStr,
  overflowError,
  type PyComplex,
  runOf,
  type Str,
  spaces,
  str,
  unitCount,
  type Value,
  valueError,
} from '../../define/index.ts';
import { formatFloat, isNegative } from './float-text.ts';
import { type FormatSpec, specParser, unknownFormatCode } from './format-spec.ts';
import { intToText } from './int-text.ts';

const RADIXES: Readonly<Record<string, number | undefined>> = { d: 10, n: 10, b: 2, o: 8, x: 16, X: 16 };

const intSpec = specParser('d', '>');
const floatSpec = specParser('', '>');

/** Separates groups of `size` digits, first adding zeros until the result is `width` long. */
export function groupDigits(digits: string, separator: string, size: number, width: number): string {
  const padded = digits.padStart(width - Math.floor((width - 1) / (size + 1)), '0');
  let end = padded.length % size || size;
  let grouped = padded.slice(0, end);
  for (; end < padded.length; end += size) grouped += separator + padded.slice(end, end + size);
  return grouped;
}

function pad(prefix: string, body: string, spec: FormatSpec, length = unitCount(prefix) + unitCount(body)): Str {
  const { fill, align } = spec;
  const missing = spec.width - length;
  if (missing <= 0) return prefix + body;
  checkSize(spec.width);
  if (fill === ' ' && align === '>') return spaces(missing) + prefix + body;
  if (fill === '0' && align === '=') return prefix + runOf(48, missing) + body;
  const before = align === '<' ? 0 : align === '^' ? Math.floor(missing / 2) : missing;
  const start = align === '=' ? prefix + fill.repeat(before) : fill.repeat(before) + prefix;
  const text = start + body + fill.repeat(missing - before);
  return fill < '\ud800' ? text : makeStr(text);
}

function signOf(negative: boolean, sign: string): string {
  return negative ? '-' : sign === '-' ? '' : sign;
}

/** `taken` is how much of the width goes to other things than these digits. */
function grouped(digits: string, spec: FormatSpec, size: number, taken: number): string {
  if (spec.grouping === '' || digits === '') return digits;
  checkSize(spec.width);
  return groupDigits(digits, spec.grouping, size, spec.fill === '0' && spec.align === '=' ? spec.width - taken : 0);
}

function formatCharacter(value: Int, spec: FormatSpec): Str {
  if (spec.sign !== '') throw valueError("Sign not allowed with integer format specifier 'c'");
  if (spec.alternate) throw valueError("Alternate form (#) not allowed with integer format specifier 'c'");
  if (value >= 2 ** 63 || value < -(2 ** 63)) throw overflowError('Python int too large to convert to C long');
  if (value < 0 || value > 0x10ffff) throw overflowError('%c arg not in range(0x110000)');
  const padded = pad('', String.fromCodePoint(Number(value)), spec, 1);
  return typeof padded === 'string' ? makeStr(padded) : padded;
}

export function formatIntValue(self: Value, value: Int, text: Str): Str {
  if (text === '') return str(self);
  const spec = intSpec(text, self);
  const { type } = spec;
  const radix = type === 'd' ? 10 : RADIXES[type];
  if (radix === undefined && type !== 'c') {
    if (!'eEfFgG%'.includes(type)) throw unknownFormatCode(type, self);
    return layOutFloat(intToFloat(value), spec);
  }
  if (spec.precision >= 0) throw valueError('Precision not allowed in integer format specifier');
  if (spec.noNegativeZero) throw valueError('Negative zero coercion (z) not allowed in integer format specifier');
  if (radix === undefined) return formatCharacter(value, spec);
  const digits = intToText(value < 0 ? -value : value, radix);
  const prefix = signOf(value < 0, spec.sign) + (spec.alternate && radix !== 10 ? `0${type}` : '');
  return pad(
    prefix,
    grouped(type === 'X' ? digits.toUpperCase() : digits, spec, radix === 10 ? 3 : 4, prefix.length),
    spec,
  );
}

/** The text of a float's magnitude. */
function magnitudeText(value: number, spec: FormatSpec, keepsPoint: boolean): string {
  const { type, precision, alternate } = spec;
  if (precision > 0x7fffffff) throw valueError('precision too big');
  const magnitude = Math.abs(value);
  if (type === '') return formatFloat(magnitude, precision < 0 ? 'r' : 'g', precision, alternate, keepsPoint);
  const digits = precision < 0 ? 6 : precision;
  if (type === '%') return `${formatFloat(magnitude * 100, 'f', digits, alternate)}%`;
  return formatFloat(magnitude, type === 'n' ? 'g' : type, digits, alternate);
}

function showsMinus(value: number, magnitude: string, spec: FormatSpec): boolean {
  return isNegative(value) && !(spec.noNegativeZero && /^[0.]+(?:[eE%]|$)/.test(magnitude));
}

function groupWholePart(magnitude: string, spec: FormatSpec, taken: number): string {
  if (spec.grouping === '') return magnitude;
  const end = magnitude.search(/\D|$/);
  return grouped(magnitude.slice(0, end), spec, 3, taken + magnitude.length - end) + magnitude.slice(end);
}

function layOutFloat(value: number, spec: FormatSpec): Str {
  const magnitude = magnitudeText(value, spec, true);
  const sign = signOf(showsMinus(value, magnitude, spec), spec.sign);
  return pad(sign, groupWholePart(magnitude, spec, sign.length), spec);
}

export function formatFloatValue(self: Value, value: number, text: Str): Str {
  if (text === '') return str(self);
  const spec = floatSpec(text, self);
  if (spec.type !== 'f' && !'eEFgGn%'.includes(spec.type)) throw unknownFormatCode(spec.type, self);
  return layOutFloat(value, spec);
}

export function formatComplexValue(self: PyComplex, text: Str): Str {
  if (text === '') return str(self);
  const spec = floatSpec(text, self);
  if (!'eEfFgGn'.includes(spec.type)) throw unknownFormatCode(spec.type, self);
  if (spec.fill === '0') throw valueError('Zero padding is not allowed in complex format specifier');
  if (spec.align === '=') throw valueError("'=' alignment flag is not allowed in complex format specifier");
  const part = (value: number, sign: string): string => {
    const magnitude = magnitudeText(value, spec, false);
    return signOf(showsMinus(value, magnitude, spec), sign) + groupWholePart(magnitude, spec, 0);
  };
  if (spec.type === '' && Object.is(self.real, 0)) return pad('', `${part(self.imag, spec.sign)}j`, spec);
  const both = `${part(self.real, spec.sign)}${part(self.imag, '+')}j`;
  return pad('', spec.type === '' ? `(${both})` : both, spec);
}

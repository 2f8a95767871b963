/** Taking a str apart and putting one together, by code point. */
import {
  checkSize,
  joinStrs,
  overflowError,
  type Str,
  strFromCodePoints,
  strLength,
  WideStr,
} from '../../define/index.ts';

export function codePointAt(value: Str, index: number): number {
  return typeof value === 'string' ? value.charCodeAt(index) : value.codePoints[index];
}

/** Python's `chr`, for a code point known to be valid. */
export function strFromCodePoint(codePoint: number): Str {
  if (codePoint < 0xd800 || (codePoint > 0xdfff && codePoint <= 0xffff)) return String.fromCharCode(codePoint);
  return new WideStr(Uint32Array.of(codePoint), String.fromCodePoint(codePoint));
}

export function characterAt(value: Str, index: number): Str {
  return typeof value === 'string' ? value[index] : strFromCodePoint(value.codePoints[index]);
}

/** The bounds must not be negative. */
export function sliceStr(value: Str, start: number, end: number): Str {
  if (typeof value === 'string') return value.slice(start, end);
  const { codePoints } = value;
  if (start === 0 && end >= codePoints.length) return value;
  const part = codePoints.subarray(start, end);
  checkSize(part.length * 4);
  return strFromCodePoints(part);
}

export function stepSliceStr(value: Str, start: number, step: number, count: number): Str {
  if (step === 1) return sliceStr(value, start, start + count);
  if (typeof value === 'string' && count < 32) {
    let text = '';
    for (let i = 0; i < count; i++) text += value[start + i * step];
    return text;
  }
  checkSize(count * 4);
  const codePoints = new Uint32Array(count);
  for (let i = 0; i < count; i++) codePoints[i] = codePointAt(value, start + i * step);
  return strFromCodePoints(codePoints);
}

export function repeatStr(value: Str, count: number): Str {
  const length = strLength(value);
  if (count <= 0 || length === 0) return '';
  if (count === 1) return value;
  if (length * count > 2 ** 63) throw overflowError('repeated string is too long');
  checkSize(length * count * (typeof value === 'string' ? 1 : 4));
  if (typeof value === 'string') return value.repeat(count);
  const codePoints = new Uint32Array(length * count);
  codePoints.set(value.codePoints);
  for (let filled = length; filled < codePoints.length; filled *= 2) codePoints.copyWithin(filled, 0, filled);
  return new WideStr(codePoints, value.text.repeat(count));
}

/** Gathers pieces, as cheaply as `+=` while they are all plain. */
export class StrBuilder {
  private tail = '';
  private parts: Str[] | undefined = undefined;

  add(piece: Str): void {
    if (typeof piece === 'string') this.tail += piece;
    else {
      this.parts ??= [];
      this.parts.push(this.tail, piece);
      this.tail = '';
    }
  }

  finish(): Str {
    if (this.parts === undefined) return this.tail;
    this.parts.push(this.tail);
    return joinStrs(this.parts);
  }
}

/** The str as JS texts, cut wherever two lone surrogates would otherwise read as one character. */
export function faithfulTexts(value: Str): string[] {
  if (typeof value === 'string') return [value];
  const { codePoints, text } = value;
  const texts: string[] = [];
  let start = 0;
  let offset = 0;
  for (let i = 0; i < codePoints.length; i++) {
    offset += codePoints[i] > 0xffff ? 2 : 1;
    if (codePoints[i] >> 10 === 0x36 && codePoints[i + 1] >> 10 === 0x37) {
      texts.push(text.slice(start, offset));
      start = offset;
    }
  }
  texts.push(text.slice(start));
  return texts;
}

/** Negative, zero or positive, by code point. */
export function compareStrs(left: Str, right: Str): number {
  if (typeof left === 'string' && typeof right === 'string') return left === right ? 0 : left < right ? -1 : 1;
  const shared = Math.min(strLength(left), strLength(right));
  for (let i = 0; i < shared; i++) {
    const difference = codePointAt(left, i) - codePointAt(right, i);
    if (difference !== 0) return difference;
  }
  return strLength(left) - strLength(right);
}

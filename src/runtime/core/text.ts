/** Moving between Python's str and JavaScript's strings. */
import { type Str, StrObject, type Value, WideStr } from './values.ts';

const SURROGATE = /[\ud800-\udfff]/;
const CHUNK = 8192;

/** The str for any JS text. Text that may hold a surrogate must pass through here before it becomes a value. */
export function makeStr(text: string): Str {
  if (!SURROGATE.test(text)) return text;
  const codePoints = new Uint32Array(text.length);
  let count = 0;
  for (let i = 0; i < text.length; i++) {
    const codePoint = text.codePointAt(i) as number;
    if (codePoint > 0xffff) i++;
    codePoints[count++] = codePoint;
  }
  return new WideStr(codePoints.subarray(0, count), text);
}

/** May keep a Uint32Array that it is given. */
export function strFromCodePoints(codePoints: Uint32Array | readonly number[]): Str {
  let text = '';
  for (let i = 0; i < codePoints.length; i += CHUNK) text += String.fromCodePoint(...codePoints.slice(i, i + CHUNK));
  if (!SURROGATE.test(text)) return text;
  return new WideStr(codePoints instanceof Uint32Array ? codePoints : Uint32Array.from(codePoints), text);
}

export function codePointsOf(value: Str): Uint32Array {
  if (typeof value !== 'string') return value.codePoints;
  const codePoints = new Uint32Array(value.length);
  for (let i = 0; i < value.length; i++) codePoints[i] = value.charCodeAt(i);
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
  return typeof value === 'string' ? value.length : value.codePoints.length;
}

export function concatStr(left: Str, right: Str): Str {
  return typeof left === 'string' && typeof right === 'string' ? left + right : joinStrs([left, right]);
}

export function joinStrs(parts: readonly Str[]): Str {
  let text = '';
  let length = 0;
  let isWide = false;
  for (const part of parts) {
    isWide ||= typeof part !== 'string';
    text += textOf(part);
    length += strLength(part);
  }
  if (!isWide) return text;
  const codePoints = new Uint32Array(length);
  let offset = 0;
  for (const part of parts) {
    if (typeof part === 'string') for (let i = 0; i < part.length; i++) codePoints[offset + i] = part.charCodeAt(i);
    else codePoints.set(part.codePoints, offset);
    offset += strLength(part);
  }
  return new WideStr(codePoints, text);
}

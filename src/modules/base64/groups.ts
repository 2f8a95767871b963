/** Base32 and Base85, which write each group of bytes as one number in their own digits. */
import { copyBytes, countTurn, newBytes } from '../../runtime/index.ts';

const PAD = 61;
const FOUR_SPACES = 0x20202020;
/** How many digits stand for each number of bytes in a last, short group of Base32. */
const DIGITS_FOR_BYTES = [0, 2, 4, 5, 7];
const ZEROS_LETTER = 122;
const SPACES_LETTER = 121;

/** For each character: its digit's value, or -1. */
export function valuesOf(alphabet: Uint8Array): Int8Array {
  const values = new Int8Array(256).fill(-1);
  for (let digit = 0; digit < alphabet.length; digit++) values[alphabet[digit]] = digit;
  return values;
}

export function encodeBase32(data: Uint8Array, alphabet: Uint8Array): Uint8Array {
  const text = newBytes(Math.ceil(data.length / 5) * 8);
  let end = 0;
  let bits = 0;
  let count = 0;
  for (let at = 0; at < data.length; at++) {
    countTurn(at);
    bits = (bits << 8) | data[at];
    for (count += 8; count >= 5; count -= 5) text[end++] = alphabet[(bits >> (count - 5)) & 31];
  }
  if (count > 0) text[end++] = alphabet[(bits << (5 - count)) & 31];
  while (end < text.length) text[end++] = PAD;
  return text;
}

/** Undefined if the text has a fault. */
export function decodeBase32(text: Uint8Array, values: Int8Array): Uint8Array | undefined {
  let length = text.length;
  while (length > 0 && text.length - length < 7 && text[length - 1] === PAD) length--;
  if (text.length % 8 !== 0 || !DIGITS_FOR_BYTES.includes(length % 8)) return undefined;
  const data = newBytes(Math.floor((length * 5) / 8));
  for (let at = 0, end = 0, bits = 0, count = 0; at < length; at++) {
    countTurn(at);
    const digit = values[text[at]];
    if (digit < 0) return undefined;
    bits = (bits << 5) | digit;
    count += 5;
    if (count < 8) continue;
    count -= 8;
    data[end++] = bits >> count;
  }
  return data;
}

export interface Base85Options {
  /** Keep all five digits of a last, short group. */
  readonly pads: boolean;
  readonly foldsZeros: boolean;
  readonly foldsSpaces: boolean;
}

export function encodeBase85(data: Uint8Array, alphabet: Uint8Array, options: Base85Options): Uint8Array {
  const text = newBytes(Math.ceil(data.length / 4) * 5);
  let end = 0;
  for (let at = 0; at < data.length; at += 4) {
    countTurn(at);
    let word = 0;
    for (let i = at; i < at + 4; i++) word = (word << 8) | (i < data.length ? data[i] : 0);
    const missing = options.pads ? 0 : Math.max(0, at + 4 - data.length);
    if (word === 0 && options.foldsZeros && missing === 0) text[end++] = ZEROS_LETTER;
    else if (word === FOUR_SPACES && options.foldsSpaces) text[end++] = SPACES_LETTER;
    else {
      for (let i = 4, left = word >>> 0; i >= 0; i--) {
        const higher = (left / 85) >>> 0;
        text[end + i] = alphabet[left - higher * 85];
        left = higher;
      }
      end += 5 - missing;
    }
  }
  return end === text.length ? text : copyBytes(text, 0, end);
}

const isSkipped = (code: number): boolean => code === 32 || (code >= 9 && code <= 11) || code === 13;

/** Undefined if the text has a fault. Ascii85 allows white space, and a letter for four zeros. */
export function decodeBase85(text: Uint8Array, values: Int8Array, isAscii85: boolean): Uint8Array | undefined {
  let folded = 0;
  if (isAscii85) for (let at = 0; at < text.length; at++) if (text[at] === ZEROS_LETTER) folded++;
  const data = newBytes(4 * (folded + Math.ceil((text.length - folded) / 5)));
  let end = 0;
  let word = 0;
  let count = 0;
  let missing = 0;
  for (let at = 0; at < text.length || count > 0; at++) {
    countTurn(at);
    // A last, short group is filled up with the highest digit.
    const digit = at < text.length ? values[text[at]] : 84;
    if (at >= text.length) missing++;
    if (digit < 0) {
      if (isAscii85 && text[at] === ZEROS_LETTER && count === 0) end += 4;
      else if (!isAscii85 || !isSkipped(text[at])) return undefined;
      continue;
    }
    word = word * 85 + digit;
    if (++count < 5) continue;
    if (word > 0xffffffff) return undefined;
    for (let shift = 24; shift >= 0; shift -= 8) data[end++] = word >>> shift;
    word = count = 0;
  }
  return end - missing === data.length ? data : copyBytes(data, 0, end - missing);
}

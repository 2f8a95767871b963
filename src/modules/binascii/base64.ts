/** Base64 and uuencoding, which both write three bytes as four digits. */
import { countTurn, latin1Bytes, type PyBytes } from '../../runtime/index.ts';
import { decodeInBulk, encodeInBulk } from './bulk.node.ts';
import { binasciiError, Output } from './shared.ts';

const ALPHABET = latin1Bytes('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');
const DIGIT_VALUES = Int8Array.from({ length: 256 }, (_, code) => ALPHABET.indexOf(code));
const PAD = 61;
const UU_LINE = 45;

function putGroups(output: Output, data: Uint8Array, alphabet: Uint8Array, start = 0): void {
  const digits = output.data;
  let end = output.length;
  for (let at = start; at < data.length; at += 3) {
    countTurn(at);
    const group =
      (data[at] << 16) | (at + 1 < data.length ? data[at + 1] << 8 : 0) | (at + 2 < data.length ? data[at + 2] : 0);
    digits[end++] = alphabet[group >> 18];
    digits[end++] = alphabet[(group >> 12) & 63];
    digits[end++] = alphabet[(group >> 6) & 63];
    digits[end++] = alphabet[group & 63];
  }
  output.length = end;
}

export function encodeBase64(data: Uint8Array, newline = true): PyBytes {
  const output = new Output(Math.ceil(data.length / 3) * 4 + +newline);
  const done = encodeInBulk(data, output.data);
  output.length = (done / 3) * 4;
  putGroups(output, data, ALPHABET, done);
  for (let pads = (3 - (data.length % 3)) % 3; pads > 0; pads--) output.data[output.length - pads] = PAD;
  if (newline) output.put(10);
  return output.finish();
}

/** Decodes groups of four digits from `start` on, and gives the position after them. */
function takeGroups(output: Output, text: Uint8Array, start: number): number {
  const { data } = output;
  let at = start;
  let end = output.length;
  for (; at + 4 <= text.length; at += 4) {
    const high = (DIGIT_VALUES[text[at]] << 18) | (DIGIT_VALUES[text[at + 1]] << 12);
    const group = high | (DIGIT_VALUES[text[at + 2]] << 6) | DIGIT_VALUES[text[at + 3]];
    if (group < 0) break;
    data[end++] = group >> 16;
    data[end++] = group >> 8;
    data[end++] = group;
  }
  output.length = end;
  return at;
}

export function decodeBase64(text: Uint8Array, strict = false): PyBytes {
  // The size is exact for the usual text, which then needs no copy. Each digit gives at most three quarters of a byte.
  let padding = 0;
  while (padding < 3 && padding < text.length && DIGIT_VALUES[text[text.length - 1 - padding]] < 0) padding++;
  const output = new Output(Math.floor(((text.length - padding) * 3) / 4));
  if (strict && text[0] === PAD) throw binasciiError('Leading padding not allowed');
  let bits = 0;
  let digits = decodeInBulk(text, output.data);
  output.length = (digits / 4) * 3;
  let pads = 0;
  for (let at = digits; at < text.length; at++) {
    const place = digits & 3;
    if (place === 0 && pads === 0) {
      const end = takeGroups(output, text, at);
      digits += end - at;
      at = end;
      if (at === text.length) break;
    }
    const value = DIGIT_VALUES[text[at]];
    if (value >= 0) {
      if (strict && pads > 0) throw binasciiError('Discontinuous padding not allowed');
      pads = 0;
      digits++;
      bits = (bits << 6) | value;
      if (place > 0) output.put(bits >> (6 - 2 * place));
    } else if (text[at] === PAD) {
      if (strict && place === 0) throw binasciiError('Excess padding not allowed');
      if (place + ++pads < 4 || place < 2) continue;
      if (strict && at + 1 < text.length) throw binasciiError('Excess data after padding');
      return output.finish();
    } else if (strict) throw binasciiError('Only base64 data is allowed');
  }
  if (digits % 4 === 0) return output.finish();
  if (digits % 4 > 1) throw binasciiError('Incorrect padding');
  throw binasciiError(
    `Invalid base64-encoded string: number of data characters (${digits}) cannot be 1 more than a multiple of 4`,
  );
}

export function encodeUu(data: Uint8Array, backtick = false): PyBytes {
  if (data.length > UU_LINE) throw binasciiError('At most 45 bytes at once');
  const alphabet = Uint8Array.from({ length: 64 }, (_, digit) => (digit === 0 && backtick ? 96 : 32 + digit));
  const output = new Output(2 * UU_LINE);
  output.put(alphabet[data.length]);
  putGroups(output, data, alphabet);
  output.put(10);
  return output.finish();
}

export function decodeUu(line: Uint8Array): PyBytes {
  const length = ((line[0] ?? 0) - 32) & 63;
  const output = new Output(length);
  let at = 1;
  for (let bits = 0, count = 0; output.length < length; at++) {
    // Trailing spaces may have been lost on the way.
    const code = at >= line.length || line[at] === 10 || line[at] === 13 ? 32 : line[at];
    if (code < 32 || code > 96) throw binasciiError('Illegal char');
    bits = (bits << 6) | ((code - 32) & 63);
    count += 6;
    if (count < 8) continue;
    count -= 8;
    output.put(bits >> count);
  }
  if (line.subarray(at).some((code) => ![32, 96, 10, 13].includes(code))) throw binasciiError('Trailing garbage');
  return output.finish();
}

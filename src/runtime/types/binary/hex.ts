/** Bytes as text: hexadecimal and repr. */

import {
  asInt32,
  checkSize,
  countTurn,
  lengthOf,
  type Members,
  optional,
  optionalValue,
  PyBytes,
  textValue,
  typeError,
  unitAt,
  unitCount,
  type Value,
  valueError,
} from '../../define/index.ts';
import { isAscii, latin1Text } from '../text/index.ts';
import { copyBytes, isAsciiSpace, newBytes } from './octets.ts';

const DIGITS = '0123456789abcdef';
const digitCode = (digit: number): number => digit + 48 + (((9 - digit) >> 31) & 39);

function separatorCode(separator: Value): number {
  if (lengthOf(separator) !== 1) throw valueError('sep must be length 1.');
  const code = separator instanceof PyBytes ? separator.data[0] : textValue(separator)?.charCodeAt(0);
  if (code === undefined) throw typeError('sep must be str or bytes.');
  if (code > 127) throw valueError('sep must be ASCII.');
  return code;
}

/** Hexadecimal digits, in groups counted from the right, or from the left if `group` is negative. */
export function hexDigits(data: Uint8Array, separator?: Value, group = 1): Uint8Array {
  const code = separator === undefined ? 0 : separatorCode(separator);
  const width = separator === undefined ? 0 : Math.abs(group);
  const separators = width === 0 || data.length === 0 ? 0 : Math.floor((data.length - 1) / width);
  const digits = newBytes(data.length * 2 + separators);
  for (let i = 0, at = 0; i < data.length; i++) {
    countTurn(i);
    if (separators > 0 && i > 0 && (group < 0 ? i : data.length - i) % width === 0) digits[at++] = code;
    digits[at++] = digitCode(data[i] >> 4);
    digits[at++] = digitCode(data[i] & 15);
  }
  return digits;
}

export function addHexMethod<Self>(m: Members<Self>, contents: (self: Self) => Uint8Array): void {
  m.method(
    'hex(sep=<unrepresentable>, bytes_per_sep=1)',
    'Two hexadecimal digits for each byte.',
    [optionalValue, optional(asInt32)],
    (self, separator, group) => latin1Text(hexDigits(contents(self), separator, group)),
  );
}

/** -1 if the character is not a hexadecimal digit. */
export function hexDigitValue(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  return (code | 32) >= 97 && (code | 32) <= 102 ? (code | 32) - 87 : -1;
}

export function parseHex(text: string): Uint8Array {
  const fault = (position: number): unknown =>
    valueError(`non-hexadecimal number found in fromhex() arg at position ${position}`);
  if (!isAscii(text)) throw fault(text.search(/[^\0-\x7f]/));
  const data = newBytes(unitCount(text) >> 1);
  let size = 0;
  for (let i = 0; i < unitCount(text); i++) {
    if (isAsciiSpace(unitAt(text, i))) continue;
    const high = hexDigitValue(unitAt(text, i));
    if (high < 0) throw fault(i);
    const low = hexDigitValue(unitAt(text, ++i));
    if (low < 0) throw fault(i);
    data[size++] = high * 16 + low;
  }
  return size === data.length ? data : copyBytes(data, 0, size);
}

const ESCAPES: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r', '\\': '\\\\' };

/** A bytearray's repr escapes single quotes even inside double ones. */
export function bytesRepr(data: Uint8Array, alwaysEscapesQuote = false): string {
  checkSize(data.length * 4);
  const quote = data.includes(39) && !data.includes(34) ? '"' : "'";
  const escapeOne = (character: string): string => {
    if (character === "'") return quote === "'" || alwaysEscapesQuote ? "\\'" : "'";
    const code = character.charCodeAt(0);
    return ESCAPES[character] ?? `\\x${DIGITS[code >> 4]}${DIGITS[code & 15]}`;
  };
  let body = '';
  // In pieces, as the engine aborts on a replacement with too many matches.
  for (let i = 0; i < data.length; i += 65536) {
    body += latin1Text(data.subarray(i, i + 65536)).replace(/[^ -&(-[\]-~]/g, escapeOne);
  }
  return `b${quote}${body}${quote}`;
}

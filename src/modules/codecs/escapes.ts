// Codecs for the backslash escapes of Python's literals.
import {
  ByteWriter,
  codePointsOf,
  countSteps,
  type Decoded,
  Decoding,
  Exc,
  hexEscape,
  latin1Bytes,
  latin1Text,
  lookupCharacterName,
  S,
  type Str,
  valueError,
} from '../../runtime/index.ts';

const BACKSLASH = 92;
const ESCAPED: Readonly<Record<string, string | undefined>> = {
  '\n': '',
  '\\': '\\',
  "'": "'",
  '"': '"',
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
const SHORT_FORMS: Readonly<Record<number, string | undefined>> = { 9: '\\t', 10: '\\n', 13: '\\r', 92: '\\\\' };
const HEX_DIGIT_COUNTS: Readonly<Record<string, number | undefined>> = { x: 2, u: 4, U: 8 };

/** `spell` is asked only about quotes, backslashes and whatever is not printable ASCII. */
function escapeEach(codes: Uint8Array | Uint32Array, spell: (code: number) => string): Uint8Array {
  const output = new ByteWriter(codes.length);
  countSteps(codes.length);
  for (let i = 0; i < codes.length; i++) {
    const code = codes[i];
    if (code >= 32 && code < 127 && code !== 39 && code !== BACKSLASH) output.add(code);
    else for (const character of spell(code)) output.add(character.charCodeAt(0));
  }
  return output.finish();
}

function inAscii(code: number): string {
  return SHORT_FORMS[code] ?? (code >= 32 && code < 127 ? String.fromCharCode(code) : hexEscape(code));
}

export function encodeEscapes(bytes: Uint8Array): Uint8Array {
  return escapeEach(bytes, (byte) => (byte === 39 ? "\\'" : inAscii(byte)));
}

export function encodeUnicodeEscapes(text: Str): Uint8Array {
  return escapeEach(codePointsOf(text), inAscii);
}

export function encodeRawEscapes(text: Str): Uint8Array {
  return escapeEach(codePointsOf(text), (code) => (code < 256 ? String.fromCharCode(code) : hexEscape(code)));
}

/** The digits that start at `position`, up to `most` of them. */
function digitsAt(data: Uint8Array, position: number, most: number, radix: number): string {
  let end = position;
  while (end < position + most && Number.parseInt(String.fromCharCode(data[end]), radix) >= 0) end++;
  return latin1Text(data.subarray(position, end));
}

function warnOf(complaint: string | undefined): void {
  if (complaint !== undefined) S.interpreter.warn(Exc.DeprecationWarning, complaint);
}

/** An escape that means the same in bytes and str: its value, its length, and what is wrong with it. */
function commonEscape(data: Uint8Array, start: number): [value: string, length: number, complaint?: string] {
  const letter = String.fromCharCode(data[start + 1]);
  const known = ESCAPED[letter];
  if (known !== undefined) return [known, 2];
  const octal = digitsAt(data, start + 1, 3, 8);
  if (octal === '') return [`\\${letter}`, 2, `invalid escape sequence '\\${letter}'`];
  const code = Number.parseInt(octal, 8);
  const complaint = code > 0xff ? `invalid octal escape sequence '\\${octal}'` : undefined;
  return [String.fromCharCode(code), 1 + octal.length, complaint];
}

export function decodeEscapes(data: Uint8Array, errors = 'strict'): Uint8Array {
  const output = new ByteWriter(data.length);
  let firstComplaint: string | undefined;
  countSteps(data.length >> 2);
  for (let i = 0; i < data.length; ) {
    if (data[i] !== BACKSLASH) output.add(data[i++]);
    else if (i + 1 === data.length) throw valueError('Trailing \\ in string');
    else if (data[i + 1] === 120) {
      const digits = digitsAt(data, i + 2, 2, 16);
      if (digits.length === 2) output.add(Number.parseInt(digits, 16));
      else if (errors === 'strict') throw valueError(`invalid \\x escape at position ${i}`);
      else if (errors === 'replace') output.add(63);
      else if (errors !== 'ignore') throw valueError(`decoding error; unknown error handling code: ${errors}`);
      i += 2 + digits.length;
    } else {
      const [value, length, complaint] = commonEscape(data, i);
      output.addAll(latin1Bytes(value));
      firstComplaint ??= complaint;
      i += length;
    }
  }
  warnOf(firstComplaint);
  return output.finish();
}

/** An escape that was read up to `end`: its code point, or why it has none. */
type Escape = [end: number, result: number | string, isUnfinished?: boolean];

function hexEscapeAt(data: Uint8Array, start: number, letter: string, count: number, isRaw: boolean): Escape {
  const digits = digitsAt(data, start + 2, count, 16);
  const end = start + 2 + digits.length;
  if (digits.length < count) return [end, `truncated \\${letter}${'X'.repeat(count)} escape`, end === data.length];
  const code = Number.parseInt(digits, 16);
  return [end, code <= 0x10ffff ? code : isRaw ? '\\Uxxxxxxxx out of range' : 'illegal Unicode character'];
}

function namedEscapeAt(data: Uint8Array, start: number): Escape {
  const malformed = 'malformed \\N character escape';
  if (data[start + 2] !== 123) return [start + 2, malformed, start + 2 === data.length];
  const close = data.indexOf(125, start);
  if (close < 0) return [data.length, malformed, true];
  if (close === start + 3) return [close, malformed];
  const code = lookupCharacterName(latin1Text(data.subarray(start + 3, close)));
  return [close + 1, code ?? 'unknown Unicode character name'];
}

/** In the raw form, only `\u` and `\U` are escapes. */
export function decodeUnicodeEscapes(
  bytes: Uint8Array,
  errors: string | undefined,
  isFinal: boolean,
  isRaw: boolean,
): Decoded {
  const decoding = new Decoding(isRaw ? 'rawunicodeescape' : 'unicodeescape', bytes, errors);
  let firstComplaint: string | undefined;
  while (decoding.position < decoding.data.length) {
    const { data, position } = decoding;
    const isLast = position + 1 === data.length;
    if (data[position] !== BACKSLASH || (isRaw && isLast && isFinal)) {
      decoding.add(data[decoding.position++]);
      continue;
    }
    const letter = String.fromCharCode(data[position + 1]);
    const count = isRaw && letter === 'x' ? undefined : HEX_DIGIT_COUNTS[letter];
    let found: Escape;
    if (isLast) found = [data.length, '\\ at end of string', true];
    else if (count !== undefined) found = hexEscapeAt(data, position, letter, count, isRaw);
    else if (letter === 'N' && !isRaw) found = namedEscapeAt(data, position);
    else {
      const [value, length, complaint] = isRaw ? [`\\${letter}`, 2] : commonEscape(data, position);
      decoding.addStr(value);
      decoding.position += length;
      firstComplaint ??= complaint;
      continue;
    }
    const [end, result, isUnfinished] = found;
    if (isUnfinished && !isFinal) break;
    if (typeof result === 'string') decoding.fail(end, result);
    else {
      decoding.add(result);
      decoding.position = end;
    }
  }
  warnOf(firstComplaint);
  return [decoding.finish(), decoding.position];
}

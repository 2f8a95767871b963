// The values of number and string literals.
import type { ConstantValue, StringValue } from './ast.ts';

export function numberValue(literal: string): ConstantValue {
  const text = literal.includes('_') ? literal.replaceAll('_', '') : literal;
  if (/^(?:\d+$|0[xob])/i.test(text)) {
    const value = Number(text);
    return { type: 'int', value: Number.isSafeInteger(value) ? value : BigInt(text) };
  }
  return { type: /j$/i.test(text) ? 'imaginary' : 'float', value: Number.parseFloat(text) };
}

const SURROGATE = /[\ud800-\udfff]/;

const codePointsOf = (text: string): number[] => Array.from(text, (character) => character.codePointAt(0) as number);

/** Two surrogates from different pieces stay two code points. */
function fromPieces(pieces: string[]): StringValue {
  const value = pieces.join('');
  return SURROGATE.test(value)
    ? { type: 'str', value, codePoints: pieces.flatMap(codePointsOf) }
    : { type: 'str', value };
}

export function stringValue(value: string): StringValue {
  return SURROGATE.test(value) ? fromPieces([value]) : { type: 'str', value };
}

export function joinStrings(parts: StringValue[]): StringValue {
  const value = parts.map((part) => part.value).join('');
  if (parts.every((part) => part.codePoints === undefined)) return { type: 'str', value };
  return { type: 'str', value, codePoints: parts.flatMap((part) => part.codePoints ?? codePointsOf(part.value)) };
}

export interface EscapeContext {
  lookupCharacterName(name: string): number | undefined;
  /** Called for the first doubtful escape only. */
  warn(message: string): void;
  fail(message: string): never;
}

const SIMPLE_ESCAPES: Record<string, string | undefined> = {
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
const HEX_ESCAPE_DIGITS: Record<string, number | undefined> = { x: 2, u: 4, U: 8 };

/** CPython counts positions after rewriting each character beyond ASCII as a ten-character escape. */
const reportedPosition = (text: string, index: number): number =>
  text.slice(0, index).replace(/[^\0-\x7f]/gu, '\\U00000000').length;

/** The text between a literal's quotes with its escapes replaced. For bytes, each character is one byte. */
export function decodeEscapes(text: string, isBytes: boolean, context: EscapeContext): StringValue {
  const pieces: string[] = [];
  let doubt: string | undefined;
  let end = 0;
  for (let start = text.indexOf('\\'); start >= 0; start = text.indexOf('\\', end)) {
    pieces.push(text.slice(end, start));
    const letter = text.charAt(start + 1);
    const fail = (reason: string): never => {
      if (isBytes) return context.fail(`(value error) invalid \\x escape at position ${start}`);
      const range = `${reportedPosition(text, start)}-${reportedPosition(text, end) - 1}`;
      return context.fail(`(unicode error) 'unicodeescape' codec can't decode bytes in position ${range}: ${reason}`);
    };
    const simple = SIMPLE_ESCAPES[letter];
    const width = isBytes && letter !== 'x' ? undefined : HEX_ESCAPE_DIGITS[letter];
    end = start + 2;
    if (simple !== undefined) pieces.push(simple);
    else if (letter >= '0' && letter <= '7') {
      const digits = text.slice(start + 1, start + 4).replace(/[^0-7].*/s, '');
      const code = Number.parseInt(digits, 8);
      if (code > 255) doubt ??= `invalid octal escape sequence '\\${digits}'`;
      pieces.push(String.fromCharCode(isBytes ? code & 255 : code));
      end += digits.length - 1;
    } else if (width !== undefined) {
      const digits = text.slice(end, end + width).replace(/[^\da-f].*/is, '');
      end += digits.length;
      if (digits.length < width) fail(`truncated \\${letter}${'X'.repeat(width)} escape`);
      const code = Number.parseInt(digits, 16);
      pieces.push(code > 0x10ffff ? fail('illegal Unicode character') : String.fromCodePoint(code));
    } else if (letter === 'N' && !isBytes) {
      const close = text.indexOf('}', end);
      if (text[end] === '{') end = close < 0 ? text.length : close;
      if (close !== end || end <= start + 3) fail('malformed \\N character escape');
      const code = context.lookupCharacterName(text.slice(start + 3, end++));
      pieces.push(String.fromCodePoint(code ?? fail('unknown Unicode character name')));
    } else {
      if (letter !== '' && letter < '\x80') doubt ??= `invalid escape sequence '\\${letter}'`;
      pieces.push('\\');
      end--;
    }
  }
  if (doubt !== undefined) context.warn(doubt);
  pieces.push(text.slice(end));
  return fromPieces(pieces);
}

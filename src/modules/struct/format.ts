/** Parsing a format into the fields of a record. */
import {
  checkLength,
  countSteps,
  error,
  exceptionType,
  type Int,
  isAsciiSpace,
  NATIVE_SIZES,
  normalizeInt,
  type PyException,
} from '../../runtime/index.ts';

export const errorType = exceptionType('struct.error');
export const structError = (message: string): PyException => error(errorType, message);

export const enum Kind {
  Signed,
  Unsigned,
  Float,
  Bool,
  Char,
  String,
  Pascal,
}

/** A run of values of one kind. */
export interface Field {
  readonly code: string;
  readonly kind: Kind;
  readonly offset: number;
  readonly size: number;
  readonly count: number;
}

export interface RecordFormat {
  readonly text: string;
  readonly fields: readonly Field[];
  readonly size: number;
  readonly exactSize: Int;
  readonly valueCount: number;
  readonly isLittle: boolean;
  readonly isNative: boolean;
}

const KINDS: Readonly<Record<string, Kind | undefined>> = {
  e: Kind.Float,
  f: Kind.Float,
  d: Kind.Float,
  '?': Kind.Bool,
  c: Kind.Char,
  s: Kind.String,
  p: Kind.Pascal,
};
const MAX_SIZE = 2n ** 63n - 1n;

function sizeOf(code: string, isNative: boolean): number {
  const size = 'xsp'.includes(code) ? 1 : NATIVE_SIZES[code];
  if (size === undefined || (!isNative && 'nNP'.includes(code))) throw structError('bad char in struct format');
  return !isNative && 'lL'.includes(code) ? 4 : size;
}

export function parseFormat(text: string): RecordFormat {
  if (text.includes('\0')) throw structError('embedded null character');
  countSteps(text.length);
  const order = /^[@=<>!]/.test(text) ? text[0] : '';
  const isNative = order === '' || order === '@';
  const fields: Field[] = [];
  let total = 0n;
  let valueCount = 0;
  for (let at = order.length; at < text.length; at++) {
    if (isAsciiSpace(text.charCodeAt(at))) continue;
    let repeat = text[at] >= '0' && text[at] <= '9' ? 0n : 1n;
    for (; text[at] >= '0' && text[at] <= '9'; at++) {
      repeat = repeat * 10n + BigInt(text[at]);
      if (repeat > MAX_SIZE) throw structError('total struct size too long');
    }
    if (at === text.length) throw structError('repeat count given without format specifier');
    const code = text[at];
    const size = BigInt(sizeOf(code, isNative));
    if (isNative) total += (size - (total % size)) % size;
    const kind = KINDS[code] ?? (code >= 'a' ? Kind.Signed : Kind.Unsigned);
    const isText = kind === Kind.String || kind === Kind.Pascal;
    const count = isText ? 1 : code === 'x' ? 0 : Number(repeat);
    if (count > 0)
      checkLength(fields.push({ code, kind, offset: Number(total), size: Number(isText ? repeat : size), count }), 8);
    valueCount += count;
    total += size * repeat;
    if (total > MAX_SIZE) throw structError('total struct size too long');
  }
  return {
    text,
    fields,
    size: Number(total),
    exactSize: normalizeInt(total),
    valueCount,
    isLittle: order !== '>' && order !== '!',
    isNative,
  };
}

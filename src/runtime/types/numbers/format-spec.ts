/** The standard format specifier, which int, float, complex and str share. */
import {
  ParseCache,
  type PyException,
  type Str,
  textOf,
  typeName,
  type Value,
  valueError,
} from '../../define/index.ts';
import { asciiDigits } from './parse.ts';

export interface FormatSpec {
  /** One code point. */
  readonly fill: string;
  readonly align: string;
  /** Empty if none was given. */
  readonly sign: string;
  readonly noNegativeZero: boolean;
  readonly alternate: boolean;
  readonly width: number;
  /** The separator, or empty. */
  readonly grouping: string;
  /** -1 if none was given. */
  readonly precision: number;
  readonly type: string;
}

const SPEC = /^(?:(.)?([<>=^]))?([-+ ])?(z)?(#)?(\p{Nd}*)(,_|_,|[,_])?(?:\.(\p{Nd}*))?(.*)$/su;

function quoteCode(type: string): string {
  const code = type.codePointAt(0) ?? 0;
  return code > 32 && code < 128 ? `'${type}'` : `'\\x${code.toString(16)}'`;
}

export function unknownFormatCode(type: string, value: Value): PyException {
  return valueError(`Unknown format code ${quoteCode(type)} for object of type '${typeName(value)}'`);
}

function parseCount(digits: string): number {
  const count = Number(asciiDigits(digits));
  if (count >= 2 ** 63) throw valueError('Too many decimal digits in format string');
  return count;
}

/** `value` is what is being formatted, for errors. */
function parseFormatSpec(spec: Str, value: Value, defaultType: string, defaultAlign: string): FormatSpec {
  const text = textOf(spec);
  const [, fill, align, sign = '', z, hash, digits, grouping = '', decimals, rest] = SPEC.exec(text) as (
    | string
    | undefined
  )[] as [string, ...(string | undefined)[]];
  const width = parseCount(digits ?? '');
  if (grouping.length > 1) throw valueError("Cannot specify both ',' and '_'.");
  if (decimals === '') throw valueError('Format specifier missing precision');
  const precision = decimals === undefined ? -1 : parseCount(decimals);
  const type = rest || defaultType;
  if (type.length > 1 && [...type].length > 1) {
    throw valueError(`Invalid format specifier '${text}' for object of type '${typeName(value)}'`);
  }
  if (grouping !== '' && !(grouping === '_' ? 'deEfFgG%\0boxX' : 'deEfFgG%\0').includes(type)) {
    throw valueError(`Cannot specify '${grouping}' with ${quoteCode(type)}.`);
  }
  const padsWithZeros = fill === undefined && digits?.[0] === '0';
  return {
    fill: fill ?? (padsWithZeros ? '0' : ' '),
    align: align ?? (padsWithZeros && defaultAlign === '>' ? '=' : defaultAlign),
    sign,
    noNegativeZero: z !== undefined,
    alternate: hash !== undefined,
    width,
    grouping,
    precision,
    type: type === '\0' && defaultType === '' ? '' : type,
  };
}

export function specParser(defaultType: string, defaultAlign: string): (spec: Str, value: Value) => FormatSpec {
  const cache = new ParseCache<FormatSpec>();
  return (text, value) => cache.get(text) ?? cache.add(text, parseFormatSpec(text, value, defaultType, defaultAlign));
}

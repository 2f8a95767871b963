/** Converting between str and bytes by an encoding's name. The common encodings need no import. */
import {
  asText,
  attempt,
  type Converter,
  call,
  Exc,
  makeStr,
  PyBytes,
  PyTuple,
  S,
  type Str,
  strValue,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../../define/index.ts';
import { configuration } from '../../../system/configuration.ts';
import { addNote } from '../../exceptions/index.ts';
import { lookupCodec, lookupErrorHandler, lookupTextCodec } from './registry.ts';
import { decodeAscii, encodeAscii, encodeLatin1, latin1Text } from './single-byte.ts';
import { decodeUtf8, decodeUtfWide, encodeUtf8, encodeUtfWide } from './utf.ts';

interface BuiltinCodec {
  encode(value: Str, errors: string | undefined): Uint8Array;
  decode(bytes: Uint8Array, errors: string | undefined): Str;
}

const UTF8: BuiltinCodec = { encode: encodeUtf8, decode: (bytes, errors) => decodeUtf8(bytes, errors)[0] };
const ASCII: BuiltinCodec = { encode: encodeAscii, decode: decodeAscii };
const LATIN1: BuiltinCodec = { encode: encodeLatin1, decode: latin1Text };

let lastEncoding = 'ascii';
let lastCodec: BuiltinCodec | undefined = ASCII;

function builtinCodec(encoding: string): BuiltinCodec | undefined {
  if (encoding === 'utf-8') return UTF8;
  if (encoding !== lastEncoding) lastCodec = findBuiltinCodec(encoding);
  lastEncoding = encoding;
  return lastCodec;
}

function findBuiltinCodec(encoding: string): BuiltinCodec | undefined {
  if (/^utf[-_ ]?8$/i.test(encoding)) return UTF8;
  if (/^(us[-_ ])?ascii$/i.test(encoding)) return ASCII;
  if (/^(latin[-_ ]?1|iso[-_ ]?8859[-_ ]1)$/i.test(encoding)) return LATIN1;
  const wide = /^utf[-_ ](16|32)(?:[-_ ]?(le|be))?$/.exec(encoding.toLowerCase());
  if (wide === null) return undefined;
  const unit = Number(wide[1]) / 8;
  const order = wide[2] === undefined ? 0 : wide[2] === 'le' ? -1 : 1;
  return {
    encode: (value, errors) => encodeUtfWide(unit, value, errors, order),
    decode: (bytes, errors) => decodeUtfWide(unit, bytes, errors, order)[0],
  };
}

/** For the name of an encoding or of an error handler. */
export const asCodecName: Converter<string | undefined> = (value, parameter) => {
  const name = asText(value, parameter);
  if (name.includes('\0')) throw valueError('embedded null character');
  if (typeof value !== 'string') encodeUtf8(strValue(value) as Str);
  return name;
};

/** Calls one half of a codec from the registry. */
export function runCodec(codec: PyTuple, isEncoding: boolean, input: Value, encoding: string, errors?: string): Value {
  const result = attempt(
    () => call(codec.at(isEncoding ? 0 : 1), errors === undefined ? [input] : [input, makeStr(errors)]),
    (exception) => {
      addNote(exception, `${isEncoding ? 'encoding' : 'decoding'} with '${encoding}' codec failed`);
      throw exception;
    },
  );
  if (result instanceof PyTuple && result.size === 2) return result.at(0);
  throw typeError(
    isEncoding ? 'encoder must return a tuple (object, integer)' : 'decoder must return a tuple (object,integer)',
  );
}

/** A misspelt name is usually noticed only when it is needed. Development mode looks at once. */
export function checkCodecNames(encoding: string, errors: string | undefined): void {
  if (!configuration().flags?.dev_mode) return;
  if (builtinCodec(encoding) === undefined) lookupCodec(encoding);
  if (errors !== undefined) lookupErrorHandler(errors);
}

export function encodeStr(value: Str, encoding = 'utf-8', errors?: string): Uint8Array {
  if (errors !== undefined) checkCodecNames(encoding, errors);
  const builtin = builtinCodec(encoding);
  if (builtin !== undefined) return builtin.encode(value, errors);
  const result = runCodec(lookupTextCodec(encoding, 'codecs.encode()'), true, value, encoding, errors);
  if (result instanceof PyBytes) return result.data;
  const returned = `returned '${typeName(result)}' instead of 'bytes'; use codecs.encode() to encode to arbitrary types`;
  const buffer = typeName(result) === 'bytearray' ? typeOf(result).slots.buffer?.(result) : undefined;
  if (buffer === undefined) throw typeError(`'${encoding}' encoder ${returned}`);
  const advice = 'use codecs.encode() to encode to arbitrary types';
  S.interpreter.warn(Exc.RuntimeWarning, `encoder ${encoding} returned bytearray instead of bytes; ${advice}`);
  return buffer.slice();
}

export function decodeBytes(bytes: Uint8Array, encoding = 'utf-8', errors?: string): Str {
  if (errors !== undefined || bytes.length === 0) checkCodecNames(encoding, errors);
  if (bytes.length === 0) return '';
  const builtin = builtinCodec(encoding);
  if (builtin !== undefined) return builtin.decode(bytes, errors);
  const codec = lookupTextCodec(encoding, 'codecs.decode()');
  const result = runCodec(codec, false, new PyBytes(bytes.slice()), encoding, errors);
  const text = strValue(result);
  if (text !== undefined) return text;
  const advice = 'use codecs.decode() to decode to arbitrary types';
  throw typeError(`'${encoding}' decoder returned '${typeName(result)}' instead of 'str'; ${advice}`);
}

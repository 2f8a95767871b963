// The encoding and decoding functions that the `encodings` package builds its codecs from.
import {
  asBool,
  asBuffer,
  asCodecName,
  asInt32,
  asStr,
  asValue,
  type ByteOrder,
  type Converter,
  decodeAscii,
  decodeUtf8,
  decodeUtfWide,
  def,
  encodeAscii,
  encodeLatin1,
  encodeUtf8,
  encodeUtfWide,
  instanceOf,
  latin1Text,
  type NativeFunction,
  None,
  noneOr,
  optional,
  PyBytes,
  type Str,
  strLength,
  strValue,
  tuple,
  tupleOf,
  type Value,
  wrongArgument,
} from '../../runtime/index.ts';
import { buildCharmap, decodeCharmap, encodeCharmap } from './charmap.ts';
import {
  decodeEscapes,
  decodeUnicodeEscapes,
  encodeEscapes,
  encodeRawEscapes,
  encodeUnicodeEscapes,
} from './escapes.ts';
import { decodeUtf7, encodeUtf7 } from './utf7.ts';

const ENCODE_DOC = 'Return the bytes, and how many characters were read.';
const DECODE_DOC = 'Return the text, and how many bytes were read.';

const asErrors: Converter<string | undefined> = (value, parameter) => {
  if (value !== None && strValue(value) === undefined) throw wrongArgument(parameter, 'str or None', value);
  return value === None ? undefined : asCodecName(value, parameter);
};
const asFinal = optional(asBool);
const asOrder = optional(asInt32);
const asMapping = noneOr(asValue);

function asBytesOrText(value: Value): Uint8Array {
  const text = strValue(value);
  return text === undefined ? asBuffer(value) : encodeUtf8(text);
}

const encoded = (bytes: Uint8Array, input: Str | Uint8Array): Value =>
  tuple(new PyBytes(bytes), input instanceof Uint8Array ? input.length : strLength(input));

function encoder(name: string, encode: (text: Str, errors: string | undefined) => Uint8Array): NativeFunction {
  return def(`${name}_encode(str, errors=None, /)`, ENCODE_DOC, [asStr, asErrors], (text, errors) =>
    encoded(encode(text, errors), text),
  );
}

function decoder(name: string, decode: (bytes: Uint8Array, errors: string | undefined) => Str): NativeFunction {
  return def(`${name}_decode(data, errors=None, /)`, DECODE_DOC, [asBuffer, asErrors], (bytes, errors) =>
    tuple(decode(bytes, errors), bytes.length),
  );
}

function incrementalDecoder(
  name: string,
  decode: (bytes: Uint8Array, errors: string | undefined, isFinal: boolean) => readonly Value[],
): NativeFunction {
  return def(
    `${name}_decode(data, errors=None, final=False, /)`,
    DECODE_DOC,
    [asBuffer, asErrors, asFinal],
    (bytes, errors, isFinal = false) => tupleOf(decode(bytes, errors, isFinal).slice(0, 2)),
  );
}

function escapeDecoder(name: string, isRaw: boolean): NativeFunction {
  return def(
    `${name}_decode(data, errors=None, final=True, /)`,
    DECODE_DOC,
    [asBytesOrText, asErrors, asFinal],
    (bytes, errors, isFinal = true) => tupleOf(decodeUnicodeEscapes(bytes, errors, isFinal, isRaw)),
  );
}

function wideFunctions(unit: number): NativeFunction[] {
  const name = `utf_${unit * 8}`;
  const decodeIn = (suffix: string, order: ByteOrder): NativeFunction =>
    incrementalDecoder(name + suffix, (bytes, errors, isFinal) => decodeUtfWide(unit, bytes, errors, order, isFinal));
  return [
    def(
      `${name}_encode(str, errors=None, byteorder=0, /)`,
      ENCODE_DOC,
      [asStr, asErrors, asOrder],
      (text, errors, order = 0) => encoded(encodeUtfWide(unit, text, errors, order), text),
    ),
    encoder(`${name}_le`, (text, errors) => encodeUtfWide(unit, text, errors, -1)),
    encoder(`${name}_be`, (text, errors) => encodeUtfWide(unit, text, errors, 1)),
    decodeIn('', 0),
    decodeIn('_le', -1),
    decodeIn('_be', 1),
    def(
      `${name}_ex_decode(data, errors=None, byteorder=0, final=False, /)`,
      'Return the text, how many bytes were read, and the byte order.',
      [asBuffer, asErrors, asOrder, asFinal],
      (bytes, errors, order = 0, isFinal = false) => tupleOf(decodeUtfWide(unit, bytes, errors, order, isFinal)),
    ),
  ];
}

export const CODEC_FUNCTIONS: readonly NativeFunction[] = [
  encoder('ascii', encodeAscii),
  decoder('ascii', decodeAscii),
  encoder('latin_1', encodeLatin1),
  decoder('latin_1', latin1Text),
  encoder('utf_7', encodeUtf7),
  incrementalDecoder('utf_7', decodeUtf7),
  encoder('utf_8', encodeUtf8),
  incrementalDecoder('utf_8', decodeUtf8),
  ...wideFunctions(2),
  ...wideFunctions(4),
  encoder('unicode_escape', encodeUnicodeEscapes),
  escapeDecoder('unicode_escape', false),
  encoder('raw_unicode_escape', encodeRawEscapes),
  escapeDecoder('raw_unicode_escape', true),
  def('escape_encode(data, errors=None, /)', 'Add escapes to bytes.', [instanceOf(PyBytes), asErrors], ({ data }) =>
    encoded(encodeEscapes(data), data),
  ),
  def('escape_decode(data, errors=None, /)', 'Resolve escapes in bytes.', [asBytesOrText, asErrors], (data, errors) =>
    encoded(decodeEscapes(data, errors), data),
  ),
  def('readbuffer_encode(data, errors=None, /)', 'Copy a buffer.', [asBytesOrText, asErrors], (data) =>
    encoded(data.slice(), data),
  ),
  def('charmap_build(map, /)', 'Turn a decoding table into an encoding table.', [asStr], buildCharmap),
  def(
    'charmap_encode(str, errors=None, mapping=None, /)',
    ENCODE_DOC,
    [asStr, asErrors, asMapping],
    (text, errors, mapping) => encoded(encodeCharmap(text, errors, mapping), text),
  ),
  def(
    'charmap_decode(data, errors=None, mapping=None, /)',
    DECODE_DOC,
    [asBuffer, asErrors, asMapping],
    (bytes, errors, mapping) => tuple(decodeCharmap(bytes, errors, mapping), bytes.length),
  ),
];

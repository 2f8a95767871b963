/** Incremental encoders and decoders for text streams. The common encodings need no import. */
import {
  call1,
  callMethod,
  Exc,
  error,
  getAttr,
  type Int,
  makeStr,
  PyBytes,
  PyTuple,
  S,
  type Str,
  textOf,
  textValue,
  toIndex,
  truthy,
  tryGetAttr,
  tuple,
  typeError,
  typeName,
  type Value,
} from '../../define/index.ts';
import { concatBytes, NO_BYTES } from '../../types/binary/octets.ts';
import { decodeBytes, encodeStr } from '../../types/text/index.ts';

/** The bytes that are not yet decoded, and whatever else the codec remembers. */
export type DecoderState = readonly [undecoded: Uint8Array, flags: Int];

export interface StreamDecoder {
  decode(data: Uint8Array, isFinal: boolean): string;
  state: DecoderState;
  reset(): void;
}

export interface StreamEncoder {
  encode(text: Str): Uint8Array;
  /** Away from the start of a stream, there must be no byte order mark. */
  restart(isAtStart: boolean): void;
}

export interface StreamCodec {
  readonly isUtf8: boolean;
  decoder(errors: string): StreamDecoder;
  encoder(errors: string): StreamEncoder;
}

/** How many bytes at the end begin a UTF-8 sequence without finishing it. */
function unfinishedLength(data: Uint8Array): number {
  for (let length = 1; length <= 3 && length <= data.length; length++) {
    const byte = data[data.length - length];
    if (byte < 0x80 || byte > 0xf4) break;
    if (byte >= 0xc0) return byte >= 0xc2 && length < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? length : 0;
  }
  return 0;
}

const CLEAN_STATE: DecoderState = [NO_BYTES, 0];

function nativeCodec(encoding: string): StreamCodec {
  const isUtf8 = encoding === 'utf-8';
  return {
    isUtf8,
    encoder: (errors) => ({ encode: (text) => encodeStr(text, encoding, errors), restart() {} }),
    decoder: (errors) => ({
      state: CLEAN_STATE,
      decode(piece, isFinal) {
        const data = this.state[0].length === 0 ? piece : concatBytes([this.state[0], piece]);
        const end = data.length - (isUtf8 && !isFinal ? unfinishedLength(data) : 0);
        const text = textOf(decodeBytes(data.subarray(0, end), encoding, errors));
        this.state = end === data.length ? CLEAN_STATE : [data.slice(end), 0];
        return text;
      },
      reset() {
        this.state = CLEAN_STATE;
      },
    }),
  };
}

export function decodedText(result: Value): string {
  const text = textValue(result);
  if (text === undefined) throw typeError(`decoder should return a string result, not '${typeName(result)}'`);
  return text;
}

function wrapDecoder(decoder: Value): StreamDecoder {
  return {
    decode: (data, isFinal) => decodedText(callMethod(decoder, 'decode', new PyBytes(data.slice()), isFinal)),
    reset: () => void callMethod(decoder, 'reset'),
    get state(): DecoderState {
      const state = callMethod(decoder, 'getstate');
      if (!(state instanceof PyTuple) || state.size !== 2) throw typeError('illegal decoder state');
      const [undecoded, flags] = state.view();
      if (undecoded instanceof PyBytes) return [undecoded.data, toIndex(flags)];
      throw typeError(`illegal decoder state: the first item should be a bytes object, not '${typeName(undecoded)}'`);
    },
    set state([undecoded, flags]: DecoderState) {
      callMethod(decoder, 'setstate', tuple(new PyBytes(undecoded), flags));
    },
  };
}

function wrapEncoder(encoder: Value): StreamEncoder {
  return {
    encode(text) {
      const result = callMethod(encoder, 'encode', text);
      if (result instanceof PyBytes) return result.data;
      throw typeError(`encoder should return a bytes object, not '${typeName(result)}'`);
    },
    restart: (isAtStart) => void (isAtStart ? callMethod(encoder, 'reset') : callMethod(encoder, 'setstate', 0)),
  };
}

export const UTF8_CODEC: StreamCodec = nativeCodec('utf-8');

export function streamCodec(encoding: string): StreamCodec {
  if (/^utf[-_]?8$/i.test(encoding)) return UTF8_CODEC;
  if (/^(us-)?ascii$/i.test(encoding)) return nativeCodec('ascii');
  if (/^(latin[-_]?1|iso-8859-1)$/i.test(encoding)) return nativeCodec('latin-1');
  const info = callMethod(S.interpreter.importModule('codecs'), 'lookup', makeStr(encoding));
  if (!truthy(tryGetAttr(info, '_is_text_encoding') ?? true))
    throw error(Exc.LookupError, `'${encoding}' is not a text encoding; use codecs.open() to handle arbitrary codecs`);
  return {
    isUtf8: false,
    decoder: (errors) => wrapDecoder(call1(getAttr(info, 'incrementaldecoder'), makeStr(errors))),
    encoder: (errors) => wrapEncoder(call1(getAttr(info, 'incrementalencoder'), makeStr(errors))),
  };
}

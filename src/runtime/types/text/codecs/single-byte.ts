/** Latin-1 and ASCII. */
import { checkSize, type Str, textOf, textOfUnits, unitAt, unitBuffer, unitCount } from '../../../define/index.ts';
import { isAscii } from '../characters.ts';
import { Decoding, type Encoder, encodeWith } from './progress.ts';

const CHUNK = 8192;
/** Beyond this, bytes are outside the engine's heap, and its decoder is faster. */
const LONG = 65;
/** From this length on, it pays to look at four bytes at a time. */
const READ_BY_WORDS = 256;
let asciiDecoder: InstanceType<typeof TextDecoder> | undefined;
const NOT_ASCII = /[^\0-\x7f]+/g;
const NOT_LATIN1 = /[^\0-\xff]/;

function asciiText(bytes: Uint8Array): string {
  if (bytes.length < LONG) return latin1Text(bytes);
  checkSize(bytes.length);
  asciiDecoder ??= new TextDecoder();
  return asciiDecoder.decode(bytes);
}

/** One character for each byte. */
export function latin1Text(bytes: Uint8Array): string {
  if (bytes.length >= LONG && areAscii(bytes)) return asciiText(bytes);
  if (bytes.length > CHUNK) checkSize(bytes.length);
  let text = '';
  for (let done = 0; done < bytes.length; done += CHUNK) {
    const units = unitBuffer(Math.min(CHUNK, bytes.length - done));
    for (let i = 0; i < units.length; i++) units[i] = bytes[done + i];
    text += textOfUnits(units);
  }
  return text;
}

/** One byte for each character, all of which must be below 256. */
export function latin1Bytes(text: string): Uint8Array {
  const length = unitCount(text);
  if (length >= LONG) checkSize(length);
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++) bytes[i] = unitAt(text, i);
  return bytes;
}

export function areAscii(bytes: Uint8Array): boolean {
  let checked = 0;
  if (bytes.length >= READ_BY_WORDS && bytes.byteOffset % 4 === 0) {
    const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
    for (let i = 0; i < words.length; i++) if ((words[i] & 0x80808080) !== 0) return false;
    checked = words.length * 4;
  }
  for (let i = checked; i < bytes.length; i++) if (bytes[i] >= 0x80) return false;
  return true;
}

function encoderBelow(name: string, limit: number): Encoder {
  return {
    name,
    reason: `ordinal not in range(${limit})`,
    unit: 1,
    accepts: (codePoint) => codePoint < limit,
    write: (codePoint, output) => output.add(codePoint),
  };
}

export function encodeLatin1(value: Str, errors?: string): Uint8Array {
  if (typeof value === 'string' && !NOT_LATIN1.test(value)) return latin1Bytes(value);
  return encodeWith(encoderBelow('latin-1', 256), value, errors);
}

export function encodeAscii(value: Str, errors?: string): Uint8Array {
  if (isAscii(value)) return latin1Bytes(value as string);
  if (errors === 'ignore') return latin1Bytes(textOf(value).replace(NOT_ASCII, ''));
  return encodeWith(encoderBelow('ascii', 128), value, errors);
}

export function decodeAscii(bytes: Uint8Array, errors?: string): Str {
  if (areAscii(bytes)) return asciiText(bytes);
  const decoding = new Decoding('ascii', bytes, errors);
  while (decoding.position < decoding.data.length) {
    if (decoding.data[decoding.position] < 0x80) decoding.add(decoding.data[decoding.position++]);
    else decoding.fail(decoding.position + 1, 'ordinal not in range(128)');
  }
  return decoding.finish();
}

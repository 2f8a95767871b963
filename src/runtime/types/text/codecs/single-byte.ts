/** Latin-1 and ASCII. */
import { checkSize, type Str, textOf, unitCount } from '../../../define/index.ts';
import { newBytes } from '../../binary/octets.ts';
import { isAscii } from '../characters.ts';
import { areAscii } from './byte-loops.ts';
import { fillFromLatin1, latin1Slice } from './engine-bytes.node.ts';
import { Decoding, type Encoder, encodeWith } from './progress.ts';

const LONG = 8192;
const NOT_ASCII = /[^\0-\x7f]+/g;
const NOT_LATIN1 = /[^\0-\xff]/;

/** One character for each byte. */
export function latin1Text(bytes: Uint8Array): string {
  if (bytes.length >= LONG) checkSize(bytes.length);
  return latin1Slice(bytes, 0, bytes.length);
}

/** One byte for each character, all of which must be below 256. */
export function latin1Bytes(text: string): Uint8Array {
  return fillFromLatin1(newBytes(unitCount(text)), text);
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
  if (areAscii(bytes)) return latin1Text(bytes);
  const decoding = new Decoding('ascii', bytes, errors);
  while (decoding.position < decoding.data.length) {
    if (decoding.data[decoding.position] < 0x80) decoding.add(decoding.data[decoding.position++]);
    else decoding.fail(decoding.position + 1, 'ordinal not in range(128)');
  }
  return decoding.finish();
}

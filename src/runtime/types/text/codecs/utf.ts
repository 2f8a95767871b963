/** UTF-8, UTF-16 and UTF-32. Unless it is final, a decoder leaves an unfinished last character unread. */
import { checkSize, isWellFormed, makeStr, type Str, textOf, unitAt, unitCount } from '../../../define/index.ts';
import { copyBytes, newBytes } from '../../binary/octets.ts';
import { isAscii, isSurrogate } from '../characters.ts';
import { areAscii } from './byte-loops.ts';
import { type ByteWriter, Decoding, type Encoder, encodeWith } from './progress.ts';
import { latin1Bytes, latin1Text } from './single-byte.ts';

/** Negative for little-endian, positive for big-endian, and zero to use a byte order mark. */
export type ByteOrder = number;
export type Decoded = [text: Str, consumed: number];

const BYTE_ORDER_MARK = 0xfeff;
/** Below this, a loop beats a call to the engine's codec. */
const SHORT = 40;
/** Up to this length, copying the result is quicker than having the engine allocate it. */
const LONGEST_FOR_SCRATCH = 2048;

let engineEncoder: InstanceType<typeof TextEncoder> | undefined;
let scratch: Uint8Array | undefined;
const engineDecoders: Record<string, InstanceType<typeof TextDecoder> | undefined> = {};

function utfEncoder(name: string, unit: number, errors: string | undefined, write: Encoder['write']): Encoder {
  const accepts = (codePoint: number): boolean => !isSurrogate(codePoint) || errors === 'surrogatepass';
  return { name, reason: 'surrogates not allowed', unit, accepts, write };
}

function writeUtf8(codePoint: number, output: ByteWriter): void {
  const following = codePoint < 0x80 ? 0 : codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
  output.add(following === 0 ? codePoint : (0xff80 >> following) | (codePoint >> (6 * following)));
  for (let i = following - 1; i >= 0; i--) output.add(0x80 | ((codePoint >> (6 * i)) & 0x3f));
}

export function encodeUtf8(value: Str, errors?: string): Uint8Array {
  if (!isWellFormed(value)) return encodeWith(utfEncoder('utf-8', 1, errors, writeUtf8), value, errors);
  const text = textOf(value);
  if (unitCount(text) < SHORT && isAscii(text)) return latin1Bytes(text);
  checkSize(unitCount(text));
  engineEncoder ??= new TextEncoder();
  if (unitCount(text) > LONGEST_FOR_SCRATCH) return engineEncoder.encode(text);
  scratch ??= new Uint8Array(3 * LONGEST_FOR_SCRATCH);
  return copyBytes(scratch, 0, engineEncoder.encodeInto(text, scratch).written);
}

/** Undefined if the bytes have a fault or an unfinished character. */
function decodeValid(encoding: 'utf-8' | 'utf-16le', bytes: Uint8Array): Str | undefined {
  checkSize(bytes.length);
  let text: string;
  try {
    engineDecoders[encoding] ??= new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    text = engineDecoders[encoding].decode(bytes);
  } catch {
    // A decoder that has failed may still hold part of a character.
    engineDecoders[encoding] = undefined;
    return undefined;
  }
  return text.length === bytes.length ? text : makeStr(text);
}

/** Gives false if it must wait for more bytes. */
function readUtf8(decoding: Decoding, isFinal: boolean): boolean {
  const { data, position } = decoding;
  const lead = data[position];
  if (lead >= 0x80 && (lead < 0xc2 || lead > 0xf4)) {
    decoding.fail(position + 1, 'invalid start byte');
    return true;
  }
  const size = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let codePoint = size === 1 ? lead : lead & (0x7f >> size);
  // The second byte's range rules out overlong forms, surrogates and what lies beyond Unicode.
  let least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let most = lead === 0xf4 ? 0x8f : 0xbf;
  if (lead === 0xed) {
    const mayPass = decoding.errors === 'surrogatepass' && data[position + 2] >> 6 === 2;
    if (!mayPass && (isFinal || position + 2 !== data.length)) most = 0x9f;
  }
  for (let i = position + 1; i < position + size; i++) {
    if (i === data.length && !isFinal) return false;
    if (i === data.length || data[i] < least || data[i] > most) {
      decoding.fail(i, i === data.length ? 'unexpected end of data' : 'invalid continuation byte');
      return true;
    }
    codePoint = (codePoint << 6) | (data[i] & 0x3f);
    least = 0x80;
    most = 0xbf;
  }
  decoding.add(codePoint);
  decoding.position += size;
  return true;
}

export function decodeUtf8(bytes: Uint8Array, errors?: string, isFinal = true): Decoded {
  const text = bytes.length < SHORT && areAscii(bytes) ? latin1Text(bytes) : decodeValid('utf-8', bytes);
  if (text !== undefined) return [text, bytes.length];
  const decoding = new Decoding('utf-8', bytes, errors);
  while (decoding.position < decoding.data.length && readUtf8(decoding, isFinal));
  return [decoding.finish(), decoding.position];
}

function wideName(unit: number, order: ByteOrder): string {
  return `utf-${unit * 8}${order === 0 ? '' : order < 0 ? '-le' : '-be'}`;
}

function encodeUtf16(text: string, order: ByteOrder): Uint8Array {
  const { length } = text;
  const bytes = newBytes(2 * length);
  const low = order > 0 ? 1 : 0;
  for (let i = 0; i < length; i++) {
    const unit = unitAt(text, i);
    bytes[2 * i + low] = unit;
    bytes[2 * i + 1 - low] = unit >> 8;
  }
  return bytes;
}

/** UTF-16 if `unit` is 2, and UTF-32 if it is 4. */
export function encodeUtfWide(unit: number, value: Str, errors: string | undefined, order: ByteOrder): Uint8Array {
  if (unit === 2 && isWellFormed(value))
    return encodeUtf16(order === 0 ? `\ufeff${textOf(value)}` : textOf(value), order);
  const write = (codePoint: number, output: ByteWriter): void => {
    if (unit === 2 && codePoint > 0xffff) {
      write(0xd7c0 + (codePoint >> 10), output);
      write(0xdc00 + (codePoint & 0x3ff), output);
    } else for (let i = 0; i < unit; i++) output.add(codePoint >> (8 * (order > 0 ? unit - 1 - i : i)));
  };
  const encoder = utfEncoder(wideName(unit, order), unit, errors, write);
  return encodeWith(encoder, value, errors, order === 0 ? BYTE_ORDER_MARK : undefined);
}

function wideUnitAt(data: Uint8Array, position: number, unit: number, order: ByteOrder): number {
  if (unit === 2)
    return order > 0 ? data[position] * 256 + data[position + 1] : data[position + 1] * 256 + data[position];
  let value = 0;
  for (let i = 0; i < unit; i++) value = value * 256 + data[position + (order > 0 ? i : unit - 1 - i)];
  return value;
}

/** Gives false if it must wait for more bytes. */
function readWide(decoding: Decoding, unit: number, order: ByteOrder, isFinal: boolean): boolean {
  const { data, position } = decoding;
  let end = position + unit;
  let codePoint = wideUnitAt(data, position, unit, order);
  let fault: string | undefined;
  if (end > data.length) {
    if (!isFinal) return false;
    fault = 'truncated data';
  } else if (codePoint > 0x10ffff) fault = 'code point not in range(0x110000)';
  else if (isSurrogate(codePoint)) {
    if (unit === 4) fault = 'code point in surrogate code point range(0xd800, 0xe000)';
    else if (codePoint >= 0xdc00) fault = 'illegal encoding';
    else if (end + 2 > data.length) {
      if (!isFinal) return false;
      fault = 'unexpected end of data';
      if (decoding.errors !== 'surrogatepass') end = data.length;
    } else if (wideUnitAt(data, end, 2, order) >> 10 !== 0x37) fault = 'illegal UTF-16 surrogate';
    else {
      codePoint = ((codePoint - 0xd7c0) << 10) + (wideUnitAt(data, end, 2, order) & 0x3ff);
      end += 2;
    }
    if (decoding.errors === 'surrogatepass') fault = undefined;
  }
  if (fault !== undefined) decoding.fail(Math.min(end, data.length), fault);
  else {
    decoding.add(codePoint);
    decoding.position = end;
  }
  return true;
}

/** Also gives the byte order, which a mark may have settled. */
export function decodeUtfWide(
  unit: number,
  bytes: Uint8Array,
  errors: string | undefined,
  givenOrder: ByteOrder,
  isFinal = true,
): [...Decoded, order: ByteOrder] {
  const order = givenOrder || ([-1, 1].find((each) => wideUnitAt(bytes, 0, unit, each) === BYTE_ORDER_MARK) ?? 0);
  const isPlain = unit === 2 && order <= 0 && bytes.length % 2 === 0;
  const text = isPlain ? decodeValid('utf-16le', order === givenOrder ? bytes : bytes.subarray(2)) : undefined;
  if (text !== undefined) return [text, bytes.length, order];
  const decoding = new Decoding(wideName(unit, order || -1), bytes, errors);
  if (order !== givenOrder) decoding.position = unit;
  while (decoding.position < decoding.data.length && readWide(decoding, unit, order, isFinal));
  return [decoding.finish(), decoding.position, order];
}

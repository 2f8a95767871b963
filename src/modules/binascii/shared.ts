/** What binascii's codecs share. */
import {
  asBuffer,
  copyBytes,
  countSteps,
  countTurn,
  Exc,
  error,
  exceptionType,
  isAscii,
  latin1Bytes,
  makeBytes,
  newBytes,
  type PyBytes,
  type PyException,
  textValue,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../../runtime/index.ts';

export const errorType = exceptionType('binascii.Error', Exc.ValueError);
export const binasciiError = (message: string): PyException => error(errorType, message);

/** Bytes, or a str of ASCII characters. */
export function asAscii(value: Value): Uint8Array {
  const text = textValue(value);
  if (text === undefined) {
    if (typeOf(value).slots.buffer !== undefined) return asBuffer(value);
    throw typeError(`argument should be bytes, buffer or ASCII string, not '${typeName(value)}'`);
  }
  if (!isAscii(text)) throw valueError('string argument should contain only ASCII characters');
  countSteps(text.length >> 3);
  return latin1Bytes(text);
}

/** Bytes being written, of a known greatest size. */
export class Output {
  readonly data: Uint8Array;
  length = 0;

  constructor(capacity: number) {
    countSteps(capacity >> 3);
    this.data = newBytes(capacity);
  }

  put(byte: number): void {
    countTurn(this.length);
    this.data[this.length++] = byte;
  }

  putText(ascii: string): void {
    for (let at = 0; at < ascii.length; at++) this.put(ascii.charCodeAt(at));
  }

  finish(): PyBytes {
    return makeBytes(this.length === this.data.length ? this.data : copyBytes(this.data, 0, this.length));
  }
}

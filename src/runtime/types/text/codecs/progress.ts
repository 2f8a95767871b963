/** The state of one encoding or decoding, and what it does about a fault. */
import {
  call1,
  chain,
  checkSize,
  codePointsOf,
  countSteps,
  countTurn,
  Exc,
  getAttr,
  indexError,
  makeStr,
  newException,
  PyBytes,
  type PyException,
  PyTuple,
  type Str,
  setAttr,
  strFromCodePoints,
  strLength,
  strValue,
  toSize,
  typeError,
  type Value,
} from '../../../define/index.ts';
import { copyBytes, newBytes } from '../../binary/octets.ts';
import { codePointAt } from '../slices.ts';
import { lookupErrorHandler } from './registry.ts';

function retarget(exception: PyException, start: number, end: number, reason: string): PyException {
  setAttr(exception, 'start', start);
  setAttr(exception, 'end', end);
  setAttr(exception, 'reason', makeStr(reason));
  return chain(exception);
}

function askHandler(errors: string, exception: PyException, complaint: string): [Value, number] {
  if (errors === 'strict') throw exception;
  const answer = call1(lookupErrorHandler(errors), exception);
  if (!(answer instanceof PyTuple) || answer.size !== 2) throw typeError(complaint);
  return [answer.at(0), toSize(answer.at(1))];
}

function resumeAt(given: number, length: number): number {
  const position = given < 0 ? given + length : given;
  if (position < 0 || position > length) throw indexError(`position ${position} from error handler out of bounds`);
  return position;
}

export class Decoding {
  /** The index of the next byte. */
  position = 0;
  private output: Uint32Array;
  private count = 0;
  private exception: PyException | undefined = undefined;

  constructor(
    public encoding: string,
    /** An error handler may replace it. */
    public data: Uint8Array,
    readonly errors = 'strict',
  ) {
    checkSize(data.length * 4);
    countSteps(data.length >> 3);
    this.output = new Uint32Array(data.length + 4);
  }

  add(codePoint: number): void {
    if (this.count === this.output.length) {
      checkSize(this.count * 8);
      const larger = new Uint32Array(this.count * 2);
      larger.set(this.output);
      this.output = larger;
    }
    countTurn(this.count);
    this.output[this.count++] = codePoint;
  }

  addStr(value: Str): void {
    for (let i = 0; i < strLength(value); i++) this.add(codePointAt(value, i));
  }

  /** Deals with the bytes from `position` to `end`, and moves on. */
  fail(end: number, reason: string): void {
    const { errors, data, position: start } = this;
    countSteps(1);
    if (errors === 'ignore' || errors === 'replace') {
      if (errors === 'replace') this.add(0xfffd);
      this.position = end;
      return;
    }
    if (errors === 'surrogateescape' && data[start] >= 0x80) {
      while (this.position < end && data[this.position] >= 0x80) this.add(0xdc00 + data[this.position++]);
      return;
    }
    const exception =
      this.exception === undefined
        ? newException(Exc.UnicodeDecodeError, this.encoding, new PyBytes(data.slice()), start, end, makeStr(reason))
        : retarget(this.exception, start, end, reason);
    this.exception = exception;
    const complaint = 'decoding error handler must return (str, int) tuple';
    const [answer, position] = askHandler(errors, exception, complaint);
    const replacement = strValue(answer);
    if (replacement === undefined) throw typeError(complaint);
    const input = getAttr(exception, 'object');
    if (!(input instanceof PyBytes)) throw typeError('object attribute must be bytes');
    this.data = input.data;
    this.position = resumeAt(position, input.data.length);
    this.addStr(replacement);
  }

  finish(): Str {
    return strFromCodePoints(this.output, 0, this.count);
  }
}

/** A way to write code points as bytes. */
export interface Encoder {
  readonly name: string;
  /** Why a code point is refused. */
  readonly reason: string;
  /** The size of a code unit. Faults are reported singly when it is more than 1, else in runs. */
  readonly unit: number;
  accepts(codePoint: number): boolean;
  write(codePoint: number, output: ByteWriter): void;
}

export class ByteWriter {
  private bytes: Uint8Array;
  private count = 0;

  constructor(expected: number) {
    this.bytes = newBytes(expected + 4);
  }

  add(byte: number): void {
    if (this.count === this.bytes.length) {
      const larger = newBytes(this.count * 2);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    countTurn(this.count);
    this.bytes[this.count++] = byte;
  }

  addAll(bytes: Uint8Array): void {
    for (const byte of bytes) this.add(byte);
  }

  finish(): Uint8Array {
    return copyBytes(this.bytes, 0, this.count);
  }
}

export function encodeWith(encoder: Encoder, value: Str, errors = 'strict', prefix?: number): Uint8Array {
  const length = strLength(value);
  const output = new ByteWriter(length * encoder.unit);
  const codePoints = codePointsOf(value);
  let exception: PyException | undefined;
  const fault = (start: number, end: number): PyException => {
    exception =
      exception === undefined
        ? newException(Exc.UnicodeEncodeError, encoder.name, value, start, end, encoder.reason)
        : retarget(exception, start, end, encoder.reason);
    return exception;
  };
  const recover = (start: number, end: number): number => {
    if (errors === 'ignore') return end;
    const complaint = 'encoding error handler must return (str/bytes, int) tuple';
    const [answer, position] =
      errors === 'replace' ? ['?'.repeat(end - start), end] : askHandler(errors, fault(start, end), complaint);
    const text = strValue(answer);
    if (text === undefined && !(answer instanceof PyBytes)) throw typeError(complaint);
    const next = resumeAt(position, length);
    if (answer instanceof PyBytes) {
      if (answer.data.length % encoder.unit !== 0) throw fault(start, end);
      output.addAll(answer.data);
    }
    for (const codePoint of codePointsOf(text ?? '')) {
      if (!encoder.accepts(codePoint) || (codePoint > 127 && encoder.name.startsWith('utf'))) throw fault(start, end);
      encoder.write(codePoint, output);
    }
    return next;
  };
  // A charmap hands a whole run of faults to the handler, which refuses it unless all can be escaped.
  const escapesSingly = errors === 'surrogateescape' && encoder.unit === 1 && encoder.name !== 'charmap';
  countSteps(length >> 3);
  if (prefix !== undefined) encoder.write(prefix, output);
  for (let i = 0; i < length; ) {
    if (encoder.accepts(codePoints[i])) encoder.write(codePoints[i++], output);
    else if (escapesSingly && codePoints[i] >> 7 === 0xdc80 >> 7) {
      output.add(codePoints[i++] & 0xff);
    } else {
      let end = i + 1;
      while (encoder.unit === 1 && end < length && !encoder.accepts(codePoints[end])) end++;
      countSteps(end - i);
      i = recover(i, end);
    }
  }
  return output.finish();
}

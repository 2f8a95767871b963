// UTF-7: ASCII, with runs of other characters as base64 of their UTF-16 between `+` and `-`.
import {
  checkSize,
  countSteps,
  countTurn,
  type Decoded,
  Decoding,
  latin1Bytes,
  makeStr,
  type Str,
  textOf,
} from '../../runtime/index.ts';

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const PLUS = 43;
const MINUS = 45;
/** A plus sign, or a run that starts with another character that can't stand for itself; then what follows. */
const INDIRECT = /\+|[^\t\n\r -[\]-}][^\t\n\r -*,-[\]-}]*/g;

function toBase64(run: string): string {
  let text = '';
  let pending = 0;
  let bits = 0;
  for (let i = 0; i < run.length; i++) {
    countTurn(i);
    pending = (pending << 16) | run.charCodeAt(i);
    for (bits += 16; bits >= 6; bits -= 6) text += BASE64[(pending >> (bits - 6)) & 63];
  }
  return bits === 0 ? text : text + BASE64[(pending << (6 - bits)) & 63];
}

export function encodeUtf7(value: Str): Uint8Array {
  const text = textOf(value);
  checkSize(text.length * 4);
  const encoded = text.replace(INDIRECT, (run, start: number) => {
    countSteps(1);
    if (run === '+') return '+-';
    const next = text[start + run.length] ?? '-';
    return `+${toBase64(run)}${next === '-' || BASE64.includes(next) ? '-' : ''}`;
  });
  return latin1Bytes(encoded);
}

const digitOf = (byte: number | undefined): number => (byte ? BASE64.indexOf(String.fromCharCode(byte)) : -1);

/** Reads from a `+` to the end of its run. Gives false if it must wait for more bytes. */
function readRun(decoding: Decoding, isFinal: boolean): boolean {
  const { data, position } = decoding;
  let units = '';
  let pending = 0;
  let bits = 0;
  let end = position + 1;
  for (; digitOf(data[end]) >= 0; end++) {
    pending = (pending << 6) | digitOf(data[end]);
    bits += 6;
    if (bits < 16) continue;
    bits -= 16;
    units += String.fromCharCode(pending >> bits);
    pending &= (1 << bits) - 1;
  }
  const isLast = end === data.length;
  if (isLast && !isFinal) return false;
  const endsInHalf = units.charCodeAt(units.length - 1) >> 10 === 0x36;
  let fault: string | undefined;
  if (isLast) fault = endsInHalf || bits >= 6 || pending !== 0 ? 'unterminated shift sequence' : undefined;
  else if (end === position + 1 && data[end] !== MINUS) fault = 'ill-formed sequence';
  else if (end === position + 1) units = '+';
  else if (bits >= 6) fault = 'partial character in shift sequence';
  else if (pending !== 0) fault = 'non-zero padding bits in shift sequence';
  decoding.addStr(makeStr(endsInHalf && (fault !== undefined || data[end] > 127) ? units.slice(0, -1) : units));
  if (fault !== undefined) decoding.fail(isLast ? end : end + 1, fault);
  else decoding.position = data[end] === MINUS ? end + 1 : end;
  return true;
}

export function decodeUtf7(bytes: Uint8Array, errors: string | undefined, isFinal: boolean): Decoded {
  const decoding = new Decoding('utf7', bytes, errors);
  while (decoding.position < decoding.data.length) {
    const byte = decoding.data[decoding.position];
    if (byte > 127) decoding.fail(decoding.position + 1, 'unexpected special character');
    else if (byte !== PLUS) decoding.add(decoding.data[decoding.position++]);
    else if (!readRun(decoding, isFinal)) break;
  }
  return [decoding.finish(), decoding.position];
}

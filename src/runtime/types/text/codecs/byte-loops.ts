/** Loops over bytes and strings, for where the engine has nothing quicker. */
import { textOfUnits, unitAt, unitBuffer } from '../../../define/index.ts';

const CHUNK = 8192;
/** From this length on, it pays to look at four bytes at a time. */
const READ_BY_WORDS = 256;

export function latin1TextByLoop(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let done = start; done < end; done += CHUNK) {
    const units = unitBuffer(Math.min(CHUNK, end - done));
    for (let i = 0; i < units.length; i++) units[i] = bytes[done + i];
    text += textOfUnits(units);
  }
  return text;
}

export function copyBytesByLoop(bytes: Uint8Array, text: string): Uint8Array {
  for (let i = 0; i < bytes.length; i++) bytes[i] = unitAt(text, i);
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

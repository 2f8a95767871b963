/** Machine numbers in runs of bytes, for memoryview, struct and array. */
import { highHalf, type Int, joinSigned, joinUnsigned, lowHalf } from '../../define/index.ts';

const scratch = new DataView(new ArrayBuffer(8));

/** The size of each format character in native mode, which is that of 64-bit Linux. */
export const NATIVE_SIZES: Readonly<Record<string, number | undefined>> = Object.fromEntries(
  ['cbB?', 'hHe', 'iIf', 'lLqQnNPd'].flatMap((codes, power) => [...codes].map((code) => [code, 1 << power])),
);

/** Up to four bytes, as an int32. */
function readWord(data: Uint8Array, offset: number, size: number, isLittle: boolean): number {
  let word = 0;
  if (isLittle) for (let i = size - 1; i >= 0; i--) word = (word << 8) | data[offset + i];
  else for (let i = 0; i < size; i++) word = (word << 8) | data[offset + i];
  return word;
}

function writeWord(data: Uint8Array, offset: number, size: number, isLittle: boolean, word: number): void {
  for (let i = 0; i < size; i++) data[isLittle ? offset + i : offset + size - 1 - i] = word >> (i * 8);
}

export function readInteger(data: Uint8Array, offset: number, size: number, isLittle: boolean, isSigned: boolean): Int {
  if (size <= 4) {
    const word = readWord(data, offset, size, isLittle);
    return isSigned ? (word << (32 - size * 8)) >> (32 - size * 8) : word >>> 0;
  }
  const low = readWord(data, isLittle ? offset : offset + 4, 4, isLittle);
  const high = readWord(data, isLittle ? offset + 4 : offset, 4, isLittle);
  return isSigned ? joinSigned(high, low) : joinUnsigned(high, low);
}

/** Keeps the low bytes of a value that doesn't fit. */
export function writeInteger(data: Uint8Array, offset: number, size: number, isLittle: boolean, value: Int): void {
  if (size <= 4) writeWord(data, offset, size, isLittle, lowHalf(value));
  else {
    writeWord(data, isLittle ? offset : offset + 4, 4, isLittle, lowHalf(value));
    writeWord(data, isLittle ? offset + 4 : offset, 4, isLittle, highHalf(value));
  }
}

export function fitsInteger(value: Int, size: number, isSigned: boolean): boolean {
  if (typeof value !== 'number') return size === 8 && (isSigned ? BigInt.asIntN : BigInt.asUintN)(64, value) === value;
  if (size === 8) return isSigned || value >= 0;
  const half = size === 4 ? 2147483648 : 1 << (size * 8 - 1);
  return isSigned ? value >= -half && value < half : value >= 0 && value < half * 2;
}

export function readFloat(data: Uint8Array, offset: number, size: number, isLittle: boolean): number {
  if (size === 2) return fromHalf(readWord(data, offset, 2, isLittle));
  for (let i = 0; i < size; i++) scratch.setUint8(i, data[offset + i]);
  return size === 4 ? scratch.getFloat32(0, isLittle) : scratch.getFloat64(0, isLittle);
}

/** A value that doesn't fit becomes an infinity. */
export function writeFloat(data: Uint8Array, offset: number, size: number, isLittle: boolean, value: number): void {
  if (size === 2) scratch.setUint16(0, toHalf(value), isLittle);
  else if (size === 4) scratch.setFloat32(0, value, isLittle);
  else scratch.setFloat64(0, value, isLittle);
  for (let i = 0; i < size; i++) data[offset + i] = scratch.getUint8(i);
}

export function fitsFloat(value: number, size: number): boolean {
  if (size === 8 || !Number.isFinite(value)) return true;
  return size === 4 ? Number.isFinite(Math.fround(value)) : Math.abs(value) < 65520;
}

function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31 && fraction !== 0) return Number.NaN;
  const finite = exponent === 0 ? fraction * 2 ** -24 : (fraction + 1024) * 2 ** (exponent - 25);
  return (bits & 0x8000 ? -1 : 1) * (exponent === 31 ? Number.POSITIVE_INFINITY : finite);
}

function toHalf(value: number): number {
  scratch.setFloat64(0, value);
  const top = scratch.getUint16(0);
  const sign = top & 0x8000;
  if (Number.isNaN(value)) return sign | 0x7e00;
  if (Math.abs(value) >= 65520) return sign | 0x7c00;
  const exponent = Math.max(((top >> 4) & 0x7ff) - 1023, -14);
  const scaled = Math.abs(value) / 2 ** (exponent - 10);
  let fraction = Math.round(scaled);
  if (fraction - scaled === 0.5) fraction &= ~1;
  // A fraction that rounds up to the next power of two carries into the exponent.
  return sign | (((exponent + 14) << 10) + fraction);
}

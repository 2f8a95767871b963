/** The size of an int, what working on one costs, and its bytes. */
import {
  checkSize,
  compactInt,
  countSteps,
  Exc,
  error,
  highHalf,
  type Int,
  isWord,
  joinUnsigned,
  lowHalf,
  memoryError,
  normalizeInt,
  overflowError,
  toBigInt,
} from '../../define/index.ts';

/** V8's limit for a bigint. */
export const MAX_INT_BITS = 2 ** 30;
/** That of Firefox and Safari. */
const MAX_SHORT_INT_BITS = 2 ** 20;

let hasShortInts: boolean | undefined;

/** Whether this is one of the engines with the lower limit, and an int of `bits` is beyond that. */
export function exceedsShortInts(bits: number): boolean {
  if (bits <= MAX_SHORT_INT_BITS) return false;
  try {
    hasShortInts ??= BigInt.asUintN(2 * MAX_SHORT_INT_BITS, -1n) < 0n;
  } catch {
    hasShortInts = true;
  }
  return hasShortInts;
}

const LARGE = 1n << 1000n;
const NEGATIVE_LARGE = -LARGE;
const floatBits = new DataView(new ArrayBuffer(8));

function safeBitLength(magnitude: number): number {
  return magnitude < 4294967296 ? 32 - Math.clz32(magnitude) : 64 - Math.clz32(magnitude / 4294967296);
}

/** Whether an operation on this takes long enough to count. */
export function isLarge(value: bigint): boolean {
  return value > LARGE || value < NEGATIVE_LARGE;
}

/** Comparing with a bound takes no time, where measuring would take as long as most operations. */
const RUNGS = [4096, 16384, 65536].map((bits) => ({ bits, above: 1n << BigInt(bits), below: -1n << BigInt(bits) }));

/** From the bit length of a large value to four times it. */
export function roughBits(value: bigint): number {
  for (const { bits, above, below } of RUNGS) if (value < above && value > below) return bits;
  return bitLength(value);
}

/** For a positive value that isn't large. */
function mediumBitLength(magnitude: bigint): number {
  if (isWord(magnitude))
    return highHalf(magnitude) === 0 ? 32 - Math.clz32(lowHalf(magnitude)) : 64 - Math.clz32(highHalf(magnitude));
  const rounded = Number(magnitude);
  floatBits.setFloat64(0, rounded);
  const high = floatBits.getInt32(0);
  const length = (high >> 20) - 1022;
  // Only a power of two can have been rounded up to one bit more.
  return (high & 0xfffff) === 0 && floatBits.getInt32(4) === 0 && magnitude < rounded ? length - 1 : length;
}

/** Halves the range each time, which copies about as many bits as the value has. */
function searchBitLength(magnitude: bigint): number {
  let top = magnitude;
  let dropped = 0;
  // `asUintN` copies nothing if the value fits.
  let rough = 2048;
  while (rough < MAX_INT_BITS && BigInt.asUintN(rough, top) !== top) rough *= 4;
  countSteps(rough >> 8);
  for (let step = rough / 2; top > LARGE; step /= 2) {
    const rest = top >> BigInt(step);
    if (rest === 0n) continue;
    top = rest;
    dropped += step;
  }
  return dropped + mediumBitLength(top);
}

const MOST_RECENT_LENGTHS = 8;
/** How many bits a length may be short of a recent one and still be found from it. */
const SLACK = 256;
/** The bit lengths of some large ints that were measured lately, from the greatest down. */
const recentLengths: number[] = [];
let nextReplaced = 0;

/**
 * The engine doesn't tell a bigint's length, but a shift copies only the bits that it keeps. So this drops nearly all
 * the bits of a recent length, since a program mostly measures the same ints again, or ones of much the same size.
 */
function largeBitLength(value: bigint): number {
  for (let i = 0; i < recentLengths.length; i++) {
    const dropped = recentLengths[i] - SLACK;
    const shifted = value >> BigInt(dropped);
    if (shifted === 0n || shifted === -1n) continue;
    const top = value < 0n ? -shifted : shifted;
    // Shifting rounds a negative value's magnitude up, which may make it one bit longer.
    if (isLarge(top) || (value < 0n && (top & (top - 1n)) === 0n)) break;
    recentLengths[i] = dropped + mediumBitLength(top);
    return recentLengths[i];
  }
  const length = searchBitLength(value < 0n ? -value : value);
  if (recentLengths.length < MOST_RECENT_LENGTHS) recentLengths.push(length);
  else recentLengths[nextReplaced++ % MOST_RECENT_LENGTHS] = length;
  recentLengths.sort((a, b) => b - a);
  return length;
}

export function bitLength(value: Int): number {
  if (typeof value === 'number') return safeBitLength(Math.abs(value));
  return isLarge(value) ? largeBitLength(value) : mediumBitLength(value < 0n ? -value : value);
}

/** Call before making an int of `bits` in one pass. */
export function checkBits(bits: number): void {
  // So short an int is no sign that memory is full, and must not end a sandbox's run as `memoryError` would.
  if (exceedsShortInts(bits)) throw error(Exc.MemoryError);
  if (bits > MAX_INT_BITS) throw memoryError();
  checkSize(Math.ceil(bits / 8));
}

/** Call before multiplying or dividing, which cannot be interrupted once the engine has begun. */
export function countProduct(leftBits: number, rightBits: number): void {
  const shorter = Math.min(leftBits, rightBits) / 64;
  countSteps(Math.ceil((Math.max(leftBits, rightBits) / 512) * Math.min(shorter, 16 * Math.log2(shorter + 2))));
}

function onesIn(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Visits the 64-bit words of a value that is not negative, from the lowest up. Each word is the low end of a bigint. */
function forEachWord(value: bigint, count: number, visit: (word: bigint, position: number) => void, first = 0): void {
  if (count > 8) {
    const half = count >> 1;
    forEachWord(BigInt.asUintN(half * 64, value), half, visit, first);
    forEachWord(value >> BigInt(half * 64), count - half, visit, first + half);
    return;
  }
  countSteps(count);
  for (let i = 0, rest = value; i < count; i++) {
    if (i > 0) rest >>= 64n;
    visit(rest, first + i);
  }
}

const onesInWord = (value: Int): number => onesIn(highHalf(value)) + onesIn(lowHalf(value));

export function bitCount(value: Int): number {
  if (typeof value === 'number') return onesInWord(Math.abs(value));
  let magnitude = value < 0n ? -value : value;
  let count = 0;
  if (isLarge(magnitude)) {
    forEachWord(magnitude, Math.ceil(bitLength(magnitude) / 64), (word) => {
      count += onesInWord(word);
    });
    return count;
  }
  for (; !isWord(magnitude); magnitude >>= 64n) count += onesInWord(magnitude);
  return count + onesInWord(magnitude);
}

/** Writes as many of the low eight bytes as fit, least significant first. */
function putWord(data: Uint8Array, start: number, word: Int): void {
  const low = lowHalf(word);
  const high = highHalf(word);
  const count = Math.min(8, data.length - start);
  for (let i = 0; i < count; i++) data[start + i] = (i < 4 ? low : high) >> ((i & 3) * 8);
}

function reverseBytes(data: Uint8Array): Uint8Array {
  for (let low = 0, high = data.length - 1; low < high; low++, high--) {
    const byte = data[low];
    data[low] = data[high];
    data[high] = byte;
  }
  return data;
}

export function intToBytes(value: Int, length: number, isLittleEndian: boolean, isSigned: boolean): Uint8Array {
  const negative = value < 0;
  if (negative && !isSigned) throw overflowError("can't convert negative int to unsigned");
  // The bytes of a negative number are those of its complement, inverted.
  const magnitude = negative ? (typeof value === 'number' ? -1 - value : ~value) : value;
  const bits = bitLength(magnitude);
  if (bits + (isSigned && bits > 0 ? 1 : 0) > length * 8) throw overflowError('int too big to convert');
  checkSize(length);
  const data = new Uint8Array(length);
  if (typeof magnitude === 'number') putWord(data, 0, magnitude);
  else forEachWord(magnitude, Math.ceil(bits / 64), (word, position) => putWord(data, position * 8, word));
  if (negative) for (let i = 0; i < length; i++) data[i] ^= 0xff;
  return isLittleEndian ? data : reverseBytes(data);
}

/** The value of the bytes from `start` up to `end`, counted from the least significant. */
function joinBytes(data: Uint8Array, start: number, end: number, isLittleEndian: boolean): bigint {
  if (end - start > 8) {
    const middle = start + Math.ceil((end - start) / 16) * 8;
    const high = joinBytes(data, middle, end, isLittleEndian);
    return (high << toBigInt((middle - start) * 8)) | joinBytes(data, start, middle, isLittleEndian);
  }
  countSteps(2);
  let high = 0;
  let low = 0;
  for (let i = end - 1; i >= start; i--) {
    high = (high << 8) | (low >>> 24);
    low = (low << 8) | data[isLittleEndian ? i : data.length - 1 - i];
  }
  return toBigInt(joinUnsigned(high, low));
}

export function intFromBytes(data: Uint8Array, isLittleEndian: boolean, isSigned: boolean): Int {
  const { length } = data;
  if (length <= 6) {
    let value = 0;
    for (let i = 0; i < length; i++) value = value * 256 + data[isLittleEndian ? length - 1 - i : i];
    return compactInt(isSigned && value * 2 >= 256 ** length ? value - 256 ** length : value);
  }
  // Most of the bytes may be padding, so an engine with short ints is left to refuse by itself.
  if (!exceedsShortInts(length * 8)) checkBits(length * 8);
  const value = joinBytes(data, 0, length, isLittleEndian);
  return normalizeInt(isSigned ? BigInt.asIntN(length * 8, value) : value);
}

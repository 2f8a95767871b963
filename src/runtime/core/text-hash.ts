/** The hash of a str or bytes, as an int32. ASCII text and its bytes get the same. */
import { unitAt, viewText } from './engine-text.ts';

/** The engine's Map hashes a longer string by its length alone. */
export const LONGEST_MAP_KEY = 16_383;

const USUAL_SEED = 0x1505;
const FACTOR = 0x01000193;
const MIN_RECALLED_LENGTH = 64;
const MAX_RECALLED_TOTAL = 1 << 19;
/** From this length on, text is encoded and then read four bytes at a time. */
const MIN_ENCODED_LENGTH = 256;
const CHUNK_LENGTH = 4096;

let seed = USUAL_SEED;

/** This serves the whole thread, so only the command calls it, before it makes its one interpreter. */
export function seedTextHashes(given: number): void {
  if (given !== 0) seed = USUAL_SEED ^ Math.imul(given, 0x9e3779b1);
}

function spreadBits(sum: number): number {
  const product = Math.imul(sum ^ (sum >>> 15), 0x2c1b3c6d);
  const mixed = product ^ (product >>> 15);
  return mixed === -1 ? -2 : mixed;
}

function mixWords(start: number, data: DataView, length: number): number {
  let sum = start;
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    sum = Math.imul(sum ^ data.getInt32(i, true), 0x2c1b3c6d);
    sum ^= sum >>> 15;
  }
  for (; i < length; i++) sum = Math.imul(sum ^ data.getUint8(i), FACTOR);
  return sum;
}

export function mixBytes(data: Uint8Array): number {
  const { length } = data;
  if (length >= MIN_ENCODED_LENGTH)
    return spreadBits(mixWords(seed, new DataView(data.buffer, data.byteOffset), length));
  let sum = seed;
  for (let i = 0; i < length; i++) sum = Math.imul(sum ^ data[i], FACTOR);
  return length === 0 ? 0 : spreadBits(sum);
}

function mixUnits(text: string, length: number): number {
  let sum = seed;
  for (let i = 0; i < length; i++) sum = Math.imul(sum ^ unitAt(text, i), FACTOR);
  return length === 0 ? 0 : spreadBits(sum);
}

class ChunkEncoder {
  private readonly encoder = new TextEncoder();
  private readonly bytes = new Uint8Array(CHUNK_LENGTH * 3);
  private readonly words = new DataView(this.bytes.buffer);

  mix(text: string, length: number): number {
    let sum = seed;
    for (let start = 0; start < length; start += CHUNK_LENGTH) {
      const { written } = this.encoder.encodeInto(viewText(text, start, start + CHUNK_LENGTH), this.bytes);
      sum = mixWords(sum, this.words, written);
    }
    return spreadBits(sum);
  }
}

let chunkEncoder: ChunkEncoder | undefined;

/** A JS string has no room for its hash, so those of recent long ones are kept here, up to a total length. */
const recalled = new Map<string, number>();
let recalledTotal = 0;

function recall(text: string, length: number): number {
  let mixed = recalled.get(text);
  if (mixed !== undefined) return mixed;
  if (length < MIN_ENCODED_LENGTH) mixed = mixUnits(text, length);
  else {
    chunkEncoder ??= new ChunkEncoder();
    mixed = chunkEncoder.mix(text, length);
  }
  // The longest keys collide in the Map, so only a few of them are kept.
  const weight = length > LONGEST_MAP_KEY ? Math.max(length, MAX_RECALLED_TOTAL / 4) : length;
  recalledTotal += weight;
  if (recalledTotal > MAX_RECALLED_TOTAL) {
    recalled.clear();
    recalledTotal = weight;
  }
  if (recalledTotal <= MAX_RECALLED_TOTAL) recalled.set(text, mixed);
  return mixed;
}

export function mixText(text: string, length: number): number {
  return length < MIN_RECALLED_LENGTH ? mixUnits(text, length) : recall(text, length);
}

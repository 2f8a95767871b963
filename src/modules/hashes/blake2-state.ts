/** BLAKE2 (RFC 7693) with its whole parameter block, which tree hashing needs. A 64-bit word is two halves, low first. */
import type { HashState } from './hash-object.ts';

const SCHEDULE = Uint8Array.from(
  '0123456789abcdefea489fd61c02b753b8c052fdae3671947931dcbe265a40f8905724afe1bc683d' +
    '2c6a0b834d75fe19c51fed4a0763928bdb7ec13950f4862a6fe9b308c2d714a5a2847615fb9e3cd0',
  (digit) => Number.parseInt(digit, 16),
);
/** The four words that each of a round's eight steps mixes. */
const LANES = Uint8Array.from('048c159d26ae37bf05af16bc278d349e', (digit) => Number.parseInt(digit, 16));
const WIDE_IV = Int32Array.of(
  ...[0xf3bcc908, 0x6a09e667, 0x84caa73b, 0xbb67ae85, 0xfe94f82b, 0x3c6ef372, 0x5f1d36f1, 0xa54ff53a],
  ...[0xade682d1, 0x510e527f, 0x2b3e6c1f, 0x9b05688c, 0xfb41bd6b, 0x1f83d9ab, 0x137e2179, 0x5be0cd19],
);
const NARROW_IV = WIDE_IV.filter((_, index) => index % 2 === 1);

const v = new Int32Array(32);

function mixNarrow(a: number, b: number, c: number, d: number, word: number, first: number, second: number): void {
  v[a] += v[b] + word;
  const x = v[d] ^ v[a];
  v[d] = (x >>> first) | (x << (32 - first));
  v[c] += v[d];
  const y = v[b] ^ v[c];
  v[b] = (y >>> second) | (y << (32 - second));
}

function addWide(at: number, low: number, high: number): void {
  const sum = (v[at] + low) | 0;
  v[at + 1] += high + (sum >>> 0 < low >>> 0 ? 1 : 0);
  v[at] = sum;
}

/** Rotates `v[at] ^ v[other]` to the right. */
function spinWide(at: number, other: number, count: number): void {
  const swap = count >> 5;
  const low = v[at + swap] ^ v[other + swap];
  const high = v[at + 1 - swap] ^ v[other + 1 - swap];
  v[at] = count === 32 ? low : (low >>> count) | (high << -count);
  v[at + 1] = count === 32 ? high : (high >>> count) | (low << -count);
}

function compressNarrow(words: Int32Array): void {
  for (let step = 0; step < 160; step++) {
    const lane = (step & 14) * 2;
    const isLate = (step & 1) === 1;
    const word = words[SCHEDULE[step]];
    mixNarrow(LANES[lane], LANES[lane + 1], LANES[lane + 2], LANES[lane + 3], word, isLate ? 8 : 16, isLate ? 7 : 12);
  }
}

function compressWide(words: Int32Array): void {
  for (let step = 0; step < 192; step++) {
    const lane = (step & 14) * 2;
    const a = LANES[lane] * 2;
    const b = LANES[lane + 1] * 2;
    const c = LANES[lane + 2] * 2;
    const d = LANES[lane + 3] * 2;
    const word = SCHEDULE[step % 160] * 2;
    addWide(a, v[b], v[b + 1]);
    addWide(a, words[word], words[word + 1]);
    spinWide(d, a, step & 1 ? 16 : 32);
    addWide(c, v[d], v[d + 1]);
    spinWide(b, c, step & 1 ? 63 : 24);
  }
}

export class Blake2State implements HashState {
  readonly blockLen: number;
  readonly outputLen: number;
  private readonly chain: Int32Array;
  private readonly block: Uint8Array;
  private readonly words: Int32Array;
  private filled = 0;
  private total = 0;

  /** A parameter block of 64 bytes selects BLAKE2b, and one of 32 selects BLAKE2s. */
  constructor(
    private readonly parameters: Uint8Array,
    private readonly isLastNode: boolean,
  ) {
    this.blockLen = parameters.length * 2;
    this.outputLen = parameters[0];
    this.chain = new Int32Array(parameters.buffer).map((word, index) => word ^ this.iv[index]);
    this.block = new Uint8Array(this.blockLen);
    this.words = new Int32Array(this.block.buffer);
  }

  private get iv(): Int32Array {
    return this.blockLen === 128 ? WIDE_IV : NARROW_IV;
  }

  update(data: Uint8Array): void {
    for (let at = 0; at < data.length; ) {
      // A full block waits for more data, because the last one is compressed differently.
      if (this.filled === this.blockLen) this.compress(false);
      const part = data.subarray(at, at + this.blockLen - this.filled);
      this.block.set(part, this.filled);
      this.filled += part.length;
      at += part.length;
    }
  }

  clone(): Blake2State {
    const copy = new Blake2State(this.parameters, this.isLastNode);
    copy.chain.set(this.chain);
    copy.block.set(this.block);
    copy.filled = this.filled;
    copy.total = this.total;
    return copy;
  }

  digest(): Uint8Array {
    this.block.fill(0, this.filled);
    this.compress(true);
    return new Uint8Array(this.chain.buffer).slice(0, this.outputLen);
  }

  private compress(isFinal: boolean): void {
    const { chain } = this;
    const halves = chain.length / 8;
    this.total += this.filled;
    this.filled = 0;
    v.set(chain);
    v.set(this.iv, chain.length);
    v[12 * halves] ^= this.total;
    v[12 * halves + 1] ^= this.total / 2 ** 32;
    if (isFinal) for (let i = 14 * halves; i < (this.isLastNode ? 16 : 15) * halves; i++) v[i] = ~v[i];
    (halves === 2 ? compressWide : compressNarrow)(this.words);
    for (let i = 0; i < chain.length; i++) chain[i] ^= v[i] ^ v[i + chain.length];
  }
}

/** Plain sequential hashing with the longest digest, which has `size` bytes. */
export function plainBlake2(size: number): Blake2State {
  const parameters = new Uint8Array(size);
  parameters.set([size, 0, 1, 1]);
  return new Blake2State(parameters, false);
}

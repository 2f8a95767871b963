/**
 * MD5 (RFC 1321), SHA-1 and SHA-256 (FIPS 180-4). Programs hash millions of short messages with these, so a state is
 * two arrays small enough for the engine to keep in its own heap.
 */
import type { HashState } from './hash-object.ts';

const BLOCK = 64;
const LENGTH_AT = 56;

/** The block being compressed, and the words that SHA derives from it. */
const words = new Int32Array(80);

const rotate = (word: number, left: number): number => (word << left) | (word >>> (32 - left));
const fractionBits = (value: number): number => (value % 1) * 2 ** 32;

const PRIMES: number[] = [];
for (let n = 2; PRIMES.length < 64; n++) if (PRIMES.every((prime) => n % prime !== 0)) PRIMES.push(n);

const SINES = Int32Array.from({ length: 64 }, (_, i) => fractionBits(Math.abs(Math.sin(i + 1))));
const CUBE_ROOTS = Int32Array.from(PRIMES, (prime) => fractionBits(Math.cbrt(prime)));

function compressMd5(chain: Int32Array): void {
  let a = chain[0];
  let b = chain[1];
  let c = chain[2];
  let d = chain[3];
  for (let i = 0; i < 16; i += 4) {
    a = (b + rotate((a + (d ^ (b & (c ^ d))) + words[i] + SINES[i]) | 0, 7)) | 0;
    d = (a + rotate((d + (c ^ (a & (b ^ c))) + words[i + 1] + SINES[i + 1]) | 0, 12)) | 0;
    c = (d + rotate((c + (b ^ (d & (a ^ b))) + words[i + 2] + SINES[i + 2]) | 0, 17)) | 0;
    b = (c + rotate((b + (a ^ (c & (d ^ a))) + words[i + 3] + SINES[i + 3]) | 0, 22)) | 0;
  }
  for (let i = 16; i < 32; i += 4) {
    a = (b + rotate((a + (c ^ (d & (b ^ c))) + words[(5 * i + 1) & 15] + SINES[i]) | 0, 5)) | 0;
    d = (a + rotate((d + (b ^ (c & (a ^ b))) + words[(5 * i + 6) & 15] + SINES[i + 1]) | 0, 9)) | 0;
    c = (d + rotate((c + (a ^ (b & (d ^ a))) + words[(5 * i + 11) & 15] + SINES[i + 2]) | 0, 14)) | 0;
    b = (c + rotate((b + (d ^ (a & (c ^ d))) + words[(5 * i) & 15] + SINES[i + 3]) | 0, 20)) | 0;
  }
  for (let i = 32; i < 48; i += 4) {
    a = (b + rotate((a + (b ^ c ^ d) + words[(3 * i + 5) & 15] + SINES[i]) | 0, 4)) | 0;
    d = (a + rotate((d + (a ^ b ^ c) + words[(3 * i + 8) & 15] + SINES[i + 1]) | 0, 11)) | 0;
    c = (d + rotate((c + (d ^ a ^ b) + words[(3 * i + 11) & 15] + SINES[i + 2]) | 0, 16)) | 0;
    b = (c + rotate((b + (c ^ d ^ a) + words[(3 * i + 14) & 15] + SINES[i + 3]) | 0, 23)) | 0;
  }
  for (let i = 48; i < 64; i += 4) {
    a = (b + rotate((a + (c ^ (b | ~d)) + words[(7 * i) & 15] + SINES[i]) | 0, 6)) | 0;
    d = (a + rotate((d + (b ^ (a | ~c)) + words[(7 * i + 7) & 15] + SINES[i + 1]) | 0, 10)) | 0;
    c = (d + rotate((c + (a ^ (d | ~b)) + words[(7 * i + 14) & 15] + SINES[i + 2]) | 0, 15)) | 0;
    b = (c + rotate((b + (d ^ (c | ~a)) + words[(7 * i + 5) & 15] + SINES[i + 3]) | 0, 21)) | 0;
  }
  addFour(chain, 0, a, b, c, d);
}

function addFour(chain: Int32Array, at: number, a: number, b: number, c: number, d: number): void {
  chain[at] += a;
  chain[at + 1] += b;
  chain[at + 2] += c;
  chain[at + 3] += d;
}

function compressSha1(chain: Int32Array): void {
  for (let i = 16; i < 80; i++) words[i] = rotate(words[i - 3] ^ words[i - 8] ^ words[i - 14] ^ words[i - 16], 1);
  let a = chain[0];
  let b = chain[1];
  let c = chain[2];
  let d = chain[3];
  let e = chain[4];
  for (let i = 0; i < 80; i++) {
    let mixed: number;
    if (i < 20) mixed = ((d ^ (b & (c ^ d))) + 0x5a827999) | 0;
    else if (i < 40) mixed = ((b ^ c ^ d) + 0x6ed9eba1) | 0;
    else if (i < 60) mixed = (((b & c) | (d & (b | c))) + (0x8f1bbcdc | 0)) | 0;
    else mixed = ((b ^ c ^ d) + (0xca62c1d6 | 0)) | 0;
    const next = (rotate(a, 5) + mixed + e + words[i]) | 0;
    e = d;
    d = c;
    c = rotate(b, 30);
    b = a;
    a = next;
  }
  addFour(chain, 0, a, b, c, d);
  chain[4] += e;
}

function compressSha256(chain: Int32Array): void {
  for (let i = 16; i < 64; i++) {
    const far = words[i - 15];
    const near = words[i - 2];
    const spread =
      (rotate(far, 25) ^ rotate(far, 14) ^ (far >>> 3)) + (rotate(near, 15) ^ rotate(near, 13) ^ (near >>> 10));
    words[i] = words[i - 16] + words[i - 7] + spread;
  }
  let a = chain[0];
  let b = chain[1];
  let c = chain[2];
  let d = chain[3];
  let e = chain[4];
  let f = chain[5];
  let g = chain[6];
  let h = chain[7];
  for (let i = 0; i < 64; i++) {
    const first =
      (h + (rotate(e, 26) ^ rotate(e, 21) ^ rotate(e, 7)) + (g ^ (e & (f ^ g))) + CUBE_ROOTS[i] + words[i]) | 0;
    const second = ((rotate(a, 30) ^ rotate(a, 19) ^ rotate(a, 10)) + ((a & b) | (c & (a | b)))) | 0;
    h = g;
    g = f;
    f = e;
    e = (d + first) | 0;
    d = c;
    c = b;
    b = a;
    a = (first + second) | 0;
  }
  addFour(chain, 0, a, b, c, d);
  addFour(chain, 4, e, f, g, h);
}

type Compression = (chain: Int32Array) => void;

function copyOf(source: Int32Array): Int32Array {
  const copy = new Int32Array(source.length);
  for (let i = 0; i < source.length; i++) copy[i] = source[i];
  return copy;
}

class BlockState implements HashState {
  readonly blockLen = BLOCK;
  /** The bytes that don't fill a block yet, as little-endian words. */
  private readonly pending = new Int32Array(BLOCK / 4);
  private total = 0;

  constructor(
    private readonly compress: Compression,
    private readonly chain: Int32Array,
  ) {}

  get outputLen(): number {
    return this.chain.length * 4;
  }

  update(data: Uint8Array): void {
    const { pending } = this;
    let filled = this.total % BLOCK;
    this.total += data.length;
    for (let at = 0; at < data.length; ) {
      if ((filled & 3) === 0 && at + 4 <= data.length) {
        pending[filled >> 2] = data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24);
        at += 4;
        filled += 4;
      } else pending[filled >> 2] |= data[at++] << (8 * (filled++ & 3));
      if (filled === BLOCK) {
        this.load();
        this.compress(this.chain);
        filled = 0;
      }
    }
  }

  clone(): BlockState {
    const copy = new BlockState(this.compress, copyOf(this.chain));
    for (let i = 0; i < BLOCK / 4; i++) copy.pending[i] = this.pending[i];
    copy.total = this.total;
    return copy;
  }

  digest(): Uint8Array {
    const { chain, isLittle } = this;
    const filled = this.total % BLOCK;
    this.pending[filled >> 2] |= 0x80 << (8 * (filled & 3));
    if (filled >= LENGTH_AT) {
      this.load();
      this.compress(chain);
    }
    this.load();
    words[isLittle ? 14 : 15] = this.total * 8;
    words[isLittle ? 15 : 14] = this.total / 2 ** 29;
    this.compress(chain);
    const digest = new Uint8Array(chain.length * 4);
    for (let i = 0; i < digest.length; i++) digest[i] = chain[i >> 2] >> (8 * ((isLittle ? i : ~i) & 3));
    return digest;
  }

  private get isLittle(): boolean {
    return this.compress === compressMd5;
  }

  /** Moves the pending bytes to `words`. */
  private load(): void {
    const { pending, isLittle } = this;
    for (let i = 0; i < BLOCK / 4; i++) {
      const word = pending[i];
      words[i] = isLittle ? word : (rotate(word, 8) & 0x00ff00ff) | (rotate(word, 24) & 0xff00ff00);
      pending[i] = 0;
    }
  }
}

function algorithm(compress: Compression, initial: readonly number[]): { create(): HashState } {
  const chain = Int32Array.from(initial);
  return { create: () => new BlockState(compress, copyOf(chain)) };
}

const COUNTING = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];

export const md5 = algorithm(compressMd5, COUNTING);
export const sha1 = algorithm(compressSha1, [...COUNTING, 0xc3d2e1f0]);
export const sha256 = algorithm(
  compressSha256,
  PRIMES.slice(0, 8).map((prime) => fractionBits(Math.sqrt(prime))),
);

/** SipHash-1-3, which hash-based `.pyc` files identify their source by. */
import { countSteps } from '../runtime/index.ts';

const rotate = (word: bigint, count: bigint): bigint => (word << count) | (word >> (64n - count));

/** The key's second half is zero. */
export function sipHash(key: bigint, data: Uint8Array): Uint8Array {
  const v = BigUint64Array.of(
    key ^ 0x736f6d6570736575n,
    0x646f72616e646f6dn,
    key ^ 0x6c7967656e657261n,
    0x7465646279746573n,
  );
  function mix(sum: number, rotated: number, count: bigint): void {
    v[sum] += v[rotated];
    v[rotated] = rotate(v[rotated], count) ^ v[sum];
  }
  function round(): void {
    mix(0, 1, 13n);
    v[0] = rotate(v[0], 32n);
    mix(2, 3, 16n);
    mix(0, 3, 21n);
    mix(2, 1, 17n);
    v[2] = rotate(v[2], 32n);
  }
  const padded = new Uint8Array((data.length & ~7) + 8);
  padded.set(data);
  padded[padded.length - 1] = data.length;
  const words = new DataView(padded.buffer);
  for (let offset = 0; offset < padded.length; offset += 8) {
    const word = words.getBigUint64(offset, true);
    countSteps(8);
    v[3] ^= word;
    round();
    v[0] ^= word;
  }
  v[2] ^= 0xffn;
  for (let i = 0; i < 3; i++) round();
  words.setBigUint64(0, v[0] ^ v[1] ^ v[2] ^ v[3], true);
  return padded.slice(0, 8);
}

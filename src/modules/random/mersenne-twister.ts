// MT19937 by Matsumoto and Nishimura, which gives the same numbers as CPython for the same seed.
export const STATE_WORDS = 624;
const MIDDLE = 397;

export class MersenneTwister {
  readonly state = new Int32Array(STATE_WORDS);
  index = STATE_WORDS;

  /** Seeds from 32-bit words, least significant first. */
  seed(key: ArrayLike<number>): void {
    const { state } = this;
    const scrambled = (at: number, factor: number): number => Math.imul(state[at] ^ (state[at] >>> 30), factor);
    state[0] = 19650218;
    for (let at = 1; at < STATE_WORDS; at++) state[at] = scrambled(at - 1, 1812433253) + at;
    let at = 1;
    const mix = (factor: number, addend: number): void => {
      state[at] = (state[at] ^ scrambled(at - 1, factor)) + addend;
      if (++at < STATE_WORDS) return;
      state[0] = state[STATE_WORDS - 1];
      at = 1;
    };
    for (let round = 0; round < Math.max(STATE_WORDS, key.length); round++) {
      mix(1664525, key[round % key.length] + (round % key.length));
    }
    for (let round = 1; round < STATE_WORDS; round++) mix(1566083941, -at);
    state[0] = 0x80000000;
    this.index = STATE_WORDS;
  }

  private twist(): void {
    const { state } = this;
    for (let at = 0; at < STATE_WORDS; at++) {
      const joined = (state[at] & 0x80000000) | (state[at + 1 < STATE_WORDS ? at + 1 : 0] & 0x7fffffff);
      const partner = at < STATE_WORDS - MIDDLE ? at + MIDDLE : at + MIDDLE - STATE_WORDS;
      state[at] = state[partner] ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
    }
    this.index = 0;
  }

  /** The top `count` bits, from 1 to 32, of the next word. */
  bits(count: number): number {
    if (this.index >= STATE_WORDS) this.twist();
    let word = this.state[this.index++];
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> (32 - count);
  }

  /** From 1 to 53 bits. The low word is drawn first. */
  safeBits(count: number): number {
    return count <= 32 ? this.bits(count) : this.bits(32) + this.bits(count - 32) * 2 ** 32;
  }

  /** Writes `count` bits to just enough bytes, least significant first. */
  fill(data: Uint8Array, count: number): Uint8Array {
    for (let at = 0, left = count; left > 0; left -= 32) {
      const word = this.bits(Math.min(left, 32));
      for (let shift = 0; shift < 32 && at < data.length; shift += 8) data[at++] = word >>> shift;
    }
    return data;
  }

  /** From 0 up to a positive safe integer. It draws as many bits as the limit has, until they give less. */
  below(limit: number): number {
    const count = limit < 2 ** 32 ? 32 - Math.clz32(limit) : 64 - Math.clz32(limit / 2 ** 32);
    for (;;) {
      const drawn = this.safeBits(count);
      if (drawn < limit) return (drawn | 0) === drawn ? drawn | 0 : drawn;
    }
  }

  /** A multiple of 2**-53 in [0, 1). */
  fraction(): number {
    return (this.bits(27) * 67108864 + this.bits(26)) / 9007199254740992;
  }
}

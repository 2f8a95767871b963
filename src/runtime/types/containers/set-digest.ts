/** Quicker forms of a set's keys. A set makes one when it has been asked the same kind of question often, without changing. */
import { LONGEST_MAP_KEY, type Value } from '../../define/index.ts';

/** Each half of `SmallInts` stays a small integer to the engine. */
const HALF_BITS = 30;

/** Ints from 0 to 59 as bits, which compares two sets in a few instructions. */
export class SmallInts {
  private low = 0;
  private high = 0;

  /** Undefined if a key is not such an int. */
  static of(buckets: readonly unknown[]): SmallInts | undefined {
    const bits = new SmallInts();
    for (let at = 0; at < buckets.length; at++) {
      const key = buckets[at];
      if (key === undefined || key === null) continue;
      if (typeof key !== 'number' || key < 0 || key >= HALF_BITS * 2) return undefined;
      if (key < HALF_BITS) bits.low |= 1 << key;
      else bits.high |= 1 << (key - HALF_BITS);
    }
    return bits;
  }

  isWithin(other: SmallInts): boolean {
    return ((this.low & ~other.low) | (this.high & ~other.high)) === 0;
  }

  meets(other: SmallInts): boolean {
    return ((this.low & other.low) | (this.high & other.high)) !== 0;
  }
}

const isShortText = (key: Value): key is string => typeof key === 'string' && key.length <= LONGEST_MAP_KEY;

/** The engine keeps a string's hash in the string, so its own Set is searched three times as fast. */
export function textsOf(keys: readonly Value[]): Set<string> | undefined {
  return keys.every(isShortText) ? new Set(keys) : undefined;
}

/**
 * The table behind set and frozenset. It grows and combines in the same order as CPython's, which decides the order of
 * iteration. Beside the keys it keeps both halves of each hash, unless all keys are ints of 32 bits.
 */
import {
  areAlike,
  builtinType,
  checkLength,
  countSteps,
  dictType,
  equals,
  hashOf,
  hashPair,
  hashState,
  hashText,
  isPairOf,
  iterate,
  PyDict,
  PyObject,
  type PyType,
  TypeFlag,
  tuple2,
  type Value,
  zeros,
} from '../../define/index.ts';
import { isPlainSequence } from './sequences.ts';
import {
  type Buckets,
  bucketsFor,
  emptyBuckets,
  emptyHashes,
  findHash,
  findInt,
  type Hashes,
  isOwnHash,
  lastOfRun,
  lowOfInt,
  MIN_BUCKETS,
  nextRun,
  unusedBucket,
} from './set-buckets.ts';
import { SmallInts, textsOf } from './set-digest.ts';

/** Shared by all sets that have never held a key, and never written to. */
const UNUSED = emptyBuckets(MIN_BUCKETS);

const TEXT_SEARCHES_PER_KEY = 4;
const MAX_DIGESTED_TEXTS = 1 << 18;
const COMPARISONS_BEFORE_DIGEST = 2;
/** A count of questions that is too low ever to reach a digest. */
const NO_DIGEST = -0x3fffffff;

/** What a walk over one set does with each key, according to whether another set has it. */
export const enum Walk {
  AddShared,
  AddUnshared,
  StopAtShared,
  StopAtUnshared,
}

export abstract class AnySet extends PyObject {
  buckets: Buckets = UNUSED;
  size = 0;
  /** Null while every key is its own hash. */
  private hashes: Hashes | null = null;
  /** Buckets that hold a key, or once did. */
  private filled = 0;
  /** Where `pop` looks first. */
  private finger = 0;
  /** How many questions that a digest could answer have come since the keys last changed. After enough, the digest. */
  private digest: number | Set<string> | SmallInts = 0;

  /** A new set or frozenset, whichever this is an instance of. */
  abstract blank(): AnySet;

  has(key: Value): boolean {
    if (typeof key === 'number') return this.hasInt(key);
    return typeof key === 'string' ? this.hasText(key) : this.find(key, hashOf(key), hashState.high) >= 0;
  }

  add(key: Value): void {
    if (typeof key === 'number') this.addInt(key);
    else this.addHashed(key, hashOf(key), hashState.high);
  }

  /** Tells whether the key was there. */
  delete(key: Value): boolean {
    return this.deleteHashed(key, hashOf(key), hashState.high);
  }

  // For callers that know the key's type. A pair is the tuple `(a, b)`.

  hasText(key: string): boolean {
    const { digest } = this;
    if (typeof digest !== 'number') return digest instanceof Set && digest.has(key);
    if (digest < TEXT_SEARCHES_PER_KEY * (this.size + 8)) this.digest = digest + 1;
    else this.digest = (this.size <= MAX_DIGESTED_TEXTS && textsOf(this.keyArray())) || NO_DIGEST;
    return this.find(key, hashText(key), hashState.high) >= 0;
  }

  hasInt(key: number): boolean {
    if (this.hashes === null && isOwnHash(key)) return findInt(this.buckets, key) >= 0;
    return this.find(key, hashOf(key), hashState.high) >= 0;
  }

  hasPair(a: Value, b: Value): boolean {
    const low = hashPair(a, b);
    const { high } = hashState;
    const at = this.hashes === null ? -1 : findHash(this.buckets, this.hashes, low, high);
    return at >= 0 && (isPairOf(this.buckets[at] as Value, a, b) || this.findEqual(tuple2(a, b), low, high) >= 0);
  }

  addText(key: string): void {
    this.addHashed(key, hashText(key), hashState.high);
  }

  addInt(key: number): void {
    if (this.hashes !== null || !isOwnHash(key)) this.addHashed(key, hashOf(key), hashState.high);
    else this.addOwnHash(key);
  }

  addPair(a: Value, b: Value): void {
    this.addHashed(tuple2(a, b), hashPair(a, b), hashState.high);
  }

  /** The key's bucket. If it is absent, a negative number: where the set has hashes, the complement of its place. */
  find(key: Value, low: number, high: number): number {
    if (this.hashes === null) {
      if (isOwnHash(key)) return findInt(this.buckets, key);
      if (high !== low >> 31 || this.size === 0) return -1;
      this.keepHashes();
    }
    const at = findHash(this.buckets, this.hashes as Hashes, low, high);
    return at < 0 || areAlike(this.buckets[at] as Value, key) ? at : this.findEqual(key, low, high);
  }

  /** As `find`, asking each key that has the hash. The set may have changed since the search began. */
  private findEqual(key: Value, low: number, high: number): number {
    if (this.hashes === null) this.keepHashes();
    const { buckets } = this;
    const hashes = this.hashes as Hashes;
    const mask = buckets.length - 1;
    let vacated = -1;
    for (let first = low & mask, shift = 5; ; first = nextRun(first, mask, low, high, shift), shift += 5) {
      for (let at = first, last = lastOfRun(first, mask); at <= last; at++) {
        const candidate = buckets[at];
        if (candidate === undefined) return ~(vacated >= 0 && buckets[vacated] === null ? vacated : at);
        if (candidate === null) vacated = at;
        else if (hashes[at * 2] === low && hashes[at * 2 + 1] === high) {
          const same = equals(candidate, key);
          // `__eq__` may have changed the set.
          if (this.buckets !== buckets || !Object.is(buckets[at], candidate)) return this.findEqual(key, low, high);
          if (same) return at;
        }
      }
    }
  }

  addHashed(key: Value, low: number, high: number): void {
    if (this.hashes === null) {
      if (isOwnHash(key)) {
        this.addOwnHash(key);
        return;
      }
      this.keepHashes();
    }
    const at = ~this.find(key, low, high);
    if (at < 0) return;
    const hashes = this.hashes as Hashes;
    hashes[at * 2] = low | 0;
    hashes[at * 2 + 1] = high | 0;
    this.occupy(at, key);
  }

  private addOwnHash(key: number): void {
    if (this.buckets === UNUSED) this.buckets = emptyBuckets(MIN_BUCKETS);
    const at = ~findInt(this.buckets, key);
    if (at >= 0) this.occupy(at, key);
  }

  private occupy(at: number, key: Value): void {
    const { buckets } = this;
    const isFresh = buckets[at] === undefined;
    buckets[at] = key;
    this.digest = 0;
    this.size++;
    if (isFresh && ++this.filled * 5 >= (buckets.length - 1) * 3) this.grow();
  }

  private keepHashes(): void {
    const hashes = emptyHashes(this.buckets.length);
    if (this.buckets === UNUSED) this.buckets = emptyBuckets(MIN_BUCKETS);
    for (let at = this.size === 0 ? -1 : this.seek(0); at >= 0; at = this.seek(at + 1)) {
      hashes[at * 2] = this.lowAt(at) | 0;
      hashes[at * 2 + 1] = this.highAt(at);
    }
    this.hashes = hashes;
  }

  private lowAt(at: number): number {
    return this.hashes === null ? lowOfInt(this.buckets[at] as number) : this.hashes[at * 2];
  }

  private highAt(at: number): number {
    return this.hashes === null ? (this.buckets[at] as number) >> 31 : this.hashes[at * 2 + 1];
  }

  deleteHashed(key: Value, low: number, high: number): boolean {
    const at = this.find(key, low, high);
    if (at < 0) return false;
    this.buckets[at] = null;
    this.digest = 0;
    this.size--;
    return true;
  }

  /** Removes some key from a set that is not empty. */
  pop(): Value {
    let at = this.seek(this.finger & (this.buckets.length - 1));
    if (at < 0) at = this.seek(0);
    const key = this.buckets[at] as Value;
    this.buckets[at] = null;
    this.digest = 0;
    this.size--;
    this.finger = at + 1;
    return key;
  }

  clear(): void {
    this.buckets = UNUSED;
    this.hashes = null;
    this.size = this.filled = this.digest = 0;
  }

  /** Takes over the contents of a set that is then dropped. */
  adopt(other: AnySet): this {
    this.buckets = other.buckets;
    this.hashes = other.hashes;
    this.size = other.size;
    this.filled = other.filled;
    this.digest = 0;
    return this;
  }

  /** Rebuilds the table if many keys have been removed. */
  tidy(): void {
    if (this.filled - this.size > (this.buckets.length - 1) >> 2) this.grow();
  }

  private grow(): void {
    this.refill(bucketsFor(this.size > 50_000 ? this.size * 2 : this.size * 4), this);
  }

  private reserve(added: number): void {
    if ((this.filled + added) * 5 >= (this.buckets.length - 1) * 3)
      this.refill(bucketsFor((this.size + added) * 2), this);
  }

  /** Replaces the table with one of `count` buckets that holds the keys of `source`. */
  private refill(count: number, source: AnySet): void {
    const { buckets: old, hashes: oldHashes } = source;
    const buckets = emptyBuckets(count);
    const hashes = oldHashes === null ? null : emptyHashes(count);
    for (let at = 0, left = source.size; left > 0; at++) {
      const key = old[at];
      if (key === undefined || key === null) continue;
      left--;
      const low = oldHashes === null ? lowOfInt(key as number) : oldHashes[at * 2];
      const high = oldHashes === null ? (key as number) >> 31 : oldHashes[at * 2 + 1];
      const place = unusedBucket(buckets, low, high);
      buckets[place] = key;
      if (hashes === null) continue;
      hashes[place * 2] = low | 0;
      hashes[place * 2 + 1] = high | 0;
    }
    this.buckets = buckets;
    this.hashes = hashes;
    this.size = this.filled = source.size;
  }

  /** The first bucket at or after `at` that holds a key, or -1. */
  seek(at: number): number {
    const { buckets } = this;
    for (; at < buckets.length; at++) {
      const key = buckets[at];
      if (key !== undefined && key !== null) return at;
    }
    return -1;
  }

  /** Stops, and gives true, when `test` does. Safe against changes made by `test`. */
  some(test: (key: Value, low: number, high: number) => unknown): boolean {
    countSteps(this.buckets.length);
    for (let at = this.seek(0); at >= 0; at = this.seek(at + 1)) {
      if (test(this.buckets[at] as Value, this.lowAt(at), this.highAt(at)) === true) return true;
    }
    return false;
  }

  forEach(visit: (key: Value, low: number, high: number) => void): void {
    this.some((key, low, high) => void visit(key, low, high));
  }

  /** The keys as bits, if they are small ints and the set is compared often. */
  smallInts(): SmallInts | undefined {
    const { digest } = this;
    if (typeof digest !== 'number') return digest instanceof SmallInts ? digest : undefined;
    if (this.hashes === null)
      this.digest = digest < COMPARISONS_BEFORE_DIGEST ? digest + 1 : (SmallInts.of(this.buckets) ?? NO_DIGEST);
    return undefined;
  }

  /** Looks for each key in `searched`. Tells whether it stopped early. The keys that it adds go to `result`. */
  walk(searched: AnySet, walk: Walk, result: AnySet = this): boolean {
    countSteps(this.buckets.length);
    const actsOnShared = walk === Walk.AddShared || walk === Walk.StopAtShared;
    if (this.hashes === null && searched.hashes === null) {
      const { buckets } = this;
      for (let at = 0, left = this.size; left > 0; at++) {
        const key = buckets[at];
        if (typeof key !== 'number') continue;
        left--;
        if (findInt(searched.buckets, key) >= 0 !== actsOnShared) continue;
        if (walk >= Walk.StopAtShared) return true;
        result.addInt(key);
      }
      return false;
    }
    for (let at = this.seek(0); at >= 0; at = this.seek(at + 1)) {
      const key = this.buckets[at] as Value;
      const low = this.lowAt(at);
      const high = this.highAt(at);
      if (searched.find(key, low, high) >= 0 !== actsOnShared) continue;
      if (walk >= Walk.StopAtShared) return true;
      result.addHashed(key, low, high);
    }
    return false;
  }

  /** Removes each key of another set. With `addsAbsent`, those that are not here are added instead. */
  deleteEach(other: AnySet, addsAbsent: boolean): void {
    countSteps(other.buckets.length);
    for (let at = other.seek(0); at >= 0; at = other.seek(at + 1)) {
      const key = other.buckets[at] as Value;
      const low = other.lowAt(at);
      const high = other.highAt(at);
      if (!this.deleteHashed(key, low, high) && addsAbsent) this.addHashed(key, low, high);
    }
  }

  keyArray(): Value[] {
    countSteps(this.buckets.length);
    const { buckets, size } = this;
    const keys = zeros(size);
    for (let at = 0, count = 0; count < size; at++) {
      const key = buckets[at];
      if (key !== undefined && key !== null) keys[count++] = key;
    }
    return keys;
  }

  override allItems(): Value[] {
    return this.keyArray();
  }

  update(iterable: Value): void {
    if (isPlainSequence(iterable)) {
      for (let i = 0; i < iterable.size; i++) {
        this.add(iterable.at(i));
        countSteps(1);
      }
      return;
    }
    if (iterable instanceof AnySet) {
      this.merge(iterable);
      return;
    }
    if (iterable instanceof PyDict && iterable.type === dictType) this.reserve(iterable.size);
    const source = iterate(iterable);
    for (let key = source.next(); key !== undefined; key = source.next()) {
      this.add(key);
      countSteps(1);
    }
  }

  merge(other: AnySet): void {
    if (other === this || other.size === 0) return;
    countSteps(other.buckets.length);
    if (this.filled > 0) {
      this.reserve(other.size);
      for (let at = other.seek(0); at >= 0; at = other.seek(at + 1)) {
        this.addHashed(other.buckets[at] as Value, other.lowAt(at), other.highAt(at));
      }
      return;
    }
    this.digest = 0;
    const fits = other.size * 5 < (this.buckets.length - 1) * 3;
    const count = fits ? this.buckets.length : bucketsFor(other.size * 2);
    if (count !== other.buckets.length || other.filled !== other.size) {
      this.refill(count, other);
      return;
    }
    if (count > 128) checkLength(count * 2);
    this.buckets = other.buckets.slice();
    this.hashes = other.hashes === null ? null : other.hashes.slice();
    this.size = this.filled = other.size;
  }

  copy(): AnySet {
    const copy = this.blank();
    copy.merge(this);
    return copy;
  }
}

export class PySet extends AnySet {
  blank(): AnySet {
    return new PySet();
  }
}

export class PyFrozenSet extends AnySet {
  /** The halves of the hash, once it is known. */
  hashLow: number | undefined = undefined;
  hashHigh = 0;

  blank(): AnySet {
    return new PyFrozenSet();
  }
}

const FLAGS = TypeFlag.Subclassable | TypeFlag.MatchesSelf | TypeFlag.WeakReferable;
export const setType: PyType = builtinType('set', PySet, FLAGS);
export const frozensetType: PyType = builtinType('frozenset', PyFrozenSet, FLAGS);

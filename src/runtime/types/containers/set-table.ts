/**
 * The table behind set and frozenset. People print sets, so it probes, grows and combines in the same order as
 * CPython's: with equal hashes, iteration gives the same order.
 *
 * Beside the keys it keeps both halves of each hash, unless all keys are ints of 32 bits, which are their own hashes.
 */
import {
  areAlike,
  builtinType,
  checkLength,
  countSteps,
  dictType,
  equals,
  foldHash,
  hashOf,
  hashState,
  iterate,
  PyDict,
  PyObject,
  type PyType,
  TypeFlag,
  tuple2,
  tupleOf,
  type Value,
  zeros,
} from '../../define/index.ts';
import { isPlainSequence } from './sequences.ts';

/** A key is undefined in a bucket that was never used, and null in one whose key was removed. */
type Buckets = (Value | undefined | null)[];
/** The low and the high half for each bucket. */
type Hashes = number[] | Int32Array;

const MIN_BUCKETS = 8;
const LINEAR_PROBES = 9;
/** A typed array is smaller and the collector need not scan it, but it is slow to make. */
const MIN_TYPED_BUCKETS = 1024;

/** Shared by all sets that have never held a key, and never written to. Its copies can hold any value unconverted. */
const UNUSED: Buckets = new Array(MIN_BUCKETS).fill(undefined);

function emptyBuckets(count: number): Buckets {
  if (count === MIN_BUCKETS) return UNUSED.slice();
  checkLength(count * 2);
  const buckets: Buckets = new Array(count);
  buckets[0] = undefined;
  return buckets;
}

function emptyHashes(count: number): Hashes {
  return count < MIN_TYPED_BUCKETS ? new Array(count * 2) : new Int32Array(count * 2);
}

function isOwnHash(key: Value): key is number {
  return typeof key === 'number' && (key | 0) === key;
}

function lowAt(buckets: Buckets, hashes: Hashes | null, at: number): number {
  if (hashes !== null) return hashes[at * 2];
  return buckets[at] === -1 ? -2 : (buckets[at] as number);
}

function highAt(buckets: Buckets, hashes: Hashes | null, at: number): number {
  return hashes === null ? (buckets[at] as number) >> 31 : hashes[at * 2 + 1];
}

function bucketsFor(needed: number): number {
  return Math.max(MIN_BUCKETS, 1 << (32 - Math.clz32(needed)));
}

/** Where a key that is known to be absent goes, among buckets from which none was removed. */
function unusedBucket(buckets: Buckets, low: number, high: number): number {
  const mask = buckets.length - 1;
  let perturbLow = low;
  let perturbHigh = high;
  for (let first = low & mask; ; first = (Math.imul(first, 5) + 1 + perturbLow) & mask) {
    const last = first + LINEAR_PROBES <= mask ? first + LINEAR_PROBES : first;
    for (let at = first; at <= last; at++) if (buckets[at] === undefined) return at;
    perturbLow = (perturbLow >>> 5) | (perturbHigh << 27);
    perturbHigh = (perturbHigh >>> 5) | 0;
  }
}

/** As `AnySet.find`, among keys that are all their own hashes. */
function findInt(buckets: Buckets, key: number): number {
  const mask = buckets.length - 1;
  let perturbLow = key === -1 ? -2 : key;
  let perturbHigh = key >> 31;
  let vacated = -1;
  for (let first = perturbLow & mask; ; first = (Math.imul(first, 5) + 1 + perturbLow) & mask) {
    const last = first + LINEAR_PROBES <= mask ? first + LINEAR_PROBES : first;
    for (let at = first; at <= last; at++) {
      const candidate = buckets[at];
      if (candidate === undefined) return ~(vacated >= 0 ? vacated : at);
      if (candidate === null) vacated = at;
      else if (candidate === key) return at;
    }
    perturbLow = (perturbLow >>> 5) | (perturbHigh << 27);
    perturbHigh = (perturbHigh >>> 5) | 0;
  }
}

export abstract class AnySet extends PyObject {
  buckets: Buckets = UNUSED;
  size = 0;
  private hashes: Hashes | null = null;
  /** Buckets that hold a key, or once did. */
  private filled = 0;
  /** Where `pop` looks first. */
  private finger = 0;

  /** The key's bucket. If it is absent, the complement of the bucket where it would go. */
  private find(key: Value, low: number, high: number): number {
    const { buckets, hashes } = this;
    const mask = buckets.length - 1;
    let perturbLow = low;
    let perturbHigh = high;
    let vacated = -1;
    for (let first = low & mask; ; first = (Math.imul(first, 5) + 1 + perturbLow) & mask) {
      const last = first + LINEAR_PROBES <= mask ? first + LINEAR_PROBES : first;
      for (let at = first; at <= last; at++) {
        const candidate = buckets[at];
        if (candidate === undefined) return ~(vacated >= 0 && buckets[vacated] === null ? vacated : at);
        if (candidate === null) vacated = at;
        else if (typeof key === 'number' && typeof candidate === 'number') {
          if (key === candidate) return at;
        } else if (lowAt(buckets, hashes, at) === low && highAt(buckets, hashes, at) === high) {
          if (areAlike(candidate, key)) return at;
          const same = equals(candidate, key);
          // `__eq__` may have changed the set.
          if (this.buckets !== buckets || this.hashes !== hashes || buckets[at] !== candidate)
            return this.find(key, low, high);
          if (same) return at;
        }
      }
      perturbLow = (perturbLow >>> 5) | (perturbHigh << 27);
      perturbHigh = (perturbHigh >>> 5) | 0;
    }
  }

  has(key: Value): boolean {
    if (this.hashes === null && isOwnHash(key)) return findInt(this.buckets, key) >= 0;
    return this.find(key, hashOf(key), hashState.high) >= 0;
  }

  add(key: Value): void {
    if (this.hashes === null && isOwnHash(key)) this.addOwnHash(key);
    else this.addHashed(key, hashOf(key), hashState.high);
  }

  // For callers that know the key's type. A pair is the tuple `(a, b)`.

  hasText(key: string): boolean {
    return this.has(key);
  }

  hasInt(key: number): boolean {
    return this.has(key);
  }

  hasPair(a: Value, b: Value): boolean {
    return this.has(tuple2(a, b));
  }

  addText(key: string): void {
    this.add(key);
  }

  addInt(key: number): void {
    this.add(key);
  }

  addPair(a: Value, b: Value): void {
    this.add(tuple2(a, b));
  }

  /** For a set whose keys are all their own hashes. */
  private addOwnHash(key: number): void {
    if (this.buckets === UNUSED) this.buckets = UNUSED.slice();
    const { buckets } = this;
    const at = ~findInt(buckets, key);
    if (at < 0) return;
    const isFresh = buckets[at] === undefined;
    buckets[at] = key;
    this.size++;
    if (isFresh && ++this.filled * 5 >= (buckets.length - 1) * 3) this.grow();
  }

  /** Tells whether the key was there. */
  delete(key: Value): boolean {
    return this.deleteHashed(key, hashOf(key), hashState.high);
  }

  private addHashed(key: Value, low: number, high: number): void {
    const at = ~this.find(key, low, high);
    if (at < 0) return;
    if (this.buckets === UNUSED) this.buckets = emptyBuckets(MIN_BUCKETS);
    if (this.hashes === null && !isOwnHash(key)) this.keepHashes();
    const isFresh = this.buckets[at] === undefined;
    this.store(at, key, low, high);
    this.size++;
    if (isFresh && ++this.filled * 5 >= (this.buckets.length - 1) * 3) this.grow();
  }

  private store(at: number, key: Value, low: number, high: number): void {
    const { hashes } = this;
    this.buckets[at] = key;
    if (hashes === null) return;
    hashes[at * 2] = low;
    hashes[at * 2 + 1] = high;
  }

  private keepHashes(): void {
    const { buckets } = this;
    this.hashes = emptyHashes(buckets.length);
    if (this.size === 0) return;
    for (let at = this.seek(0); at >= 0; at = this.seek(at + 1)) {
      this.store(at, buckets[at] as Value, lowAt(buckets, null, at), highAt(buckets, null, at));
    }
  }

  private deleteHashed(key: Value, low: number, high: number): boolean {
    const at = this.find(key, low, high);
    if (at < 0) return false;
    this.buckets[at] = null;
    this.size--;
    return true;
  }

  /** Removes some key from a set that is not empty. */
  pop(): Value {
    let at = this.seek(this.finger & (this.buckets.length - 1));
    if (at < 0) at = this.seek(0);
    const key = this.buckets[at] as Value;
    this.buckets[at] = null;
    this.size--;
    this.finger = at + 1;
    return key;
  }

  clear(): void {
    this.buckets = UNUSED;
    this.hashes = null;
    this.size = this.filled = 0;
  }

  /** Takes over the contents of a set that is then dropped. */
  adopt(other: AnySet): this {
    this.buckets = other.buckets;
    this.hashes = other.hashes;
    this.size = other.size;
    this.filled = other.filled;
    return this;
  }

  private grow(): void {
    this.resize(this.size > 50_000 ? this.size * 2 : this.size * 4);
  }

  private reserve(added: number): void {
    if ((this.filled + added) * 5 >= (this.buckets.length - 1) * 3) this.resize((this.size + added) * 2);
  }

  private resize(needed: number): void {
    this.refill(bucketsFor(needed), this);
  }

  /** Replaces the table with one of `count` buckets that holds the keys of `source`. */
  private refill(count: number, source: AnySet): void {
    const { buckets: old, hashes: oldHashes } = source;
    const buckets = emptyBuckets(count);
    this.hashes = oldHashes === null ? null : emptyHashes(count);
    this.buckets = buckets;
    this.size = this.filled = source.size;
    for (let at = 0; at < old.length; at++) {
      const key = old[at];
      if (key === undefined || key === null) continue;
      if (oldHashes === null) buckets[~findInt(buckets, key as number)] = key;
      else {
        const low = oldHashes[at * 2];
        const high = oldHashes[at * 2 + 1];
        this.store(unusedBucket(buckets, low, high), key, low, high);
      }
    }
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
      const { buckets, hashes } = this;
      if (test(buckets[at] as Value, lowAt(buckets, hashes, at), highAt(buckets, hashes, at)) === true) return true;
    }
    return false;
  }

  forEach(visit: (key: Value, low: number, high: number) => void): void {
    this.some((key, low, high) => void visit(key, low, high));
  }

  keyArray(): Value[] {
    const { buckets, size } = this;
    countSteps(buckets.length);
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
    if (iterable instanceof AnySet) {
      this.merge(iterable);
      return;
    }
    if (isPlainSequence(iterable)) {
      for (let i = 0; i < iterable.size; i++) {
        this.add(iterable.at(i));
        countSteps(1);
      }
      return;
    }
    if (iterable instanceof PyDict && iterable.type === dictType) this.reserve(iterable.size);
    const source = iterate(iterable);
    for (let key = source.next(); key !== undefined; key = source.next()) {
      this.add(key);
      countSteps(1);
    }
  }

  private merge(other: AnySet): void {
    if (other === this || other.size === 0) return;
    if (this.filled > 0) {
      this.reserve(other.size);
      if (this.hashes === null && other.hashes === null) this.selectInts(other, UNUSED, false);
      else other.some((key, low, high) => this.addHashed(key, low, high));
      return;
    }
    const fits = other.size * 5 < (this.buckets.length - 1) * 3;
    const count = fits ? this.buckets.length : bucketsFor(other.size * 2);
    if (count !== other.buckets.length || other.filled !== other.size) {
      this.refill(count, other);
      return;
    }
    checkLength(count * 2);
    this.buckets = other.buckets.slice();
    this.hashes = other.hashes === null ? null : other.hashes.slice();
    this.size = this.filled = other.size;
  }

  isSubsetOf(other: AnySet): boolean {
    return this.size <= other.size && !this.some((key, low, high) => other.find(key, low, high) < 0);
  }

  isDisjointFrom(other: Value): boolean {
    if (other instanceof AnySet && !other.type.isHeap) {
      if (other.size > this.size) return !this.some((key, low, high) => other.find(key, low, high) >= 0);
      return !other.some((key, low, high) => this.find(key, low, high) >= 0);
    }
    return !someHashed(other, (key, low, high) => this.find(key, low, high) >= 0, true);
  }

  isSupersetOf(other: Value): boolean {
    return other instanceof AnySet
      ? other.isSubsetOf(this)
      : !someHashed(other, (key, low, high) => this.find(key, low, high) < 0);
  }

  /** A new set or frozenset, whichever this is an instance of. */
  abstract blank(): AnySet;

  copy(): AnySet {
    const copy = this.blank();
    copy.merge(this);
    return copy;
  }

  intersection(other: Value): AnySet {
    if (other === this) return this.copy();
    const result = this.blank();
    if (other instanceof AnySet)
      return other.size > this.size ? result.select(this, other, true) : result.select(other, this, true);
    someHashed(other, (key, low, high) => {
      if (this.find(key, low, high) < 0) return false;
      result.addHashed(key, low, high);
      return result.size >= this.size;
    });
    return result;
  }

  /** Adds those keys of `source` that are in `searched`, or else those that are not. */
  private select(source: AnySet, searched: AnySet, ifFound: boolean): this {
    if (source.hashes === null && searched.hashes === null) return this.selectInts(source, searched.buckets, ifFound);
    countSteps(source.buckets.length);
    for (let at = source.seek(0); at >= 0; at = source.seek(at + 1)) {
      const { buckets, hashes } = source;
      const key = buckets[at] as Value;
      const low = lowAt(buckets, hashes, at);
      const high = highAt(buckets, hashes, at);
      if (searched.find(key, low, high) >= 0 === ifFound) this.addHashed(key, low, high);
    }
    return this;
  }

  /** The same, where every key is its own hash. */
  private selectInts({ buckets }: AnySet, searched: Buckets, ifFound: boolean): this {
    countSteps(buckets.length);
    for (let at = 0; at < buckets.length; at++) {
      const key = buckets[at];
      if (typeof key === 'number' && findInt(searched, key) >= 0 === ifFound) this.addOwnHash(key);
    }
    return this;
  }

  difference(other: Value): AnySet {
    const isSearchable = other instanceof AnySet || (other instanceof PyDict && other.type === dictType);
    if (!isSearchable || this.size >> 2 > other.size) {
      const result = this.copy();
      result.removeAll(other);
      return result;
    }
    const result = this.blank();
    if (other instanceof AnySet) return result.select(this, other, false);
    this.forEach((key, low, high) => {
      if (other.findWithHash(key, foldHash(low, high)) < 0) result.addHashed(key, low, high);
    });
    return result;
  }

  removeAll(other: Value): void {
    if (other === this) this.clear();
    const removed = other instanceof AnySet && other.size >> 3 > this.size ? this.intersection(other) : other;
    someHashed(removed, (key, low, high) => void this.deleteHashed(key, low, high));
    if (this.filled - this.size > (this.buckets.length - 1) >> 2) this.grow();
  }

  /** Removes the items that are here, and adds those that are not. */
  toggleAll(other: Value): void {
    if (other === this) this.clear();
    let toggled = other;
    if (!(other instanceof AnySet || (other instanceof PyDict && other.type === dictType))) {
      toggled = this.blank();
      (toggled as AnySet).update(other);
    }
    // An `__eq__` may change the dict meanwhile.
    if (toggled instanceof PyDict) toggled = tupleOf(toggled.keyArray());
    someHashed(toggled, (key, low, high) => {
      if (!this.deleteHashed(key, low, high)) this.addHashed(key, low, high);
    });
  }
}

/** As `AnySet.some`, for any iterable. */
function someHashed(
  iterable: Value,
  test: (key: Value, low: number, high: number) => unknown,
  mustIterate = false,
): boolean {
  if (iterable instanceof AnySet && !mustIterate) return iterable.some(test);
  const source = iterate(iterable);
  for (let key = source.next(); key !== undefined; key = source.next()) {
    if (test(key, hashOf(key), hashState.high) === true) return true;
    countSteps(1);
  }
  return false;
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

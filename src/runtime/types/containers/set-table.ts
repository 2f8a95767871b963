/**
 * The table behind set and frozenset. People print sets, so it probes, grows and combines in the same order as
 * CPython's: with equal hashes, iteration gives the same order.
 *
 * One array holds three cells for each bucket: the key, then the low and the high half of its hash.
 */
import {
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
  PyTuple,
  type PyType,
  TypeFlag,
  type Value,
} from '../../define/index.ts';

/** A key is undefined in a bucket that was never used, and null in one whose key was removed. */
type Cells = (Value | undefined | null)[];

export const CELLS_PER_BUCKET = 3;
const MIN_BUCKETS = 8;
const LINEAR_PROBES = 9;

function emptyCells(buckets: number): Cells {
  checkLength(buckets * CELLS_PER_BUCKET);
  return new Array(buckets * CELLS_PER_BUCKET);
}

/** Shared by all sets that have never held a key, and never written to. */
const UNUSED: Cells = new Array(MIN_BUCKETS * CELLS_PER_BUCKET);

/** Stores a key that is known to be absent, in cells from which none was removed. */
function place(cells: Cells, mask: number, key: Value, low: number, high: number): void {
  let perturbLow = low;
  let perturbHigh = high;
  for (let bucket = low & mask; ; bucket = (Math.imul(bucket, 5) + 1 + perturbLow) & mask) {
    const last = (bucket + LINEAR_PROBES <= mask ? bucket + LINEAR_PROBES : bucket) * CELLS_PER_BUCKET;
    for (let at = bucket * CELLS_PER_BUCKET; at <= last; at += CELLS_PER_BUCKET) {
      if (cells[at] !== undefined) continue;
      cells[at] = key;
      cells[at + 1] = low;
      cells[at + 2] = high;
      return;
    }
    perturbLow = (perturbLow >>> 5) | (perturbHigh << 27);
    perturbHigh = (perturbHigh >>> 5) | 0;
  }
}

export abstract class AnySet extends PyObject {
  cells: Cells = UNUSED;
  size = 0;
  private mask = MIN_BUCKETS - 1;
  /** Buckets that hold a key, or once did. */
  private filled = 0;
  /** Where `pop` looks first. */
  private finger = 0;

  /** The position of the key's cell. If it is absent, the complement of the position where it would go. */
  private find(key: Value, low: number, high: number): number {
    const { cells, mask } = this;
    let perturbLow = low;
    let perturbHigh = high;
    let vacated = -1;
    for (let bucket = low & mask; ; bucket = (Math.imul(bucket, 5) + 1 + perturbLow) & mask) {
      const last = (bucket + LINEAR_PROBES <= mask ? bucket + LINEAR_PROBES : bucket) * CELLS_PER_BUCKET;
      for (let at = bucket * CELLS_PER_BUCKET; at <= last; at += CELLS_PER_BUCKET) {
        const candidate = cells[at];
        if (candidate === undefined) return ~(vacated >= 0 && cells[vacated] === null ? vacated : at);
        if (candidate === null) vacated = at;
        else if (cells[at + 1] === low && cells[at + 2] === high) {
          const same = equals(candidate, key);
          // `__eq__` may have changed the set.
          if (this.cells !== cells || cells[at] !== candidate) return this.find(key, low, high);
          if (same) return at;
        }
      }
      perturbLow = (perturbLow >>> 5) | (perturbHigh << 27);
      perturbHigh = (perturbHigh >>> 5) | 0;
    }
  }

  has(key: Value): boolean {
    return this.find(key, hashOf(key), hashState.high) >= 0;
  }

  add(key: Value): void {
    this.addHashed(key, hashOf(key), hashState.high);
  }

  /** Tells whether the key was there. */
  delete(key: Value): boolean {
    return this.deleteHashed(key, hashOf(key), hashState.high);
  }

  private addHashed(key: Value, low: number, high: number): void {
    const at = ~this.find(key, low, high);
    if (at < 0) return;
    if (this.cells === UNUSED) this.cells = new Array(MIN_BUCKETS * CELLS_PER_BUCKET);
    const { cells } = this;
    const isFresh = cells[at] === undefined;
    cells[at] = key;
    cells[at + 1] = low;
    cells[at + 2] = high;
    this.size++;
    if (isFresh && ++this.filled * 5 >= this.mask * 3) this.grow();
  }

  private deleteHashed(key: Value, low: number, high: number): boolean {
    const at = this.find(key, low, high);
    if (at < 0) return false;
    this.cells[at] = null;
    this.size--;
    return true;
  }

  /** Removes some key from a set that is not empty. */
  pop(): Value {
    const { cells, mask } = this;
    for (let bucket = this.finger & mask; ; bucket = (bucket + 1) & mask) {
      const key = cells[bucket * CELLS_PER_BUCKET];
      if (key === undefined || key === null) continue;
      cells[bucket * CELLS_PER_BUCKET] = null;
      this.size--;
      this.finger = bucket + 1;
      return key;
    }
  }

  clear(): void {
    this.cells = UNUSED;
    this.mask = MIN_BUCKETS - 1;
    this.size = this.filled = 0;
  }

  /** Takes over the contents of a set that is then dropped. */
  adopt(other: AnySet): this {
    this.cells = other.cells;
    this.mask = other.mask;
    this.size = other.size;
    this.filled = other.filled;
    return this;
  }

  private grow(): void {
    this.resize(this.size > 50_000 ? this.size * 2 : this.size * 4);
  }

  private reserve(added: number): void {
    if ((this.filled + added) * 5 >= this.mask * 3) this.resize((this.size + added) * 2);
  }

  private resize(needed: number): void {
    const old = this.cells;
    const buckets = Math.max(MIN_BUCKETS, 2 ** (32 - Math.clz32(needed)));
    const cells = emptyCells(buckets);
    const mask = (buckets - 1) | 0;
    for (let at = 0; at < old.length; at += CELLS_PER_BUCKET) {
      const key = old[at];
      if (key !== undefined && key !== null) place(cells, mask, key, old[at + 1] as number, old[at + 2] as number);
    }
    this.cells = cells;
    this.mask = mask;
    this.filled = this.size;
  }

  /** The position of the first key at or after `at`, or -1. */
  seek(at: number): number {
    const { cells } = this;
    for (; at < cells.length; at += CELLS_PER_BUCKET) {
      const key = cells[at];
      if (key !== undefined && key !== null) return at;
    }
    return -1;
  }

  /** Stops, and gives true, when `test` does. Safe against changes made by `test`. */
  some(test: (key: Value, low: number, high: number) => unknown): boolean {
    countSteps(this.mask);
    for (let at = this.seek(0); at >= 0; at = this.seek(at + CELLS_PER_BUCKET)) {
      const { cells } = this;
      if (test(cells[at] as Value, cells[at + 1] as number, cells[at + 2] as number) === true) return true;
    }
    return false;
  }

  forEach(visit: (key: Value, low: number, high: number) => void): void {
    this.some((key, low, high) => void visit(key, low, high));
  }

  keyArray(): Value[] {
    const keys: Value[] = [];
    countSteps(this.mask);
    for (let at = this.seek(0); at >= 0; at = this.seek(at + CELLS_PER_BUCKET)) keys.push(this.cells[at] as Value);
    return keys;
  }

  update(iterable: Value): void {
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

  private merge(other: AnySet): void {
    if (other === this || other.size === 0) return;
    this.reserve(other.size);
    if (this.filled === 0 && this.mask === other.mask && other.filled === other.size) {
      checkLength(other.cells.length);
      this.cells = other.cells.slice();
      this.size = this.filled = other.size;
    } else if (this.filled === 0) {
      if (this.cells === UNUSED) this.cells = emptyCells(MIN_BUCKETS);
      other.some((key, low, high) => place(this.cells, this.mask, key, low, high));
      this.size = this.filled = other.size;
    } else other.some((key, low, high) => this.addHashed(key, low, high));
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
    const isSwapped = other instanceof AnySet && other.size > this.size;
    const searched = isSwapped ? other : this;
    someHashed(isSwapped ? this : other, (key, low, high) => {
      if (searched.find(key, low, high) < 0) return false;
      result.addHashed(key, low, high);
      return result.size >= searched.size;
    });
    return result;
  }

  difference(other: Value): AnySet {
    const isSearchable = other instanceof AnySet || (other instanceof PyDict && other.type === dictType);
    if (!isSearchable || this.size >> 2 > other.size) {
      const result = this.copy();
      result.removeAll(other);
      return result;
    }
    const result = this.blank();
    this.some((key, low, high) => {
      const position =
        other instanceof AnySet ? other.find(key, low, high) : other.findWithHash(key, foldHash(low, high));
      if (position < 0) result.addHashed(key, low, high);
    });
    return result;
  }

  removeAll(other: Value): void {
    if (other === this) this.clear();
    const removed = other instanceof AnySet && other.size >> 3 > this.size ? this.intersection(other) : other;
    someHashed(removed, (key, low, high) => void this.deleteHashed(key, low, high));
    if (this.filled - this.size > this.mask >> 2) this.grow();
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
    if (toggled instanceof PyDict) toggled = new PyTuple(toggled.keyArray());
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

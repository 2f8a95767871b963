/**
 * Python's dict. Entries sit in `keys` and `values` in insertion order; a deleted one leaves undefined in both.
 * While every key is a JS string they are found by the engine's own string hash. After that, by Python's hash in an
 * open-addressed table. Small dicts of either kind are scanned.
 *
 * Deleted entries are squeezed out at the moments when CPython would resize, so that a loop which changes its dict
 * sees the same entries.
 */
import { areAlike, equals } from './compare.ts';
import { newTable, place, scramble, strideOf } from './dict-index.ts';
import type { GlobalCell } from './globals.ts';
import { keyHashOf } from './hash.ts';
import { checkLength } from './limits.ts';
import { makeStr, textValue } from './text.ts';
import { tuple2 } from './tuple.ts';
import { PyObject, type Value } from './values.ts';

const SCAN_LIMIT = 10;
const SCANS_PER_INDEX = 6;
const INITIAL_ROOM = 5;
/** The engine's Map holds 2**24 entries at most. */
const MAX_TEXT_ENTRIES = 1 << 23;
/** A search was upset by an `__eq__` that changed the dict. */
const RETRY = -2;

type Entries = (Value | undefined)[];

/**
 * An empty array with room for a small dict's entries. From `[]` the engine would reserve three times as much, and
 * would change the array's representation as the entries came.
 */
function newEntries<Entry = Value | undefined>(): Entry[] {
  const entries = [undefined, undefined, undefined, undefined, undefined];
  while (entries.length > 0) entries.pop();
  return entries as Entry[];
}

/** Shared by all dicts that have never held an entry, and never written to. */
const NO_ENTRIES = newEntries();

export class PyDict extends PyObject {
  keys: Entries = NO_ENTRIES;
  values: Entries = NO_ENTRIES;
  size = 0;
  /** No live entry sits before this position. */
  first = 0;
  /** How many entries may be added before the next rebuild. */
  private room = INITIAL_ROOM;
  /** Null while every key is a JS string. Empty once `table` holds the hashes. */
  private hashes: number[] | null = null;
  /** Built once the dict has been scanned often enough to repay it, since many are only filled or copied. */
  private byText: Map<string, number> | null = null;
  private scans = 0;
  private table: Int32Array | null = null;
  private mask = 0;
  /** The variables that compiled code holds, when this dict is a module's globals or the builtins. */
  cells: Map<string, GlobalCell> | null = null;

  /** What subclasses extend instead: see derived-dict.ts. */
  static Derived: new () => PyDict;

  /** Takes over the arrays. The keys must be distinct. */
  static ofText(keys: string[], values: Value[]): PyDict {
    const dict = new PyDict();
    dict.keys = keys;
    dict.values = values;
    dict.size = keys.length;
    if (keys.length <= INITIAL_ROOM) dict.room -= keys.length;
    else if (keys.length <= SCAN_LIMIT) dict.room = SCAN_LIMIT - keys.length;
    else dict.rebuild(0);
    return dict;
  }

  /** The dict whose fields hold the entries. */
  exact(): PyDict {
    return this;
  }

  /** The position of a key's entry, or -1. */
  find(key: Value): number {
    if (this.hashes !== null) return typeof key === 'number' ? this.findInt(key) : this.findHashed(key, keyHashOf(key));
    return typeof key === 'string' ? this.findText(key) : this.findWithHash(key, keyHashOf(key));
  }

  /** Like `find`, for a caller that has the hash already. */
  findWithHash(key: Value, keyHash: number): number {
    if (this.hashes === null) {
      if (typeof key === 'string') return this.findText(key);
      // An object may claim to equal a string, and only its hash can tell which.
      if (typeof key !== 'object' || this.size === 0 || key.type.neverEqualsText) return -1;
      this.hashKeys();
    }
    return this.findHashed(key, keyHash);
  }

  get(key: Value): Value | undefined {
    const position = this.find(key);
    return position < 0 ? undefined : this.values[position];
  }

  has(key: Value): boolean {
    return this.find(key) >= 0;
  }

  set(key: Value, value: Value): void {
    if (this.hashes === null && typeof key === 'string') {
      const position = this.findText(key);
      if (position < 0) this.appendText(key, value);
      else this.setAt(position, value);
    } else if (this.hashes !== null && typeof key === 'number') {
      const position = this.findInt(key);
      if (position < 0) this.appendHashed(key, keyHashOf(key), value);
      else this.values[position] = value;
    } else this.setWithHash(key, keyHashOf(key), value);
  }

  // For callers that know the key's type. A pair is the tuple `(a, b)`.

  getText(key: string): Value | undefined {
    const position = this.hashes === null ? this.findText(key) : this.find(key);
    return position < 0 ? undefined : this.values[position];
  }

  getInt(key: number): Value | undefined {
    const position = this.hashes === null ? -1 : this.findInt(key);
    return position < 0 ? undefined : this.values[position];
  }

  getPair(a: Value, b: Value): Value | undefined {
    return this.get(tuple2(a, b));
  }

  setText(key: string, value: Value): void {
    this.set(key, value);
  }

  setInt(key: number, value: Value): void {
    this.set(key, value);
  }

  setPair(a: Value, b: Value, value: Value): void {
    this.set(tuple2(a, b), value);
  }

  setWithHash(key: Value, keyHash: number, value: Value): void {
    const position = this.findWithHash(key, keyHash);
    if (position < 0) this.append(key, keyHash, value);
    else this.setAt(position, value);
  }

  /** Replaces the value of a live entry. */
  setAt(position: number, value: Value): void {
    this.values[position] = value;
    if (this.cells !== null) this.tellCell(position);
  }

  /** Gives the key's value, after storing `value` if there was none. */
  setDefault(key: Value, value: Value): Value {
    const keyHash = this.hashFor(key);
    const position = this.findWithHash(key, keyHash);
    if (position >= 0) return this.values[position] as Value;
    this.append(key, keyHash, value);
    return value;
  }

  /** The hash to pass with `key` to this dict, as long as no Python code runs in between. */
  hashFor(key: Value): number {
    return this.hashes === null && typeof key === 'string' ? 0 : keyHashOf(key);
  }

  /** The stored hash of an entry whose key is not a JS string. */
  hashAt(position: number): number {
    if (this.table !== null) return this.table[this.mask + 1 + position];
    return this.hashes === null ? 0 : this.hashes[position];
  }

  /** Finds the key of another dict's entry without asking it for its hash again. */
  findEntryOf(source: PyDict, position: number): number {
    const other = source.exact();
    const key = other.keys[position] as Value;
    return other.hashes === null ? this.find(key) : this.findWithHash(key, other.hashAt(position));
  }

  /** Adds a key that is known to be absent. */
  append(key: Value, keyHash: number, value: Value): void {
    if (this.hashes === null && typeof key === 'string') this.appendText(key, value);
    else this.appendHashed(key, keyHash, value);
  }

  /** Gives the value that was removed, if any. */
  delete(key: Value): Value | undefined {
    const position = this.find(key);
    return position < 0 ? undefined : this.deleteAt(position);
  }

  deleteAt(position: number): Value {
    const { keys, values } = this;
    const key = keys[position] as Value;
    const value = values[position] as Value;
    keys[position] = undefined;
    values[position] = undefined;
    this.size--;
    this.byText?.delete(key as string);
    while (this.first < keys.length && keys[this.first] === undefined) this.first++;
    if (this.cells !== null) this.cellFor(key)?.update(-1, undefined);
    return value;
  }

  /** The position of the newest entry, or -1. It drops the deleted ones after it, so that the next call is quick. */
  lastPosition(): number {
    const { keys, values, hashes } = this;
    while (keys.length > 0 && keys[keys.length - 1] === undefined) {
      keys.pop();
      values.pop();
      hashes?.pop();
    }
    if (this.size === 0) this.first = 0;
    return keys.length - 1;
  }

  moveToEnd(position: number): void {
    const key = this.keys[position] as Value;
    const keyHash = this.hashAt(position);
    this.append(key, keyHash, this.deleteAt(position));
  }

  moveToFront(position: number): void {
    const key = this.keys[position] as Value;
    const keyHash = this.hashAt(position);
    const value = this.deleteAt(position);
    if (this.first === 0 || this.room === 0) this.rebuild((this.size >> 1) + 1);
    const front = --this.first;
    this.keys[front] = key;
    this.size++;
    this.room--;
    if (this.table !== null) place(this.table, this.mask, keyHash, front);
    else if (this.hashes !== null) this.hashes[front] = keyHash;
    this.byText?.set(key as string, front);
    this.setAt(front, value);
  }

  clear(): void {
    this.keys = this.values = NO_ENTRIES;
    this.size = this.first = 0;
    this.room = INITIAL_ROOM;
    this.hashes = this.byText = this.table = null;
    if (this.cells !== null) for (const cell of this.cells.values()) cell.update(-1, undefined);
  }

  copy(): PyDict {
    const copy = new PyDict();
    copy.update(this);
    return copy;
  }

  update(source: PyDict): void {
    const other = source.exact();
    if (other.size === 0) return;
    checkLength(other.size, other.size * 3);
    if (this.size > 0 || this.cells !== null) {
      for (let i = other.first, end = other.keys.length; i < end; i++) {
        const key = other.keys[i];
        if (key === undefined) continue;
        if (other.hashes === null) this.set(key, other.values[i] as Value);
        else this.setWithHash(key, other.hashAt(i), other.values[i] as Value);
      }
      return;
    }
    this.keys = other.keys.slice();
    this.values = other.values.slice();
    this.hashes = other.hashes === null ? null : other.hashes.slice();
    this.size = other.size;
    this.first = 0;
    this.room = other.room;
    this.table = other.table === null ? null : other.table.slice();
    this.mask = other.mask;
    this.byText = null;
    this.scans = 0;
    if (other.keys.length > other.size) this.rebuild(0);
  }

  /** Safe against changes made by `visit`, though it may then miss entries. */
  forEach(visit: (value: Value, key: Value) => unknown): void {
    for (let i = this.first; i < this.keys.length; i++) {
      const key = this.keys[i];
      if (key !== undefined) visit(this.values[i] as Value, key);
    }
  }

  keyArray(): Value[] {
    return liveEntries(this.keys, this.size);
  }

  override allItems(): Value[] {
    return this.keyArray();
  }

  valueArray(): Value[] {
    return liveEntries(this.values, this.size);
  }

  private cellFor(key: Value): GlobalCell | undefined {
    const name = textValue(key);
    return name === undefined ? undefined : this.cells?.get(name);
  }

  private tellCell(position: number): void {
    this.cellFor(this.keys[position] as Value)?.update(position, this.values[position]);
  }

  private findText(key: string): number {
    if (this.byText !== null) return this.byText.get(key) ?? -1;
    const keys = this.keys;
    if (keys.length > SCAN_LIMIT && ++this.scans > SCANS_PER_INDEX) return this.indexText().get(key) ?? -1;
    for (let i = 0; i < keys.length; i++) {
      const candidate = keys[i];
      if (candidate !== undefined && candidate === key) return i;
    }
    return -1;
  }

  private findInt(key: number): number {
    const { keys, table, mask } = this;
    const keyHash = (key | 0) === key && key !== -1 ? key : keyHashOf(key);
    if (table === null) return this.scanForInt(key, keyHash);
    const scrambled = scramble(keyHash);
    for (let bucket = keyHash & mask; ; bucket = (bucket + strideOf(scrambled, mask)) & mask) {
      const entry = table[bucket];
      if (entry === 0) return -1;
      const position = (entry & mask) - 1;
      if (((entry ^ scrambled) & ~mask) !== 0 || position >= keys.length) continue;
      const candidate = keys[position];
      if (typeof candidate === 'number') {
        if (candidate === key) return position;
      } else if (candidate !== undefined) return this.findHashed(key, keyHash);
    }
  }

  private scanForInt(key: number, keyHash: number): number {
    const { keys } = this;
    for (let position = 0; position < keys.length; position++) {
      const candidate = keys[position];
      if (typeof candidate !== 'number') return this.findHashed(key, keyHash);
      if (candidate === key) return position;
    }
    return -1;
  }

  private findHashed(key: Value, keyHash: number): number {
    const table = this.table;
    const hashes = this.hashes as number[];
    let found = -1;
    if (table === null) {
      for (let position = 0; position < hashes.length && found === -1; position++) {
        if (hashes[position] === keyHash) found = this.matchAt(position, key);
      }
    } else {
      const { mask } = this;
      const scrambled = scramble(keyHash);
      for (let bucket = keyHash & mask; found === -1; bucket = (bucket + strideOf(scrambled, mask)) & mask) {
        const entry = table[bucket];
        if (entry === 0) break;
        const position = (entry & mask) - 1;
        if (((entry ^ scrambled) & ~mask) === 0 && table[mask + 1 + position] === keyHash)
          found = this.matchAt(position, key);
      }
    }
    return found === RETRY ? this.findWithHash(key, keyHash) : found;
  }

  private matchAt(position: number, key: Value): number {
    const { keys, table } = this;
    const candidate = keys[position];
    if (candidate === undefined) return -1;
    if (areAlike(candidate, key)) return position;
    const same = equals(candidate, key);
    if (this.keys !== keys || this.table !== table || keys[position] !== candidate) return RETRY;
    return same ? position : -1;
  }

  private appendText(key: string, value: Value): void {
    if (this.keys.length >= MAX_TEXT_ENTRIES) {
      this.appendHashed(key, keyHashOf(key), value);
      return;
    }
    if (this.room === 0) this.rebuild(0);
    const position = this.push(key, value);
    this.byText?.set(key, position);
  }

  private appendHashed(key: Value, keyHash: number, value: Value): void {
    if (this.hashes === null) this.hashKeys();
    if (this.room === 0) this.rebuild(0);
    const position = this.push(key, value);
    if (this.table !== null) place(this.table, this.mask, keyHash, position);
    else (this.hashes as number[]).push(keyHash);
  }

  private push(key: Value, value: Value): number {
    const position = this.keys.length;
    this.size++;
    this.room--;
    if (this.keys === NO_ENTRIES) {
      this.keys = newEntries();
      this.values = newEntries();
    }
    this.keys.push(key);
    this.values.push(value);
    if (this.cells !== null) this.tellCell(position);
    return position;
  }

  private hashKeys(): void {
    const hashes = newEntries<number>();
    for (const key of this.keys) hashes.push(key === undefined ? 0 : keyHashOf(key));
    this.byText = null;
    this.index(hashes, 0);
  }

  /** Squeezes out deleted entries, leaves `gap` unused ones at the front, and makes room for more. */
  private rebuild(gap: number): void {
    const { keys, values, hashes, size } = this;
    checkLength(size * 2, size * 4);
    const buckets = size < 3 ? 8 : 1 << (32 - Math.clz32(size * 3 - 1));
    this.room = Math.floor((buckets * 2) / 3) - size;
    if (keys.length === size && gap === 0) {
      if (hashes !== null) this.index(this.table ?? hashes, this.table === null ? 0 : this.mask + 1);
      return;
    }
    const keptHashes = newEntries<number>();
    this.keys = newEntries();
    this.values = newEntries();
    this.first = gap;
    this.byText = null;
    for (let i = -gap; i < keys.length; i++) {
      if (i >= 0 && keys[i] === undefined) continue;
      this.keys.push(i < 0 ? undefined : keys[i]);
      this.values.push(i < 0 ? undefined : values[i]);
      if (hashes !== null) keptHashes.push(i < 0 ? 0 : this.hashAt(i));
    }
    if (this.cells !== null) for (let i = gap; i < this.keys.length; i++) this.tellCell(i);
    if (hashes !== null) this.index(keptHashes, 0);
  }

  private indexText(): Map<string, number> {
    const { keys } = this;
    const byText = new Map<string, number>();
    for (let i = 0; i < keys.length; i++) if (keys[i] !== undefined) byText.set(keys[i] as string, i);
    this.byText = byText;
    return byText;
  }

  /** The hash of each position is in `hashes`, from `offset` on. */
  private index(hashes: number[] | Int32Array, offset: number): void {
    const { keys } = this;
    const positions = keys.length + this.room;
    if (positions <= SCAN_LIMIT) {
      this.hashes = Array.isArray(hashes) ? hashes : Array.from(hashes.subarray(offset, offset + keys.length));
      this.table = null;
      return;
    }
    const mask = (1 << (32 - Math.clz32(positions + (positions >> 1) - 1))) - 1;
    const table = newTable(mask, positions);
    for (let i = 0; i < keys.length; i++) if (keys[i] !== undefined) place(table, mask, hashes[offset + i], i);
    this.hashes = NO_ENTRIES as number[];
    this.table = table;
    this.mask = mask;
  }
}

function liveEntries(entries: Entries, size: number): Value[] {
  return (entries.length === size ? entries.slice() : entries.filter((entry) => entry !== undefined)) as Value[];
}

export function dictOf(entries: Readonly<Record<string, Value>>): PyDict {
  const dict = new PyDict();
  for (const name of Object.keys(entries)) dict.set(makeStr(name), entries[name]);
  return dict;
}

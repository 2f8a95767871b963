/**
 * Python's dict. Entries sit in `keys` and `values` in insertion order; a deleted one leaves undefined in both.
 * While every key is a JS string they are found by the engine's own string hash. After that, by Python's hash in an
 * open-addressed table. Small dicts of either kind are scanned. A copy shares all but `values` with its original, until
 * one of them adds or removes a key.
 *
 * Deleted entries are squeezed out at the moments when CPython would resize, so that a loop which changes its dict
 * sees the same entries.
 */
import { arrayOf, cutItems, zeros } from './arrays.ts';
import { areAlike, equals, isPairOf } from './compare.ts';
import { firstCandidate, type Int32s, markOf, newTable, place, scramble, strideOf, zeroInts } from './dict-index.ts';
import { unitCount } from './engine-text.ts';
import type { GlobalCell } from './globals.ts';
import { foldHash, hashPair, hashState, keyHashOf } from './hash.ts';
import { checkLength, countTurn } from './limits.ts';
import { makeStr, textValue } from './text.ts';
import { LONGEST_MAP_KEY } from './text-hash.ts';
import { tuple2 } from './tuple.ts';
import { PyObject, type Value } from './values.ts';

const enum KeyKind {
  /** JS strings, or no keys at all. */
  Text,
  /** Safe integers, whose hashes are too cheap to be worth keeping. */
  Ints,
  Any,
}

/** What may belong to another dict too. A dict that shares anything has no deleted entries. */
const enum Shared {
  Nothing,
  /** `keys`, and `hashes` and `index` unless the keys are text. */
  Keys,
  KeysAndTextIndex,
}

const SCAN_LIMIT = 10;
const SCANS_PER_INDEX = 12;
const INITIAL_ROOM = 5;
/** The engine's Map holds 2**24 entries at most. */
const MAX_TEXT_ENTRIES = 1 << 23;
/** A search was upset by an `__eq__` that changed the dict. */
const RETRY = -2;

type Entries = (Value | undefined)[];

/** A copy with room for just `room` more. Left to grow by itself, a short array would take up to four times as much. */
function withRoom(entries: Entries, room: number): Entries {
  const copy: Entries = zeros(entries.length + room);
  for (let i = 0; i < room; i++) copy.pop();
  for (let i = 0; i < entries.length; i++) copy[i] = entries[i];
  return copy;
}

/** As `withRoom`, for the first entries. */
function newEntries(): Entries {
  const entries: Entries = arrayOf(0, 0, 0, 0, 0);
  while (entries.length > 0) entries.pop();
  return entries;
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
  private keyKind = KeyKind.Text;
  /** The hash of each position, when the keys are of any kind. */
  private hashes: Int32s | null = null;
  /** Null for a small dict. Text gets one once it has been scanned often enough to repay it, since many dicts are only filled. */
  private index: Map<string, number> | Int32s | null = null;
  private scans = 0;
  private shared = Shared.Nothing;
  /** The variables that compiled code holds, when this dict is a module's globals or the builtins. */
  cells: Map<string, GlobalCell> | null = null;

  /** What subclasses extend instead: see derived-dict.ts. */
  static Derived: new () => PyDict;

  /** Takes over the arrays. The keys must be distinct. */
  static ofText(keys: string[], values: Value[]): PyDict {
    const dict = new PyDict();
    if (keys.length === 0) return dict;
    dict.keys = keys;
    dict.values = values;
    dict.size = keys.length;
    if (keys.length <= INITIAL_ROOM) dict.room -= keys.length;
    else if (keys.length <= SCAN_LIMIT) dict.room = SCAN_LIMIT - keys.length;
    else dict.rebuild(0);
    return dict;
  }

  /** As `ofText`, but it only borrows `keys`, which the caller can use for many dicts and must never change. */
  static ofSharedText(keys: readonly string[], values: Value[]): PyDict {
    const dict = PyDict.ofText(keys as string[], values);
    dict.shared = Shared.Keys;
    return dict;
  }

  /** The dict whose fields hold the entries. */
  exact(): PyDict {
    return this;
  }

  /** The position of a key's entry, or -1. */
  find(key: Value): number {
    if (typeof key === 'string' && this.keyKind === KeyKind.Text) return this.findText(key);
    return typeof key === 'number' ? this.findInt(key) : this.findWithHash(key, keyHashOf(key));
  }

  /** Like `find`, for a caller that has the hash already. */
  findWithHash(key: Value, keyHash: number): number {
    if (this.keyKind === KeyKind.Text) {
      if (typeof key === 'string') return this.findText(key);
      // An object may claim to equal a string, and only its hash can tell which.
      if (typeof key !== 'object' || this.size === 0 || key.type.neverEqualsText) return -1;
      this.keepHashes();
    }
    const position = this.candidateFor(keyHash);
    return position < 0 || areAlike(this.keys[position] as Value, key) ? position : this.findHashed(key, keyHash);
  }

  get(key: Value): Value | undefined {
    const position = this.find(key);
    return position < 0 ? undefined : this.values[position];
  }

  has(key: Value): boolean {
    return this.find(key) >= 0;
  }

  set(key: Value, value: Value): void {
    if (typeof key === 'string') this.setText(key, value);
    else if (typeof key === 'number') this.setInt(key, value);
    else this.setWithHash(key, keyHashOf(key), value);
  }

  // For callers that know the key's type. A pair is the tuple `(a, b)`.

  getText(key: string): Value | undefined {
    const position = this.keyKind === KeyKind.Text ? this.findText(key) : this.findHashed(key, keyHashOf(key));
    return position < 0 ? undefined : this.values[position];
  }

  getInt(key: number): Value | undefined {
    const position = this.findInt(key);
    return position < 0 ? undefined : this.values[position];
  }

  getPair(a: Value, b: Value): Value | undefined {
    const position = this.findPair(a, b, foldHash(hashPair(a, b), hashState.high));
    return position < 0 ? undefined : this.values[position];
  }

  setText(key: string, value: Value): void {
    if (this.keyKind !== KeyKind.Text) {
      this.setWithHash(key, keyHashOf(key), value);
      return;
    }
    const position = this.findText(key);
    if (position < 0) this.appendText(key, value);
    else this.setAt(position, value);
  }

  setInt(key: number, value: Value): void {
    const position = this.findInt(key);
    if (position < 0) this.appendHashed(key, intKeyHash(key), value);
    else this.values[position] = value;
  }

  setPair(a: Value, b: Value, value: Value): void {
    const keyHash = foldHash(hashPair(a, b), hashState.high);
    const position = this.findPair(a, b, keyHash);
    if (position < 0) this.appendHashed(tuple2(a, b), keyHash, value);
    else this.values[position] = value;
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
    return typeof key === 'string' && this.keyKind === KeyKind.Text ? 0 : keyHashOf(key);
  }

  /** The hash of a live entry, as `hashFor` would give it. */
  hashAt(position: number): number {
    if (this.hashes !== null) return this.hashes[position];
    return this.keyKind === KeyKind.Text ? 0 : intKeyHash(this.keys[position] as number);
  }

  /** Finds the key of another dict's entry without asking it for its hash again. */
  findEntryOf(source: PyDict, position: number): number {
    const other = source.exact();
    if (other.keys === this.keys) return position;
    const key = other.keys[position] as Value;
    return other.hashes === null ? this.find(key) : this.findWithHash(key, other.hashes[position]);
  }

  /** Adds a key that is known to be absent. */
  append(key: Value, keyHash: number, value: Value): void {
    if (typeof key === 'string' && this.keyKind === KeyKind.Text) this.appendText(key, value);
    else this.appendHashed(key, keyHash, value);
  }

  /** Gives the value that was removed, if any. */
  delete(key: Value): Value | undefined {
    const position = this.find(key);
    return position < 0 ? undefined : this.deleteAt(position);
  }

  deleteAt(position: number): Value {
    if (this.shared !== Shared.Nothing) this.unshare();
    const { keys, values } = this;
    const key = keys[position] as Value;
    const value = values[position] as Value;
    keys[position] = undefined;
    values[position] = undefined;
    this.size--;
    this.textIndex()?.delete(key as string);
    while (this.first < keys.length && keys[this.first] === undefined) this.first++;
    if (this.cells !== null) this.cellFor(key)?.update(-1, undefined);
    return value;
  }

  /** The position of the newest entry, or -1. It drops the deleted ones after it, so that the next call is quick. */
  lastPosition(): number {
    const { keys, values } = this;
    while (keys.length > 0 && keys[keys.length - 1] === undefined) {
      keys.pop();
      values.pop();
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
    if (this.keyKind === KeyKind.Text) this.textIndex()?.set(key as string, front);
    else this.enter(front, keyHash);
    this.setAt(front, value);
  }

  clear(): void {
    this.keys = this.values = NO_ENTRIES;
    this.size = this.first = 0;
    this.room = INITIAL_ROOM;
    this.keyKind = KeyKind.Text;
    this.hashes = this.index = null;
    this.shared = Shared.Nothing;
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
        countTurn(i);
        const key = other.keys[i];
        if (key === undefined) continue;
        if (other.hashes === null) this.set(key, other.values[i] as Value);
        else this.setWithHash(key, other.hashes[i], other.values[i] as Value);
      }
      return;
    }
    this.keys = other.keys;
    this.values = cutItems(other.values as Value[]);
    this.size = other.size;
    this.first = 0;
    this.room = other.room;
    this.keyKind = other.keyKind;
    this.hashes = other.hashes;
    if (other.keys.length > other.size) {
      this.index = null;
      this.rebuild(0);
      return;
    }
    // An index of text is slow to copy. A dict keeps its own, unless it is copied again and again without a change.
    const sharesText =
      other.keyKind === KeyKind.Text && other.shared !== Shared.Nothing && (other.index !== null || other.countScan());
    this.index = sharesText || other.keyKind !== KeyKind.Text ? other.index : null;
    this.scans = 0;
    this.shared = other.shared = sharesText ? Shared.KeysAndTextIndex : Shared.Keys;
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

  private textIndex(): Map<string, number> | null {
    return this.keyKind === KeyKind.Text ? (this.index as Map<string, number> | null) : null;
  }

  private findText(key: string): number {
    if (this.index !== null || this.countScan()) return (this.index as Map<string, number>).get(key) ?? -1;
    const keys = this.keys;
    for (let i = 0; i < keys.length; i++) {
      const candidate = keys[i];
      if (candidate !== undefined && candidate === key) return i;
    }
    return -1;
  }

  /** Tells whether it has made an index. */
  private countScan(): boolean {
    if (this.keys.length <= SCAN_LIMIT || ++this.scans <= SCANS_PER_INDEX) return false;
    this.index = indexText(new Map(), this.keys);
    return true;
  }

  private findInt(key: number): number {
    if (this.keyKind === KeyKind.Text) return -1;
    const keyHash = intKeyHash(key);
    const position = this.candidateFor(keyHash);
    if (position < 0) return -1;
    const candidate = this.keys[position];
    return typeof candidate === 'number' && candidate === key ? position : this.findHashed(key, keyHash);
  }

  private findPair(a: Value, b: Value, keyHash: number): number {
    const position = this.keyKind === KeyKind.Any ? this.candidateFor(keyHash) : -1;
    if (position < 0 || isPairOf(this.keys[position] as Value, a, b)) return position;
    return this.findHashed(tuple2(a, b), keyHash);
  }

  /** The first live entry that may have the hash, or -1. The keys are not text. */
  private candidateFor(keyHash: number): number {
    return this.index === null ? this.scanFor(keyHash, 0) : firstCandidate(this.index as Int32s, this.keys, keyHash);
  }

  private scanFor(keyHash: number, from: number): number {
    const { keys, hashes } = this;
    for (let i = from; i < keys.length; i++) {
      const key = keys[i];
      if (key !== undefined && (hashes === null ? intKeyHash(key as number) : hashes[i]) === keyHash) return i;
    }
    return -1;
  }

  private findHashed(key: Value, keyHash: number): number {
    const table = this.index as Int32s | null;
    let found = -1;
    if (table === null) {
      for (let position = this.scanFor(keyHash, 0); position >= 0; position = this.scanFor(keyHash, position + 1)) {
        found = this.matchAt(position, key, keyHash);
        if (found !== -1) break;
      }
    } else {
      const mask = table.length - 1;
      const scrambled = scramble(keyHash);
      const mark = markOf(scrambled, mask);
      for (let bucket = keyHash & mask; found === -1; bucket = (bucket + strideOf(scrambled, mask)) & mask) {
        const entry = table[bucket];
        if (entry === 0) break;
        if ((entry & ~mask) === mark) found = this.matchAt((entry & mask) - 1, key, keyHash);
      }
    }
    return found === RETRY ? this.findWithHash(key, keyHash) : found;
  }

  private matchAt(position: number, key: Value, keyHash: number): number {
    const { keys, index } = this;
    const candidate = position < keys.length ? keys[position] : undefined;
    if (candidate === undefined || this.hashAt(position) !== keyHash) return -1;
    const same = equals(candidate, key);
    if (this.keys !== keys || this.index !== index || !Object.is(keys[position], candidate)) return RETRY;
    return same ? position : -1;
  }

  private appendText(key: string, value: Value): void {
    if (this.keys.length >= MAX_TEXT_ENTRIES || unitCount(key) > LONGEST_MAP_KEY) {
      this.appendHashed(key, keyHashOf(key), value);
      return;
    }
    const position = this.push(key, value);
    (this.index as Map<string, number> | null)?.set(key, position);
  }

  private appendHashed(key: Value, keyHash: number, value: Value): void {
    if (this.keyKind !== KeyKind.Any) {
      if (typeof key !== 'number') this.keepHashes();
      else if (this.keyKind === KeyKind.Text) this.admitInts();
    }
    this.enter(this.push(key, value), keyHash);
  }

  private enter(position: number, keyHash: number): void {
    if (this.hashes !== null) this.hashes[position] = keyHash | 0;
    if (this.index !== null) place(this.index as Int32s, keyHash, position);
  }

  private push(key: Value, value: Value): number {
    if (this.shared !== Shared.Nothing || this.room === 0) this.makeRoom();
    else if (this.keys === NO_ENTRIES) {
      this.keys = newEntries();
      this.values = newEntries();
    }
    const position = this.keys.length;
    this.size++;
    this.room--;
    this.keys.push(key);
    this.values.push(value);
    if (this.cells !== null) this.tellCell(position);
    return position;
  }

  private makeRoom(): void {
    if (this.shared !== Shared.Nothing) this.unshare();
    if (this.room > 0) return;
    this.rebuild(0);
    if (this.keys.length + this.room > SCAN_LIMIT) return;
    this.keys = withRoom(this.keys, this.room);
    this.values = withRoom(this.values, this.room);
  }

  private unshare(): void {
    this.keys = cutItems(this.keys as Value[]);
    if (this.hashes !== null) this.hashes = this.hashes.slice();
    if (this.keyKind !== KeyKind.Text) this.index = (this.index as Int32s | null)?.slice() ?? null;
    else if (this.shared === Shared.KeysAndTextIndex) {
      this.index = null;
      this.scans = 0;
    }
    this.shared = Shared.Nothing;
  }

  private admitInts(): void {
    if (this.keys.length === 0 && this.room <= SCAN_LIMIT) {
      this.keyKind = KeyKind.Ints;
      this.index = null;
    } else this.keepHashes();
  }

  private keepHashes(): void {
    const { keys } = this;
    const hashes = zeroInts(keys.length + this.room);
    for (let i = 0; i < keys.length; i++) if (keys[i] !== undefined) hashes[i] = keyHashOf(keys[i] as Value);
    const wasText = this.keyKind === KeyKind.Text;
    this.keyKind = KeyKind.Any;
    this.hashes = hashes;
    if (wasText) this.indexHashes();
  }

  /** Squeezes out deleted entries, leaves `gap` unused ones at the front, and makes room for more. */
  private rebuild(gap: number): void {
    const { keys, hashes, size } = this;
    checkLength(size * 2, size * 4);
    const buckets = size < 3 ? 8 : 1 << (32 - Math.clz32(size * 3 - 1));
    this.room = Math.floor((buckets * 2) / 3) - size;
    if (hashes !== null) {
      const kept = zeroInts(gap + size + this.room);
      for (let i = 0, count = gap; i < keys.length; i++) if (keys[i] !== undefined) kept[count++] = hashes[i];
      this.hashes = kept;
    }
    if (keys.length > size || gap > 0) this.squeeze(gap);
    if (this.keyKind !== KeyKind.Text) this.indexHashes();
  }

  private squeeze(gap: number): void {
    this.keys = liveEntries(this.keys, this.size, gap);
    this.values = liveEntries(this.values, this.size, gap);
    this.first = gap;
    const byText = this.textIndex();
    if (byText !== null) indexText(byText, this.keys);
    if (this.cells !== null) for (let i = gap; i < this.keys.length; i++) this.tellCell(i);
  }

  private indexHashes(): void {
    const { keys } = this;
    const positions = keys.length + this.room;
    this.index = null;
    if (positions <= SCAN_LIMIT) return;
    const table = newTable(positions);
    for (let i = 0; i < keys.length; i++) if (keys[i] !== undefined) place(table, this.hashAt(i), i);
    this.index = table;
  }
}

function intKeyHash(key: number): number {
  return (key | 0) === key && key !== -1 ? key : keyHashOf(key);
}

function indexText(byText: Map<string, number>, keys: Entries): Map<string, number> {
  for (let i = 0; i < keys.length; i++) if (keys[i] !== undefined) byText.set(keys[i] as string, i);
  return byText;
}

/** The `size` live entries in a new array, after `gap` unused ones. */
function liveEntries(entries: Entries, size: number, gap = 0): Value[] {
  if (entries.length === size && gap === 0) return cutItems(entries as Value[]);
  const live: Entries = zeros(gap + size);
  for (let i = 0; i < gap; i++) live[i] = undefined;
  for (let i = 0, count = gap; i < entries.length; i++) if (entries[i] !== undefined) live[count++] = entries[i];
  return live as Value[];
}

export function dictOf(entries: Readonly<Record<string, Value>>): PyDict {
  const dict = new PyDict();
  for (const name of Object.keys(entries)) dict.set(makeStr(name), entries[name]);
  return dict;
}

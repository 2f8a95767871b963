/**
 * Python's dict. Entries sit in `keys` and `values` in insertion order; a deleted one leaves undefined in both.
 * While every key is a JS string they are found by the engine's own string hash. After that, by Python's hash in an
 * open-addressed table. Small dicts of either kind are scanned.
 */
import { equals } from './compare.ts';
import type { GlobalCell } from './globals.ts';
import { hashOf, hashText } from './hash.ts';
import { checkLength } from './limits.ts';
import { makeStr, textValue } from './text.ts';
import { PyObject, type Value } from './values.ts';

const SCAN_LIMIT = 8;

export class PyDict extends PyObject {
  keys: (Value | undefined)[] = [];
  values: (Value | undefined)[] = [];
  size = 0;
  private hashes: number[] | null = null;
  private byText: Map<string, number> | null = null;
  /** Each bucket holds an entry's position plus one. Those of deleted entries stay until the next rebuild. */
  private table: Int32Array | null = null;
  private usedBuckets = 0;
  /** The variables that compiled code holds, when this dict is a module's globals or the builtins. */
  cells: Map<string, GlobalCell> | null = null;

  /** The position of a key's entry, or -1. */
  find(key: Value): number {
    if (this.hashes !== null) return this.findHashed(key, hashOf(key));
    return typeof key === 'string' ? this.findText(key) : this.findAmongText(key, hashOf(key));
  }

  get(key: Value): Value | undefined {
    const position = this.find(key);
    return position < 0 ? undefined : this.values[position];
  }

  has(key: Value): boolean {
    return this.find(key) >= 0;
  }

  set(key: Value, value: Value): void {
    let position: number;
    if (this.hashes === null && typeof key === 'string') {
      position = this.findText(key);
      if (position < 0) position = this.appendText(key, value);
      else this.values[position] = value;
    } else {
      const keyHash = hashOf(key);
      if (this.hashes === null) this.hashKeys();
      position = this.findHashed(key, keyHash);
      if (position < 0) position = this.appendHashed(key, keyHash, value);
      else this.values[position] = value;
    }
    if (this.cells !== null) this.cellFor(key)?.update(position, value);
  }

  /** Gives the value that was removed, if any. */
  delete(key: Value): Value | undefined {
    const position = this.find(key);
    return position < 0 ? undefined : this.deleteAt(position);
  }

  /** Afterwards the last entry, if there is one, is a live one. */
  deleteAt(position: number): Value {
    const { keys, values } = this;
    const key = keys[position] as Value;
    const value = values[position] as Value;
    keys[position] = undefined;
    values[position] = undefined;
    this.size--;
    this.byText?.delete(key as string);
    while (keys.length > 0 && keys[keys.length - 1] === undefined) {
      keys.pop();
      values.pop();
      this.hashes?.pop();
    }
    if (this.cells !== null) this.cellFor(key)?.update(-1, undefined);
    return value;
  }

  clear(): void {
    this.keys = [];
    this.values = [];
    this.size = 0;
    this.hashes = this.byText = this.table = null;
    if (this.cells !== null) for (const cell of this.cells.values()) cell.update(-1, undefined);
  }

  copy(): PyDict {
    const copy = new PyDict();
    copy.update(this);
    return copy;
  }

  update(other: PyDict): void {
    if (this.size > 0 || this.cells !== null) {
      other.forEach((value, key) => this.set(key, value));
      return;
    }
    this.keys = other.keys.slice();
    this.values = other.values.slice();
    this.hashes = other.hashes === null ? null : other.hashes.slice();
    this.size = other.size;
    this.rebuild();
  }

  /** Safe against changes made by `visit`, though it may then miss entries. */
  forEach(visit: (value: Value, key: Value) => unknown): void {
    for (let i = 0; i < this.keys.length; i++) {
      const key = this.keys[i];
      if (key !== undefined) visit(this.values[i] as Value, key);
    }
  }

  keyArray(): Value[] {
    return liveEntries(this.keys, this.size);
  }

  valueArray(): Value[] {
    return liveEntries(this.values, this.size);
  }

  private cellFor(key: Value): GlobalCell | undefined {
    const name = textValue(key);
    return name === undefined ? undefined : this.cells?.get(name);
  }

  private findText(key: string): number {
    if (this.byText !== null) return this.byText.get(key) ?? -1;
    const keys = this.keys;
    for (let i = 0; i < keys.length; i++) if (keys[i] === key) return i;
    return -1;
  }

  /** An object may claim to equal a string, and only its hash can tell which. */
  private findAmongText(key: Value, keyHash: number): number {
    if (typeof key !== 'object' || this.size === 0 || key.type.neverEqualsText) return -1;
    this.hashKeys();
    return this.findHashed(key, keyHash);
  }

  private findHashed(key: Value, keyHash: number): number {
    const { keys, table } = this;
    const hashes = this.hashes as number[];
    const mask = table === null ? 0 : table.length - 1;
    let bucket = spread(keyHash) & mask;
    for (let probe = 0; ; bucket = (bucket + ++probe) & mask) {
      const position = table === null ? probe : table[bucket] - 1;
      if (table === null ? position >= keys.length : position < 0) return -1;
      if (position >= keys.length || hashes[position] !== keyHash) continue;
      const candidate = keys[position];
      if (candidate === key) return position;
      if (candidate === undefined) continue;
      const same = equals(candidate, key);
      // `__eq__` may have changed the dict.
      if (this.keys !== keys || this.table !== table || keys[position] !== candidate) return this.find(key);
      if (same) return position;
    }
  }

  private appendText(key: string, value: Value): number {
    if (this.keys.length > 2 * this.size + SCAN_LIMIT) this.rebuild();
    const position = this.append(key, value);
    if (this.byText !== null) this.byText.set(key, position);
    else if (position >= SCAN_LIMIT) this.rebuild();
    return this.keys.length - 1;
  }

  private appendHashed(key: Value, keyHash: number, value: Value): number {
    if (this.hashes === null) this.hashKeys();
    const position = this.append(key, value);
    (this.hashes as number[]).push(keyHash);
    const table = this.table;
    if (table === null ? position >= SCAN_LIMIT : ++this.usedBuckets * 2 > table.length) this.rebuild();
    else if (table !== null) place(table, keyHash, position);
    return this.keys.length - 1;
  }

  private append(key: Value, value: Value): number {
    this.size++;
    this.values.push(value);
    return this.keys.push(key) - 1;
  }

  private hashKeys(): void {
    this.hashes = this.keys.map((key) => (key === undefined ? 0 : hashText(key as string)));
    this.index();
  }

  private rebuild(): void {
    const { keys, hashes, size } = this;
    if (keys.length > size) {
      this.hashes = hashes === null ? null : hashes.filter((_, position) => keys[position] !== undefined);
      this.keys = this.keyArray();
      this.values = this.valueArray();
      if (this.cells !== null) {
        for (let i = 0; i < size; i++) this.cellFor(this.keys[i] as Value)?.update(i, this.values[i]);
      }
    }
    this.index();
  }

  private index(): void {
    const { keys, hashes } = this;
    this.byText = this.table = null;
    if (keys.length <= SCAN_LIMIT) return;
    if (hashes === null) {
      this.byText = new Map();
      for (let i = 0; i < keys.length; i++) this.byText.set(keys[i] as string, i);
      return;
    }
    checkLength(keys.length * 2);
    const table = new Int32Array(1 << (32 - Math.clz32(keys.length * 3)));
    for (let i = 0; i < keys.length; i++) place(table, hashes[i], i);
    this.table = table;
    this.usedBuckets = keys.length;
  }
}

/** Keeps consecutive ints in neighbouring buckets, yet lets the high bits count. */
function spread(keyHash: number): number {
  return (keyHash + (Math.imul(keyHash >>> 6, 0x9e3779b1 | 0) >>> 7)) | 0;
}

function place(table: Int32Array, keyHash: number, position: number): void {
  const mask = table.length - 1;
  let bucket = spread(keyHash) & mask;
  for (let probe = 0; table[bucket] !== 0; ) bucket = (bucket + ++probe) & mask;
  table[bucket] = position + 1;
}

function liveEntries(entries: (Value | undefined)[], size: number): Value[] {
  return (entries.length === size ? entries.slice() : entries.filter((entry) => entry !== undefined)) as Value[];
}

export function dictOf(entries: Readonly<Record<string, Value>>): PyDict {
  const dict = new PyDict();
  for (const name of Object.keys(entries)) dict.set(makeStr(name), entries[name]);
  return dict;
}

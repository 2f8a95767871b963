/**
 * The layout of every subclass of dict. The engine reads a field quickly only where it has met at most four kinds of
 * object, and each subclass is another kind: importing `enum` alone would halve the speed of all dicts. So an instance
 * of a subclass is a PyDict only by its prototype, and forwards each public member to an exact dict of its own.
 */
import { PyDict } from './dict.ts';
import { PyObject, type Value } from './values.ts';

class Forwarder extends PyObject implements Pick<PyDict, Exclude<keyof PyDict, 'copy' | 'allItems'>> {
  readonly storage = new PyDict();

  get keys(): PyDict['keys'] {
    return this.storage.keys;
  }
  get values(): PyDict['values'] {
    return this.storage.values;
  }
  get size(): number {
    return this.storage.size;
  }
  get first(): number {
    return this.storage.first;
  }
  get cells(): PyDict['cells'] {
    return this.storage.cells;
  }
  set cells(cells: PyDict['cells']) {
    this.storage.cells = cells;
  }
  find(key: Value): number {
    return this.storage.find(key);
  }
  findWithHash(key: Value, keyHash: number): number {
    return this.storage.findWithHash(key, keyHash);
  }
  get(key: Value): Value | undefined {
    return this.storage.get(key);
  }
  has(key: Value): boolean {
    return this.storage.has(key);
  }
  set(key: Value, value: Value): void {
    this.storage.set(key, value);
  }
  getText(key: string): Value | undefined {
    return this.storage.getText(key);
  }
  setText(key: string, value: Value): void {
    this.storage.setText(key, value);
  }
  getInt(key: number): Value | undefined {
    return this.storage.getInt(key);
  }
  setInt(key: number, value: Value): void {
    this.storage.setInt(key, value);
  }
  getPair(a: Value, b: Value): Value | undefined {
    return this.storage.getPair(a, b);
  }
  setPair(a: Value, b: Value, value: Value): void {
    this.storage.setPair(a, b, value);
  }
  setWithHash(key: Value, keyHash: number, value: Value): void {
    this.storage.setWithHash(key, keyHash, value);
  }
  setAt(position: number, value: Value): void {
    this.storage.setAt(position, value);
  }
  setDefault(key: Value, value: Value): Value {
    return this.storage.setDefault(key, value);
  }
  hashFor(key: Value): number {
    return this.storage.hashFor(key);
  }
  hashAt(position: number): number {
    return this.storage.hashAt(position);
  }
  findEntryOf(other: PyDict, position: number): number {
    return this.storage.findEntryOf(other, position);
  }
  append(key: Value, keyHash: number, value: Value): void {
    this.storage.append(key, keyHash, value);
  }
  delete(key: Value): Value | undefined {
    return this.storage.delete(key);
  }
  deleteAt(position: number): Value {
    return this.storage.deleteAt(position);
  }
  lastPosition(): number {
    return this.storage.lastPosition();
  }
  moveToEnd(position: number): void {
    this.storage.moveToEnd(position);
  }
  moveToFront(position: number): void {
    this.storage.moveToFront(position);
  }
  clear(): void {
    this.storage.clear();
  }
  update(other: PyDict): void {
    this.storage.update(other);
  }
  forEach(visit: (value: Value, key: Value) => unknown): void {
    this.storage.forEach(visit);
  }
  keyArray(): Value[] {
    return this.storage.keyArray();
  }
  valueArray(): Value[] {
    return this.storage.valueArray();
  }
  exact(): PyDict {
    return this.storage;
  }
}

Object.setPrototypeOf(Forwarder.prototype, PyDict.prototype);

export const DerivedDict = Forwarder as unknown as new () => PyDict;
PyDict.Derived = DerivedDict;

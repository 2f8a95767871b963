/**
 * Hashes. Those of numbers and tuples are CPython's exact 64-bit values, because they decide the order of a set.
 * To stay off bigint, a hash function returns the low half and leaves the high half in `hashState.high`.
 */

import { tupleType } from './builtin-types.ts';
import { unitAt } from './engine-text.ts';
import { typeError } from './errors.ts';
import { isExactFloat } from './floats.ts';
import { highHalf, joinSigned, lowHalf, multiplyHigh } from './halves.ts';
import { countSteps } from './limits.ts';
import { PyTuple } from './tuple.ts';
import { typeName, typeOf } from './type.ts';
import type { Int, PyObject, Value } from './values.ts';

const TWO_32 = 4294967296;
const MODULUS = 2305843009213693951n;
const MIN_RECALLED_LENGTH = 64;
const MAX_RECALLED_TOTAL = 1 << 19;

export const hashState = { high: 0 };

/** The low half of a value's hash, as an int32. */
export function hashOf(value: Value): number {
  if (typeof value === 'number') return hashSafeInt(value);
  if (typeof value === 'string') return hashText(value);
  return value instanceof PyTuple && value.type === tupleType ? hashItems(value.view()) : hashBySlot(value);
}

function hashBySlot(value: Value): number {
  const slot = typeOf(value).slots.__hash__;
  if (slot === undefined) throw typeError(`unhashable type: '${typeName(value)}'`);
  return slot(value);
}

/** Both halves in an int32, so that keys such as `n << 32` don't collide. A hash that fits is left as it is. */
export function foldHash(low: number, high: number): number {
  return low ^ Math.imul(high ^ (low >> 31), 0x9e3779b1 | 0);
}

/** The hash that a dict keeps for a key. */
export function keyHashOf(key: Value): number {
  const low = hashOf(key);
  return foldHash(low, hashState.high);
}

/** Joins a low half that was just returned with its high half. */
export function wholeHash(low: number): Int {
  return joinSigned(hashState.high, low);
}

/** Python's `hash`. */
export function hash(value: Value): Int {
  return wholeHash(hashOf(value));
}

function hashSafeInt(value: number): number {
  if ((value | 0) === value) {
    hashState.high = value >> 31;
    return value === -1 ? -2 : value;
  }
  hashState.high = Math.floor(value / TWO_32) | 0;
  return value | 0;
}

/** The hash whose whole value is `value`, which must fit 64 bits. */
export function splitHash(value: Int): number {
  if (typeof value === 'number') return hashSafeInt(value);
  hashState.high = highHalf(value);
  const low = lowHalf(value);
  return low === -1 && hashState.high === -1 ? -2 : low;
}

export function hashInt(value: Int): number {
  return typeof value === 'number' ? hashSafeInt(value) : splitHash(value % MODULUS);
}

const USUAL_TEXT_SEED = 0x1505;
const TEXT_FACTOR = 0x01000193;

let textSeed = USUAL_TEXT_SEED;

/** This serves the whole thread, so only the command calls it, before it makes its one interpreter. */
export function seedTextHashes(seed: number): void {
  if (seed !== 0) textSeed = USUAL_TEXT_SEED ^ Math.imul(seed, 0x9e3779b1);
}

function mixText(text: string): number {
  let mixed = textSeed;
  for (let i = 0, end = text.length; i < end; i++) mixed = Math.imul(mixed ^ unitAt(text, i), TEXT_FACTOR);
  return text.length === 0 ? 0 : spreadBits(mixed);
}

function spreadBits(sum: number): number {
  const product = Math.imul(sum ^ (sum >>> 15), 0x2c1b3c6d);
  const mixed = product ^ (product >>> 15);
  return mixed === -1 ? -2 : mixed;
}

/** Equal to the hash of the same Latin-1 text. */
export function hashBytes(data: Uint8Array): number {
  if (data.length > 256) countSteps(data.length >> 4);
  let sum = textSeed;
  for (let i = 0; i < data.length; i++) sum = Math.imul(sum ^ data[i], TEXT_FACTOR);
  const mixed = data.length === 0 ? 0 : spreadBits(sum);
  hashState.high = mixed >> 12;
  return mixed;
}

/** A JS string has no room for its hash, so those of recent long ones are kept here, up to a total length. */
const longTextHashes = new Map<string, number>();
let longTextTotal = 0;

function recallTextHash(text: string): number {
  let mixed = longTextHashes.get(text);
  if (mixed !== undefined) return mixed;
  mixed = mixText(text);
  countSteps(text.length >> 4);
  longTextTotal += text.length;
  if (longTextTotal > MAX_RECALLED_TOTAL) {
    longTextHashes.clear();
    longTextTotal = text.length;
  }
  if (longTextTotal <= MAX_RECALLED_TOTAL) longTextHashes.set(text, mixed);
  return mixed;
}

export function hashText(text: string): number {
  const mixed = text.length < MIN_RECALLED_LENGTH ? mixText(text) : recallTextHash(text);
  hashState.high = mixed >> 12;
  return mixed;
}

function carry(sum: number, addend: number): number {
  return sum >>> 0 < addend >>> 0 ? 1 : 0;
}

/** xxHash's 64-bit round for each item. */
export function hashLanes(items: readonly Value[]): number {
  let high = 0x27d4eb2f;
  let low = 0x165667c5;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    const lane = typeof item === 'number' ? hashSafeInt(item) : hashOf(item);
    const productHigh =
      multiplyHigh(lane, 0x27d4, 0xeb4f) + Math.imul(lane, 0xc2b2ae3d | 0) + Math.imul(hashState.high, 0x27d4eb4f);
    const sumLow = (low + Math.imul(lane, 0x27d4eb4f)) | 0;
    const sumHigh = (high + productHigh + carry(sumLow, low)) | 0;
    const turnedHigh = (sumHigh << 31) | (sumLow >>> 1);
    const turnedLow = (sumLow << 31) | (sumHigh >>> 1);
    low = Math.imul(turnedLow, 0x85ebca87 | 0);
    high =
      (multiplyHigh(turnedLow, 0x85eb, 0xca87) +
        Math.imul(turnedLow, 0x9e3779b1 | 0) +
        Math.imul(turnedHigh, 0x85ebca87 | 0)) |
      0;
  }
  hashState.high = high;
  return low;
}

/** The hash of a tuple. */
export function hashItems(items: readonly Value[]): number {
  countSteps(items.length);
  const low = hashLanes(items);
  const result = (low + (items.length ^ 0x165667c5 ^ 3527539)) | 0;
  hashState.high = (hashState.high + 0x27d4eb2f + carry(result, low)) | 0;
  return result === -1 && hashState.high === -1 ? splitHash(1546275796) : result;
}

let identities = new WeakMap<PyObject, number>();
let lastIdentity = 0;

/** A number that no other object has. It is kept outside the object, so that asking doesn't change its shape. */
export function identityOf(object: PyObject): number {
  let identity = identities.get(object);
  if (identity === undefined) {
    identity = ++lastIdentity;
    identities.set(object, identity);
  }
  return identity;
}

/** Makes the next interpreter's objects get the ids that the first one's did. No earlier one may be used after this. */
export function restartIdentities(): void {
  identities = new WeakMap();
  lastIdentity = 0;
}

/** For a copy that will replace the object. */
export function shareIdentity(object: PyObject, copy: PyObject): void {
  const identity = identities.get(object);
  if (identity !== undefined) identities.set(copy, identity);
}

const LARGEST_IDENTITY_HASH = 0x3fffffff;
let lastHash = 0;

export function hashIdentity(object: PyObject): number {
  // A NaN that is boxed afresh must keep its hash.
  if (!object.type.isHeap) return hashSafeInt(isExactFloat(object) ? 0 : identityOf(object));
  // Instances are keys by the million, and a field is several times faster than the table of identities.
  const holder: PyObject & { identityHash?: number } = object;
  holder.identityHash ??= lastHash = (lastHash + 1) & LARGEST_IDENTITY_HASH;
  return hashSafeInt(holder.identityHash);
}

/** What `id` gives for an object. */
export function addressOf(object: PyObject): number {
  return 0x7f0000000000 + identityOf(object) * 16;
}

/** As in `<object object at 0x7f0000000010>`. */
export function addressText(object: PyObject): string {
  return `0x${addressOf(object).toString(16)}`;
}

/**
 * Hashes. Those of numbers and tuples are CPython's exact 64-bit values, because they decide the order of a set.
 * To stay off bigint, a hash function returns the low half and leaves the high half in `hashState.high`.
 */

import { floatType, tupleType } from './builtin-types.ts';
import { unitCount } from './engine-text.ts';
import { typeError } from './errors.ts';
import { isExactFloat } from './floats.ts';
import { carryOf, HIGH, highHalf, joinSigned, LOW, lowHalf } from './halves.ts';
import { mixIntoSum, startSum, sumHalves } from './hash-round.node.ts';
import { countSteps } from './limits.ts';
import { mixBytes, mixText } from './text-hash.ts';
import { isExactTuple, type PyTuple } from './tuple.ts';
import { typeName } from './type.ts';
import { type Int, None, type PyFloat, type PyObject, Sendable, type Value } from './values.ts';

const TWO_32 = 4294967296;
const MODULUS = 2305843009213693951n;

export const hashState = { high: 0 };

/** How many hashes have come from a slot, which may be Python code. A tuple doesn't keep a hash that needed one. */
let slotCalls = 0;

/** The low half of a value's hash, as an int32. */
export function hashOf(value: Value): number {
  if (typeof value === 'number') return hashSafeInt(value);
  if (typeof value === 'string') return hashText(value);
  return isExactTuple(value) ? hashFields(value, value.size, value.item0, value.item1, value.item2) : hashOther(value);
}

function hashOther(value: Value): number {
  if (typeof value !== 'object') return typeof value === 'bigint' ? hashInt(value) : hashSafeInt(value ? 1 : 0);
  const { type } = value;
  if (type === floatType && !Number.isNaN((value as PyFloat).value)) return hashFloat((value as PyFloat).value);
  const slot = type.slots.__hash__;
  if (slot === tupleType.slots.__hash__) return hashAnyTuple(value as PyTuple);
  if (slot === undefined) throw typeError(`unhashable type: '${typeName(value)}'`);
  if (value !== None) slotCalls = (slotCalls + 1) & 0x3fffffff;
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
  if (typeof value === 'number') return hashSafeInt(value);
  return splitHash(value < MODULUS && value > 0n ? value : value % MODULUS);
}

const floatBits = new Float64Array(1);
const floatHalves = new Int32Array(floatBits.buffer);

/** The hash of any float but a NaN: its value modulo 2**61 - 1, which turns the mantissa within 61 bits. */
export function hashFloat(value: number): number {
  floatBits[0] = value;
  const exponent = (floatHalves[HIGH] >>> 20) & 0x7ff;
  if (exponent === 0x7ff) return hashSafeInt(value > 0 ? 314159 : value < 0 ? -314159 : 0);
  const bottom = floatHalves[LOW];
  const top = (floatHalves[HIGH] & 0xfffff) | (exponent === 0 ? 0 : 0x100000);
  // The mantissa's last bit stands for 2 ** (exponent - 1075), and -1075 is 23 modulo 61.
  const left = (Math.max(exponent, 1) + 23) % 61;
  const right = 61 - left;
  const low = (left < 32 ? bottom << left : 0) | (right < 32 ? (bottom >>> right) | (top << -right) : top >>> right);
  const raised = left < 32 ? (top << left) | ((bottom >>> 1) >>> (31 - left)) : bottom << left;
  const high = (raised & 0x1fffffff) | (right < 32 ? top >>> right : 0);
  if (value >= 0) {
    hashState.high = high;
    return low;
  }
  hashState.high = low === 0 ? -high | 0 : ~high;
  return low === 1 && high === 0 ? -2 : -low | 0;
}

/** Equal to the hash of the same ASCII text. */
export function hashBytes(data: Uint8Array): number {
  if (data.length > 256) countSteps(data.length >> 6);
  const mixed = mixBytes(data);
  hashState.high = mixed >> 12;
  return mixed;
}

export function hashText(text: string): number {
  const length = unitCount(text);
  if (length > 256) countSteps(length >> 6);
  const mixed = mixText(text, length);
  hashState.high = mixed >> 12;
  return mixed;
}

function mixItem(item: Value): void {
  let low: number;
  let high: number;
  if (typeof item === 'number' && (item | 0) === item) {
    low = item === -1 ? -2 : item;
    high = item >> 31;
  } else {
    low = hashBesideSum(item);
    high = hashState.high;
  }
  mixIntoSum(low, high);
}

/** There is one sum, which the item may need for a tuple of its own. */
function hashBesideSum(item: Value): number {
  const first = sumHalves[0];
  const second = sumHalves[1];
  const low = hashCounting(item);
  sumHalves[0] = first;
  sumHalves[1] = second;
  return low;
}

function finishSum(length: number): number {
  const ending = length ^ 0x165667c5 ^ 3527539;
  const low = (sumHalves[LOW] + ending) | 0;
  hashState.high = (sumHalves[HIGH] + 0x27d4eb2f + carryOf(sumHalves[LOW], ending)) | 0;
  return low === -1 && hashState.high === -1 ? splitHash(1546275796) : low;
}

/** The hash of a tuple, without the last step, which mixes in the length. */
export function hashLanes(items: readonly Value[]): number {
  countSteps(items.length);
  startSum();
  for (let i = 0; i < items.length; i++) mixItem(items[i]);
  hashState.high = sumHalves[HIGH];
  return sumHalves[LOW];
}

/** The hash that a tuple of the items would have. */
export function hashItems(items: readonly Value[]): number {
  hashLanes(items);
  return finishSum(items.length);
}

function hashItem(item: Value): number {
  if (typeof item !== 'number' || (item | 0) !== item) return hashCounting(item);
  hashState.high = item >> 31;
  return item === -1 ? -2 : item;
}

/** Tuples that hold one another twice over can take for ever to hash. */
function hashCounting(item: Value): number {
  countSteps(1);
  return hashOf(item);
}

/** The hash of the tuple `(a, b)`. The items come first, since they may need the sum themselves. */
export function hashPair(a: Value, b: Value): number {
  const lowOfA = hashItem(a);
  const highOfA = hashState.high;
  const lowOfB = hashItem(b);
  startSum();
  mixIntoSum(lowOfA, highOfA);
  mixIntoSum(lowOfB, hashState.high);
  return finishSum(2);
}

function hashTriple(a: Value, b: Value, c: Value): number {
  const lowOfA = hashItem(a);
  const highOfA = hashState.high;
  const lowOfB = hashItem(b);
  const highOfB = hashState.high;
  const lowOfC = hashItem(c);
  startSum();
  mixIntoSum(lowOfA, highOfA);
  mixIntoSum(lowOfB, highOfB);
  mixIntoSum(lowOfC, hashState.high);
  return finishSum(3);
}

/** The fields are read by the caller, since reading is slow wherever many subclasses meet. */
function hashFields(tuple: PyTuple, size: number, item0: Value, item1: Value, item2: Value): number {
  if (size === 2) return hashPair(item0, item1);
  if (size === 3) return hashTriple(item0, item1, item2);
  if (size < 2) return hashItems(tuple.view());
  if (typeof item0 !== 'number') return hashLongTuple(tuple);
  hashState.high = item1 as number;
  return item0;
}

function hashLongTuple(tuple: PyTuple): number {
  const callsBefore = slotCalls;
  const low = hashItems(tuple.array as readonly Value[]);
  if (slotCalls === callsBefore) {
    tuple.item0 = low;
    tuple.item1 = hashState.high;
  }
  return low;
}

/** For an instance of any subclass. */
export function hashAnyTuple(tuple: PyTuple): number {
  const { size } = tuple;
  return hashFields(tuple, size, tuple.item0, tuple.item1, size === 3 ? tuple.item2 : 0);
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
  const holder: PyObject & { identityHash?: number } = object;
  const known = holder.identityHash;
  if (known !== undefined) return hashSafeInt(known);
  // A NaN that is boxed afresh must keep its hash.
  if (!object.type.isHeap && !(object instanceof Sendable))
    return hashSafeInt(isExactFloat(object) ? 0 : identityOf(object));
  // Instances and coroutines are keys by the million, and a field is several times faster than the table of identities.
  holder.identityHash = lastHash = (lastHash + 1) & LARGEST_IDENTITY_HASH;
  return hashSafeInt(lastHash);
}

/** What `id` gives for an object. */
export function addressOf(object: PyObject): number {
  return 0x7f0000000000 + identityOf(object) * 16;
}

/** As in `<object object at 0x7f0000000010>`. */
export function addressText(object: PyObject): string {
  return `0x${addressOf(object).toString(16)}`;
}

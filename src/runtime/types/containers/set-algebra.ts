/** Combining and comparing sets. Each operation walks the operand that CPython walks, since that shows in the result's order. */
import {
  countSteps,
  dictType,
  foldHash,
  hashOf,
  hashState,
  iterate,
  PyDict,
  tupleOf,
  type Value,
} from '../../define/index.ts';
import { AnySet, Walk } from './set-table.ts';

const isExactDict = (value: Value): value is PyDict => value instanceof PyDict && value.type === dictType;

/** As `AnySet.some`, for any iterable. */
function someHashed(iterable: Value, test: (key: Value, low: number, high: number) => unknown): boolean {
  const source = iterate(iterable);
  for (let key = source.next(); key !== undefined; key = source.next()) {
    if (test(key, hashOf(key), hashState.high) === true) return true;
    countSteps(1);
  }
  return false;
}

export function isSubset(set: AnySet, other: AnySet): boolean {
  if (set.size > other.size) return false;
  const bits = set.smallInts();
  const otherBits = bits && other.smallInts();
  return bits && otherBits ? bits.isWithin(otherBits) : !set.walk(other, Walk.StopAtUnshared);
}

export function isSuperset(set: AnySet, other: Value): boolean {
  if (other instanceof AnySet) return isSubset(other, set);
  return !someHashed(other, (key, low, high) => set.find(key, low, high) < 0);
}

export function areDisjoint(set: AnySet, other: Value): boolean {
  if (!(other instanceof AnySet) || other.type.isHeap)
    return !someHashed(other, (key, low, high) => set.find(key, low, high) >= 0);
  const bits = set.smallInts();
  const otherBits = bits && other.smallInts();
  if (bits && otherBits) return !bits.meets(otherBits);
  return other.size > set.size ? !set.walk(other, Walk.StopAtShared) : !other.walk(set, Walk.StopAtShared);
}

export function setUnion(set: AnySet, other: AnySet): AnySet {
  const result = set.copy();
  if (other !== set) result.merge(other);
  return result;
}

export function setIntersection(set: AnySet, other: Value): AnySet {
  if (other === set) return set.copy();
  const result = set.blank();
  if (!(other instanceof AnySet)) {
    someHashed(other, (key, low, high) => {
      if (set.find(key, low, high) < 0) return false;
      result.addHashed(key, low, high);
      return result.size >= set.size;
    });
  } else if (other.size > set.size) set.walk(other, Walk.AddShared, result);
  else other.walk(set, Walk.AddShared, result);
  return result;
}

export function setDifference(set: AnySet, other: Value): AnySet {
  if (!(other instanceof AnySet || isExactDict(other)) || set.size >> 2 > other.size)
    return removeAll(set.copy(), other);
  const result = set.blank();
  if (other instanceof AnySet) set.walk(other, Walk.AddUnshared, result);
  else
    set.forEach(
      (key, low, high) => other.findWithHash(key, foldHash(low, high)) < 0 && result.addHashed(key, low, high),
    );
  return result;
}

export function symmetricDifference(set: AnySet, other: Value): AnySet {
  const result = set.blank();
  result.update(other);
  return toggleAll(result, set);
}

export function removeAll(set: AnySet, other: Value): AnySet {
  if (other === set) set.clear();
  if (other instanceof AnySet) set.deleteEach(other.size >> 3 > set.size ? setIntersection(set, other) : other, false);
  else someHashed(other, (key, low, high) => void set.deleteHashed(key, low, high));
  set.tidy();
  return set;
}

/** Removes the items that are in the set, and adds those that are not. */
export function toggleAll(set: AnySet, other: Value): AnySet {
  if (other === set) set.clear();
  if (other instanceof AnySet) set.deleteEach(other, true);
  else if (isExactDict(other)) {
    // An `__eq__` may change the dict meanwhile.
    someHashed(tupleOf(other.keyArray()), (key, low, high) => {
      if (!set.deleteHashed(key, low, high)) set.addHashed(key, low, high);
    });
  } else {
    const toggled = set.blank();
    toggled.update(other);
    set.deleteEach(toggled, true);
  }
  return set;
}

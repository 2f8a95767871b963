/** The functions that reduce an iterable to one value. */
import {
  asRest,
  asValue,
  binary,
  call1,
  countSteps,
  def,
  isExactFloat,
  iterate,
  lessThan,
  type NativeFunction,
  noneOr,
  Op,
  optionalValue,
  PyBytes,
  PyFloat,
  PyTuple,
  richCompare,
  type Source,
  strValue,
  truthy,
  typeError,
  type Value,
  valueError,
} from '../define/index.ts';
import { PyByteArray } from '../types/binary/index.ts';
import { ownItems } from '../types/containers/index.ts';
import { withEntries } from './direct.ts';

/** Whether some item has the given truth. */
function includesTruth(iterable: Value, truth: boolean): boolean {
  const source = iterate(iterable);
  for (let item = source.next(); item !== undefined; item = source.next()) {
    if (truthy(item) === truth) return true;
    countSteps(1);
  }
  return false;
}

function greaterThan(left: Value, right: Value): boolean {
  if (typeof left === 'number' && typeof right === 'number') return left > right;
  if (typeof left === 'string' && typeof right === 'string') return left > right;
  if (isExactFloat(left) && isExactFloat(right)) return left.value > right.value;
  return truthy(richCompare(left, right, '__gt__'));
}

/** Undefined unless there are items, and all are safe integers. */
function extremeInt(isMax: boolean, items: readonly Value[]): number | undefined {
  if (items.length === 0) return undefined;
  let best = items[0] as number;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item !== 'number') return undefined;
    if (isMax ? item > best : item < best) best = item;
  }
  countSteps(items.length);
  return best;
}

function extreme(isMax: boolean, iterable: Value, key: Value | undefined, fallback: Value | undefined): Value {
  const items = key === undefined ? ownItems(iterable) : undefined;
  const found = items && extremeInt(isMax, items);
  if (found !== undefined) return found;
  const source = iterate(iterable);
  let best = source.next();
  if (best === undefined) {
    if (fallback === undefined) throw valueError(`${isMax ? 'max' : 'min'}() iterable argument is empty`);
    return fallback;
  }
  let bestRank = key === undefined ? best : call1(key, best);
  for (let item = source.next(); item !== undefined; item = source.next()) {
    const rank = key === undefined ? item : call1(key, item);
    if (isMax ? greaterThan(rank, bestRank) : lessThan(rank, bestRank)) {
      best = item;
      bestRank = rank;
    }
    countSteps(1);
  }
  return best;
}

function extremeFunction(name: 'min' | 'max', doc: string): NativeFunction {
  return def(
    `${name}(*args, key=None, default=<unrepresentable>)`,
    doc,
    [asRest, noneOr(asValue), optionalValue],
    (args, key, fallback) => {
      if (args.length === 0) throw typeError(`${name} expected at least 1 argument, got 0`);
      if (args.length > 1 && fallback !== undefined)
        throw typeError(`Cannot specify a default for ${name}() with multiple positional arguments`);
      return extreme(name === 'max', args.length === 1 ? args[0] : new PyTuple(args), key, fallback);
    },
  );
}

const min2 = (a: Value, b: Value): Value => (lessThan(b, a) ? b : a);
const max2 = (a: Value, b: Value): Value => (greaterThan(b, a) ? b : a);

const isMachineInt = (value: Value): boolean =>
  typeof value === 'number' ||
  typeof value === 'boolean' ||
  (typeof value === 'bigint' && BigInt.asIntN(64, value) === value);

function sumAny(start: Value, source: Source): Value {
  let total = start;
  for (let item = source.next(); item !== undefined; item = source.next()) {
    total = binary(Op.add, total, item);
    countSteps(1);
  }
  return total;
}

/** Neumaier's summation: `lost` gathers what each addition rounds away. */
function sumFloats(start: number, source: Source): Value {
  let total = start;
  let lost = 0;
  let item = source.next();
  for (; item !== undefined; item = source.next()) {
    if (isExactFloat(item)) {
      const x = item.value;
      const rounded = total + x;
      lost += Math.abs(total) >= Math.abs(x) ? total - rounded + x : x - rounded + total;
      total = rounded;
    } else if (isMachineInt(item)) total += Number(item);
    else break;
    countSteps(1);
  }
  const result = new PyFloat(lost !== 0 && Number.isFinite(lost) ? total + lost : total);
  return item === undefined ? result : sumAny(binary(Op.add, result, item), source);
}

function checkStart(start: Value): void {
  if (strValue(start) !== undefined) throw typeError("sum() can't sum strings [use ''.join(seq) instead]");
  if (start instanceof PyBytes) throw typeError("sum() can't sum bytes [use b''.join(seq) instead]");
  if (start instanceof PyByteArray) throw typeError("sum() can't sum bytearray [use b''.join(seq) instead]");
}

/** Undefined unless every item, and every total on the way, is a safe integer. */
function sumSmallInts(items: readonly Value[]): number | undefined {
  let total = 0;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item !== 'number') return undefined;
    total += item;
    if (Math.abs(total) > Number.MAX_SAFE_INTEGER) return undefined;
  }
  countSteps(items.length);
  return total;
}

function sum(iterable: Value, start: Value = 0): Value {
  const items = start === 0 ? ownItems(iterable) : undefined;
  return (items && sumSmallInts(items)) ?? sumIterable(iterable, start);
}

function sumIterable(iterable: Value, start: Value): Value {
  const source = iterate(iterable);
  if (start !== 0) checkStart(start);
  let total = start;
  while (isMachineInt(total)) {
    const item = source.next();
    if (item === undefined) return total;
    const isSmall = typeof total === 'number' && typeof item === 'number' && Number.isSafeInteger(total + item);
    total = isSmall ? (total as number) + (item as number) : binary(Op.add, total, item);
    countSteps(1);
  }
  return isExactFloat(total) ? sumFloats(total.value, source) : sumAny(total, source);
}

const any = (iterable: Value): boolean => includesTruth(iterable, true);
const all = (iterable: Value): boolean => !includesTruth(iterable, false);

export const reductionFunctions: readonly NativeFunction[] = [
  withEntries(def('any(iterable, /)', 'Whether some item is true.', [asValue], any), { c1: any }),
  withEntries(def('all(iterable, /)', 'Whether every item is true.', [asValue], all), { c1: all }),
  withEntries(extremeFunction('min', 'The first smallest of the arguments, or of the items of the only one.'), {
    c1: (iterable) => extreme(false, iterable, undefined, undefined),
    c2: min2,
    c3: (a, b, c) => min2(min2(a, b), c),
  }),
  withEntries(extremeFunction('max', 'The first largest of the arguments, or of the items of the only one.'), {
    c1: (iterable) => extreme(true, iterable, undefined, undefined),
    c2: max2,
    c3: (a, b, c) => max2(max2(a, b), c),
  }),
  withEntries(def('sum(iterable, /, start=0)', 'Add the items to start.', [asValue, optionalValue], sum), {
    c1: (iterable) => sum(iterable),
    c2: sum,
  }),
];

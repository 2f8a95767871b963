/** The functions that reduce an iterable to one value. */
import {
  allItemsOf,
  asRest,
  asValue,
  binary,
  call1,
  countSteps,
  def,
  drain,
  greaterThan,
  isExactFloat,
  iterate,
  lessThan,
  listType,
  type NativeFunction,
  noneOr,
  Op,
  optionalValue,
  PyBytes,
  PyFloat,
  PyList,
  type Sink,
  type Source,
  strValue,
  truthy,
  tupleOf,
  typeError,
  type Value,
  valueError,
} from '../define/index.ts';
import { PyByteArray } from '../types/binary/index.ts';
import { ownFloats, ownItems } from '../types/containers/index.ts';
import { withEntries } from './direct.ts';

class Skipper implements Sink {
  constructor(private readonly skipped: boolean) {}

  accept(item: Value): boolean {
    return item === this.skipped;
  }
}

const SKIP_FALSE = new Skipper(false);
const SKIP_TRUE = new Skipper(true);

/** Whether some item has the given truth. */
function includesTruth(iterable: Value, truth: boolean): boolean {
  if (iterable instanceof PyList && iterable.type === listType) {
    // An item's `__bool__` may change the list, so its size is read each time.
    for (let i = 0; i < iterable.size; i++) {
      if (truthy(iterable.at(i)) === truth) return true;
      countSteps(1);
    }
    return false;
  }
  const source = iterate(iterable);
  const skipper = truth ? SKIP_FALSE : SKIP_TRUE;
  for (let item = drain(source, skipper); item !== undefined; item = drain(source, skipper)) {
    if (truthy(item) === truth) return true;
    countSteps(1);
  }
  return false;
}

/** Keeps the best of a run of ints, or of floats. */
class Extreme implements Sink {
  constructor(
    private readonly isMax: boolean,
    public best: Value,
  ) {}

  accept(item: Value): boolean {
    const { best } = this;
    if (typeof item === 'number' && typeof best === 'number') {
      if (this.isMax ? item > best : item < best) this.best = item;
    } else if (isExactFloat(item) && isExactFloat(best)) {
      if (this.isMax ? item.value > best.value : item.value < best.value) this.best = item;
    } else return false;
    return true;
  }
}

/** Undefined unless all of at least one item are safe integers. */
function extremeInt(isMax: boolean, items: readonly Value[]): number | undefined {
  let best = items[0] as number;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item !== 'number') return undefined;
    if (isMax ? item > best : item < best) best = item;
  }
  countSteps(items.length);
  return best;
}

/** Undefined unless all of at least one item are floats. */
function extremeFloat(isMax: boolean, items: readonly Value[]): Value | undefined {
  let best = items[0] as PyFloat;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (!isExactFloat(item)) return undefined;
    if (isMax ? item.value > best.value : item.value < best.value) best = item;
  }
  countSteps(items.length);
  return best;
}

/** For a loop that runs no Python code, and so can't change the container. */
const quickItems = (iterable: Value): readonly Value[] | undefined => ownItems(iterable) ?? allItemsOf(iterable);

function extreme(isMax: boolean, iterable: Value, key: Value | undefined, fallback: Value | undefined): Value {
  const items = key === undefined ? quickItems(iterable) : undefined;
  const found =
    items === undefined || items.length === 0 ? undefined : (extremeInt(isMax, items) ?? extremeFloat(isMax, items));
  if (found !== undefined) return found;
  const source = iterate(iterable);
  let best = source.next();
  if (best === undefined) {
    if (fallback === undefined) throw valueError(`${isMax ? 'max' : 'min'}() iterable argument is empty`);
    return fallback;
  }
  if (key === undefined && (typeof best === 'number' || isExactFloat(best))) {
    const run = new Extreme(isMax, best);
    const other = drain(source, run);
    if (other === undefined) return run.best;
    best = isMax ? max2(run.best, other) : min2(run.best, other);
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
    `${name}(iterable, *[, default, key])\n${name}(first, second, *others[, key])\n\n${doc}`,
    [asRest, noneOr(asValue), optionalValue],
    (args, key, fallback) => {
      if (args.length === 0) throw typeError(`${name} expected at least 1 argument, got 0`);
      if (args.length > 1 && fallback !== undefined)
        throw typeError(`Cannot specify a default for ${name}() with multiple positional arguments`);
      return extreme(name === 'max', args.length === 1 ? args[0] : tupleOf(args), key, fallback);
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

class IntTotal implements Sink {
  constructor(public total: number) {}

  accept(item: Value): boolean {
    if (typeof item !== 'number' && typeof item !== 'boolean') return false;
    const total = this.total + +item;
    if (total > Number.MAX_SAFE_INTEGER || total < Number.MIN_SAFE_INTEGER) return false;
    this.total = total;
    return true;
  }
}

/** Neumaier's summation: `lost` gathers what each addition rounds away. */
export class FloatTotal implements Sink {
  lost = 0;

  constructor(public total: number) {}

  add(x: number): void {
    const { total } = this;
    this.total = total + x;
    this.lost += Math.abs(total) >= Math.abs(x) ? total - this.total + x : x - this.total + total;
  }

  accept(item: Value): boolean {
    if (isExactFloat(item)) this.add(item.value);
    else if (isMachineInt(item)) this.total += Number(item);
    else return false;
    return true;
  }

  result(): PyFloat {
    const { total, lost } = this;
    return new PyFloat(lost !== 0 && Number.isFinite(lost) ? total + lost : total);
  }
}

function sumFloats(start: number, source: Source): Value {
  const floats = new FloatTotal(start);
  const other = drain(source, floats);
  const result = floats.result();
  return other === undefined ? result : sumAny(binary(Op.add, result, other), source);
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

function sumOnlyFloats(items: readonly Value[]): Value | undefined {
  const floats = new FloatTotal(0);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (!isExactFloat(item)) return undefined;
    floats.add(item.value);
  }
  countSteps(items.length);
  return floats.result();
}

function sumDoubles(values: readonly number[]): Value {
  const floats = new FloatTotal(0);
  for (let i = 0; i < values.length; i++) floats.add(values[i]);
  countSteps(values.length);
  return floats.result();
}

function sum(iterable: Value, start: Value = 0): Value {
  const doubles = start === 0 ? ownFloats(iterable) : undefined;
  if (doubles !== undefined && doubles.length > 0) return sumDoubles(doubles);
  const items = start === 0 ? quickItems(iterable) : undefined;
  return (items && (sumSmallInts(items) ?? sumOnlyFloats(items))) ?? sumIterable(iterable, start);
}

function sumIterable(iterable: Value, start: Value): Value {
  const source = iterate(iterable);
  if (start !== 0) checkStart(start);
  let total = start;
  while (isMachineInt(total)) {
    const ints: IntTotal | undefined = typeof total === 'number' ? new IntTotal(total) : undefined;
    const item: Value | undefined = ints === undefined ? source.next() : drain(source, ints);
    total = ints?.total ?? total;
    if (item === undefined) return total;
    total =
      typeof total === 'number' && isExactFloat(item) ? new PyFloat(total + item.value) : binary(Op.add, total, item);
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
    c1: sum,
    c2: sum,
  }),
];

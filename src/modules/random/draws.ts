/**
 * The commonest draws of the `random` module, for the commonest arguments. Each takes from the generator exactly what the
 * library's Python code would. For any other argument, and for a faulty one, it takes nothing and gives undefined.
 */
import {
  checkLength,
  compactInt,
  countSteps,
  isExactFloat,
  listOf,
  listType,
  makeBytes,
  None,
  newBytes,
  PyFloat,
  type PyList,
  type PyRange,
  type PyTuple,
  rangeType,
  tupleType,
  type Value,
  zeros,
} from '../../runtime/index.ts';
import type { MersenneTwister } from './mersenne-twister.ts';

/** Far enough below the largest safe integer that sums and differences are exact. */
const MAX_BOUND = 2 ** 51;

const isBound = (value: Value): value is number => typeof value === 'number' && Math.abs(value) < MAX_BOUND;

export function randrange(generator: MersenneTwister, start: Value, stop: Value): Value | undefined {
  return isBound(start) && isBound(stop) && start < stop
    ? compactInt(start + generator.below(stop - start))
    : undefined;
}

export function randint(generator: MersenneTwister, least: Value, most: Value): Value | undefined {
  return typeof most === 'number' ? randrange(generator, least, most + 1) : undefined;
}

/** NaN for anything but a float or an int that converts exactly. */
function realOf(value: Value): number {
  return isBound(value) ? value : isExactFloat(value) ? value.value : Number.NaN;
}

export function uniform(generator: MersenneTwister, from: Value, to: Value): Value | undefined {
  const start = realOf(from);
  const width = realOf(to) - start;
  return Number.isNaN(width) ? undefined : new PyFloat(start + width * generator.fraction());
}

/** Zero unless it is a list, a tuple, a str or a range that `itemOf` can read. */
function sizeOf(population: Value): number {
  if (typeof population !== 'object') return typeof population === 'string' ? population.length : 0;
  const { type } = population;
  if (type === listType || type === tupleType) return (population as PyList | PyTuple).size;
  if (type !== rangeType) return 0;
  const { start, stop, step, length } = population as PyRange;
  return isBound(start) && isBound(stop) && isBound(step) ? (length as number) : 0;
}

function itemOf(population: Value, position: number): Value {
  if (typeof population === 'string') return population[position];
  if ((population as PyRange).type !== rangeType) return (population as PyList | PyTuple).at(position);
  const { start, step } = population as PyRange;
  return compactInt((start as number) + position * (step as number));
}

export function choice(generator: MersenneTwister, population: Value): Value | undefined {
  const size = sizeOf(population);
  return size === 0 ? undefined : itemOf(population, generator.below(size));
}

export function shuffle(generator: MersenneTwister, items: Value): Value | undefined {
  if (typeof items !== 'object' || items.type !== listType) return undefined;
  const list = items as PyList;
  countSteps(list.size);
  for (let i = list.size - 1; i > 0; i--) {
    const other = generator.below(i + 1);
    const item = list.at(other);
    list.put(other, list.at(i));
    list.put(i, item);
  }
  return None;
}

/** Up to this many draws, searching those made so far is quicker than keeping a set. */
const FEW_DRAWS = 16;

/** Draws from the positions that are left, and fills each gap with the last of them. */
function drawFromPool(generator: MersenneTwister, size: number, drawn: number[]): void {
  const pool = zeros(size) as number[];
  for (let i = 0; i < size; i++) pool[i] = i;
  for (let i = 0; i < drawn.length; i++) {
    const at = generator.below(size - i);
    drawn[i] = pool[at];
    pool[at] = pool[size - i - 1];
  }
}

/** Draws from all the positions, again if need be. */
function drawUntilNew(generator: MersenneTwister, size: number, drawn: number[]): void {
  const taken = drawn.length > FEW_DRAWS ? new Set<number>() : undefined;
  for (let i = 0; i < drawn.length; ) {
    drawn[i] = generator.below(size);
    if (taken === undefined ? drawn.indexOf(drawn[i]) === i : taken.add(drawn[i]).size > i) i++;
  }
}

/** The engine's sets hold 2**24 entries at most. */
const MAX_SAMPLE = 1 << 22;

export function sample(generator: MersenneTwister, population: Value, count: Value): Value | undefined {
  const size = sizeOf(population);
  if (size === 0 || typeof count !== 'number' || count < 0 || count > size || count > MAX_SAMPLE) return undefined;
  // The library picks the method by the memory that a set of `count` items takes in CPython.
  let tableSize = count > 5 ? 64 : 0;
  while (tableSize > 0 && tableSize < count * 3) tableSize *= 4;
  const usesPool = size <= 21 + tableSize;
  checkLength(usesPool ? size : count * 4);
  const drawn = zeros(count);
  (usesPool ? drawFromPool : drawUntilNew)(generator, size, drawn as number[]);
  for (let i = 0; i < count; i++) drawn[i] = itemOf(population, drawn[i] as number);
  return listOf(drawn);
}

/** The running totals of a list or tuple of `size` numbers, unless the last is not positive or one may be inexact. */
function runningTotals(weights: Value, size: number): number[] | undefined {
  if (typeof weights !== 'object' || sizeOf(weights) !== size) return undefined;
  checkLength(size);
  const totals: number[] = [];
  let total = 0;
  for (let i = 0; i < size; i++) {
    total += realOf(itemOf(weights, i));
    if (!(Math.abs(total) < MAX_BOUND)) return undefined;
    totals.push(total);
  }
  return total > 0 ? totals : undefined;
}

function weightedPosition(totals: readonly number[], fraction: number): number {
  let low = 0;
  let high = totals.length - 1;
  const target = fraction * totals[high];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (target < totals[middle]) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function choices(
  generator: MersenneTwister,
  population: Value,
  weights: Value,
  count: Value,
): Value | undefined {
  const size = sizeOf(population);
  if (size === 0 || typeof count !== 'number' || count < 0) return undefined;
  const totals = weights === None ? undefined : runningTotals(weights, size);
  if (totals === undefined && weights !== None) return undefined;
  checkLength(count);
  const drawn = zeros(count);
  for (let i = 0; i < count; i++) {
    const fraction = generator.fraction();
    drawn[i] = itemOf(
      population,
      totals === undefined ? Math.floor(fraction * size) : weightedPosition(totals, fraction),
    );
  }
  return listOf(drawn);
}

/** `getrandbits` takes no more than this. */
const MAX_BITS = 2 ** 31 - 1;

export function randbytes(generator: MersenneTwister, count: Value): Value | undefined {
  if (typeof count !== 'number' || count < 0 || count * 8 > MAX_BITS) return undefined;
  return makeBytes(generator.fill(newBytes(count), count * 8));
}

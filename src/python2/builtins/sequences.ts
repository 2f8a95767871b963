/** The builtins that give lists where Python 3's give iterators. */

import { withEntries } from '../../runtime/builtins/direct.ts';
import {
  asRest,
  asValue,
  call,
  call1,
  call2,
  checkArgumentCount,
  checkLength,
  def,
  filterType,
  forEach,
  hasIndex,
  iterate,
  joinWith,
  type NativeFunction,
  None,
  optionalValue,
  PyList,
  PyTuple,
  rangeType,
  type Source,
  type Str,
  strValue,
  toArray,
  tupleOf,
  typeError,
  typeName,
  type Value,
  valueError,
  zipType,
} from '../../runtime/index.ts';
import { SORT_PARAMETERS, sortList } from '../attributes/containers.ts';
import { modern } from '../state.ts';
import { Unicode, unicodeOf } from '../types/unicode.ts';

const listOf = (iterable: Value): PyList => new PyList(toArray(iterable));

function listRange(start: Value, stop: Value): Value {
  if (typeof start !== 'number' || typeof stop !== 'number') return anyRange.call([start, stop]);
  checkLength(Math.max(0, stop - start));
  const items: Value[] = [];
  for (let item = start; item < stop; item++) items.push(item);
  return new PyList(items);
}

const anyRange = def('range(*args)', 'A list of evenly spaced integers.', [asRest], (args) => {
  checkArgumentCount('range', args.length, 1, 3);
  args.forEach((arg, i) => {
    const role = args.length === 1 ? 'end' : ['start', 'end', 'step'][i];
    if (!hasIndex(arg)) throw typeError(`range() integer ${role} argument expected, got ${typeName(arg)}.`);
  });
  if (args[2] === 0) throw valueError('range() step argument must not be zero');
  return listOf(call(rangeType, args));
});

export const rangeFunction: NativeFunction = withEntries(anyRange, {
  c1: (stop) => (typeof stop === 'number' ? listRange(0, stop) : anyRange.call([stop])),
  c2: listRange,
});

function mapOne(callable: Value, iterable: Value): Value {
  const results: Value[] = [];
  forEach(iterable, (item) => checkLength(results.push(callable === None ? item : call1(callable, item)), 1));
  return new PyList(results);
}

/** The shorter sequences are padded with None. */
function map(callable: Value, first: Value, others: Value[]): Value {
  if (others.length === 0) return mapOne(callable, first);
  const sources: (Source | undefined)[] = [first, ...others].map(iterate);
  const results: Value[] = [];
  for (;;) {
    const row = sources.map((source, i) => {
      const item = source?.next();
      if (item === undefined) sources[i] = undefined;
      return item ?? None;
    });
    if (sources.every((source) => source === undefined)) return new PyList(results);
    checkLength(results.push(callable === None ? tupleOf(row) : call(callable, row)), 1);
  }
}

function filter(test: Value, sequence: Value): Value {
  const kept = toArray(call2(filterType, test, sequence));
  if (sequence instanceof PyTuple) return tupleOf(kept);
  if (strValue(sequence) === undefined) return new PyList(kept);
  const text = joinWith(
    '',
    kept.map((item) => strValue(item) as Str),
  );
  return sequence instanceof Unicode ? unicodeOf(text) : text;
}

function reduce(callable: Value, iterable: Value, initial: Value | undefined): Value {
  let result = initial;
  forEach(iterable, (item) => {
    result = result === undefined ? item : call2(callable, result, item);
  });
  if (result === undefined) throw typeError('reduce() of empty sequence with no initial value');
  return result;
}

export const SEQUENCE_FUNCTIONS: readonly NativeFunction[] = [
  rangeFunction,
  withEntries(
    def(
      'map(function, sequence, /, *sequences)',
      "List a function's result for each item.",
      [asValue, asValue, asRest],
      map,
    ),
    { c2: mapOne },
  ),
  def('filter(function, sequence, /)', 'The items that pass a test.', [asValue, asValue], filter),
  def('zip(*sequences)', 'List tuples of one item from each sequence.', [asRest], (args) =>
    listOf(call(zipType, args)),
  ),
  def(
    'reduce(function, sequence, initial=<unrepresentable>, /)',
    'Fold the items from the left.',
    [asValue, asValue, optionalValue],
    reduce,
  ),
  def(
    `sorted(iterable, ${SORT_PARAMETERS})`,
    'A new list of the items in order.',
    [asValue, optionalValue, optionalValue, optionalValue],
    (iterable, compare, key, reverse) => {
      if (compare === undefined && key === undefined && reverse === undefined) return call1(modern('sorted'), iterable);
      const list = listOf(iterable);
      sortList(list, compare, key, reverse);
      return list;
    },
  ),
];

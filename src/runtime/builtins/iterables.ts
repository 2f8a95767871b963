/** The functions that make and advance iterators, and `sorted`. */
import {
  asValue,
  call,
  def,
  getIter,
  isCallable,
  listOf,
  listType,
  type NativeFunction,
  nativeNext,
  nextOrRaise,
  optionalValue,
  type PyIterator,
  Sendable,
  stopIteration,
  toArray,
  typeError,
  typeName,
  typeOf,
  type Value,
} from '../define/index.ts';
import { CallableIterator, sortPrivateList, sortValues } from '../types/containers/index.ts';
import { awaitWithDefault } from './anext.ts';
import { withEntries } from './direct.ts';

function iter(object: Value, sentinel?: Value): Value {
  if (sentinel === undefined) return getIter(object);
  if (!isCallable(object)) throw typeError('iter(v, w): v must be callable');
  return new CallableIterator(object, sentinel);
}

function next(iterator: Value, fallback?: Value): Value {
  const slot = typeOf(iterator).slots.__next__;
  if (slot === undefined) throw typeError(`'${typeName(iterator)}' object is not an iterator`);
  if (fallback !== undefined) return slot(iterator) ?? fallback;
  // A generator's StopIteration carries its return value, and a class raises its own.
  if (slot !== nativeNext || iterator instanceof Sendable) return nextOrRaise(iterator);
  const item = (iterator as PyIterator).next();
  if (item === undefined) throw stopIteration();
  return item;
}

function aiter(iterable: Value): Value {
  const iterator = typeOf(iterable).slots.__aiter__?.(iterable);
  if (iterator === undefined) throw typeError(`'${typeName(iterable)}' object is not an async iterable`);
  if (typeOf(iterator).slots.__anext__ === undefined)
    throw typeError(`aiter() returned not an async iterator of type '${typeName(iterator)}'`);
  return iterator;
}

function anext(iterator: Value, fallback: Value | undefined): Value {
  const awaitable = typeOf(iterator).slots.__anext__?.(iterator);
  if (awaitable === undefined) throw typeError(`'${typeName(iterator)}' object is not an async iterator`);
  return fallback === undefined ? awaitable : awaitWithDefault(awaitable, fallback);
}

const sortedFunction = def(
  'sorted(iterable, /, *, key=None, reverse=False)',
  'A new list of the items in ascending order.',
  [asValue, optionalValue, optionalValue],
  (iterable) => listOf(sortValues(toArray(iterable))),
);
// The keywords are those of `list.sort`, whose name their errors carry.
sortedFunction.call = (args, names) => {
  const count = args.length - (names?.length ?? 0);
  if (count !== 1) throw typeError(`sorted expected 1 argument, got ${count}`);
  const list = listOf(toArray(args[0]));
  const keyword = (name: string): Value | undefined =>
    names?.includes(name) ? args[1 + names.indexOf(name)] : undefined;
  const sortKey = keyword('key');
  const isReversed = keyword('reverse');
  if (args.length === (sortKey === undefined ? 1 : 2) + (typeof isReversed === 'boolean' ? 1 : 0)) {
    return sortPrivateList(list, sortKey, isReversed === true);
  }
  call(listType.lookup('sort') as Value, [list, ...args.slice(1)], names);
  return list;
};

export const iterableFunctions: readonly NativeFunction[] = [
  def(
    'iter(object, sentinel=<unrepresentable>, /)',
    'An iterator over an object, or over the results of calling it until one is the sentinel.',
    [asValue, optionalValue],
    iter,
  ),
  withEntries(
    def(
      'next(iterator, default=<unrepresentable>, /)',
      'The next item, or the default at the end.',
      [asValue, optionalValue],
      next,
    ),
    { c1: (iterator) => next(iterator), c2: next },
  ),
  def('aiter(async_iterable, /)', 'An asynchronous iterator over an object.', [asValue], aiter),
  def(
    'anext(aiterator, default=<unrepresentable>, /)',
    'An awaitable of the next item, or of the default at the end.',
    [asValue, optionalValue],
    anext,
  ),
  withEntries(sortedFunction, { c1: (iterable) => sortedFunction.body(iterable) }),
];

/** `_heapq`. The moving item is put back before any comparison that may raise, so none is lost. */
import {
  appendToList,
  asValue,
  countSteps,
  def,
  defineModule,
  floatsEqual,
  indexError,
  instanceOf,
  isExactFloat,
  lessThan,
  None,
  PyList,
  type PyTuple,
  runtimeError,
  tupleType,
  type Value,
} from '../runtime/index.ts';

function precedes(left: Value, right: Value, isMax: boolean): boolean {
  return isMax ? lessThan(right, left) : lessThan(left, right);
}

function unchangedItems(heap: PyList, length: number): Value[] {
  if (heap.size !== length) throw runtimeError('list changed size during iteration');
  return heap.objects();
}

const enum Order {
  Unknown,
  Before,
  NotBefore,
}

function orderOfScalars(left: Value, right: Value): Order {
  if (typeof left === 'number' && typeof right === 'number') return left < right ? Order.Before : Order.NotBefore;
  if (!isExactFloat(left) || !isExactFloat(right)) return Order.Unknown;
  return left.value < right.value ? Order.Before : Order.NotBefore;
}

/** Compares numbers, and tuples that differ in a leading number, neither of which can raise or run Python code. */
function quickOrder(left: Value, right: Value): Order {
  if (typeof left !== 'object' || typeof right !== 'object' || left.type !== tupleType || right.type !== tupleType) {
    return orderOfScalars(left, right);
  }
  const first = left as PyTuple;
  const second = right as PyTuple;
  for (let i = 0; i < first.size && i < second.size; i++) {
    const a = first.at(i);
    const b = second.at(i);
    const isTie = typeof a === 'number' ? a === b : isExactFloat(a) && isExactFloat(b) && floatsEqual(a, b);
    if (!isTie) return orderOfScalars(a, b);
  }
  return Order.Unknown;
}

function rise(heap: PyList, top: number, position: number, isMax: boolean): void {
  let items = heap.objects();
  const length = items.length;
  let item = items[position];
  while (position > top) {
    const parent = (position - 1) >> 1;
    let order = isMax ? Order.Unknown : quickOrder(item, items[parent]);
    if (order === Order.Unknown) {
      items[position] = item;
      order = precedes(item, items[parent], isMax) ? Order.Before : Order.NotBefore;
      items = unchangedItems(heap, length);
      item = items[position];
    }
    if (order === Order.NotBefore) break;
    items[position] = items[parent];
    position = parent;
  }
  items[position] = item;
}

/** Goes all the way down and then back up, which takes fewer comparisons and decides where equal items land. */
function sink(heap: PyList, top: number, isMax: boolean): void {
  let items = heap.objects();
  const length = items.length;
  let position = top;
  let item = items[position];
  for (let child = 2 * position + 1; child < length; child = 2 * position + 1) {
    let order =
      child + 1 === length ? Order.Before : isMax ? Order.Unknown : quickOrder(items[child], items[child + 1]);
    if (order === Order.Unknown) {
      items[position] = item;
      order = precedes(items[child], items[child + 1], isMax) ? Order.Before : Order.NotBefore;
      items = unchangedItems(heap, length);
      item = items[position];
    }
    if (order === Order.NotBefore) child++;
    items[position] = items[child];
    position = child;
  }
  items[position] = item;
  rise(heap, top, position, isMax);
}

function replace(heap: PyList, item: Value, isMax: boolean): Value {
  if (heap.size === 0) throw indexError('index out of range');
  const first = heap.at(0);
  heap.put(0, item);
  sink(heap, 0, isMax);
  return first;
}

function pop(heap: PyList, isMax: boolean): Value {
  if (heap.size === 0) throw indexError('index out of range');
  const last = heap.pop();
  return heap.size === 0 ? last : replace(heap, last, isMax);
}

function heapify(heap: PyList, isMax: boolean): Value {
  for (let position = (heap.size >> 1) - 1; position >= 0; position--) {
    sink(heap, position, isMax);
    countSteps(1);
  }
  return None;
}

export const heapq = defineModule(
  '_heapq',
  'Keeps a list as a binary heap, with the smallest item first.',
  (module) => {
    const asList = instanceOf(PyList);
    module.values({ __about__: 'In a heap, item k is no greater than items 2k+1 and 2k+2.' });
    module.functions(
      def('heappush(heap, item, /)', 'Add an item.', [asList, asValue], (heap, item) => {
        appendToList(heap, item);
        rise(heap, 0, heap.size - 1, false);
        return None;
      }),
      def('heappop(heap, /)', 'Remove the smallest item and return it.', [asList], (heap) => pop(heap, false)),
      def(
        'heapreplace(heap, item, /)',
        'Pop the smallest item, then push the new one.',
        [asList, asValue],
        (heap, item) => replace(heap, item, false),
      ),
      def('heappushpop(heap, item, /)', 'Push the item, then pop the smallest.', [asList, asValue], (heap, item) =>
        heap.size > 0 && lessThan(heap.at(0), item) ? replace(heap, item, false) : item,
      ),
      def('heapify(heap, /)', 'Make a list a heap, in linear time.', [asList], (heap) => heapify(heap, false)),
      def('_heappop_max(heap, /)', 'As heappop, with the largest item first.', [asList], (heap) => pop(heap, true)),
      def(
        '_heapreplace_max(heap, item, /)',
        'As heapreplace, with the largest item first.',
        [asList, asValue],
        (heap, item) => replace(heap, item, true),
      ),
      def('_heapify_max(heap, /)', 'As heapify, with the largest item first.', [asList], (heap) => heapify(heap, true)),
    );
  },
);

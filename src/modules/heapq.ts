/** `_heapq`. The moving item is put back before any comparison that may raise, so none is lost. */
import {
  appendToList,
  asValue,
  countSteps,
  def,
  defineModule,
  indexError,
  instanceOf,
  isExactTuple,
  ListKind,
  lessBySlot,
  lessThan,
  None,
  Order,
  PyList,
  quickOrder,
  runtimeError,
  type Value,
} from '../runtime/index.ts';

function precedes(left: Value, right: Value, isMax: boolean): boolean {
  return isMax ? lessBySlot(right, left) : lessBySlot(left, right);
}

function unchangedItems(heap: PyList, length: number): Value[] {
  if (heap.size !== length) throw runtimeError('list changed size during iteration');
  return heap.objects();
}

/** Whether `left` comes before `right`, or undefined if finding out could raise or run Python code. */
function quicklyPrecedes(left: Value, right: Value, isMax: boolean): boolean | undefined {
  const order = quickOrder(left, right);
  return order === Order.Unknown ? undefined : order === (isMax ? Order.Greater : Order.Less);
}

function riseFloat(values: number[], top: number, position: number): void {
  const value = values[position];
  for (let parent = (position - 1) >> 1; position > top && value < values[parent]; parent = (parent - 1) >> 1) {
    values[position] = values[parent];
    position = parent;
  }
  values[position] = value;
}

function sinkFloat(values: number[], top: number): void {
  const value = values[top];
  let position = top;
  for (let child = 2 * top + 1; child < values.length; child = 2 * child + 1) {
    if (child + 1 < values.length && !(values[child] < values[child + 1])) child++;
    values[position] = values[child];
    position = child;
  }
  values[position] = value;
  riseFloat(values, top, position);
}

function rise(heap: PyList, top: number, position: number, isMax: boolean): void {
  if (heap.kind === ListKind.Floats && !isMax) {
    riseFloat(heap.floats(), top, position);
    return;
  }
  let items = heap.objects();
  const length = items.length;
  let item = items[position];
  while (position > top) {
    const parent = (position - 1) >> 1;
    let isBefore = quicklyPrecedes(item, items[parent], isMax);
    if (isBefore === undefined) {
      items[position] = item;
      isBefore = precedes(item, items[parent], isMax);
      items = unchangedItems(heap, length);
      item = items[position];
    }
    if (!isBefore) break;
    items[position] = items[parent];
    position = parent;
  }
  items[position] = item;
}

/** Goes all the way down and then back up, which takes fewer comparisons and decides where equal items land. */
function sink(heap: PyList, top: number, isMax: boolean): void {
  if (heap.kind === ListKind.Floats && !isMax) {
    sinkFloat(heap.floats(), top);
    return;
  }
  let items = heap.objects();
  const length = items.length;
  let position = top;
  let item = items[position];
  let isQuick = true;
  for (let child = 2 * position + 1; child < length; child = 2 * position + 1) {
    let isBefore =
      child + 1 === length || (isQuick ? quicklyPrecedes(items[child], items[child + 1], isMax) : undefined);
    if (isBefore === undefined) {
      // Instances of a class are compared by it every time, but tuples may only have had a tie.
      isQuick = isExactTuple(items[child]);
      items[position] = item;
      isBefore = precedes(items[child], items[child + 1], isMax);
      items = unchangedItems(heap, length);
      item = items[position];
    }
    if (!isBefore) child++;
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

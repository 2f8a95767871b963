/** `_queue`. No other thread can add an item, so waiting for one can only time out. */
import {
  allocate,
  asBool,
  asFloat,
  asValue,
  builtinType,
  defineModule,
  defineType,
  Exc,
  error,
  exceptionType,
  noneOr,
  optional,
  optionalValue,
  PyObject,
  runtimeError,
  sleepFor,
  TypeFlag,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { Deque } from './ring.ts';

class SimpleQueue extends PyObject {
  readonly waiting = new Deque();
}

const emptyType = exceptionType('_queue.Empty', Exc.Exception);
const simpleQueueType = builtinType('_queue.SimpleQueue', SimpleQueue, TypeFlag.Subclassable | TypeFlag.WeakReferable);

function put(self: SimpleQueue, item: Value): Value {
  return self.waiting.append(item);
}

function get({ waiting }: SimpleQueue, block = true, timeout?: number): Value {
  if (block && timeout !== undefined && !(timeout >= 0)) throw valueError("'timeout' must be a non-negative number");
  if (waiting.size === 0 && block) {
    if (timeout === undefined) throw runtimeError('deadlock: the queue is empty, and there is no other thread');
    sleepFor(timeout * 1000);
  }
  // A signal handler may have added an item meanwhile.
  if (waiting.size === 0) throw error(emptyType);
  return waiting.popLeft();
}

defineType<SimpleQueue>(simpleQueueType, {
  doc: 'A first-in, first-out queue without a bound.',
  members(m) {
    m.construct('SimpleQueue()', 'Make an empty queue.', [], (cls) => allocate(cls, SimpleQueue));
    m.method(
      'put(item, block=True, timeout=None)',
      'Add an item. It never waits.',
      [asValue, optionalValue, optionalValue],
      put,
    );
    m.method('put_nowait(item)', 'Add an item.', [asValue], put);
    m.method(
      'get(block=True, timeout=None)',
      'Take the oldest item, or raise Empty.',
      [optional(asBool), noneOr(asFloat)],
      get,
    );
    m.method('get_nowait()', 'Take the oldest item at once, or raise Empty.', [], (self) => get(self, false));
    m.method('empty()', 'Tell whether there are no items.', [], (self) => self.waiting.size === 0);
    m.method('qsize()', 'Count the items.', [], (self) => self.waiting.size);
    m.generic();
  },
});

export const queueModule = defineModule(
  '_queue',
  'The queue that the queue module takes from native code.',
  (module) => {
    module.types(emptyType, simpleQueueType);
  },
);

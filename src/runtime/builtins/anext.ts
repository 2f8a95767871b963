/** The awaitable that `anext(iterator, default)` gives. */
import {
  asRest,
  asValue,
  attempt,
  builtinType,
  callMethod,
  defineType,
  Exc,
  isInstance,
  None,
  nextOrRaise,
  PyCoroutine,
  PyObject,
  rescue,
  stopIteration,
  type Value,
} from '../define/index.ts';
import { getAwaitable } from '../types/objects/index.ts';

class AnextAwaitable extends PyObject {
  private iterator: Value | undefined = undefined;

  constructor(
    private readonly wrapped: Value,
    private readonly fallback: Value,
  ) {
    super();
  }

  /** Takes one step of the wrapped awaitable, and turns the end of the iteration into the default. */
  step(action: (iterator: Value) => Value): Value {
    if (this.iterator === undefined) {
      const awaitable = getAwaitable(this.wrapped);
      this.iterator = awaitable instanceof PyCoroutine ? callMethod(awaitable, '__await__') : awaitable;
    }
    const iterator = this.iterator;
    return attempt(
      () => action(iterator),
      (exception) => {
        throw isInstance(exception, Exc.StopAsyncIteration) ? stopIteration(this.fallback) : exception;
      },
    );
  }
}

defineType<AnextAwaitable>(builtinType('anext_awaitable', AnextAwaitable), {
  slots: {
    __await__: (self) => self,
    __iter__: (self) => self,
    __next__: (self) => rescue(Exc.StopIteration, () => self.step(nextOrRaise)),
  },
  members(m) {
    m.method('__next__()', 'Resume it.', [], (self) => self.step(nextOrRaise));
    m.method('send(value, /)', 'Resume it with a value.', [asValue], (self, value) =>
      self.step((iterator) => (value === None ? nextOrRaise(iterator) : callMethod(iterator, 'send', value))),
    );
    m.method('throw(*args)', 'Raise an exception inside it.', [asRest], (self, args) =>
      self.step((iterator) => callMethod(iterator, 'throw', ...args)),
    );
    m.method('close()', 'Abandon it.', [], (self) => self.step((iterator) => callMethod(iterator, 'close')));
  },
});

export function awaitWithDefault(awaitable: Value, fallback: Value): Value {
  return new AnextAwaitable(awaitable, fallback);
}

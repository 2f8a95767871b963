/** An instance of a classic class is asked for its special methods like any other attribute, so `__getattr__` can supply them. */
import {
  type Arguments,
  call,
  call0,
  contains,
  Exc,
  getAttr,
  getIter,
  type KeywordNames,
  NotImplemented,
  OPERATORS,
  objectType,
  type PyObject,
  type PyType,
  reprObject,
  rescue,
  SequenceIterator,
  type SlotFunctions,
  type SlotName,
  setSlot,
  toIndex,
  truthy,
  tryGetAttr,
  typeOf,
  type Value,
} from '../runtime/index.ts';
import { instanceRepr } from './display.ts';

/** Calls what `__getattr__` gives for a name. Gives undefined if it has nothing. */
function ask(self: Value, name: string, args: Arguments = [], names?: KeywordNames): Value | undefined {
  const method = tryGetAttr(self, name);
  return method === undefined ? undefined : call(method, args, names);
}

function insist(self: Value, name: string, ...args: Value[]): Value {
  return call(getAttr(self, name), args);
}

function delegatingSlots(): Partial<SlotFunctions> {
  const slots: Record<string, unknown> = {};
  for (const name of OPERATORS.flatMap((operator) => ['', 'r', 'i'].map((kind) => `__${kind}${operator}__`))) {
    slots[name] = (self: Value, other: Value): Value => ask(self, name, [other]) ?? NotImplemented;
  }
  for (const name of ['__neg__', '__pos__', '__abs__', '__invert__'])
    slots[name] = (self: Value): Value => insist(self, name);
  return {
    ...slots,
    __len__: (self) => toIndex(insist(self, '__len__')),
    __bool__: (self) => truthy(ask(self, '__nonzero__') ?? ask(self, '__len__') ?? true),
    __getitem__: (self, key) => insist(self, '__getitem__', key),
    __setitem__: (self, key, value) => void insist(self, '__setitem__', key, value),
    __delitem__: (self, key) => void insist(self, '__delitem__', key),
    __iter__: (self) => ask(self, '__iter__') ?? new SequenceIterator(self),
    __contains__: (self, item) => truthy(ask(self, '__contains__', [item]) ?? contains(getIter(self), item)),
    __call__: (self, args, names) => call(getAttr(self, '__call__'), args, names),
  };
}

/** Fills the slots that a classic class leaves to its `__getattr__`. */
export function delegateSpecialMethods(cls: PyType): void {
  const { __getattr__: fallback } = cls.slots;
  if (fallback === undefined) return;
  for (const [name, slot] of Object.entries(delegatingSlots())) {
    if (cls.lookup(name) === undefined) setSlot(cls.slots, name as SlotName, slot);
  }
  // `object` has these two, so an ordinary lookup never gets as far as `__getattr__`.
  const shown = (name: string, otherwise: (self: Value) => Value) => (self: Value) => {
    const method = rescue(Exc.AttributeError, () => typeOf(self).slots.__getattr__?.(self, name));
    return method === undefined ? otherwise(self) : call0(method);
  };
  if (cls.lookup('__repr__') === objectType.lookup('__repr__'))
    cls.slots.__repr__ = shown('__repr__', (self) => instanceRepr(self as PyObject));
  if (cls.lookup('__str__') === objectType.lookup('__str__')) cls.slots.__str__ = shown('__str__', reprObject);
}

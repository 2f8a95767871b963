/** `weakref.proxy`: a weak reference that acts as its target. */
import {
  addressText,
  binary,
  binaryInPlace,
  builtinType,
  call,
  callMethod,
  comparisonSlots,
  contains,
  defineType,
  delAttr,
  delItem,
  Exc,
  error,
  getAttr,
  getItem,
  getIter,
  importAttribute,
  lengthOf,
  makeStr,
  OPERATORS,
  Op,
  type PyType,
  richCompare,
  type SlotFunctions,
  setAttr,
  setItem,
  strObject,
  type TypeDefinition,
  toIndex,
  truthy,
  typeError,
  typeName,
  typeOf,
  unary,
  type Value,
  WeakReference,
} from '../../runtime/index.ts';
import { describeTarget } from './reference.ts';

class WeakProxy extends WeakReference {}
class CallableProxy extends WeakProxy {}

export const proxyType: PyType = builtinType('weakref.ProxyType', WeakProxy);
export const callableProxyType: PyType = builtinType('weakref.CallableProxyType', CallableProxy);

function unwrap(value: Value): Value {
  if (!(value instanceof WeakProxy)) return value;
  const target = value.target.deref();
  if (target === undefined) throw error(Exc.ReferenceError, 'weakly-referenced object no longer exists');
  return target;
}

const throughBuiltin =
  (name: string) =>
  (...args: Value[]): Value =>
    call(importAttribute('builtins', name), args.map(unwrap));

function operatorSlots(): Partial<SlotFunctions> {
  const slots: Partial<SlotFunctions> = {};
  for (const name of [...OPERATORS, 'pow'] as const) {
    slots[`__${name}__`] = (self, other) => binary(Op[name], unwrap(self), unwrap(other));
    slots[`__r${name}__`] = (self, other) => binary(Op[name], unwrap(other), unwrap(self));
    slots[`__i${name}__`] = (self, other) => binaryInPlace(Op[name], unwrap(self), unwrap(other));
  }
  for (const name of ['__neg__', '__pos__', '__invert__'] as const) slots[name] = (self) => unary(name, unwrap(self));
  for (const name of ['abs', 'int', 'float', 'divmod'] as const) slots[`__${name}__`] = throughBuiltin(name);
  slots.__rdivmod__ = (self, other) => throughBuiltin('divmod')(other, self);
  return slots;
}

const slots: TypeDefinition<WeakProxy, WeakProxy>['slots'] = {
  ...operatorSlots(),
  ...comparisonSlots<WeakProxy>((self, other, comparison) => richCompare(unwrap(self), unwrap(other), comparison)),
  __repr__: (self) => makeStr(`<weakproxy at ${addressText(self)}; ${describeTarget(self.target.deref())}>`),
  __str__: (self) => strObject(unwrap(self)),
  __hash__: undefined,
  __bool__: (self) => truthy(unwrap(self)),
  __index__: (self) => toIndex(unwrap(self)),
  __len__: (self) => lengthOf(unwrap(self)),
  __contains__: (self, item) => contains(unwrap(self), item),
  __getitem__: (self, key) => getItem(unwrap(self), unwrap(key)),
  __setitem__: (self, key, value) => setItem(unwrap(self), key, value),
  __delitem__: (self, key) => delItem(unwrap(self), key),
  __getattribute__: (self, name) => getAttr(unwrap(self), name),
  __setattr__: (self, name, value) => setAttr(unwrap(self), name, value),
  __delattr__: (self, name) => delAttr(unwrap(self), name),
  __iter__: (self) => getIter(unwrap(self)),
  __next__(self) {
    const target = unwrap(self);
    const next = typeOf(target).slots.__next__;
    if (next === undefined) throw typeError(`Weakref proxy referenced a non-iterator '${typeName(target)}' object`);
    return next(target);
  },
};

defineType<WeakProxy>(proxyType, {
  slots,
  members(m) {
    for (const name of ['__bytes__', '__reversed__'])
      m.method(`${name}()`, 'Ask the target.', [], (self) => callMethod(unwrap(self), name));
  },
});

defineType<WeakProxy>(callableProxyType, {
  slots: { ...slots, __call__: (self, args, names) => call(unwrap(self), args, names) },
});

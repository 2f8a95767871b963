/** Fills a class's slots from the special methods that Python code gave it. */
import { callFound, callFound0, callFound1, callFound2 } from './calls.ts';
import { truthy } from './compare.ts';
import { Exc, rescue, typeError, valueError } from './errors.ts';
import { hashInt, splitHash } from './hash.ts';
import { intValue, toIndex, toSize } from './numbers.ts';
import { SEQUENCE_METHODS, SLOT_NAMES, type SlotFunctions, type SlotName, setSlot, UNARY_SLOTS } from './slots.ts';
import { makeStr } from './text.ts';
import { isSubtype, type PyType, typeName, typeOf } from './type.ts';
import { type Arguments, type Int, type KeywordNames, None, type PyObject, type Value } from './values.ts';

/** A callable that stands for a native slot, as `list.__len__` does. */
export interface SlotSource extends PyObject {
  readonly slot?: { readonly owner: PyType; readonly name: SlotName; readonly method: string };
}

function hashResult(result: Value): number {
  const value = intValue(result);
  if (value === undefined) throw typeError('__hash__ method should return an integer');
  return typeof value === 'number' || BigInt.asIntN(64, value) === value ? splitHash(value) : hashInt(value);
}

export function lengthResult(result: Value): Int {
  const length = toIndex(result);
  if (length < 0) throw valueError('__len__() should return >= 0');
  toSize(length);
  return length;
}

export function boolResult(result: Value): boolean {
  if (typeof result !== 'boolean') throw typeError(`__bool__ should return bool, returned ${typeName(result)}`);
  return result;
}

function refuse(message: (name: string) => string): (self: Value) => never {
  return (self) => {
    throw typeError(message(typeName(self)));
  };
}

function dispatcher(name: SlotName, method: Value): SlotFunctions[SlotName] | undefined {
  switch (name) {
    case '__hash__':
      return method === None ? undefined : (self: Value) => hashResult(callFound0(method, self));
    case '__bool__':
      if (method === None) return refuse((type) => `'${type}' cannot be interpreted as a boolean`);
      return (self: Value) => boolResult(callFound0(method, self));
    case '__len__':
      return (self: Value) => lengthResult(callFound0(method, self));
    case '__iter__':
      if (method === None) return refuse((type) => `'${type}' object is not iterable`);
      break;
    case '__next__':
      return (self: Value) => rescue(Exc.StopIteration, () => callFound0(method, self));
    case '__contains__':
      if (method === None) return refuse((type) => `'${type}' object is not a container`);
      return (self: Value, item: Value) => truthy(callFound1(method, self, item));
    case '__call__':
      return (self: Value, args: Arguments, names: KeywordNames) => callFound(method, self, args, names);
    case '__getattribute__':
    case '__getattr__':
    case '__delattr__':
      return (self: Value, attribute: string) => callFound1(method, self, makeStr(attribute));
    case '__setattr__':
      return (self: Value, attribute: string, value: Value) => callFound2(method, self, makeStr(attribute), value);
    case '__get__':
      return (self: Value, instance?: Value, owner?: Value) =>
        callFound2(method, self, instance ?? None, owner ?? None);
    case '__set__':
    case '__setitem__':
      return (self: Value, key: Value, value: Value) => callFound2(method, self, key, value);
    case '__pow__':
    case '__rpow__':
      return (self: Value, other: Value, modulus?: Value) =>
        modulus === undefined ? callFound1(method, self, other) : callFound2(method, self, other, modulus);
  }
  if ((UNARY_SLOTS as readonly string[]).includes(name)) return (self: Value) => callFound0(method, self);
  return (self: Value, other: Value) => callFound1(method, self, other);
}

let slotNames: ReadonlySet<string> | undefined;

/** Whether an attribute of this name backs a slot. */
export function isSlotMethod(name: string): name is SlotName {
  slotNames ??= new Set(SLOT_NAMES.filter((slot) => slot.startsWith('__')));
  return slotNames.has(name);
}

/** A class's bytes, through its `__buffer__`. Native code never keeps them, so they are given back at once. */
function bufferDispatcher(method: Value, slot: 'buffer' | 'writableBuffer'): (self: Value) => Uint8Array {
  return (self) => {
    const view = callFound1(method, self, slot === 'buffer' ? 0 : 1);
    const read = typeName(view) === 'memoryview' ? typeOf(view).slots[slot] : undefined;
    if (read === undefined) throw typeError('__buffer__ returned non-memoryview object');
    const bytes = read(view);
    const release = typeOf(self).lookup('__release_buffer__');
    if (release !== undefined && (release as { owner?: PyType }).owner === undefined) callFound1(release, self, view);
    return bytes;
  };
}

export function updateSlot(type: PyType, name: SlotName): void {
  const method = type.lookup(name);
  const source = typeof method === 'object' ? (method as SlotSource).slot : undefined;
  const native = source?.method === name && isSubtype(type, source.owner) ? source : undefined;
  if (native !== undefined) setSlot(type.slots, name, native.owner.slots[name]);
  else setSlot(type.slots, name, method === undefined ? undefined : dispatcher(name, method));
  if (name === '__buffer__' && method !== undefined) {
    for (const slot of ['buffer', 'writableBuffer'] as const) {
      setSlot(type.slots, slot, native === undefined ? bufferDispatcher(method, slot) : native.owner.slots[slot]);
    }
  }
  for (const slot of ['concat', 'inplaceConcat', 'repeat', 'inplaceRepeat'] as const) {
    if (SEQUENCE_METHODS[slot]?.[0] === name) setSlot(type.slots, slot, native?.owner.slots[slot]);
  }
}

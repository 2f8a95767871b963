/** Copies a JS value into Python. What is shared or circular stays so. */
import {
  callMethod,
  checkLength,
  checkSize,
  frozenSetOf,
  getAttr,
  importAttribute,
  makeStr,
  None,
  normalizeInt,
  PyBytes,
  PyDict,
  PyFloat,
  PyList,
  S,
  setOf,
  tupleOf,
  typeError,
  type Value,
} from '../../runtime/index.ts';
import { isBytes } from '../options.ts';
import type { Bridge } from './bridge.ts';
import { type HostCallable, HostFunction, HostPromise } from './host-objects.ts';
import { cannotConvert, isPlainObject, isThenable, tagOf } from './shapes.ts';

const textFromHost = (text: string): Value => S.interpreter.dialect?.fromHost(text) ?? makeStr(text);

function dateOf(date: Date): Value {
  const utc = getAttr(importAttribute('datetime', 'timezone'), 'utc');
  return callMethod(importAttribute('datetime', 'datetime'), 'fromtimestamp', new PyFloat(date.getTime() / 1000), utc);
}

class Copier {
  private seen: Map<object, Value> | undefined;

  constructor(private readonly bridge: Bridge) {}

  /** `owner` is what a function is a property of, and so its `this`. */
  copy(value: unknown, owner?: object): Value {
    switch (typeof value) {
      case 'undefined':
        return None;
      case 'boolean':
        return value;
      case 'number':
        return Number.isSafeInteger(value) && !Object.is(value, -0) ? value : new PyFloat(value);
      case 'bigint':
        return normalizeInt(value);
      case 'string':
        return textFromHost(value);
      case 'function':
        return this.copyFunction(value as HostCallable, owner);
      case 'object':
        if (value === null) return None;
        return this.bridge.pythonFor.get(value) ?? this.seen?.get(value) ?? this.copyObject(value);
      default:
        throw typeError(cannotConvert(value));
    }
  }

  private copyFunction(callable: HostCallable, owner: object | undefined): Value {
    const known = this.bridge.pythonFor.get(callable);
    if (known !== undefined && !(known instanceof HostFunction && known.owner !== owner)) return known;
    const wrapper = new HostFunction(this.bridge, callable, owner);
    this.bridge.pair(wrapper, callable);
    return wrapper;
  }

  private note<Copy extends Value>(original: object, copy: Copy): Copy {
    this.seen ??= new Map();
    this.seen.set(original, copy);
    return copy;
  }

  private copyObject(value: object): Value {
    if (Array.isArray(value)) return this.copyList(value);
    if (isThenable(value)) {
      const awaitable = new HostPromise(this.bridge, value);
      this.bridge.pair(awaitable, value);
      return awaitable;
    }
    if (isBytes(value)) return this.copyBytes(value, value);
    const tag = tagOf(value);
    if (tag === 'Map') {
      const dict = this.note(value, new PyDict());
      for (const [key, item] of value as Map<unknown, unknown>) dict.set(this.copyKey(key), this.copy(item));
      return dict;
    }
    if (tag === 'Set') {
      const set = this.note(value, setOf());
      for (const item of value as Set<unknown>) set.add(this.copyKey(item));
      return set;
    }
    if (tag === 'ArrayBuffer') return this.copyBytes(value, new Uint8Array(value as ArrayBuffer));
    if (tag === 'Date') return dateOf(value as Date);
    if (ArrayBuffer.isView(value) && tag !== 'DataView') return this.copyList(value as Float64Array);
    if (value === globalThis || !isPlainObject(value)) throw typeError(cannotConvert(value));
    const dict = this.note(value, new PyDict());
    for (const [key, item] of Object.entries(value)) dict.set(textFromHost(key), this.copy(item, value));
    return dict;
  }

  private copyList(items: ArrayLike<unknown>): Value {
    checkLength(items.length);
    const list = this.note(items, new PyList([]));
    for (let i = 0; i < items.length; i++) list.append(this.copy(items[i]));
    return list;
  }

  private copyBytes(original: object, bytes: Uint8Array): Value {
    checkSize(bytes.length);
    return this.note(original, new PyBytes(new Uint8Array(bytes)));
  }

  /** A key must be hashable, so an array is a tuple here, and a Set a frozenset. */
  private copyKey(key: unknown): Value {
    const isSet = typeof key === 'object' && key !== null && tagOf(key) === 'Set';
    if (!isSet && !Array.isArray(key)) return this.copy(key);
    const items = tupleOf(Array.from(key as Iterable<unknown>, (item) => this.copyKey(item)));
    return isSet ? frozenSetOf(items) : items;
  }
}

export function toPython(bridge: Bridge, values: readonly unknown[], owner?: object): Value[] {
  const copier = new Copier(bridge);
  return values.map((value) => copier.copy(value, owner));
}

/** Attributes and items, as generated code reaches them. */
import {
  call0,
  delAttr,
  delItem,
  genericGetAttr,
  getAttr,
  getItem,
  isInstance,
  isMethodLike,
  isSubtype,
  ownAttribute,
  type PyCell,
  PyType,
  runtimeError,
  S,
  setAttr,
  setItem,
  superType,
  typeName,
  typeOf,
  type Value,
} from '../core/index.ts';
import { findAfter, superGetAttr, superSelfType } from '../types/objects/index.ts';
import { mark, noteResult, watch, watchReceiver, watchTarget } from './feedback.ts';

export function attr(object: Value, name: string, site: number): Value {
  return noteResult(watchReceiver(site, object), getAttr(object, name));
}

/** Like `attr`, but it may give an unbound method, and then leaves the receiver in `S.self`. */
export function method(object: Value, name: string, site: number): Value {
  watchReceiver(site, object);
  const type = typeOf(object);
  if (type.slots.__getattribute__ === genericGetAttr) {
    const info = type.attribute(name);
    if (isMethodLike(info.value) && ownAttribute(object, name, info) === undefined) {
      S.self = object;
      return info.value as Value;
    }
  }
  const bound = getAttr(object, name);
  S.self = undefined;
  return bound;
}

export function setAttribute(value: Value, object: Value, name: string, site: number): void {
  noteResult(watchReceiver(site, object), value);
  setAttr(object, name, value);
}

export function deleteAttribute(object: Value, name: string, site: number): void {
  mark(site);
  delAttr(object, name);
}

export function item(container: Value, key: Value, site: number): Value {
  return noteResult(watch(site, container, key), getItem(container, key));
}

export function setSubscript(value: Value, container: Value, key: Value, site: number): void {
  noteResult(watch(site, container, key), value);
  setItem(container, key, value);
}

export function deleteSubscript(container: Value, key: Value, site: number): void {
  watch(site, container, key);
  delItem(container, key);
}

/** `super()`. `self` is null if the function has no parameter, and undefined if that was deleted. */
export function bareSuper(
  callee: Value,
  cell: PyCell | undefined,
  self: Value | undefined | null,
  site: number,
): Value {
  mark(site);
  if (!(callee instanceof PyType && callee.mro.includes(superType))) return call0(callee);
  if (self === null) throw runtimeError('super(): no arguments');
  if (self === undefined) throw runtimeError('super(): arg[0] deleted');
  if (cell === undefined) throw runtimeError('super(): __class__ cell not found');
  if (cell.v === undefined) throw runtimeError('super(): empty __class__ cell');
  if (!(cell.v instanceof PyType)) throw runtimeError(`super(): __class__ is not a type (${typeName(cell.v)})`);
  return callee.c2(cell.v, self);
}

export function superAttr(callee: Value, cell: PyCell, self: Value | undefined, name: string, site: number): Value {
  const start = cell.v;
  if (callee === superType && start instanceof PyType && self !== undefined && name !== '__class__') {
    mark(site);
    const found = superGetAttr(start, self, superSelfType(start, self), name);
    if (found !== undefined) return found;
  }
  return getAttr(bareSuper(callee, cell, self, site), name);
}

/** `super().name` about to be called: see `method`. */
export function superMethod(callee: Value, cell: PyCell, self: Value | undefined, name: string, site: number): Value {
  const start = cell.v;
  watchTarget(site, start ?? false, self);
  if (callee === superType && start instanceof PyType && self !== undefined) {
    const isBound = isInstance(self, start) && !(self instanceof PyType && isSubtype(self, start));
    const found = isBound ? findAfter(start, typeOf(self), name) : undefined;
    if (isMethodLike(found)) {
      S.self = self;
      return found as Value;
    }
  }
  const bound = superAttr(callee, cell, self, name, site);
  S.self = undefined;
  return bound;
}

/** Calls, as generated code makes them. */
import * as core from '../core/index.ts';
import {
  type Arguments,
  attempt,
  Exc,
  getItem,
  isIterable,
  isSubtype,
  type KeywordNames,
  None,
  PyDict,
  type PyFunction,
  type PyTuple,
  strText,
  toArray,
  tryGetAttr,
  tupleType,
  typeError,
  typeName,
  type Value,
} from '../core/index.ts';
import { NativeFunction } from '../define/index.ts';
import { mark, watch, watchSpread, watchTarget } from './feedback.ts';

export function call0(callee: Value, site: number): Value {
  watchTarget(site, callee);
  return core.call0(callee);
}

export function call1(callee: Value, a: Value, site: number): Value {
  watchTarget(site, callee, a);
  return core.call1(callee, a);
}

export function call2(callee: Value, a: Value, b: Value, site: number): Value {
  watchTarget(site, callee, a, b);
  return core.call2(callee, a, b);
}

// For a built-in, all arguments after the first count as the second operand.

export function call3(callee: Value, a: Value, b: Value, c: Value, site: number): Value {
  watchTarget(site, callee, a, b);
  if (callee instanceof NativeFunction) watch(site, undefined, c);
  return core.call3(callee, a, b, c);
}

export function call4(callee: Value, a: Value, b: Value, c: Value, d: Value, site: number): Value {
  watchTarget(site, callee, a, b);
  if (callee instanceof NativeFunction) for (const later of [c, d]) watch(site, undefined, later);
  return core.call4(callee, a, b, c, d);
}

export function callWith(callee: Value, args: Arguments, names: KeywordNames, site: number): Value {
  watchTarget(site, callee, args[0], args[1]);
  return core.call(callee, args, names);
}

// These call what `method` found. The receiver is undefined if that is already bound.

export function invoke0(found: Value, self: Value | undefined, site: number): Value {
  watchTarget(site, found);
  return self === undefined ? core.call0(found) : core.call1(found, self);
}

export function invoke1(found: Value, self: Value | undefined, a: Value, site: number): Value {
  watchTarget(site, found, a);
  return self === undefined ? core.call1(found, a) : core.call2(found, self, a);
}

export function invoke2(found: Value, self: Value | undefined, a: Value, b: Value, site: number): Value {
  watchTarget(site, found, a, b);
  return self === undefined ? core.call2(found, a, b) : core.call3(found, self, a, b);
}

export function invoke3(found: Value, self: Value | undefined, a: Value, b: Value, c: Value, site: number): Value {
  watchTarget(site, found, a, b);
  return self === undefined ? core.call3(found, a, b, c) : core.call4(found, self, a, b, c);
}

export function invokeWith(
  found: Value,
  self: Value | undefined,
  args: Arguments,
  names: KeywordNames,
  site: number,
): Value {
  watchTarget(site, found, args[0], args[1]);
  return core.call(found, self === undefined ? args : [self, ...args], names);
}

function describe(callee: Value): string {
  const qualname = tryGetAttr(callee, '__qualname__');
  if (qualname === undefined) return strText(callee);
  const module = tryGetAttr(callee, '__module__') ?? None;
  return `${module === None || module === 'builtins' ? '' : `${strText(module)}.`}${strText(qualname)}()`;
}

/** A dict whose entries can be read directly, because its iteration isn't overridden. */
export function isDirectDict(value: Value): value is PyDict {
  return value instanceof PyDict && value.type.slots.__iter__ === core.dictType.slots.__iter__;
}

/** Visits what `**mapping` stands for. Gives false if it is no mapping. */
export function forEachEntry(mapping: Value, visit: (key: Value, read: () => Value) => void): boolean {
  if (isDirectDict(mapping)) {
    mapping.forEach((value, key) => visit(key, () => value));
    return true;
  }
  const visitAll = (): boolean => {
    for (const key of toArray(core.callMethod(mapping, 'keys'))) visit(key, () => getItem(mapping, key));
    return true;
  };
  return attempt(visitAll, (exception) => {
    if (!isSubtype(exception.type, Exc.AttributeError)) throw exception;
    return false;
  });
}

function checkUnused(merged: PyDict, name: Value, callee: Value): void {
  if (merged.has(name))
    throw typeError(`${describe(callee)} got multiple values for keyword argument '${strText(name)}'`);
}

export function addKeyword(merged: PyDict, name: Value, value: Value, callee: Value, site: number): void {
  mark(site);
  checkUnused(merged, name, callee);
  merged.set(name, value);
}

export function addKeywords(merged: PyDict, mapping: Value, callee: Value, site: number): PyDict {
  mark(site);
  const isMapping = forEachEntry(mapping, (name, read) => {
    checkUnused(merged, name, callee);
    merged.set(name, read());
  });
  if (!isMapping) throw typeError(`${describe(callee)} argument after ** must be a mapping, not ${typeName(mapping)}`);
  return merged;
}

/** `callee(*positional, **keywords)`. */
export function callSpread(callee: Value, positional: Value, keywords: Value | undefined, site: number): Value {
  watchSpread(site, callee, positional, keywords);
  const named =
    keywords === undefined || isDirectDict(keywords)
      ? keywords
      : addKeywords(new PyDict(), keywords, callee, site < 0 ? ~site : site);
  if ((positional as PyTuple).type === tupleType)
    return core.callWithKeywords(callee, (positional as PyTuple).view(), named);
  if (!isIterable(positional)) {
    throw typeError(`${describe(callee)} argument after * must be an iterable, not ${typeName(positional)}`);
  }
  return core.callWithKeywords(callee, toArray(positional), named);
}

/** The items of `*iterable`, which the caller must not change. */
export function spread(iterable: Value, site: number): readonly Value[] {
  mark(site);
  if ((iterable as PyTuple).type === tupleType) {
    core.checkLength((iterable as PyTuple).size * 2);
    return (iterable as PyTuple).view();
  }
  if (!isIterable(iterable)) throw typeError(`Value after * must be an iterable, not ${typeName(iterable)}`);
  return toArray(iterable);
}

/** A set display words its error as a loop does. */
export function spreadInSet(iterable: Value, site: number): readonly Value[] {
  mark(site);
  return toArray(iterable);
}

/** Runs the code of a generator expression or of a definition's type parameters, whose parameters Python can't see. */
export function runScope(owner: PyFunction, first?: unknown, second?: unknown): Value {
  return core.runBody(owner, first as Value, second as Value);
}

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
  PyFunction,
  type PyObject,
  type PyTuple,
  PyType,
  releaseFrom,
  strText,
  takes,
  toArray,
  tryGetAttr,
  tupleType,
  typeError,
  typeName,
  type Value,
} from '../core/index.ts';
import { NativeFunction } from '../define/index.ts';
import { mark, noteSpread, observe, watch, watchCall } from './feedback.ts';

// Each of these enters a Python function's body itself, so that a call takes as little of the engine's stack as it can.

const isEnterable = (callee: Value): callee is PyFunction =>
  callee instanceof PyFunction && !core.S.interpreter.isDiverted;

export function call0(callee: Value, site: number): Value {
  watchCall(site, callee);
  return takes(callee, 0) ? callee.routine.body(callee) : core.call0(callee);
}

export function call1(callee: Value, a: Value, site: number): Value {
  watchCall(site, callee, a);
  if (callee instanceof PyFunction) return callee.takes(1) ? callee.routine.body(callee, a) : callee.call([a]);
  return typeof callee === 'object' ? callee.c1(a) : core.call0(callee);
}

export function call2(callee: Value, a: Value, b: Value, site: number): Value {
  watchCall(site, callee, a, b);
  if (callee instanceof PyFunction) return callee.takes(2) ? callee.routine.body(callee, a, b) : callee.call([a, b]);
  return typeof callee === 'object' ? callee.c2(a, b) : core.call0(callee);
}

// For a built-in, all arguments after the first count as the second operand.

function watchLongCall(site: number, callee: Value, a: Value, b: Value, c: Value, d?: Value): void {
  if (callee instanceof NativeFunction || callee instanceof PyType) {
    watch(site, undefined, c);
    watch(site, undefined, d);
  }
  watchCall(site, callee, a, b);
}

export function call3(callee: Value, a: Value, b: Value, c: Value, site: number): Value {
  watchLongCall(site, callee, a, b, c);
  if (callee instanceof PyFunction)
    return callee.takes(3) ? callee.routine.body(callee, a, b, c) : callee.call([a, b, c]);
  return typeof callee === 'object' ? callee.c3(a, b, c) : core.call0(callee);
}

export function call4(callee: Value, a: Value, b: Value, c: Value, d: Value, site: number): Value {
  watchLongCall(site, callee, a, b, c, d);
  if (callee instanceof PyFunction)
    return callee.takes(4) ? callee.routine.body(callee, a, b, c, d) : callee.call([a, b, c, d]);
  return typeof callee === 'object' ? callee.c4(a, b, c, d) : core.call0(callee);
}

export function callWith(callee: Value, args: Arguments, names: KeywordNames, site: number): Value {
  watchCall(site, callee, args[0], args[1]);
  if (isEnterable(callee)) return callee.routine.body(callee, ...callee.parametersFor(args, names));
  return typeof callee === 'object' ? callee.call(args, names) : core.call0(callee);
}

// These call what `method` found. The receiver is undefined if that is already bound.

export function invoke0(found: Value, self: Value | undefined, site: number): Value {
  watchCall(site, found);
  if (self === undefined) return core.call0(found);
  if (found instanceof PyFunction) return found.takes(1) ? found.routine.body(found, self) : found.call([self]);
  return (found as PyObject).c1(self);
}

export function invoke1(found: Value, self: Value | undefined, a: Value, site: number): Value {
  watchCall(site, found, a);
  if (self === undefined) return core.call1(found, a);
  if (found instanceof PyFunction) return found.takes(2) ? found.routine.body(found, self, a) : found.call([self, a]);
  return (found as PyObject).c2(self, a);
}

export function invoke2(found: Value, self: Value | undefined, a: Value, b: Value, site: number): Value {
  watchCall(site, found, a, b);
  if (self === undefined) return core.call2(found, a, b);
  if (found instanceof PyFunction)
    return found.takes(3) ? found.routine.body(found, self, a, b) : found.call([self, a, b]);
  return (found as PyObject).c3(self, a, b);
}

export function invoke3(found: Value, self: Value | undefined, a: Value, b: Value, c: Value, site: number): Value {
  watchCall(site, found, a, b);
  if (self === undefined) return core.call3(found, a, b, c);
  if (found instanceof PyFunction)
    return found.takes(4) ? found.routine.body(found, self, a, b, c) : found.call([self, a, b, c]);
  return (found as PyObject).c4(self, a, b, c);
}

export function invokeWith(
  found: Value,
  self: Value | undefined,
  args: Arguments,
  names: KeywordNames,
  site: number,
): Value {
  watchCall(site, found, args[0], args[1]);
  return self === undefined ? core.call(found, args, names) : (found as PyObject).call([self, ...args], names);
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

function positionalArguments(callee: Value, positional: Value): Arguments {
  if ((positional as PyTuple).type === tupleType) return (positional as PyTuple).view();
  if (isIterable(positional)) return toArray(positional);
  throw typeError(`${describe(callee)} argument after * must be an iterable, not ${typeName(positional)}`);
}

/** `callee(*positional, **keywords)`. */
export function callSpread(callee: Value, positional: Value, keywords: Value | undefined, site: number): Value {
  const seen = observe(site);
  if (seen !== undefined) noteSpread(seen, positional, keywords);
  const named =
    keywords === undefined || isDirectDict(keywords) ? keywords : addKeywords(new PyDict(), keywords, callee, site);
  let args = positionalArguments(callee, positional);
  watchCall(site, callee);
  let names: KeywordNames;
  if (named !== undefined && named.size > 0) {
    names = core.keywordNamesOf(named);
    args = args.concat(named.valueArray());
  } else if (takes(callee, args.length)) return callee.routine.body(callee, ...args);
  if (isEnterable(callee)) return callee.routine.body(callee, ...callee.parametersFor(args, names));
  return typeof callee === 'object' ? callee.call(args, names) : core.call0(callee);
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

export function joinItems(parts: readonly (readonly Value[])[]): Value[] {
  const items = core.zeros(parts.reduce((length, part) => length + part.length, 0));
  let count = 0;
  for (const part of parts) for (let i = 0; i < part.length; i++) items[count++] = part[i];
  return items;
}

/** Runs the code of a definition's type parameters, whose own parameters Python can't see. */
export function runScope(owner: PyFunction, first: unknown, second: unknown, site: number): Value {
  mark(site);
  return core.runBody(owner, first as Value, second as Value);
}

/** Makes the generator of a generator expression, given the source of its outermost loop. */
export function startGenerator(source: unknown, owner: PyFunction, site: number): Value {
  watchCall(site, owner);
  return core.runBody(owner, source as Value);
}

/** Passes a value through, after closing the generators that only the loop or call at this site holds. */
export function letGo<Passed>(value: Passed, site: number): Passed {
  releaseFrom(site < 0 ? ~site : site);
  return value;
}

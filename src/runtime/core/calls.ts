/** Calling values from native code. */
import { bindDescriptor, getAttr } from './attributes.ts';
import { PyDict } from './dict.ts';
import { typeError } from './errors.ts';
import { makeStr, textValue } from './text.ts';
import { TypeFlag, typeOf } from './type.ts';
import type { Arguments, KeywordNames, PyObject, Value } from './values.ts';

export function call(callable: Value, args: Arguments, names?: KeywordNames): Value {
  return typeof callable === 'object'
    ? callable.call(args, names)
    : typeOf(callable).callInstance(callable, args, names);
}

export function call0(callable: Value): Value {
  return typeof callable === 'object' ? callable.c0() : call(callable, []);
}

export function call1(callable: Value, a: Value): Value {
  return typeof callable === 'object' ? callable.c1(a) : call(callable, []);
}

export function call2(callable: Value, a: Value, b: Value): Value {
  return typeof callable === 'object' ? callable.c2(a, b) : call(callable, []);
}

export function call3(callable: Value, a: Value, b: Value, c: Value): Value {
  return typeof callable === 'object' ? callable.c3(a, b, c) : call(callable, []);
}

export function call4(callable: Value, a: Value, b: Value, c: Value, d: Value): Value {
  return typeof callable === 'object' ? callable.c4(a, b, c, d) : call(callable, []);
}

/** `callable(first, *args)`. A short call needs no new array. */
export function callWithFirst(callable: Value, first: Value, args: Arguments, names: KeywordNames): Value {
  if (names !== undefined || args.length > 3) return call(callable, [first, ...args], names);
  if (args.length < 2) return args.length === 0 ? call1(callable, first) : call2(callable, first, args[0]);
  return args.length === 2
    ? call3(callable, first, args[0], args[1])
    : call4(callable, first, args[0], args[1], args[2]);
}

/** `callable(*args, **keywords)`. */
export function callWithKeywords(callable: Value, args: Arguments, keywords: PyDict | undefined): Value {
  if (keywords === undefined || keywords.size === 0) return call(callable, args);
  const names = keywordNamesOf(keywords);
  return call(callable, args.concat(keywords.valueArray()), names);
}

export function keywordNamesOf(keywords: PyDict): string[] {
  return keywords.keyArray().map((key) => {
    const name = textValue(key);
    if (name === undefined) throw typeError('keywords must be strings');
    return name;
  });
}

/** The keyword arguments of a call, as a new dict. */
export function keywordsOf(args: Arguments, names: KeywordNames): PyDict {
  const keywords = new PyDict();
  names?.forEach((name, i) => {
    keywords.set(makeStr(name), args[args.length - names.length + i]);
  });
  return keywords;
}

/** `object.name(*args)`. */
export function callMethod(object: Value, name: string, ...args: Value[]): Value {
  return call(getAttr(object, name), args);
}

export function isCallable(value: Value): boolean {
  return typeOf(value).slots.__call__ !== undefined;
}

export function isMethodLike(found: Value | undefined): boolean {
  return typeof found === 'object' && (found.type.flags & TypeFlag.MethodLike) !== 0;
}

/** Calls something found on the type of `self` as its method, without binding it if that can be avoided. */
export function callFound(found: Value, self: Value, args: Arguments, names?: KeywordNames): Value {
  if (isMethodLike(found)) return callWithFirst(found, self, args, names);
  return call(bindDescriptor(found, self, typeOf(self)), args, names);
}

export function callFound0(found: Value, self: Value): Value {
  return isMethodLike(found) ? (found as PyObject).c1(self) : callFound(found, self, []);
}

export function callFound1(found: Value, self: Value, a: Value): Value {
  return isMethodLike(found) ? (found as PyObject).c2(self, a) : callFound(found, self, [a]);
}

export function callFound2(found: Value, self: Value, a: Value, b: Value): Value {
  return isMethodLike(found) ? (found as PyObject).c3(self, a, b) : callFound(found, self, [a, b]);
}

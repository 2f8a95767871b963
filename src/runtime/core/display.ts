/** Turning values into text. */

import { recursionError, typeError } from './errors.ts';
import { countSteps } from './limits.ts';
import { S } from './state.ts';
import { strValue, textOf } from './text.ts';
import { typeName, typeOf } from './type.ts';
import { None, type PyObject, type Str, type Value } from './values.ts';

function strResult(method: string, result: Value): Value {
  if (strValue(result) === undefined) throw typeError(`${method} returned non-string (type ${typeName(result)})`);
  return result;
}

/** What `repr` gives, which may be an instance of a subclass of str. */
export function reprObject(value: Value): Value {
  if (typeof value === 'number') return `${value}`;
  countSteps(1);
  return strResult('__repr__', S.interpreter.dialect?.repr(value) ?? typeOf(value).slots.__repr__?.(value) ?? None);
}

/** What `str` gives, which may be an instance of a subclass of str. */
export function strObject(value: Value): Value {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return `${value}`;
  return strResult('__str__', S.interpreter.dialect?.str(value) ?? typeOf(value).slots.__str__?.(value) ?? None);
}

export function formatObject(value: Value, spec: Str): Value {
  if (spec === '' && (typeof value === 'string' || typeof value === 'number')) return `${value}`;
  const result = S.interpreter.dialect?.format(value, spec) ?? typeOf(value).slots.__format__?.(value, spec) ?? None;
  if (strValue(result) === undefined) throw typeError(`__format__ must return a str, not ${typeName(result)}`);
  return result;
}

export function repr(value: Value): Str {
  return strValue(reprObject(value)) as Str;
}

export function str(value: Value): Str {
  return strValue(strObject(value)) as Str;
}

export function format(value: Value, spec: Str): Str {
  return strValue(formatObject(value, spec)) as Str;
}

/** `repr` as JS text, for messages. What is built from it goes through `makeStr`. */
export function reprText(value: Value): string {
  return textOf(repr(value));
}

export function strText(value: Value): string {
  return textOf(str(value));
}

export function ascii(value: Value): string {
  return escapeNonAscii(reprText(value));
}

const NOT_ASCII = /[^\0-\x7f]/;

export function escapeNonAscii(text: string): string {
  if (!NOT_ASCII.test(text)) return text;
  return text.replace(/[^\0-\x7f]/gu, (character) => {
    countSteps(1);
    const digits = (character.codePointAt(0) as number).toString(16);
    if (digits.length === 2) return `\\x${digits}`;
    return digits.length <= 4 ? `\\u${digits.padStart(4, '0')}` : `\\U${digits.padStart(8, '0')}`;
  });
}

/** As in CPython, whatever the recursion limit. Each level copies the text of those inside it. */
const DEEPEST_SHOWN = 10_000;
/** Up to this depth, searching an array is quicker than keeping a set. */
const SHALLOW = 16;
/** The containers whose repr is being made, from the outermost in. */
const shallowShown: PyObject[] = [];
const deepShown = new Set<PyObject>();

/** Shows a container, or gives `placeholder` if it turns out to contain itself. */
export function reprOnce<Result>(container: PyObject, placeholder: Result, show: () => Result): Result {
  const isDeep = shallowShown.length === SHALLOW;
  if (shallowShown.includes(container) || (isDeep && deepShown.has(container))) return placeholder;
  if (SHALLOW + deepShown.size >= DEEPEST_SHOWN) throw recursionError();
  if (isDeep) deepShown.add(container);
  else shallowShown.push(container);
  try {
    return show();
  } finally {
    if (isDeep) deepShown.delete(container);
    else shallowShown.pop();
  }
}

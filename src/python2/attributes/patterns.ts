/** Regular expressions give unicode when they are given it, and make less of empty matches. */

import {
  type Arguments,
  asSize,
  asValue,
  call1,
  callMethod,
  def,
  getItem,
  isCallable,
  iterate,
  type NativeProperty,
  None,
  optional,
  PyDict,
  PyList,
  type PyObject,
  PySlice,
  type PyTuple,
  toArray,
  tuple,
  type Value,
} from '../../runtime/index.ts';
import { wrappedMethod } from '../types/private.ts';
import { promoted, Unicode } from '../types/unicode.ts';
import { overlay } from './overlay.ts';

const likeArguments = (result: Value, args: Arguments): Value =>
  args.some((arg) => arg instanceof Unicode) ? promoted(result) : result;

const spanOfMatch = (match: Value): readonly number[] => (callMethod(match, 'span') as PyTuple).view() as number[];

/** An empty match splits nothing. */
function split(pattern: Value, subject: Value, most = 0): Value {
  const matches = iterate(callMethod(pattern, 'finditer', subject));
  const pieces: Value[] = [];
  let position = 0;
  for (
    let count = 0, match = matches.next();
    match !== undefined && (most === 0 || count < most);
    match = matches.next()
  ) {
    const [start, end] = spanOfMatch(match);
    if (start === end) continue;
    pieces.push(getItem(subject, new PySlice(position, start, None)), ...toArray(callMethod(match, 'groups')));
    position = end;
    count++;
  }
  pieces.push(getItem(subject, new PySlice(position, None, None)));
  return likeArguments(new PyList(pieces), [subject]);
}

const emptyMatchers = new WeakMap<PyObject, boolean>();

function matchesEmpty(pattern: PyObject): boolean {
  if (!emptyMatchers.has(pattern)) emptyMatchers.set(pattern, callMethod(pattern, 'match', '') !== None);
  return emptyMatchers.get(pattern) as boolean;
}

/** An empty match right after another match is not replaced. */
function substitute(pattern: Value, replacement: Value, subject: Value, most = 0): PyTuple {
  let previousEnd = -1;
  let skipped = 0;
  const replace = (match: Value): Value => {
    const [start, end] = spanOfMatch(match);
    const isSkipped = start === end && start === previousEnd;
    previousEnd = end;
    if (!isSkipped)
      return isCallable(replacement) ? call1(replacement, match) : callMethod(match, 'expand', replacement);
    skipped++;
    return '';
  };
  const mayBeEmpty = matchesEmpty(pattern as PyObject);
  const replacer = mayBeEmpty ? def('replace(match, /)', '', [asValue], replace) : replacement;
  const [text, count] = (callMethod(pattern, 'subn', replacer, subject, most) as PyTuple).view();
  return tuple(likeArguments(text, [replacement, subject]), (count as number) - skipped);
}

function promotedValues(result: Value): Value {
  if (!(result instanceof PyDict)) return promoted(result);
  for (const key of result.keyArray()) result.set(key, promoted(result.get(key) as Value));
  return result;
}

overlay<Value>('re.Pattern', (m) => {
  m.constant('findall', wrappedMethod('findall', m.type.lookup('findall') as Value, likeArguments));
  m.method('split(string, maxsplit=0)', 'The pieces between matches.', [asValue, optional(asSize)], split);
  m.method(
    'subn(repl, string, count=0)',
    'Replace matches, and count them.',
    [asValue, asValue, optional(asSize)],
    substitute,
  );
  m.method(
    'sub(repl, string, count=0)',
    'Replace matches.',
    [asValue, asValue, optional(asSize)],
    (self, replacement, subject, most) => substitute(self, replacement, subject, most).at(0),
  );
});

overlay<Value>('re.Match', (m) => {
  const { read } = m.type.lookup('string') as NativeProperty;
  const finish = (result: Value, [self]: Arguments): Value =>
    read(self) instanceof Unicode ? promotedValues(result) : result;
  for (const name of ['group', 'groups', 'groupdict', 'expand'])
    m.constant(name, wrappedMethod(name, m.type.lookup(name) as Value, finish));
});

/** Matching a call's arguments to a Python function's parameters. */
import { CodeFlag } from './code.ts';
import { PyDict } from './dict.ts';
import { PyException, typeError } from './errors.ts';
import type { PyFunction } from './function.ts';
import { unexpectedKeyword } from './suggestions.ts';
import { makeStr, textValue } from './text.ts';
import { emptyTuple, tupleOf } from './tuple.ts';
import type { Arguments, KeywordNames, Value } from './values.ts';

type Bound = (Value | undefined)[];

/** One value for each parameter, in the order that the body takes them. */
export function bindArguments(callee: PyFunction, args: Arguments, names: KeywordNames): Value[] {
  try {
    return matchArguments(callee, args, names);
  } catch (mismatch) {
    const { dialect } = callee.code.unit;
    throw dialect !== undefined && mismatch instanceof PyException
      ? dialect.argumentError(callee, args, names)
      : mismatch;
  }
}

function matchArguments(callee: PyFunction, args: Arguments, names: KeywordNames): Value[] {
  const { argCount, keywordOnlyCount, flags } = callee.routine.code;
  const given = names === undefined ? args.length : args.length - names.length;
  const named = argCount + keywordOnlyCount;
  const bound: Bound = new Array(callee.routine.code.parameterCount);
  for (let i = 0; i < named; i++) bound[i] = i < given && i < argCount ? args[i] : undefined;
  if (flags & CodeFlag.VarArgs) {
    const rest = argCount === 0 && names === undefined ? args : args.slice(argCount, given);
    bound[named] = rest.length === 0 ? emptyTuple : tupleOf(rest);
  }
  const extra = flags & CodeFlag.VarKeywords ? new PyDict() : undefined;
  if (extra !== undefined) bound[bound.length - 1] = extra;
  if (names !== undefined) bindKeywords(callee, args, names, bound, extra);
  if (given > argCount && (flags & CodeFlag.VarArgs) === 0) throw tooMany(callee, given, bound);
  if (given < argCount) fillDefaults(callee, given, bound);
  if (keywordOnlyCount > 0) fillKeywordDefaults(callee, bound);
  return bound as Value[];
}

function bindKeywords(
  callee: PyFunction,
  args: Arguments,
  names: readonly string[],
  bound: Bound,
  extra?: PyDict,
): void {
  const { argCount, keywordOnlyCount, positionalOnlyCount, varNames } = callee.routine.code;
  const named = argCount + keywordOnlyCount;
  const first = args.length - names.length;
  for (let k = 0; k < names.length; k++) {
    const name = names[k];
    let position = positionalOnlyCount;
    while (position < named && varNames[position] !== name) position++;
    if (position < named) {
      if (bound[position] !== undefined) throw fault(callee, `got multiple values for argument '${name}'`);
      bound[position] = args[first + k];
    } else if (extra !== undefined) {
      extra.set(makeStr(name), args[first + k]);
    } else {
      const misused = varNames.slice(0, positionalOnlyCount).filter((parameter) => names.includes(parameter));
      if (misused.length === 0)
        throw fault(callee, unexpectedKeyword(name, varNames.slice(positionalOnlyCount, named)));
      throw fault(callee, `got some positional-only arguments passed as keyword arguments: '${misused.join(', ')}'`);
    }
  }
}

function fillDefaults(callee: PyFunction, given: number, bound: Bound): void {
  const { argCount } = callee.routine.code;
  const defaults = (callee.defaults ?? emptyTuple).view();
  const required = argCount - defaults.length;
  for (let i = given; i < argCount; i++) {
    if (bound[i] !== undefined) continue;
    if (i < required) throw missing(callee, 'positional', bound, 0, required);
    bound[i] = defaults[i - required];
  }
}

function fillKeywordDefaults(callee: PyFunction, bound: Bound): void {
  const { argCount, keywordOnlyCount, varNames } = callee.routine.code;
  const end = argCount + keywordOnlyCount;
  let isComplete = true;
  for (let i = argCount; i < end; i++) {
    bound[i] ??= callee.keywordDefaults?.get(makeStr(varNames[i]));
    isComplete &&= bound[i] !== undefined;
  }
  if (!isComplete) throw missing(callee, 'keyword-only', bound, argCount, end);
}

function fault(callee: PyFunction, message: string): PyException {
  return typeError(`${textValue(callee.details?.qualname) ?? callee.code.qualname}() ${message}`);
}

export const plural = (count: number): string => (count === 1 ? '' : 's');

function missing(callee: PyFunction, kind: string, bound: Bound, start: number, end: number): PyException {
  const names = callee.code.varNames
    .slice(start, end)
    .flatMap((name, i) => (bound[start + i] === undefined ? `'${name}'` : []));
  const list = names.length <= 2 ? names.join(' and ') : `${names.slice(0, -1).join(', ')}, and ${names.at(-1)}`;
  return fault(callee, `missing ${names.length} required ${kind} argument${plural(names.length)}: ${list}`);
}

function tooMany(callee: PyFunction, given: number, bound: Bound): PyException {
  const { argCount, keywordOnlyCount } = callee.code;
  const optional = callee.defaults?.size ?? 0;
  const keywords = bound.slice(argCount, argCount + keywordOnlyCount).filter((value) => value !== undefined).length;
  const takes =
    optional > 0
      ? `from ${argCount - optional} to ${argCount} positional arguments`
      : `${argCount} positional argument${plural(argCount)}`;
  const also =
    keywords > 0
      ? ` positional argument${plural(given)} (and ${keywords} keyword-only argument${plural(keywords)})`
      : '';
  return fault(callee, `takes ${takes} but ${given}${also} ${given === 1 && keywords === 0 ? 'was' : 'were'} given`);
}

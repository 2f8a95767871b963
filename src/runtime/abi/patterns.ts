/** The parts of pattern matching that generated code leaves to the runtime. */
import {
  call1,
  call2,
  dictType,
  getAttr,
  lengthOf,
  makeStr,
  objectType,
  PyDict,
  type PyTuple,
  PyType,
  plural,
  reprText,
  strType,
  TypeFlag,
  textValue,
  tryGetAttr,
  tupleType,
  typeError,
  typeName,
  typeOf,
  type Value,
  valueError,
} from '../core/index.ts';
import { isInstanceOf } from '../types/objects/index.ts';
import { mark, watch, watchTarget } from './feedback.ts';

export function isSequence(subject: Value): boolean {
  return typeof subject === 'object' && (subject.type.flags & TypeFlag.Sequence) !== 0;
}

/** -1 for what no sequence pattern matches. */
export function sequenceLength(subject: Value, site: number): number {
  watch(site, subject);
  return isSequence(subject) ? lengthOf(subject) : -1;
}

export function isMapping(subject: Value, keyCount: number, site: number): boolean {
  if (typeof subject !== 'object' || (subject.type.flags & TypeFlag.Mapping) === 0) return false;
  mark(site);
  return keyCount === 0 || lengthOf(subject) >= keyCount;
}

/** The values of the keys, or undefined if one is missing. */
export function matchKeys(
  subject: Value,
  keys: readonly Value[],
  mayRepeat: boolean,
  site: number,
): Value[] | undefined {
  mark(site);
  const values: Value[] = [];
  const seen = mayRepeat ? new PyDict() : undefined;
  const get = keys.length === 0 || typeOf(subject) === dictType ? undefined : getAttr(subject, 'get');
  const absent = get && new objectType.Instance();
  for (const key of keys) {
    if (seen?.has(key)) throw valueError(`mapping pattern checks duplicate key (${reprText(key)})`);
    seen?.set(key, true);
    const value = get === undefined ? (subject as PyDict).get(key) : call2(get, key, absent as Value);
    if (value === absent) return undefined;
    values.push(value as Value);
  }
  return values;
}

export function withoutKeys(subject: Value, keys: readonly Value[], site: number): PyDict {
  mark(site);
  const rest = call1(dictType, subject) as PyDict;
  for (const key of keys) rest.delete(key);
  return rest;
}

/** The attribute that each positional sub-pattern stands for; undefined for one that matches the subject itself. */
function positionalNames(type: PyType, count: number): readonly Value[] | undefined {
  const declared = tryGetAttr(type, '__match_args__');
  if (declared !== undefined && typeOf(declared) !== tupleType) {
    throw typeError(`${type.displayName}.__match_args__ must be a tuple (got ${typeName(declared)})`);
  }
  const names = (declared as PyTuple | undefined)?.view();
  const allowed = names?.length ?? (type.flags & TypeFlag.MatchesSelf ? 1 : 0);
  if (count > allowed) {
    throw typeError(
      `${type.displayName}() accepts ${allowed} positional sub-pattern${plural(allowed)} (${count} given)`,
    );
  }
  return names;
}

/** The attributes for the sub-patterns, or undefined if the subject doesn't match. */
export function matchClass(
  subject: Value,
  type: Value,
  positionalCount: number,
  keywords: readonly string[] | undefined,
  site: number,
): Value[] | undefined {
  watchTarget(site, type, subject);
  if (!(type instanceof PyType)) throw typeError('called match pattern must be a class');
  if (!isInstanceOf(subject, type)) return undefined;
  const found: Value[] = [];
  const seen: string[] = [];
  const read = (name: string): boolean => {
    if (seen.includes(name)) {
      throw typeError(`${type.displayName}() got multiple sub-patterns for attribute ${reprText(makeStr(name))}`);
    }
    seen.push(name);
    const value = tryGetAttr(subject, name);
    return value !== undefined && found.push(value) > 0;
  };
  if (positionalCount > 0) {
    const names = positionalNames(type, positionalCount);
    if (names === undefined) found.push(subject);
    for (const name of names?.slice(0, positionalCount) ?? []) {
      if (typeOf(name) !== strType) throw typeError(`__match_args__ elements must be strings (got ${typeName(name)})`);
      if (!read(textValue(name) as string)) return undefined;
    }
  }
  return keywords === undefined || keywords.every(read) ? found : undefined;
}

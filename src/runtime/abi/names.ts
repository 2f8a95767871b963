/** Names that aren't JS variables: globals, builtins, and those of module and class namespaces. */
import {
  attempt,
  delItem,
  dictType,
  Exc,
  error,
  frameAt,
  frames,
  type GlobalCell,
  getItem,
  makeStr,
  PyDict,
  type PyException,
  type PyFrame,
  type Resumable,
  type Routine,
  rescue,
  S,
  type Str,
  setItem,
  settleGlobal,
  textOf,
  type Value,
} from '../core/index.ts';
import { collectPromptly, isDeathWatched } from '../types/objects/index.ts';
import { mark } from './feedback.ts';

const isPlainDict = (value: Value): value is PyDict => (value as PyDict).type === dictType;

function find(mapping: Value, name: Str): Value | undefined {
  return isPlainDict(mapping) ? mapping.get(name) : rescue(Exc.KeyError, () => getItem(mapping, name));
}

function nameError(name: Str, message: string, self?: Value): PyException {
  const exception = error(Exc.NameError, message);
  exception.fields = { name, self };
  return exception;
}

const notDefined = (name: Str, self?: Value): PyException =>
  nameError(name, `name '${textOf(name)}' is not defined`, self);

export const builtinsHere = (): Value => (frames[S.depth] as Routine).routine.linkage.builtins;

export function findBuiltin(name: Str): Value | undefined {
  return find(builtinsHere(), name);
}

function builtin(cell: GlobalCell, self: Value | undefined): Value {
  if (cell.postponed !== undefined) return cell.settle() as Value;
  const builtins = builtinsHere();
  const name = makeStr(cell.name);
  const value = isPlainDict(builtins) && isPlainDict(cell.dict) ? cell.borrow(builtins) : find(builtins, name);
  if (value === undefined) throw notDefined(name, self);
  return value;
}

/** `self` is for the suggestion in a NameError. */
export function global(cell: GlobalCell, site: number, self?: Value): Value {
  if (cell.v !== undefined && cell.dict.type === dictType) return cell.v;
  mark(site);
  return (isPlainDict(cell.dict) ? undefined : find(cell.dict, makeStr(cell.name))) ?? builtin(cell, self);
}

export function moduleName(namespace: Value, cell: GlobalCell, site: number): Value {
  if (namespace === cell.dict) return global(cell, site);
  return lookUp(namespace, makeStr(cell.name), site) ?? cell.v ?? builtin(cell, undefined);
}

export function setModuleName(value: Value, namespace: Value, cell: GlobalCell, site: number): void {
  if (namespace === cell.dict && isPlainDict(namespace)) cell.store(value);
  else setClassName(value, namespace, makeStr(cell.name), site);
}

export function lookUp(namespace: Value, name: Str, site: number): Value | undefined {
  mark(site);
  return find(namespace, name);
}

export function className(namespace: Value, name: Str, site: number): Value {
  const { globals } = (frames[S.depth] as Routine).routine.linkage;
  const value =
    lookUp(namespace, name, site) ?? globals.get(name) ?? settleGlobal(globals, textOf(name)) ?? findBuiltin(name);
  if (value === undefined) throw notDefined(name);
  return value;
}

export function setClassName(value: Value, namespace: Value, name: Str, site: number): void {
  mark(site);
  if (isPlainDict(namespace)) namespace.set(name, value);
  else setItem(namespace, name, value);
}

/** Gives whether the name was there. */
export function clearName(namespace: Value, name: Str): boolean {
  if (isPlainDict(namespace)) return namespace.delete(name) !== undefined;
  const remove = (): boolean => {
    delItem(namespace, name);
    return true;
  };
  return attempt(remove, () => false);
}

export function deleteName(namespace: Value, name: Str, site: number): void {
  mark(site);
  if (isPlainDict(namespace)) settleGlobal(namespace, textOf(name));
  if (isPlainDict(namespace)) dropping(namespace.get(name));
  if (!clearName(namespace, name)) throw notDefined(name);
}

/** Takes the value that `del` is about to unbind. */
export function dropping(value: Value | undefined): void {
  if (typeof value === 'object' && isDeathWatched(value)) S.interpreter.finalizers.isDeathExpected = true;
}

/** Ends a `del` statement. Its many arguments overwrite the engine's registers, which may still hold the value. */
export function dropped(): void {
  if (S.interpreter.finalizers.isDeathExpected) collectPromptly();
}

export function unboundLocal(name: string, site: number): never {
  mark(site);
  throw error(Exc.UnboundLocalError, `cannot access local variable '${name}' where it is not associated with a value`);
}

export function unboundFree(name: string, site: number): never {
  mark(site);
  const message = `cannot access free variable '${name}' where it is not associated with a value in enclosing scope`;
  throw nameError(makeStr(name), message);
}

export function useNamespace(namespace: Value): void {
  frameAt(S.depth).namespace = namespace;
}

/** Lets the running frame read and write its variables. Gives a function that undoes this. */
export function expose(reader: PyFrame['readVariables'], writers: PyFrame['variableWriters']): () => void {
  const frame = frameAt(S.depth);
  const { readVariables, variableWriters } = frame;
  frame.readVariables = reader;
  frame.variableWriters = writers;
  return () => {
    frame.readVariables = readVariables;
    frame.variableWriters = variableWriters;
  };
}

export function exposeUnstarted(generator: Resumable, reader: PyFrame['readVariables']): void {
  (generator.frame as PyFrame).readVariables = reader;
}

export function prepareAnnotations(namespace: Value): void {
  if (find(namespace, '__annotations__') === undefined) setItem(namespace, '__annotations__', new PyDict());
}

export function annotate(annotation: Value, namespace: Value, name: Str, site: number): void {
  setItem(className(namespace, '__annotations__', site), name, annotation);
}

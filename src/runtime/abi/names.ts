/** Names that aren't JS variables: globals, builtins, and those of module and class namespaces. */
import {
  attempt,
  delItem,
  dictType,
  distrustCells,
  Exc,
  error,
  frameAt,
  frames,
  type GlobalCell,
  getItem,
  makeStr,
  type PyCell,
  PyDict,
  type PyException,
  type PyFrame,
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
import { mark, observe } from './feedback.ts';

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

export function global(cell: GlobalCell, site: number): Value {
  return methodGlobal(cell, undefined, site);
}

/** `self` is for the suggestion in a NameError. */
export function methodGlobal(cell: GlobalCell, self: Value | undefined, site: number): Value {
  if (cell.v !== undefined && cell.dict.type === dictType) return cell.v;
  mark(site);
  return (isPlainDict(cell.dict) ? undefined : find(cell.dict, makeStr(cell.name))) ?? builtin(cell, self);
}

export function setGlobal(value: Value, cell: GlobalCell): void {
  cell.store(value);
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
  observe(site);
  throw error(Exc.UnboundLocalError, `cannot access local variable '${name}' where it is not associated with a value`);
}

export function unboundFree(name: string, site: number): never {
  observe(site);
  const message = `cannot access free variable '${name}' where it is not associated with a value in enclosing scope`;
  throw nameError(makeStr(name), message);
}

export function useNamespace(namespace: Value): void {
  frameAt(S.depth).namespace = namespace;
}

type Exposure = Pick<PyFrame, 'readVariables' | 'variableWriters'> & { readonly frame: PyFrame };

/** Lets the running frame read and write its variables. Gives what it showed before. */
export function expose(names: readonly string[] | undefined, cells: readonly PyCell[]): Exposure {
  const frame = frameAt(S.depth);
  const before = { frame, readVariables: frame.readVariables, variableWriters: frame.variableWriters };
  frame.readVariables = () => (names ?? []).map((name, i) => [name, cells[i].v]);
  frame.variableWriters = () =>
    cells.map((cell) => (value) => {
      distrustCells();
      cell.v = value;
    });
  return before;
}

export function conceal({ frame, readVariables, variableWriters }: Exposure): void {
  frame.readVariables = readVariables;
  frame.variableWriters = variableWriters;
}

export function prepareAnnotations(namespace: Value): void {
  if (find(namespace, '__annotations__') === undefined) setItem(namespace, '__annotations__', new PyDict());
}

export function annotate(annotation: Value, namespace: Value, name: Str, site: number): void {
  setItem(className(namespace, '__annotations__', site), name, annotation);
}

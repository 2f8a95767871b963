/** What definitions and imports need from the runtime. */
import {
  call,
  Exc,
  error,
  frameAt,
  makeStr,
  None,
  type PyDict,
  type PyFunction,
  type PyTuple,
  S,
  tupleOf,
  type Value,
} from '../core/index.ts';
import { displayValue, importFrom, importStar } from '../system/index.ts';
import { mark } from './feedback.ts';
import { findBuiltin } from './names.ts';

export function detailed(
  made: PyFunction,
  annotations: PyDict | undefined,
  typeParams: PyTuple | undefined,
): PyFunction {
  made.details = { annotations, typeParams };
  return made;
}

export function classBuilder(site: number): Value {
  mark(site);
  const builder = findBuiltin('__build_class__');
  if (builder === undefined) throw error(Exc.NameError, '__build_class__ not found');
  return builder;
}

/** Shows the value of an expression typed at a prompt. */
export function display(value: Value, site: number): void {
  mark(site);
  displayValue(value);
}

export function importModule(name: string, members: Value[] | undefined, level: number, site: number): Value {
  mark(site);
  const importer = findBuiltin('__import__');
  if (importer === undefined) throw error(Exc.ImportError, '__import__ not found');
  const { globals, namespace } = frameAt(S.depth);
  return call(importer, [
    makeStr(name),
    globals,
    namespace ?? None,
    members === undefined ? None : tupleOf(members),
    level,
  ]);
}

export function importMember(module: Value, name: string, site: number): Value {
  mark(site);
  return importFrom(module, name);
}

export function importAll(module: Value, namespace: Value): void {
  importStar(module, namespace);
}

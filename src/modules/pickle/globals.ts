/** Classes and functions, which pickles refer to by the names of their module and their own. */
import {
  attributeError,
  attributeName,
  audit,
  Exc,
  getAttr,
  getItem,
  importAttribute,
  None,
  type PyException,
  PyTuple,
  reprText,
  rescue,
  S,
  strText,
  textValue,
  toArray,
  tryGetAttr,
  tuple,
  typeError,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { picklingError, tableOf } from './protocol.ts';

export type GlobalName = readonly [module: Value, name: Value];

/** Gives a global its Python 2 name or, with an empty `direction`, its Python 3 one. */
export function renamed([module, name]: GlobalName, direction: 'REVERSE_' | ''): GlobalName {
  const pair = tableOf('_compat_pickle', `${direction}NAME_MAPPING`).get(tuple(module, name));
  if (pair instanceof PyTuple && pair.size === 2) return [pair.at(0), pair.at(1)];
  return [tableOf('_compat_pickle', `${direction}IMPORT_MAPPING`).get(module) ?? module, name];
}

export function importByName(name: Value): Value {
  const text = textValue(name);
  if (text === undefined) throw typeError('module name must be a string');
  if (text === '') throw valueError('Empty module name');
  return S.interpreter.importModule(text);
}

export function follow(start: Value, path: readonly string[]): Value | undefined {
  let found: Value | undefined = start;
  for (const part of path) found = found === undefined ? undefined : tryGetAttr(found, part);
  return found;
}

function moduleNameOf(object: Value, path: readonly string[]): Value {
  const declared = tryGetAttr(object, '__module__') ?? None;
  if (declared !== None) return declared;
  const modules = importAttribute('sys', 'modules');
  const holds = (name: Value): boolean =>
    name !== '__main__' && name !== '__mp_main__' && follow(getItem(modules, name), path) === object;
  return toArray(modules).find(holds) ?? '__main__';
}

/** The names under which an object can be found again. */
export function locate(object: Value, givenName: Value | undefined): { module: Value; path: string[] } {
  const name = givenName ?? tryGetAttr(object, '__qualname__') ?? getAttr(object, '__name__');
  const path = attributeName(name).split('.');
  if (path.includes('<locals>')) throw attributeError(`Can't get local object ${reprText(name)}`);
  const module = moduleNameOf(object, path);
  const refuse = (why: string): PyException => picklingError(`Can't pickle ${reprText(object)}: ${why}`);
  const imported = rescue(Exc.Exception, () => importByName(module));
  if (imported === undefined) throw refuse(`import of module ${reprText(module)} failed`);
  const found = rescue(Exc.Exception, () => follow(imported, path));
  if (found === undefined) throw refuse(`attribute lookup ${strText(name)} on ${strText(module)} failed`);
  if (found !== object) throw refuse(`it's not the same object as ${strText(module)}.${strText(name)}`);
  return { module, path };
}

export function findGlobal(given: GlobalName, protocol: number, fixesImports: boolean): Value {
  audit('pickle.find_class', ...given);
  const [moduleName, name] = protocol < 3 && fixesImports ? renamed(given, '') : given;
  const module = importByName(moduleName);
  const path = protocol >= 4 ? attributeName(name).split('.') : [attributeName(name)];
  const isLocal = protocol >= 4 && path.includes('<locals>');
  const found = isLocal ? undefined : follow(module, path);
  if (found !== undefined) return found;
  throw attributeError(`Can't get ${isLocal ? 'local ' : ''}attribute ${reprText(name)} on ${reprText(module)}`);
}

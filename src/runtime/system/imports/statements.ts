/** What `import` statements and `__import__` do. */
import {
  asInt32,
  asValue,
  attempt,
  def,
  Exc,
  emptyTuple,
  equals,
  error,
  forEach,
  getAttr,
  isInstance,
  keyError,
  makeStr,
  type NativeFunction,
  None,
  optional,
  optionalValue,
  PyDict,
  PyModule,
  reprText,
  S,
  setItem,
  strText,
  textValue,
  toArray,
  truthy,
  tryGetAttr,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../define/index.ts';
import { importError } from './errors.ts';
import { importModule } from './load.ts';

/** The package that relative imports start from. */
function packageOf(globals: Value | undefined): string {
  if (globals === undefined) throw keyError("'__name__' not in globals");
  if (!(globals instanceof PyDict)) throw typeError('globals must be a dict');
  const declared = globals.get('__package__') ?? None;
  const spec = globals.get('__spec__') ?? None;
  if (declared !== None) {
    const text = textValue(declared);
    if (text === undefined) throw typeError('package must be a string');
    if (spec !== None && !equals(declared, getAttr(spec, 'parent')))
      S.interpreter.warn(Exc.DeprecationWarning, '__package__ != __spec__.parent');
    return text;
  }
  if (spec !== None) {
    const parent = textValue(getAttr(spec, 'parent'));
    if (parent === undefined) throw typeError('__spec__.parent must be a string');
    return parent;
  }
  const warning = "can't resolve package from __spec__ or __package__, falling back on __name__ and __path__";
  S.interpreter.warn(Exc.ImportWarning, warning);
  if (!globals.has('__name__')) throw keyError("'__name__' not in globals");
  const name = textValue(globals.get('__name__'));
  if (name === undefined) throw typeError('__name__ must be a string');
  return globals.has('__path__') ? name : name.slice(0, Math.max(0, name.lastIndexOf('.')));
}

function resolveName(name: string, globals: Value | undefined, level: number): string {
  const home = packageOf(globals);
  if (home === '') throw error(Exc.ImportError, 'attempted relative import with no known parent package');
  const parts = home.split('.');
  if (parts.length < level) throw error(Exc.ImportError, 'attempted relative import beyond top-level package');
  const base = parts.slice(0, parts.length - level + 1).join('.');
  return name === '' ? base : `${base}.${name}`;
}

/** Imports those of `names` that are submodules of a package. */
function importSubmodules(module: Value, names: Value, isAll: boolean): void {
  forEach(names, (item) => {
    const name = textValue(item);
    if (name === undefined) {
      const where = isAll ? `${strText(getAttr(module, '__name__'))}.__all__` : "``from list''";
      throw typeError(`Item in ${where} must be str, not ${typeName(item)}`);
    }
    if (name === '*') {
      const all = isAll ? undefined : tryGetAttr(module, '__all__');
      if (all !== undefined) importSubmodules(module, all, true);
    } else if (tryGetAttr(module, name) === undefined) {
      const fullName = `${strText(getAttr(module, '__name__'))}.${name}`;
      attempt(
        () => importModule(fullName),
        (exception) => {
          const isAbsent =
            isInstance(exception, Exc.ModuleNotFoundError) && textValue(getAttr(exception, 'name')) === fullName;
          if (!isAbsent || S.interpreter.modules.get(makeStr(fullName)) === None) throw exception;
        },
      );
    }
  });
}

function importLevel(name: string, globals: Value | undefined, fromList: Value, level: number): Value {
  if (level < 0) throw valueError('level must be >= 0');
  const fullName = level === 0 ? name : resolveName(name, globals, level);
  const module = importModule(fullName);
  if (fromList !== None && truthy(fromList)) {
    if (tryGetAttr(module, '__path__') !== undefined) importSubmodules(module, fromList, false);
    return module;
  }
  const dot = name.indexOf('.');
  return dot < 0 ? module : importModule(fullName.slice(0, fullName.length - name.length + dot));
}

export const importFunction: NativeFunction = def(
  '__import__(name, globals=None, locals=None, fromlist=(), level=0)',
  'Import a module, as the import statement does. Gives the top package unless fromlist is given.',
  [asValue, optionalValue, optionalValue, optionalValue, optional(asInt32)],
  (name, globals, _locals, fromList = emptyTuple, level = 0) => {
    const text = textValue(name);
    if (text === undefined) throw typeError('module name must be a string');
    return importLevel(text, globals, fromList, level);
  },
);

export function importFrom(module: Value, name: string): Value {
  const value = tryGetAttr(module, name);
  if (value !== undefined) return value;
  const moduleName = textValue(tryGetAttr(module, '__name__'));
  // In a circular import, a submodule is not yet an attribute of its package.
  const submodule = moduleName === undefined ? undefined : S.interpreter.modules.get(makeStr(`${moduleName}.${name}`));
  if (submodule !== undefined) return submodule;
  const path = module instanceof PyModule ? textValue(module.dict.get('__file__')) : undefined;
  const isPartial =
    path !== undefined && truthy(tryGetAttr(tryGetAttr(module, '__spec__') ?? None, '_initializing') ?? false);
  const shown = reprText(makeStr(moduleName ?? '<unknown module name>'));
  const source = isPartial ? `partially initialized module ${shown} (most likely due to a circular import)` : shown;
  throw importError(`cannot import name ${reprText(makeStr(name))} from ${source} (${path ?? 'unknown location'})`, {
    name: moduleName === undefined ? None : makeStr(moduleName),
    path: path === undefined ? None : makeStr(path),
    name_from: makeStr(name),
  });
}

export function importStar(module: Value, namespace: Value): void {
  const all = tryGetAttr(module, '__all__');
  const names = all ?? tryGetAttr(module, '__dict__');
  if (names === undefined) throw error(Exc.ImportError, 'from-import-* object has no __dict__ and no __all__');
  for (const item of toArray(names)) {
    const name = textValue(item);
    if (name === undefined) {
      const [noun, holder] = all === undefined ? ['Key', '__dict__'] : ['Item', '__all__'];
      const where = `${strText(getAttr(module, '__name__'))}.${holder}`;
      throw typeError(`${noun} in ${where} must be str, not ${typeName(item)}`);
    }
    if (all !== undefined || !name.startsWith('_')) setItem(namespace, item, getAttr(module, name));
  }
}

/** Importing a module by its absolute name. */
import { builtinsModule } from '../../builtins/index.ts';
import {
  attempt,
  dictOf,
  Exc,
  ensure,
  getAttr,
  keyError,
  makeStr,
  None,
  type PyCode,
  type PyDict,
  PyList,
  PyModule,
  reprText,
  rescue,
  runCode,
  S,
  setAttr,
  tryGetAttr,
  type Value,
  valueError,
} from '../../define/index.ts';
import { configuration, type Library } from '../configuration.ts';
import { readFile } from '../read-file.ts';
import { amendLibraryModule } from './amendments.ts';
import { moduleNotFound, noModuleNamed } from './errors.ts';
import { findModule, type Location, NEEDS_IMPORTLIB } from './finders.ts';
import {
  areFindersChanged,
  attachSpec,
  BOOTSTRAP,
  EXTERNAL,
  hasCustomFinder,
  importThroughImportlib,
  loadImportlib,
} from './importlib.ts';
import { reportImport, reportsImports } from './reporting.ts';

const parentOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('.')));

export function provideBuiltins(globals: PyDict): PyDict {
  if (!globals.has('__builtins__')) globals.set('__builtins__', S.interpreter.builtins);
  return globals;
}

export function createNativeModule(name: string): PyModule {
  if (name === 'builtins') return new PyModule(S.interpreter.builtins);
  if (name !== 'sys') return configuration().nativeModules[name]().create();
  // There is only one `sys`, however often it is imported.
  const { sys } = S.interpreter;
  return sys.has('__name__') ? new PyModule(sys) : configuration().nativeModules.sys().create(sys);
}

export function installBuiltins(): PyModule {
  const module = builtinsModule.create(S.interpreter.builtins);
  S.interpreter.modules.set('builtins', module);
  attachSpec(module.dict, 'builtins', { kind: 'native' });
  return module;
}

function codeAt(location: Location & { origin: string }): PyCode {
  const { library, flags } = configuration();
  if (location.kind === 'library') return (library as Library).code(location.path);
  const optimize = Number(flags?.optimize ?? 0);
  const options = { filename: location.origin, mode: 'exec', optimize, isImported: true } as const;
  return S.interpreter.services.compiler.compile(readFile(location.origin), options);
}

/** Makes the module, runs it and gives what `sys.modules` then holds. */
export function loadModule(name: string, location: Location, parent = parentOf(name)): Value {
  if (!reportsImports()) return makeAndRun(name, location, parent);
  const origin = location.kind === 'native' ? 'built-in' : location.origin;
  return reportImport(name, origin, () => makeAndRun(name, location, parent));
}

const delegate = (name: string): Value => reportImport(name, undefined, () => importThroughImportlib(name));

function makeAndRun(name: string, location: Location, parent: string): Value {
  const { modules } = S.interpreter;
  const key = makeStr(name);
  if (location.kind === 'native') {
    const module = createNativeModule(name);
    modules.set(key, module);
    attachSpec(module.dict, name, location);
    return module;
  }
  const code = codeAt(location);
  const { folder, origin } = location;
  const home = folder === undefined ? makeStr(parent) : key;
  const globals = dictOf({ __name__: key, __doc__: None, __package__: home, __loader__: None, __spec__: None });
  if (folder !== undefined) globals.set('__path__', new PyList([makeStr(folder)]));
  globals.set('__file__', makeStr(origin));
  globals.set('__cached__', None);
  const spec = attachSpec(provideBuiltins(globals), name, location);
  spec.update('_initializing', true);
  modules.set(key, new PyModule(globals));
  let isComplete = false;
  try {
    attempt(
      () => runCode(code, globals),
      (exception) => {
        spec.update('_initializing', false);
        throw exception;
      },
    );
    if (location.kind === 'library') amendLibraryModule(location.path, globals);
    isComplete = true;
  } finally {
    // After a limit too, so that a later run doesn't find half a module.
    if (!isComplete) modules.delete(key);
  }
  spec.update('_initializing', false);
  // A module may have replaced itself. It also moves to the end, so that the order is that of completion.
  const module = modules.delete(key);
  if (module === undefined) throw keyError(key);
  modules.set(key, module);
  return module;
}

function findAndLoad(name: string): Value {
  if (name === '') throw valueError('Empty module name');
  if (name === BOOTSTRAP) return loadImportlib().bootstrap;
  if (name === EXTERNAL) return loadImportlib().external;
  if (areFindersChanged()) return delegate(name);
  const parentName = parentOf(name);
  const parent = parentName === '' ? undefined : importParent(parentName);
  // Importing the parent may have imported the child.
  const imported = S.interpreter.modules.get(makeStr(name));
  if (imported !== undefined) return imported;
  const searchPath = parent === undefined ? undefined : tryGetAttr(parent, '__path__');
  if (parent !== undefined && searchPath === undefined) {
    const [child, home] = [name, parentName].map((text) => reprText(makeStr(text)));
    throw moduleNotFound(name, `No module named ${child}; ${home} is not a package`);
  }
  const location = areFindersChanged() ? NEEDS_IMPORTLIB : findModule(name, searchPath, hasCustomFinder);
  if (location === undefined) throw noModuleNamed(name);
  if (location === NEEDS_IMPORTLIB) return delegate(name);
  if (parent === undefined) return loadModule(name, location);
  const child = name.slice(parentName.length + 1);
  const module = whileUninitialized(parent, child, () => loadModule(name, location));
  bindToParent(parent, parentName, child, module);
  return module;
}

/** Lets the error for `parent.child` blame a circular import while `load` runs. */
function whileUninitialized(parent: Value, child: string, load: () => Value): Value {
  const pending = tryGetAttr(tryGetAttr(parent, '__spec__') ?? None, '_uninitialized_submodules');
  if (!(pending instanceof PyList)) return load();
  pending.append(makeStr(child));
  return ensure(load, () => pending.size > 0 && pending.pop());
}

function importParent(name: string): Value {
  return S.interpreter.modules.get(makeStr(name)) ?? findAndLoad(name);
}

function bindToParent(parent: Value, parentName: string, child: string, module: Value): void {
  const current = S.interpreter.modules.get(makeStr(parentName)) ?? parent;
  if (rescue(Exc.AttributeError, () => setAttr(current, child, module) ?? true)) return;
  S.interpreter.warn(Exc.ImportWarning, `Cannot set an attribute on '${parentName}' for child module '${child}'`);
}

/** As `importlib.import_module`. */
export function importModule(name: string): Value {
  const module = S.interpreter.modules.get(makeStr(name)) ?? findAndLoad(name);
  if (module === None) throw moduleNotFound(name, `import of ${name} halted; None in sys.modules`);
  return module;
}

export function importAttribute(module: string, name: string): Value {
  return getAttr(importModule(module), name);
}

/**
 * The bridge to `importlib`. Imports are native until a program changes the finders or the path hooks; then
 * `importlib` does them. Until that package is loaded, specs, loaders and finders are stand-ins for its objects.
 */

import {
  asText,
  attempt,
  call,
  call1,
  callMethod,
  def,
  Exc,
  ensure,
  getAttr,
  isInstance,
  makeStr,
  None,
  PyDict,
  type PyException,
  PyList,
  PyModule,
  type PyTraceback,
  S,
  setAttr,
  typeOf,
  type Value,
} from '../../define/index.ts';
import { configuration, type Library } from '../configuration.ts';
import { isWindows } from '../host-paths.ts';
import { Deferred, realOf } from './deferred.ts';
import { importError, noModuleNamed } from './errors.ts';
import { entersFile, findInLibrary, type Location, libraryPrefix } from './finders.ts';
import { LibraryImporter, libraryImporterType } from './library-importer.ts';
import { importAttribute, importModule, loadModule } from './load.ts';

export const BOOTSTRAP = '_frozen_importlib';
export const EXTERNAL = '_frozen_importlib_external';

class Bridge {
  isLoading = false;
  modules: { readonly bootstrap: PyModule; readonly external: PyModule } | undefined = undefined;
  /** Where stand-ins have been put. */
  readonly standIns: [dict: PyDict, key: string, standIn: Deferred][] = [];
  /** The original contents of `sys.meta_path` and `sys.path_hooks`. */
  readonly stock = new Map<string, Value[]>();
}

const createBridge = (): Bridge => new Bridge();
const bridge = (): Bridge => S.interpreter.state(createBridge);

/** The module that handles paths for `importlib` chooses their form by `sys.platform`, once, as it loads. */
function asOnWindows(load: () => PyModule): PyModule {
  const { modules } = S.interpreter;
  const sys = importModule('sys');
  const platform = getAttr(sys, 'platform');
  const hasRegistry = modules.has('winreg');
  setAttr(sys, 'platform', 'win32');
  // It imports `winreg` for a finder that is never installed.
  if (!hasRegistry) modules.set('winreg', new PyModule(new PyDict()));
  return ensure(load, () => {
    setAttr(sys, 'platform', platform);
    if (!hasRegistry) modules.delete('winreg');
  });
}

export function loadImportlib(): NonNullable<Bridge['modules']> {
  const state = bridge();
  if (state.modules !== undefined) return state.modules;
  const { library } = configuration();
  if (!library?.paths().has('importlib/_bootstrap.py')) throw noModuleNamed('importlib');
  const load = (name: string, stem: string): PyModule =>
    loadModule(name, findInLibrary(library, `importlib/${stem}`) as Location, '') as PyModule;
  state.isLoading = true;
  try {
    const bootstrap = load(BOOTSTRAP, '_bootstrap');
    const loadExternal = (): PyModule => load(EXTERNAL, '_bootstrap_external');
    const external = isWindows() ? asOnWindows(loadExternal) : loadExternal();
    callMethod(external, '_set_bootstrap_module', bootstrap);
    bootstrap.dict.set('_bootstrap_external', external);
    const [sys, imp] = ['sys', '_imp', '_thread', '_weakref'].map(importModule);
    state.modules = { bootstrap, external };
    replaceStandIns(state);
    callMethod(bootstrap, '_setup', sys, imp);
    return state.modules;
  } finally {
    state.isLoading = false;
  }
}

function replaceStandIns(state: Bridge): void {
  for (const [dict, key, standIn] of state.standIns.splice(0))
    if (dict.get(key) === standIn) dict.set(key, standIn.real);
  for (const [name, stock] of state.stock) {
    state.stock.set(name, stock.map(realOf));
    const list = S.interpreter.sys.get(name);
    if (list instanceof PyList) list.setItems(list.view().map(realOf));
  }
}

function placeStandIn(dict: PyDict, key: string, standIn: Deferred): void {
  const state = bridge();
  dict.set(key, state.modules === undefined ? standIn : standIn.real);
  if (state.modules === undefined) state.standIns.push([dict, key, standIn]);
}

function makeLoader(name: string, location: Location): Value {
  if (location.kind === 'native') return getAttr(loadImportlib().bootstrap, 'BuiltinImporter');
  if (location.kind === 'file')
    return callMethod(loadImportlib().external, 'SourceFileLoader', makeStr(name), makeStr(location.origin));
  const library = configuration().library as Library;
  return new LibraryImporter(library, location.path.replace(/[^/]*(\/__init__)?\.py$/, ''));
}

const originOf = (location: Location): Value => (location.kind === 'native' ? 'built-in' : makeStr(location.origin));

export function makeSpec(name: string, location: Location, loader: Value): Value {
  const specType = getAttr(loadImportlib().bootstrap, 'ModuleSpec');
  const spec = call(specType, [makeStr(name), loader, originOf(location)], ['origin']);
  if (location.kind === 'native') return spec;
  setAttr(spec, '_set_fileattr', true);
  if (location.folder !== undefined)
    setAttr(spec, 'submodule_search_locations', new PyList([makeStr(location.folder)]));
  return spec;
}

export function attachLoader(globals: PyDict, name: string, location: Location): void {
  if (location.kind === 'library') globals.set('__loader__', makeLoader(name, location));
  else placeStandIn(globals, '__loader__', new Deferred(() => makeLoader(name, location)));
}

/** Sets `__loader__` and `__spec__`, once `__package__` and `__path__` are set. */
export function attachSpec(globals: PyDict, name: string, location: Location): Deferred {
  attachLoader(globals, name, location);
  const loader = globals.get('__loader__') as Value;
  const searchPath = globals.get('__path__') ?? None;
  const known = new Map<string, Value>()
    .set('name', makeStr(name))
    .set('loader', loader)
    .set('origin', originOf(location))
    .set('parent', globals.get('__package__') ?? '')
    .set('has_location', location.kind !== 'native')
    .set('submodule_search_locations', searchPath)
    .set('_uninitialized_submodules', new PyList([]))
    .set('_initializing', false);
  const spec = new Deferred(() => {
    const real = makeSpec(name, location, realOf(loader));
    for (const key of ['submodule_search_locations', '_uninitialized_submodules', '_initializing'])
      setAttr(real, key, known.get(key) as Value);
    return real;
  }, known);
  placeStandIn(globals, '__spec__', spec);
  return spec;
}

const archiveHook = def('zipimporter(path, /)', 'Make the importer for a ZIP archive.', [asText], (path) => {
  if (entersFile(path)) return call1(importAttribute('zipimport', 'zipimporter'), makeStr(path));
  throw importError('not a Zip file', { path: makeStr(path) });
});

/** Gives `sys` its `meta_path`, `path_hooks` and `path_importer_cache`. */
export function installFinders(sys: PyDict): void {
  const finder = (module: 'bootstrap' | 'external', name: string): Value =>
    new Deferred(() => getAttr(loadImportlib()[module], name));
  const folderHook = new Deferred(() => {
    const { external } = loadImportlib();
    const loaders = callMethod(external, '_get_supported_file_loaders') as PyList;
    return callMethod(getAttr(external, 'FileFinder'), 'path_hook', ...loaders.view());
  });
  const { stock } = bridge();
  stock.set('meta_path', [
    finder('bootstrap', 'BuiltinImporter'),
    finder('bootstrap', 'FrozenImporter'),
    finder('external', 'PathFinder'),
  ]);
  stock.set('path_hooks', [libraryImporterType, archiveHook, folderHook]);
  for (const [name, items] of stock) sys.set(name, new PyList(items.slice()));
  sys.set('path_importer_cache', new PyDict());
}

export function areFindersChanged(): boolean {
  const { stock, isLoading } = bridge();
  if (isLoading) return false;
  for (const [name, items] of stock) {
    const list = S.interpreter.sys.get(name);
    if (!(list instanceof PyList) || list.size !== items.length) return true;
    if (list.view().some((item, i) => item !== items[i])) return true;
  }
  return false;
}

export function hasCustomFinder(entry: Value): boolean {
  const cache = S.interpreter.sys.get('path_importer_cache');
  const finder = cache instanceof PyDict ? cache.get(entry) : undefined;
  const { modules, isLoading } = bridge();
  if (finder === undefined || finder === None || finder instanceof LibraryImporter || isLoading) return false;
  return typeOf(finder) !== modules?.external.dict.get('FileFinder');
}

function isMachinery({ frame }: PyTraceback): boolean {
  const { library } = configuration();
  return (library && libraryPrefix(library, frame.routine.code.filename)?.startsWith('importlib/_bootstrap')) ?? false;
}

/** Drops each run of `importlib` frames that leads into a module's code, and all of them from an ImportError. */
function hideMachinery(exception: PyException): void {
  const kept: PyTraceback[] = [];
  let runStart = 0;
  for (let entry = exception.traceback; entry !== undefined; entry = entry.next) {
    kept.push(entry);
    if (!isMachinery(entry)) runStart = kept.length;
    else if (isInstance(exception, Exc.ImportError) || entry.frame.routine.code.name === '_call_with_frames_removed')
      kept.length = runStart;
  }
  kept.forEach((entry, i) => {
    entry.next = kept[i + 1];
  });
  exception.traceback = kept[0];
}

export function importThroughImportlib(name: string): Value {
  const { bootstrap } = loadImportlib();
  return attempt(
    () => callMethod(bootstrap, '_gcd_import', makeStr(name)),
    (exception) => {
      hideMachinery(exception);
      throw exception;
    },
  );
}

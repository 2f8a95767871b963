/** Lets `importlib` and `pkgutil` find and load the library. Like `zipimporter`, it is path hook, finder and loader. */

import {
  allocate,
  asText,
  asValue,
  builtinType,
  defineType,
  getAttr,
  makeStr,
  None,
  optional,
  optionalValue,
  PyBytes,
  PyDict,
  PyList,
  PyObject,
  type PyType,
  runCode,
  strText,
  tuple,
  typeError,
} from '../../define/index.ts';
import { osError } from '../../types/exceptions/index.ts';
import { configuration, type Library } from '../configuration.ts';
import { libraryFile } from '../host-paths.ts';
import { amendLibraryModule } from './amendments.ts';
import { importError } from './errors.ts';
import { findInLibrary, type Location, libraryPrefix } from './finders.ts';
import { makeSpec } from './importlib.ts';
import { provideBuiltins } from './load.ts';

export class LibraryImporter extends PyObject {
  constructor(
    readonly library: Library,
    /** The folder within the library. */
    readonly prefix: string,
  ) {
    super();
  }

  find(name: string): (Location & { kind: 'library' }) | undefined {
    return findInLibrary(this.library, this.prefix + name.slice(name.lastIndexOf('.') + 1));
  }

  require(name: string): Location & { kind: 'library' } {
    const found = this.find(name);
    if (found === undefined) throw importError(`can't find module '${name}'`, { name: makeStr(name) });
    return found;
  }

  /** The modules in the folder, with whether each is a package. */
  contents(): [name: string, isPackage: boolean][] {
    return [...this.library.paths()].flatMap((path) => {
      const match = path.startsWith(this.prefix) && /^([^/]+?)(\/__init__)?\.py$/.exec(path.slice(this.prefix.length));
      return match && match[1] !== '__init__' ? [[match[1], match[2] !== undefined] as [string, boolean]] : [];
    });
  }
}

export const libraryImporterType: PyType = builtinType('_imp.LibraryImporter', LibraryImporter);

defineType<LibraryImporter>(libraryImporterType, {
  doc: 'Finds and loads the modules in one folder of the standard library.',
  members(m) {
    m.construct('LibraryImporter(path, /)', 'Make the importer for a folder.', [asText], (cls, path) => {
      const { library } = configuration();
      const prefix = library && libraryPrefix(library, path);
      if (library && prefix !== undefined) return allocate(cls, LibraryImporter, library, prefix);
      throw importError('not a folder of the standard library', { path: makeStr(path) });
    });
    m.property('path', (self) => makeStr(libraryFile(self.library.root, self.prefix).slice(0, -1)));
    m.method('find_spec(fullname, target=None)', 'Give a spec, or None.', [asText, optionalValue], (self, name) => {
      const found = self.find(name);
      return found === undefined ? None : makeSpec(name, found, self);
    });
    m.method('iter_modules(prefix="")', 'List (name, is_package) pairs.', [optional(asText)], (self, prefix = '') => {
      return new PyList(self.contents().map(([name, isPackage]) => tuple(makeStr(prefix + name), isPackage)));
    });
    m.method('invalidate_caches()', 'Do nothing: the library never changes.', [], () => None);
    m.method('create_module(spec)', 'Ask for an ordinary module.', [asValue], () => None);
    m.method('exec_module(module)', "Run a module's code.", [asValue], (self, module) => {
      const globals = getAttr(module, '__dict__');
      if (!(globals instanceof PyDict)) throw typeError('exec() globals must be a dict');
      const { path } = self.require(strText(getAttr(getAttr(module, '__spec__'), 'name')));
      runCode(self.library.code(path), provideBuiltins(globals));
      amendLibraryModule(path, globals);
      return None;
    });
    m.method('get_code(fullname)', "Give a module's code.", [asText], (self, name) =>
      self.library.code(self.require(name).path),
    );
    m.method('get_source(fullname)', "Give a module's source.", [asText], (self, name) =>
      makeStr(self.library.source(self.require(name).path)),
    );
    m.method('get_filename(fullname)', "Give a module's path.", [asText], (self, name) =>
      makeStr(self.require(name).origin),
    );
    m.method(
      'is_package(fullname)',
      'Tell whether a module is a package.',
      [asText],
      (self, name) => self.require(name).folder !== undefined,
    );
    m.method('get_data(path)', "Give a file's bytes.", [asText], ({ library }, path) => {
      const within = libraryPrefix(library, path)?.slice(0, -1);
      if (within === undefined || !library.paths().has(within)) throw osError('ENOENT', makeStr(path));
      return new PyBytes(new TextEncoder().encode(library.source(within)));
    });
  },
});

/**
 * Loads the pure-Python library on demand from wherever the build's `lib` folder is: a disk, a server or a bundle.
 * That folder holds `index.json`, each module's source as `source/PATH.py`, and its compiled form as `compiled/PATH.js`.
 */
import { type Library, libraryFile, type PyCode } from '../runtime/index.ts';
import { loadUnit } from './compile.ts';

export type UnitFactory = Parameters<typeof loadUnit>[0];

export interface LibraryIndex {
  /** Such as `json/decoder.py`. */
  readonly paths: readonly string[];
  /** For each module or package that is left out, why. */
  readonly missing: Readonly<Record<string, string>>;
}

/** Every method is synchronous, because `import` is. */
export interface LibraryStore {
  /** Where tracebacks and `__file__` say that the sources are. */
  readonly root: string;
  index(): LibraryIndex;
  source(path: string): string;
  /** The value of the module's compiled file. */
  factory(path: string): UnitFactory;
}

/** One library serves any number of sessions. */
export function createLibrary(store: LibraryStore): Library {
  const factories = new Map<string, UnitFactory>();
  let index: LibraryIndex | undefined;
  let paths: Set<string> | undefined;
  const readIndex = (): LibraryIndex => (index ??= store.index());
  return {
    root: store.root,
    paths: () => (paths ??= new Set(readIndex().paths)),
    names: () => [
      ...readIndex().paths.map((path) => path.replace(/\/.*|\.py$/, '')),
      ...Object.keys(readIndex().missing),
    ],
    source: (path) => store.source(path),
    code(path): PyCode {
      if (!factories.has(path)) factories.set(path, store.factory(path));
      const code = loadUnit(factories.get(path) as UnitFactory, libraryFile(store.root, path), () =>
        store.source(path),
      );
      code.unit.isLibrary = true;
      return code;
    },
    whyMissing: (name) => (Object.hasOwn(readIndex().missing, name) ? readIndex().missing[name] : undefined),
  };
}

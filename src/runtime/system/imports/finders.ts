/** Finds a module where Python's own finders would, without running any Python code. */

import { makeStr, PyList, S, textValue, toArray, type Value } from '../../define/index.ts';
import { configuration, type Library } from '../configuration.ts';
import { isWindows, lastSeparator, libraryFile, pathIn } from '../host-paths.ts';

export type Location =
  | { readonly kind: 'native' }
  | { readonly kind: 'library'; readonly origin: string; readonly path: string; readonly folder?: string }
  | { readonly kind: 'file'; readonly origin: string; readonly folder?: string };

/** What only `importlib` can load: a namespace package, a `.pyc` file, or what may be in an archive. */
export const NEEDS_IMPORTLIB = Symbol();

const NATIVE: Location = { kind: 'native' };
const FILE_TYPE = 0o170000;
const DIRECTORY = 0o040000;
const ARCHIVE = /\.(zip|egg|whl|pyz)([/\\]|$)/;

/** CPython has these frozen or loaded at start-up, so no file of the same name hides them. */
const UNSHADOWED = new Set(
  '_collections_abc _sitebuiltins abc codecs encodings genericpath io ntpath os posixpath runpy site stat zipimport'.split(
    ' ',
  ),
);

export function isNativeModule(name: string): boolean {
  return name === 'builtins' || Object.hasOwn(configuration().nativeModules, name);
}

/** The path of `folder` within the library, with a final slash unless it is empty. */
export function libraryPrefix(library: Library, folder: string): string | undefined {
  const [root, path] = [library.root, folder].map((text) => `${isWindows() ? text.replaceAll('\\', '/') : text}/`);
  return path.startsWith(root) ? path.slice(root.length) : undefined;
}

export function findInLibrary(library: Library, stem: string): (Location & { kind: 'library' }) | undefined {
  const folder = libraryFile(library.root, stem);
  const initializer = `${stem}/__init__.py`;
  if (library.paths().has(initializer))
    return { kind: 'library', origin: libraryFile(library.root, initializer), path: initializer, folder };
  if (library.paths().has(`${stem}.py`)) return { kind: 'library', origin: `${folder}.py`, path: `${stem}.py` };
  return undefined;
}

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    const status = S.interpreter.host.files?.status(path, true);
    return status && ((status.mode & FILE_TYPE) === DIRECTORY ? 'folder' : 'file');
  } catch {
    return undefined;
  }
}

/** Whether a path leads into a regular file, as one into an archive does. */
export function entersFile(path: string): boolean {
  let prefix = path;
  while (lastSeparator(prefix) >= 0 && kindOf(prefix) === undefined) prefix = prefix.slice(0, lastSeparator(prefix));
  return kindOf(prefix) === 'file';
}

export function absolute(folder: string): string | undefined {
  const trimmed = (path: string): string => path.replace(isWindows() ? /(?<=[^:/\\])[/\\]+$/ : /(?<=[^/])\/+$/, '');
  if (isWindows() ? /^([A-Za-z]:)?[\\/]/.test(folder) : folder.startsWith('/')) return trimmed(folder);
  try {
    const current = S.interpreter.host.files?.currentDirectory();
    return current === undefined || folder === '' || folder === '.' ? current : pathIn(current, trimmed(folder));
  } catch {
    return undefined;
  }
}

/** A module's name must match in case, even where the file system would let `import random` find `Random.py`. */
function kindIn(folder: string, name: string): 'file' | 'folder' | undefined {
  const kind = kindOf(pathIn(folder, name));
  const { files, ignoresCase } = S.interpreter.host;
  try {
    return kind !== undefined && ignoresCase && !files?.list(folder).includes(name) ? undefined : kind;
  } catch {
    return undefined;
  }
}

function findInFolder(entry: string, tail: string): Location | typeof NEEDS_IMPORTLIB | 'portion' | undefined {
  const parent = absolute(entry);
  if (parent === undefined || /[/\\]|^$/.test(tail)) return undefined;
  const folder = pathIn(parent, tail);
  const isFolder = kindIn(parent, tail) === 'folder';
  const initializer = pathIn(folder, '__init__.py');
  if (isFolder && kindOf(initializer) === 'file') return { kind: 'file', origin: initializer, folder };
  if (kindIn(parent, `${tail}.py`) === 'file') return { kind: 'file', origin: `${folder}.py` };
  if (kindIn(parent, `${tail}.pyc`) === 'file') return NEEDS_IMPORTLIB;
  return isFolder ? 'portion' : undefined;
}

/** `searchPath` is the parent package's `__path__`. `isCustom` tells which entries have a finder of the program's own. */
export function findModule(
  name: string,
  searchPath: Value | undefined,
  isCustom: (entry: Value) => boolean,
): Location | typeof NEEDS_IMPORTLIB | undefined {
  const { library } = configuration();
  if (isNativeModule(name)) return NATIVE;
  if (library !== undefined && UNSHADOWED.has(name)) return findInLibrary(library, name);
  const tail = name.slice(name.lastIndexOf('.') + 1);
  let hasPortion = false;
  for (const item of toArray(searchPath ?? S.interpreter.sys.get('path') ?? new PyList([]))) {
    const entry = textValue(item);
    if (entry === undefined) continue;
    if (isCustom(makeStr(entry)) || (ARCHIVE.test(entry) && entersFile(entry))) return NEEDS_IMPORTLIB;
    const prefix = library && libraryPrefix(library, entry);
    const found = library && prefix !== undefined ? findInLibrary(library, prefix + tail) : findInFolder(entry, tail);
    if (found === 'portion') hasPortion = true;
    else if (found !== undefined) return found;
  }
  return hasPortion ? NEEDS_IMPORTLIB : undefined;
}

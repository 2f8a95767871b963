// Which module imports which, and which chunk holds each native module.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { dist, root } from '../lib/project.mjs';
import { importBundled } from './bundle.mjs';

const REGISTRY = 'src/modules/index.ts';

export const libraryIndex = () => JSON.parse(readFileSync(join(dist, 'lib', 'index.json'), 'utf8'));

export const librarySource = (path) => readFileSync(join(dist, 'lib', 'source', path), 'utf8');

/** For each native module, its chunk, unless it is in the core. */
export function chunksOfNativeModules(chunks) {
  const registry = readFileSync(join(root, REGISTRY), 'utf8');
  const files = new Map();
  for (const [, names, path] of registry.matchAll(/^import \{([^}]*)\} from '(\.[^']+)';$/gm)) {
    for (const name of names.match(/\w+/g)) files.set(name, posix.join(posix.dirname(REGISTRY), path));
  }
  const entries = [...registry.matchAll(/^ {2}'?([\w.]+)'?: \(\) => (\w+)/gm)];
  return new Map(
    entries.map(([, name, value]) => [name, chunks.find((chunk) => chunk.entries.includes(files.get(value)))]),
  );
}

/** The modules that native code asks for by name. */
export function nativeImports(code) {
  const calls = code.matchAll(/\b(?:importModule|importAttribute|tableOf)\d*\("([\w.]+)"/g);
  return [...new Set(Array.from(calls, ([, name]) => name))];
}

/** For each module of the library, its path and its imports. A native module of the same name hides one. */
async function readLibraryGraph() {
  const nativeNames = chunksOfNativeModules([]);
  const { parse, impliedImports, importsOf, moduleAt } = await importBundled(
    'src/aot/imports.ts',
    'src/syntax/index.ts',
  );
  const paths = new Map(libraryIndex().paths.map((path) => [moduleAt(path).name, path]));
  const exists = (name) => paths.has(name) || nativeNames.has(name);
  const modules = new Map();
  for (const [name, path] of paths) {
    if (nativeNames.has(name)) continue;
    const tree = parse(librarySource(path), { mode: 'exec', lookupCharacterName: () => '?' });
    const imports = importsOf(tree, { home: moduleAt(path).home, isLibrary: true, exists });
    modules.set(name, { path, imports: [...imports, ...impliedImports(path)].filter((found) => exists(found.name)) });
  }
  return modules;
}

let graph;

export const libraryGraph = () => (graph ??= readLibraryGraph());

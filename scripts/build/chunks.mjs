// Splits the command into a core and chunks that load on first use, because start-up pays for every byte it reads.
//
// Each chunk becomes a function whose parameters are what it imports from the core. Like the core's own top-level
// variables they are never assigned, so V8 treats them as constants. Files that lazy entries share go in one chunk.
import { join } from 'node:path';
import { transform } from 'esbuild';
import { root } from '../lib/project.mjs';
import { bundle } from './bundle.mjs';
import { deferImports, findDeferred, leaveExternal, replaceFiles } from './lazy-modules.mjs';

const LOADER = 'src/host/node/scripts.ts';
const IMPORT = /^import (?:([^;"]*) from )?("[^"]+");$/gm;

/** Groups the lazy entries that reach a common file outside the core. */
function groupEntries({ inputs, eager, entries }) {
  let groups = [];
  for (const entry of entries) {
    const files = new Set([entry]);
    for (const file of files) {
      for (const { path, external } of inputs[file].imports) if (!external && !eager.has(path)) files.add(path);
    }
    const joined = groups.filter((group) => group.files.some((file) => files.has(file)));
    groups = groups.filter((group) => !joined.includes(group));
    groups.push({
      entries: [...joined.flatMap((group) => group.entries), entry],
      files: [...joined.flatMap((group) => group.files), ...files],
    });
  }
  return groups.map((group) => group.entries);
}

/** For each name that a bundle imports: that name, and a statement that imports the same thing as `$`. */
function importsIn(code) {
  return [...code.matchAll(IMPORT)].flatMap(([, clause = '', path]) =>
    clause
      .split(/[{},]/)
      .filter((part) => part.trim())
      .map((part) => {
        const [exported, local = exported] = part.trim().split(' as ');
        return { local, statement: `import ${exported === '*' ? '* as $' : `{ ${exported} as $ }`} from ${path};` };
      }),
  );
}

async function buildChunk(entries, eager, plugins) {
  const name = entries[0].replace(/^src\/|(\/index)?\.ts$/g, '').replaceAll('/', '-');
  const contents = entries
    .map((entry, i) => `import * as entry${i} from './${entry}'; chunkExports.push({ ...entry${i} });`)
    .join('\n');
  const { code } = await bundle(undefined, {
    entryPoints: [],
    stdin: { contents, resolveDir: root },
    plugins: [...plugins, leaveExternal(eager)],
  });
  return { name, entries, imports: importsIn(code), body: code.replace(IMPORT, '') };
}

/** `shared` is all that any chunk imports. The core lists it once, since a list for each chunk would be far longer. */
function linkChunk({ name, entries, imports, body }, shared) {
  const names = imports.map(({ local }) => local);
  const values = imports.map(({ statement }) => `core[${shared.indexOf(statement)}]`);
  const inner = `(function (${['chunkExports', ...names]}) {\n${body}\n})`;
  return { name, entries, code: `(function (exports, core) {"use strict";\n${inner}(${['exports', ...values]});\n})` };
}

/** The core's side: a module whose export gives the exports of a chunk's entries, loading it if need be. */
function linkModule(shared, loader) {
  const contents = `${shared.map((statement, i) => statement.replace(' as $ ', ` as shared${i} `)).join('\n')}
    import { loadChunk } from ${JSON.stringify(loader)};
    const loaded = {};
    export default (name) => (loaded[name] ??= loadChunk(name, [${shared.map((_, i) => `shared${i}`)}]));`;
  return {
    name: 'link-module',
    setup(build) {
      build.onResolve({ filter: /^chunks:/ }, ({ path }) => ({ path, namespace: 'chunks' }));
      build.onLoad({ filter: /./, namespace: 'chunks' }, () => ({ contents, resolveDir: root }));
    },
  };
}

/** Gives the chunks, and the esbuild plugins with which to bundle the core. `loader` is the file with `loadChunk`. */
export async function splitIntoChunks(entry, { loader = LOADER, plugins = [] } = {}) {
  const deferred = await findDeferred(entry, plugins);
  const built = await Promise.all(
    groupEntries(deferred).map((entries) => buildChunk(entries, deferred.eager, plugins)),
  );
  const shared = [...new Set(built.flatMap(({ imports }) => imports.map(({ statement }) => statement)))];
  const chunks = built.map((chunk) => linkChunk(chunk, shared));
  function load(file) {
    const { name, entries } = chunks.find((chunk) => chunk.entries.includes(file));
    return `chunkNamed('${name}')[${entries.indexOf(file)}]`;
  }
  const rewritten = {};
  for (const file of deferred.importers)
    rewritten[file] = `import chunkNamed from "chunks:";\n${await deferImports(file, deferred.entries, load)}`;
  return { chunks, plugins: [replaceFiles(rewritten), linkModule(shared, join(root, loader)), ...plugins] };
}

export async function minifyExpression(code) {
  // Minifying the syntax would drop a function expression that nothing calls.
  return (await transform(code, { minifyWhitespace: true, minifyIdentifiers: true })).code;
}

export function minifyChunks(chunks) {
  return Promise.all(chunks.map(async (chunk) => ({ ...chunk, code: await minifyExpression(chunk.code) })));
}

// Splits the command into a core and chunks that load on first use, because start-up pays for every byte it reads.
//
// Each chunk becomes a function whose parameters are what it imports from the core. Like the core's own top-level
// variables they are never assigned, so V8 treats them as constants. Files that lazy entries share go in one chunk.
import { join } from 'node:path';
import { transform } from 'esbuild';
import { root } from '../lib/project.mjs';
import { bundle } from './bundle.mjs';
import { deferImports, findDeferred, leaveExternal, replaceFiles } from './lazy-modules.mjs';

const LOADER = join(root, 'src/host/node/scripts.ts');
const IMPORT = /^import (?:([^;"]*) from )?"[^"]+";$/gm;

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

/** The names that an import clause binds. */
function boundNames(clause = '') {
  return clause.split(/[{},]/).flatMap((part) => part.match(/[\w$]+(?=\s*$)/) ?? []);
}

async function buildChunk(entries, eager, { loader, plugins }) {
  const name = entries[0].replace(/^src\/|(\/index)?\.ts$/g, '').replaceAll('/', '-');
  const contents = entries
    .map((entry, i) => `import * as entry${i} from './${entry}'; chunkExports.push({ ...entry${i} });`)
    .join('\n');
  const { code } = await bundle(undefined, {
    entryPoints: [],
    stdin: { contents, resolveDir: root },
    plugins: [...plugins, leaveExternal(eager)],
  });
  const imports = [...code.matchAll(IMPORT)];
  const names = imports.flatMap(([, clause]) => boundNames(clause));
  return {
    name,
    entries,
    code: `(function (${['chunkExports', ...names]}) {"use strict";\n${code.replace(IMPORT, '')}\n})`,
    /** The core's side of the chunk: a module whose export loads it. */
    link: `${imports.map(([statement]) => statement).join('\n')}
      import { loadChunk as loadThisChunk } from ${JSON.stringify(loader ? join(root, loader) : LOADER)};
      let loadedChunk;
      export default () => (loadedChunk ??= loadThisChunk('${name}', [${names}]));`,
  };
}

function linkModules(chunks) {
  return {
    name: 'link-modules',
    setup(build) {
      build.onResolve({ filter: /^chunk:/ }, ({ path }) => ({ path: path.slice('chunk:'.length), namespace: 'chunk' }));
      build.onLoad({ filter: /./, namespace: 'chunk' }, ({ path }) => ({
        contents: chunks[path].link,
        resolveDir: root,
      }));
    },
  };
}

/** Gives the chunks, and the esbuild plugins with which to bundle the core. `loader` is the file with `loadChunk`. */
export async function splitIntoChunks(entry, { loader, plugins = [] } = {}) {
  const deferred = await findDeferred(entry, plugins);
  const chunks = await Promise.all(
    groupEntries(deferred).map((entries) => buildChunk(entries, deferred.eager, { loader, plugins })),
  );
  const links = chunks.map((_, i) => `import chunk${i} from "chunk:${i}";\n`).join('');
  function load(file) {
    const index = chunks.findIndex(({ entries }) => entries.includes(file));
    return `chunk${index}()[${chunks[index].entries.indexOf(file)}]`;
  }
  const rewritten = {};
  for (const file of deferred.importers) rewritten[file] = links + (await deferImports(file, deferred.entries, load));
  return { chunks, plugins: [replaceFiles(rewritten), linkModules(chunks), ...plugins] };
}

export function minifyChunks(chunks) {
  // Minifying the syntax would drop a function expression that nothing calls.
  const options = { minifyWhitespace: true, minifyIdentifiers: true };
  return Promise.all(chunks.map(async (chunk) => ({ ...chunk, code: (await transform(chunk.code, options)).code })));
}

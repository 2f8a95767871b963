// Builds the ahead-of-time compiler and the Vite plugin, and in dist/aot the parts that their output is linked from.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dist } from '../lib/project.mjs';
import { browserFiles, PORTABLE } from './browser.mjs';
import { bundle } from './bundle.mjs';
import { minifyChunks, splitIntoChunks } from './chunks.mjs';
import { lazyModulePlugins } from './lazy-modules.mjs';
import { compiledPath } from './library.mjs';
import { chunksOfNativeModules, libraryGraph, nativeImports } from './module-graph.mjs';

const RUNTIME = 'src/aot/runtime.ts';
const COMPILER = 'src/aot/compile-module.ts';
/** Node prints the whole line that threw an uncaught error. */
const LINE_LIMIT = 200;

/** Keeps the compiler out of a bundle that lies beside it in dist. */
export const sharedCompiler = {
  name: 'shared-compiler',
  setup: (build) =>
    build.onResolve({ filter: /\/compile-module\.ts$/ }, () => ({ path: './compiler.js', external: true })),
};

const write = (path, text) => writeFileSync(join(dist, path), text);
const chunkFile = ({ name }) => `aot/${name}.js`;

/** See `Part` in src/aot/parts.ts. */
async function listParts(chunks) {
  const natives = Array.from(chunksOfNativeModules(chunks), ([name, chunk]) => {
    const imports = nativeImports(chunk?.code ?? '').map((other) => ({ name: other, when: 'call' }));
    return [name, { file: chunk && chunkFile(chunk), imports }];
  });
  const library = Array.from(await libraryGraph(), ([name, { path, imports }]) => [
    name,
    { file: `lib/${compiledPath(path)}`, path, imports },
  ]);
  return [...natives, ...library];
}

export async function buildAheadOfTime() {
  mkdirSync(join(dist, 'aot'), { recursive: true });
  const { chunks, plugins } = await splitIntoChunks(RUNTIME, { loader: 'src/aot/chunks.ts', plugins: [browserFiles] });
  const natives = [...new Set(chunksOfNativeModules(chunks).values())].filter(Boolean);
  for (const chunk of await minifyChunks(natives)) write(chunkFile(chunk), chunk.code);
  const runtime = await bundle(RUNTIME, {
    ...PORTABLE,
    format: 'iife',
    globalName: 'runtime',
    lineLimit: LINE_LIMIT,
    plugins,
  });
  write('aot/runtime.js', `(()=>{${runtime.code}return runtime})()`);
  write('aot/parts.json', JSON.stringify(await listParts(chunks)));
  write(
    'compiler.js',
    (await bundle(COMPILER, { plugins: await lazyModulePlugins(COMPILER), logLevel: 'error' })).code,
  );
  write('vite.js', (await bundle('src/aot/vite.ts', { plugins: [sharedCompiler] })).code);
}

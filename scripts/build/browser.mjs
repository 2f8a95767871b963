// Builds dist/browser: the package's entries for bundlers and browsers, and the packs that they load on demand.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { transform } from 'esbuild';
import { minifySync } from 'vite';
import { dist } from '../lib/project.mjs';
import { bundle } from './bundle.mjs';
import { minifyChunks, splitIntoChunks } from './chunks.mjs';
import { replaceFiles } from './lazy-modules.mjs';
import { libraryGraph } from './module-graph.mjs';
import { payloadOf, planPacks } from './packs.mjs';
import { bundleWithoutRareCode } from './rare-code.mjs';

const ENTRY = 'src/api/index.ts';
const SANDBOX = 'src/sandbox/index.ts';
const WORKER = 'src/sandbox/browser/worker.ts';
const SERVICE_WORKER = 'src/sandbox/browser/service-worker.ts';
/** As in src/browser/packs.ts. */
const WORKER_PACK = 1;
const RARE_PACK = 3;

export const PORTABLE = { platform: 'browser', target: 'es2022', minify: true, logLevel: 'error' };

/** Takes each X.browser.ts in place of its X.node.ts. */
export const browserFiles = {
  name: 'browser-files',
  setup(build) {
    build.onResolve({ filter: /\.node\.ts$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.replace(/node\.ts$/, 'browser.ts')),
    }));
    build.onResolve({ filter: /^\.\/packs\/voom-/ }, ({ path }) => ({ path, external: true }));
  },
};

const withPacks = (table) => replaceFiles({ 'src/browser/pack-table.ts': `export const PACKS = ${table};` });

/** esbuild lowers the syntax and makes the format. Oxc then minifies better, with names that compress well. */
async function minify(code, format) {
  const lowered = await transform(code, { ...PORTABLE, format });
  const options = { module: format === 'esm', compress: { target: PORTABLE.target } };
  return minifySync('bundle.js', lowered.code, options).code;
}

/** Gives the minified core of an entry, and fills `packs[pack]` with what it rarely needs. */
async function buildCore(entry, { packs, pack, format, ...options }) {
  const { core, rare } = await bundleWithoutRareCode(entry, pack, { ...PORTABLE, ...options });
  // A minifier drops an expression that nothing uses, so the pack's code assigns it.
  packs[pack].code = await minify(`exports.link = ${rare}`);
  return minify(core, format);
}

export async function buildBrowser() {
  const folder = join(dist, 'browser');
  const write = (name, code) => writeFileSync(join(folder, name), code);
  mkdirSync(join(folder, 'packs'), { recursive: true });
  const { chunks, plugins } = await splitIntoChunks(ENTRY, { loader: 'src/browser/files.ts', plugins: [browserFiles] });
  const packs = await planPacks(await minifyChunks(chunks), await libraryGraph());
  const worker = await buildCore(WORKER, {
    packs,
    pack: RARE_PACK + 1,
    format: 'iife',
    define: { 'import.meta.url': '""' },
    plugins: [withPacks('placesOfPacks'), ...plugins],
  });
  packs[WORKER_PACK].worker = `function(placesOfPacks){"use strict";${worker}}`;
  const onPage = [withPacks(`[${packs.map((_, i) => `() => import('./packs/voom-${i}.js')`)}]`), ...plugins];
  write('index.js', await buildCore(ENTRY, { packs, pack: RARE_PACK, format: 'esm', plugins: onPage }));
  write('sandbox.js', (await bundle(SANDBOX, { ...PORTABLE, plugins: onPage })).code);
  write('voom-service-worker.js', (await bundle(SERVICE_WORKER, { ...PORTABLE, format: 'iife' })).code);
  packs.forEach((files, i) => {
    write(`packs/voom-${i}.js`, `export default "${payloadOf(files)}";\n`);
  });
}

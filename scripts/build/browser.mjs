// Builds dist/browser: the package's entries for bundlers and browsers, and the packs that they load on demand.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { dist } from '../lib/project.mjs';
import { bundle } from './bundle.mjs';
import { minifyChunks, splitIntoChunks } from './chunks.mjs';
import { replaceFiles } from './lazy-modules.mjs';
import { libraryGraph } from './module-graph.mjs';
import { payloadOf, planPacks } from './packs.mjs';

const ENTRIES = { 'index.js': 'src/api/index.ts', 'sandbox.js': 'src/sandbox/index.ts' };
const WORKER = 'src/sandbox/browser/worker.ts';
const SERVICE_WORKER = 'src/sandbox/browser/service-worker.ts';
const WORKER_PACK = 1;

export const PORTABLE = { platform: 'browser', target: 'es2022', minify: true, logLevel: 'error' };

const browserFiles = {
  name: 'browser-files',
  setup(build) {
    build.onResolve({ filter: /\.node\.ts$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.replace(/node\.ts$/, 'browser.ts')),
    }));
    build.onResolve({ filter: /^\.\/packs\/voom-/ }, ({ path }) => ({ path, external: true }));
  },
};

const withPacks = (table) => replaceFiles({ 'src/browser/pack-table.ts': `export const PACKS = ${table};` });

/** A function of the places of the packs. */
async function buildWorker(plugins) {
  const { code } = await bundle(WORKER, {
    ...PORTABLE,
    format: 'iife',
    define: { 'import.meta.url': '""' },
    plugins: [withPacks('placesOfPacks'), ...plugins],
  });
  return `function(placesOfPacks){"use strict";${code}}`;
}

export async function buildBrowser() {
  const folder = join(dist, 'browser');
  mkdirSync(join(folder, 'packs'), { recursive: true });
  const split = await splitIntoChunks(ENTRIES['index.js'], { loader: 'src/browser/files.ts', plugins: [browserFiles] });
  const packs = await planPacks(await minifyChunks(split.chunks), await libraryGraph());
  packs[WORKER_PACK].worker = await buildWorker(split.plugins);
  packs.forEach((files, i) => {
    writeFileSync(join(folder, 'packs', `voom-${i}.js`), `export default "${payloadOf(files)}";\n`);
  });
  writeFileSync(
    join(folder, 'voom-service-worker.js'),
    (await bundle(SERVICE_WORKER, { ...PORTABLE, format: 'iife' })).code,
  );
  const table = withPacks(`[${packs.map((_, i) => `() => import('./packs/voom-${i}.js')`)}]`);
  for (const [name, entry] of Object.entries(ENTRIES)) {
    writeFileSync(join(folder, name), (await bundle(entry, { ...PORTABLE, plugins: [table, ...split.plugins] })).code);
  }
}

// Builds dist/starter.cjs, and what that loads: dist/cli.js and dist/chunks, each of which is one function expression.
// esbuild's top-level `var`s stay as they are: V8 treats one that is never reassigned as a constant, and unlike a
// `const` it needs no check for use before initialisation.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transform } from 'esbuild';
import { dist } from '../lib/project.mjs';
import { bundle, bundleStarter } from './bundle.mjs';
import { splitIntoChunks } from './chunks.mjs';

const ENTRY = 'src/cli/main.ts';

const OPENING = `(function (module, require, __filename, __dirname) {
"use strict";
const importMeta = {
  filename: __filename,
  dirname: __dirname,
  get url() { return require("node:url").pathToFileURL(__filename).href; },
};`;

/** esbuild escapes strings and names, but not regular expressions or comments. */
function toAscii(code) {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A quick build keeps its names, for stack traces and profiles. */
async function writeScript(path, code, quick) {
  const options = { minifyWhitespace: true, minifyIdentifiers: true, target: 'node20' };
  writeFileSync(join(dist, path), toAscii(quick ? code : (await transform(code, options)).code));
}

export async function buildCommand({ quick }) {
  const { chunks, plugins } = await splitIntoChunks(ENTRY);
  const { code } = await bundle(ENTRY, {
    format: 'cjs',
    banner: { js: OPENING },
    footer: { js: '})' },
    define: { 'import.meta': 'importMeta' },
    // A script with a code cache has no module loader to call.
    supported: { 'dynamic-import': false },
    plugins,
  });
  await writeScript('cli.js', code, quick);
  writeFileSync(join(dist, 'starter.cjs'), await bundleStarter('src/cli/starter.ts'));
  mkdirSync(join(dist, 'chunks'));
  await Promise.all(chunks.map((chunk) => writeScript(`chunks/${chunk.name}.js`, chunk.code, quick)));
}

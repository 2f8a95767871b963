// Builds dist/cli.js: one function expression, which bin/voom.js compiles and calls.
// esbuild's top-level `var`s stay as they are: V8 treats one that is never reassigned as a constant, and unlike a
// `const` it needs no check for use before initialisation.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dist } from '../lib/project.mjs';
import { bundle } from './bundle.mjs';
import { lazyModulePlugins } from './lazy-modules.mjs';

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

export async function buildCommand() {
  const { code } = await bundle(ENTRY, {
    format: 'cjs',
    banner: { js: OPENING },
    footer: { js: '})' },
    define: { 'import.meta': 'importMeta' },
    // A script with a code cache has no module loader to call.
    supported: { 'dynamic-import': false },
    plugins: await lazyModulePlugins(ENTRY),
  });
  writeFileSync(join(dist, 'cli.js'), toAscii(code));
}

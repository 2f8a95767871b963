// Builds what `import 'voom-python/sandbox'` loads on Node, and the script of its child process.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { dist } from '../lib/project.mjs';
import { bundle } from './bundle.mjs';
import { lazyModulePlugins } from './lazy-modules.mjs';

const GUEST = 'src/sandbox/node/main.ts';

/** A code cache spares each new process from parsing the core. V8 ignores one that doesn't suit it. */
const STARTER = `const { readFileSync } = require('node:fs');
const { Script } = require('node:vm');
const filename = __dirname + '/sandbox-core.js';
const cachedData = readFileSync(__dirname + '/sandbox-core.cache');
new Script(readFileSync(filename, 'utf8'), { filename, cachedData }).runInThisContext()(require, __dirname);
`;

export async function buildSandbox({ quick }) {
  writeFileSync(join(dist, 'sandbox.js'), (await bundle('src/sandbox/index.ts')).code);
  const { code } = await bundle(GUEST, {
    format: 'cjs',
    banner: { js: '(function (require, __dirname) {"use strict";' },
    footer: { js: '})' },
    define: { 'import.meta.dirname': '__dirname' },
    minifyWhitespace: !quick,
    plugins: await lazyModulePlugins(GUEST),
    logLevel: 'error',
  });
  writeFileSync(join(dist, 'sandbox-core.js'), code);
  writeFileSync(join(dist, 'sandbox-core.cache'), new Script(code).createCachedData());
  writeFileSync(join(dist, 'sandbox-guest.cjs'), STARTER);
}

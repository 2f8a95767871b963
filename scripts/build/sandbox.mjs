// Builds what `import 'voom-python/sandbox'` loads on Node, and the script of its child process.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { dist } from '../lib/project.mjs';
import { bundle, bundleStarter, importBundled } from './bundle.mjs';
import { lazyModulePlugins } from './lazy-modules.mjs';

const GUEST = 'src/sandbox/node/main.ts';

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
  const { checksum, seal } = await importBundled('src/host/node/code-cache.ts');
  const cache = seal(new Script(code).createCachedData(), checksum(Buffer.from(code)));
  writeFileSync(join(dist, 'sandbox-core.cache'), cache);
  writeFileSync(join(dist, 'sandbox-guest.cjs'), await bundleStarter('src/sandbox/node/starter.ts'));
}

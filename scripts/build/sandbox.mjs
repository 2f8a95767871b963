// Builds what `import 'voom-python/sandbox'` loads on Node, and the script of its child process.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dist } from '../lib/project.mjs';
import { bundle } from './bundle.mjs';
import { lazyModulePlugins } from './lazy-modules.mjs';

const GUEST = 'src/sandbox/node/main.ts';

export async function buildSandbox({ quick }) {
  writeFileSync(join(dist, 'sandbox.js'), (await bundle('src/sandbox/index.ts')).code);
  const { code } = await bundle(GUEST, {
    format: 'cjs',
    define: { 'import.meta.dirname': '__dirname' },
    minifyWhitespace: !quick,
    plugins: await lazyModulePlugins(GUEST),
    logLevel: 'error',
  });
  writeFileSync(join(dist, 'sandbox-guest.cjs'), code);
}

// Builds what `import 'voom-python'` loads, and its types.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dist, root } from '../lib/project.mjs';
import { bundle } from './bundle.mjs';
import { lazyModulePlugins } from './lazy-modules.mjs';

const ENTRY = 'src/api/index.ts';

/** Before 20.16, Node has no other way to load one of its modules on demand. */
const OPENING = `import { createRequire } from 'node:module';
const require = process.getBuiltinModule ?? createRequire(import.meta.url);`;

export async function buildPackageEntry() {
  const { code } = await bundle(ENTRY, {
    banner: { js: OPENING },
    plugins: await lazyModulePlugins(ENTRY),
    logLevel: 'error',
  });
  writeFileSync(join(dist, 'index.js'), code);
}

export function buildTypes() {
  const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
  const project = join(root, 'scripts', 'build', 'tsconfig.types.json');
  const run = spawnSync(process.execPath, [tsc, '--project', project], { encoding: 'utf8' });
  if (run.status !== 0) throw new Error(run.stdout + run.stderr);
}

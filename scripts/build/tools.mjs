// Builds the style check, and the commands that run no Python.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dist } from '../lib/project.mjs';
import { sharedCompiler } from './ahead-of-time.mjs';
import { bundle } from './bundle.mjs';

export async function buildTools() {
  const define = { 'import.meta.dirname': '__dirname', 'import.meta.filename': '__filename' };
  writeFileSync(
    join(dist, 'tools.cjs'),
    (await bundle('src/cli/tools/index.ts', { format: 'cjs', define, plugins: [sharedCompiler] })).code,
  );
  writeFileSync(join(dist, 'style.js'), (await bundle('src/style/index.ts', { platform: 'neutral' })).code);
}

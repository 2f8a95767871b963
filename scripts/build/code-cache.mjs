// Builds dist/cli.cache: V8's bytecode for the functions that a typical short program needs.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { runProcess } from '../lib/processes.mjs';
import { dist, root, voomStarter } from '../lib/project.mjs';

export async function buildCodeCache() {
  const folder = join(root, 'scripts', 'build');
  const recorder = join(folder, 'record-cache.cjs');
  const run = await runProcess([process.execPath, recorder, join(dist, 'cli.cache'), join(folder, 'warm-up.py')]);
  // The command works without a cache, so neither problem stops an install.
  if (run.status !== 0) console.warn(`The warm-up program failed, so start-up will be slow:\n${run.stderr}`);
  else if (createRequire(import.meta.url)(voomStarter).compile().cachedDataRejected !== false) {
    console.warn('V8 does not accept the code cache, so start-up will be slow.');
  }
}

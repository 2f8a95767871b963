// Lets Node 20 import TypeScript: `node --import ./scripts/lib/typescript.mjs FILE`.
import { readFileSync } from 'node:fs';
import { register } from 'node:module';
import { fileURLToPath } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import { transform } from 'esbuild';

// Node loads this file a second time, on the thread that runs the hooks.
if (isMainThread) register(import.meta.url);

export async function load(url, context, nextLoad) {
  if (url.endsWith('.py')) {
    const source = `export default ${JSON.stringify(readFileSync(new URL(url), 'utf8'))}`;
    return { format: 'module', source, shortCircuit: true };
  }
  if (!url.endsWith('.ts')) return nextLoad(url, context);
  const sourcefile = fileURLToPath(url);
  const tsconfigRaw = readFileSync(new URL('../../tsconfig.json', import.meta.url), 'utf8');
  const options = { loader: 'ts', target: 'node20', sourcemap: 'inline', sourcefile, tsconfigRaw };
  const { code } = await transform(readFileSync(sourcefile, 'utf8'), options);
  return { format: 'module', source: code, shortCircuit: true };
}

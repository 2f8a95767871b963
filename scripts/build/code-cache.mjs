// Saves V8's bytecode beside the scripts in dist/: for the core, that of the functions which a typical short program
// needs, and for the chunks and the library, that of the commonly imported modules. The core gets a second,
// larger cache for programs that import those.
import { join } from 'node:path';
import { runProcess } from '../lib/processes.mjs';
import { root } from '../lib/project.mjs';

const WARM_UPS = [
  { program: 'warm-up.py', scripts: /cli\.js$/, coreCache: 'cli.cache' },
  { program: 'warm-up-library.py', scripts: /dist.(chunks|lib|cli)/, coreCache: 'cli.library.cache' },
  { program: 'warm-up-python2.py', options: ['-2'], scripts: /chunks.python2/ },
  { program: 'warm-up-hot.py', scripts: /chunks.specializer/ },
];

// The command works without a cache, so no problem here stops an install.
export async function buildCodeCache() {
  const folder = join(root, 'scripts', 'build');
  for (const { program, options = [], scripts, coreCache = '' } of WARM_UPS) {
    const run = await runProcess([
      process.execPath,
      join(folder, 'record-cache.mjs'),
      coreCache,
      scripts.source,
      ...options,
      join(folder, program),
    ]);
    if (run.status !== 0) console.warn(`${program} failed, so start-up will be slow:\n${run.stderr}`);
  }
}

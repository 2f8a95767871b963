// `node record-cache.mjs CORE_CACHE PATTERN ARGS...` runs the command, then saves a code cache for each script whose
// path matches. That of cli.js is named CORE_CACHE.
// V8 compiles a function on its first call, so only a cache taken afterwards holds more than the top level.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import v8 from 'node:v8';
import { dist } from '../lib/project.mjs';
import { importBundled } from './bundle.mjs';

const [coreCache, pattern, ...argv] = process.argv.slice(2);
const { cacheBeside, compileWithCache, seal } = await importBundled(
  'src/host/node/code-cache.ts',
  'src/host/node/scripts.ts',
);

// A cache is valid only under the flags it was saved with, and it is loaded before the command sets any.
v8.setFlagsFromString = () => {};

function compile(filename, source) {
  const isCore = filename === join(dist, 'cli.js');
  // Starting from an earlier warm-up's cache keeps what that one compiled.
  const { script, sourceChecksum } = compileWithCache(filename, [cacheBeside(filename)], source);
  const cache = isCore ? join(dist, coreCache) : cacheBeside(filename);
  if (new RegExp(pattern).test(filename))
    process.on('exit', () => writeFileSync(cache, seal(script.createCachedData(), sourceChecksum)));
  return script;
}

process.setMaxListeners(0);
createRequire(import.meta.url)(join(dist, 'starter.cjs'))
  .loadCommand(argv, { compile })
  .main(argv);

// Compiles the command's scripts with the caches in the user's folder or the package, and saves those that were missing.
import { join } from 'node:path';
import type { Script } from 'node:vm';
import { findCacheFolder, prepareCacheFolder } from '../host/node/cache-folder.ts';
import { canUseCodeCaches, seal } from '../host/node/code-cache.ts';
import { trySaving } from '../host/node/saving.ts';
import { type CompiledScript, cacheBeside, compileWithCache, type ScriptCompiler } from '../host/node/scripts.ts';

export interface CachingCompiler extends ScriptCompiler {
  /** `cache` is where the package would have the script's cache. */
  compile(filename: string, source?: Buffer, cache?: string): Script;
}

/** `dist` holds all the scripts. */
export function cachingCompiler(dist: string): CachingCompiler {
  const folder = canUseCodeCaches ? findCacheFolder(dist) : undefined;
  const unsaved = new Map<string, CompiledScript>();

  function compile(filename: string, source?: Buffer, cache = cacheBeside(filename)): Script {
    if (folder === undefined) return compileWithCache(filename, [cache], source).script;
    const own = join(folder.path, cache.slice(dist.length + 1).replace(/[/\\]/g, '+'));
    const compiled = compileWithCache(filename, folder.exists ? [own, cache] : [cache], source);
    if (compiled.usedCache === undefined) unsaved.set(own, compiled);
    return compiled.script;
  }

  // V8 compiles a function on its first call, so only a cache that is taken after the run holds more than the top level.
  function save(): void {
    if (folder === undefined || unsaved.size === 0 || !prepareCacheFolder(folder)) return;
    for (const [path, { script, sourceChecksum }] of unsaved)
      trySaving(path, seal(script.createCachedData(), sourceChecksum));
    unsaved.clear();
  }

  return { compile, save };
}

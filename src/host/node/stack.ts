// V8 uses about 1 MB of the main thread's stack, though the system allows more: usually 8 MB.
import { readFileSync } from 'node:fs';
import { builtinModule } from './builtin-modules.ts';

const DEFAULT_RECURSION_LIMIT = 1000;
const LARGEST_KB = 256 * 1024;
/** For native code that runs beyond V8's own check. */
const MARGIN_KB = 512;

interface Report {
  userLimits?: { stack_size_bytes?: { soft: number | string } };
}

/** Zero if the system doesn't say. */
function systemLimitKb(): number {
  const limit =
    process.platform === 'linux'
      ? /Max stack size\s+(\w+)/.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1]
      : (process.report?.getReport() as Report | undefined)?.userLimits?.stack_size_bytes?.soft;
  return limit === 'unlimited' ? LARGEST_KB : Math.min(LARGEST_KB, Number(limit ?? 0) >> 10);
}

let hasGrown = false;

/** A host's `reserveStack`, for the main thread only. */
export function growStack(depth: number): void {
  if (hasGrown || depth <= DEFAULT_RECURSION_LIMIT) return;
  hasGrown = true;
  try {
    const size = systemLimitKb() - MARGIN_KB;
    if (size < 1024) return;
    builtinModule('node:v8').setFlagsFromString(`--stack-size=${size}`);
    // V8 reads the flag again when a script starts.
    builtinModule('node:vm').runInNewContext('');
  } catch {
    // The stack stays as it is, and overflowing it is still a RecursionError.
  }
}

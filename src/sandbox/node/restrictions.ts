/** The flags and environment of the guest's process. They put up a second barrier, should Python code ever reach JavaScript. */
import { join } from 'node:path';
import { runtime } from '../../host/node/runtime.ts';

/** Below this, V8's own limit is roomy enough, and leaving it alone keeps the code cache valid. */
const LARGE_HEAP_MB = 512;

function heapFlags(memoryMb: number): string[] {
  return memoryMb > LARGE_HEAP_MB && Number.isFinite(memoryMb)
    ? [`--max-old-space-size=${Math.ceil(3 * memoryMb)}`]
    : [];
}

function nodeFlags(folder: string, memoryMb: number): string[] {
  const permission = ['--permission', '--experimental-permission'].find((flag) =>
    process.allowedNodeEnvironmentFlags.has(flag),
  );
  const barrier = permission ? [permission, `--allow-fs-read=${join(folder, '*')}`, '--allow-worker'] : [];
  return ['--no-warnings', ...heapFlags(memoryMb), ...barrier];
}

/** Given Node's arguments, Deno would run the script with all permissions. So these are its own. */
function denoFlags(folder: string, memoryMb: number): string[] {
  return [
    ...['run', '--quiet', '--no-prompt', '--no-config', '--no-lock', '--no-remote', '--no-npm'],
    // A comma would part two folders, unless it is doubled.
    `--allow-read=${folder.replaceAll(',', ',,')}`,
    `--v8-flags=${['--expose-gc', ...heapFlags(memoryMb)]}`,
  ];
}

/** The process may read only `folder`, and neither write files nor start processes. Bun has no way to say so. */
export function guestFlags(folder: string, memoryMb: number): string[] {
  if (runtime === 'bun') return ['--no-install'];
  return (runtime === 'deno' ? denoFlags : nodeFlags)(folder, memoryMb);
}

/** None of the host's values is passed on. Voom's own tests ask that a bug in the specialiser end the guest too. */
export function guestEnvironment(): Record<string, string> {
  return {
    ...(process.versions.electron && { ELECTRON_RUN_AS_NODE: '1' }),
    ...(runtime === 'node' && process.env.VOOM_CHECK_SPECIALIZER !== undefined && { VOOM_CHECK_SPECIALIZER: '1' }),
  };
}

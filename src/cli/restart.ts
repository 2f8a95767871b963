// An imported module may raise the recursion limit where the main program gave no sign of it. If the program has yet
// to touch anything outside itself, nobody can tell that it starts again, on the thread with the large stack.
import type { FileSystem, HostFile, OpenOptions } from '../host/host.ts';
import type { NodeHost } from '../host/node/index.ts';
import { FileKind, Halt } from '../runtime/index.ts';

/** The main thread's stack holds this many frames of any ordinary function. */
const SAFE_DEPTH = 2000;
const ONLY_LOOK: readonly string[] = [
  'status',
  'list',
  'currentDirectory',
  'readLink',
  'canAccess',
  'diskUsage',
  'fullPath',
  'finalPath',
];

export const NEEDS_DEEP_STACK = new Halt('stack');

/** The same host, whose `reserveStack` throws NEEDS_DEEP_STACK for as long as starting again is safe. */
export function restartable(host: NodeHost): NodeHost {
  let hasEffects = false;
  function noted<Args extends unknown[], Result>(action: (...args: Args) => Result): (...args: Args) => Result {
    return (...args) => {
      hasEffects = true;
      return action(...args);
    };
  }
  function open(path: string, options: OpenOptions): HostFile {
    const file = host.files.open(path, options);
    hasEffects ||= options.write || options.create || (file.status().mode & FileKind.Mask) !== FileKind.Regular;
    return file;
  }
  const actions = Object.entries(host.files).map(([name, action]) => [
    name,
    ONLY_LOOK.includes(name) ? action : noted(action),
  ]);
  return {
    ...host,
    stdin: { ...host.stdin, read: noted(host.stdin.read) },
    stdout: { ...host.stdout, write: noted(host.stdout.write) },
    stderr: { ...host.stderr, write: noted(host.stderr.write) },
    files: { ...(Object.fromEntries(actions) as FileSystem), open },
    reserveStack(depth) {
      if (depth > SAFE_DEPTH && !hasEffects) throw NEEDS_DEEP_STACK;
    },
  };
}

// Loads the JavaScript files of the build, each with V8's code cache if there is one that suits this Node.
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { Script } from 'node:vm';
import { canUseCodeCaches, checksum, unseal } from './code-cache.ts';

export interface CompiledScript {
  readonly script: Script;
  readonly sourceChecksum: number;
  /** The file whose bytecode V8 took, if any. */
  readonly usedCache?: string;
}

export interface ScriptCompiler {
  /** `source` is the file's contents, if they are at hand. */
  compile(filename: string, source?: Buffer): Script;
  /** Keeps for later runs the bytecode of the scripts that had no cache. */
  save?(): void;
}

/** Every file passes through this, because touching fresh memory costs more than reading into it. */
let scratch = Buffer.alloc(0);

/** The contents last only until the next call. */
function readBriefly(path: string): Buffer {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    if (scratch.length < size) scratch = Buffer.allocUnsafeSlow(size * 2);
    let length = 0;
    for (let count = 1; count > 0 && length < size; length += count)
      count = readSync(file, scratch, length, size - length, length);
    return scratch.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

export function readCache(path: string): Buffer | undefined {
  try {
    // An error for a missing file costs far more than asking first.
    return statSync(path, { throwIfNoEntry: false })?.isFile() ? readBriefly(path) : undefined;
  } catch {
    return undefined;
  }
}

/** Compiles a file with the first of `caches` that suits it, or with none. */
export function compileWithCache(filename: string, caches: string[], source = readBriefly(filename)): CompiledScript {
  const code = source.toString();
  if (!canUseCodeCaches) return { script: new Script(code, { filename }), sourceChecksum: 0 };
  const sourceChecksum = checksum(source);
  for (const cache of caches) {
    const cachedData = unseal(readCache(cache), sourceChecksum);
    if (cachedData === undefined) continue;
    const script = new Script(code, { filename, cachedData });
    return { script, sourceChecksum, usedCache: script.cachedDataRejected ? undefined : cache };
  }
  return { script: new Script(code, { filename }), sourceChecksum };
}

export const cacheBeside = (filename: string): string => `${filename.slice(0, -'.js'.length)}.cache`;

/** Reads only the package's own files, which is all that `Python` and `Sandbox` may trust. */
let compiler: ScriptCompiler = {
  compile: (filename, source) => compileWithCache(filename, [cacheBeside(filename)], source).script,
};

/** For the command, which also has the user's cache folder. */
export function useScriptCompiler(replacement: ScriptCompiler): void {
  compiler = replacement;
}

export function saveCodeCaches(): void {
  compiler.save?.();
}

/** The value of a file that holds one expression. */
export function evaluateFile<Result>(filename: string, source?: Buffer): Result {
  return compiler.compile(filename, source).runInThisContext();
}

/** Runs one part of the command that the build split off, and gives the exports of its entries. */
export function loadChunk(name: string, imports: unknown[]): object[] {
  const exports: object[] = [];
  evaluateFile<(...args: unknown[]) => void>(`${import.meta.dirname}/chunks/${name}.js`)(exports, imports);
  return exports;
}

/**
 * Keeps the modules that a program imports, compiled, in `__pycache__`. An entry holds JavaScript, which is run as it is.
 * So this belongs to the command alone: `Python` and `Sandbox` must never run what Python code can write.
 *
 * An entry is a checksum, the length of the JavaScript, the JavaScript, and V8's bytecode with its seal. The checksum
 * covers this build of Voom, the module's source and the JavaScript, so an entry is never stale, whatever the files' dates.
 */
import { existsSync, readFileSync } from 'node:fs';
import { join, parse, resolve } from 'node:path';
import { Script } from 'node:vm';
import { compilerService, compileUnit, restoreUnit } from '../api/compile.ts';
import { canUseCodeCaches, checksum, seal, unseal } from '../host/node/code-cache.ts';
import { trySaving } from '../host/node/saving.ts';
import { readCache } from '../host/node/scripts.ts';
import type { CompileOptions, CompilerService, PyCode } from '../runtime/index.ts';

const HEADER_BYTES = 8;

interface Entry {
  readonly sourcePath: string;
  readonly key: number;
  readonly code: string;
  readonly script: Script;
}

let build: number | undefined;

function keyOf(source: Uint8Array, code: Uint8Array): number {
  build ??= checksum(readFileSync(join(import.meta.dirname, 'cli.js')));
  return checksum(new Uint8Array(Uint32Array.of(build, source.length, checksum(source), checksum(code)).buffer));
}

const isCacheable = ({ isImported, mode, flags, reader, isTraced }: CompileOptions): boolean =>
  canUseCodeCaches && isImported === true && mode === 'exec' && !flags && reader === undefined && !isTraced;

/** Gives undefined for code that is too much for the engine. The usual way of compiling reports that in Python's terms. */
function scriptOf(code: string, filename: string): Script | undefined {
  try {
    return new Script(code, { filename });
  } catch {
    return undefined;
  }
}

export class ModuleCache {
  readonly compiler: CompilerService = {
    ...compilerService,
    compile: (source, options) =>
      source instanceof Uint8Array && isCacheable(options)
        ? this.compile(source, options)
        : compilerService.compile(source, options),
  };
  private readonly unsaved = new Map<string, Entry>();

  /** With a `prefix`, the entries stand in a tree of their own beneath it. */
  constructor(private readonly prefix: string | undefined) {}

  /** V8 compiles a function on its first call, so bytecode is best taken when the program has ended. */
  save(): void {
    for (const [path, { sourcePath, key, code, script }] of this.unsaved) {
      // A loader may name a file that isn't there, and a program may have removed its own.
      if (!existsSync(sourcePath)) continue;
      const text = Buffer.from(code);
      const header = Buffer.alloc(HEADER_BYTES);
      header.writeUInt32LE(key, 0);
      header.writeUInt32LE(text.length, 4);
      trySaving(path, Buffer.concat([header, text, seal(script.createCachedData(), key)]));
    }
    this.unsaved.clear();
  }

  private pathFor(sourcePath: string, optimize = 0): string {
    const { root, dir, name } = parse(sourcePath);
    const folder = this.prefix === undefined ? join(dir, '__pycache__') : resolve(this.prefix, dir.slice(root.length));
    return join(folder, `${name}.voom-313${optimize > 0 ? `.opt-${optimize}` : ''}.cache`);
  }

  private compile(source: Uint8Array, options: CompileOptions): PyCode {
    const sourcePath = resolve(options.filename);
    const path = this.pathFor(sourcePath, options.optimize);
    const script = this.read(path, sourcePath, source);
    // A loader may go on to change its bytearray.
    if (script !== undefined) return restoreUnit(script.runInThisContext(), new Uint8Array(source), options);
    return compileUnit(source, options, (code) => {
      const made = scriptOf(code, path);
      if (made !== undefined)
        this.unsaved.set(path, { sourcePath, key: keyOf(source, Buffer.from(code)), code, script: made });
      return made?.runInThisContext();
    });
  }

  private read(path: string, sourcePath: string, source: Uint8Array): Script | undefined {
    const file = readCache(path);
    if (file === undefined || file.length < HEADER_BYTES) return undefined;
    const end = HEADER_BYTES + file.readUInt32LE(4);
    const text = file.subarray(HEADER_BYTES, end);
    const key = keyOf(source, text);
    if (key !== file.readUInt32LE(0)) return undefined;
    const code = text.toString();
    const cachedData = unseal(file.subarray(end), key);
    const script = new Script(code, { filename: path, cachedData });
    // Under another Node the JavaScript still serves.
    if (cachedData === undefined || script.cachedDataRejected)
      this.unsaved.set(path, { sourcePath, key, code, script });
    return script;
  }
}

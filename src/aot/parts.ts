/** The prebuilt parts that compiled modules are linked from, as the build left them in `dist`. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { emitJavaScript } from '../api/compile.ts';
import type { Import } from './imports.ts';

export interface Part {
  /** For `readPart`. A native module in the runtime's core has none. */
  readonly file?: string;
  /** Within the library. A native module has none. */
  readonly path?: string;
  readonly imports: readonly Import[];
}

export const RUNTIME_FILE = 'aot/runtime.js';

const dist = (path: string): string => join(import.meta.dirname, path);

let parts: ReadonlyMap<string, Part> | undefined;

/** By module name. */
export function partsByName(): ReadonlyMap<string, Part> {
  parts ??= new Map(JSON.parse(readFileSync(dist('aot/parts.json'), 'utf8')));
  return parts;
}

/** A JS expression. */
export function readPart(file: string): string {
  try {
    return readFileSync(dist(file), 'utf8').replace(/;\s*$/, '');
  } catch (failure) {
    // A quick build compiles the library only as it is used.
    const path = /^lib\/compiled\/(.*)\.js$/.exec(file)?.[1];
    if (path === undefined) throw failure;
    return emitJavaScript(readFileSync(dist(`lib/source/${path}.py`)), path, { isLibrary: true });
  }
}

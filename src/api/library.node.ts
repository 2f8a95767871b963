// The library on disk. What the build left uncompiled is compiled and saved at first import.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { evaluateFile, readIfPresent } from '../host/node/scripts.ts';
import type { Library } from '../runtime/index.ts';
import { emitJavaScript } from './compile.ts';
import { createLibrary, type UnitFactory } from './library.ts';

function trySaving(path: string, data: string | Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    // Another process must never see half a file.
    writeFileSync(`${path}.${process.pid}`, data);
    renameSync(`${path}.${process.pid}`, path);
  } catch {
    // A read-only installation works without it.
  }
}

/** `shownRoot` is where Python is told that the sources are, if not where they really are. */
export function diskLibrary(shownRoot?: string): Library {
  const folder = join(import.meta.dirname, 'lib');
  const root = join(folder, 'source');
  const source = (path: string): string => readFileSync(`${root}/${path}`, 'utf8');

  function factory(path: string): UnitFactory {
    const filename = `${folder}/compiled/${path.slice(0, -'.py'.length)}.js`;
    let code = readIfPresent(filename)?.toString();
    if (code === undefined) {
      code = emitJavaScript(source(path), `${root}/${path}`, { isLibrary: true });
      trySaving(filename, code);
    }
    return evaluateFile(filename, code);
  }

  const index = () => JSON.parse(readFileSync(`${folder}/index.json`, 'utf8'));
  return createLibrary({ root: shownRoot ?? root, index, source, factory });
}

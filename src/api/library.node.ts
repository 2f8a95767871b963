// The library on disk. What the build left uncompiled is compiled and saved at first import.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { trySaving } from '../host/node/saving.ts';
import { evaluateFile } from '../host/node/scripts.ts';
import type { Library } from '../runtime/index.ts';
import { emitJavaScript } from './compile.ts';
import { createLibrary, type UnitFactory } from './library.ts';

/** `shownRoot` is where Python is told that the sources are, if not where they really are. */
export function diskLibrary(shownRoot?: string): Library {
  const folder = join(import.meta.dirname, 'lib');
  const root = join(folder, 'source');
  const source = (path: string): string => readFileSync(`${root}/${path}`, 'utf8');

  function factory(path: string): UnitFactory {
    const filename = `${folder}/compiled/${path.slice(0, -'.py'.length)}.js`;
    if (existsSync(filename)) return evaluateFile(filename);
    const code = Buffer.from(emitJavaScript(source(path), `${root}/${path}`, { isLibrary: true }));
    trySaving(filename, code);
    return evaluateFile(filename, code);
  }

  const index = () => JSON.parse(readFileSync(`${folder}/index.json`, 'utf8'));
  return createLibrary({ root: shownRoot ?? root, index, source, factory });
}

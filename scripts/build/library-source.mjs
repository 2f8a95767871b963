// CPython's pure-Python library: the copy that the `pyodide` package carries, with Pyodide's changes undone.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../lib/project.mjs';
import { zipEntries } from '../lib/zip.mjs';

/** Pyodide's own modules. Its `webbrowser` has only the name in common with CPython's. */
const FOREIGN = /^(_?pyodide\/|_sysconfigdata__emscripten|webbrowser\.py$)/;

/** What Pyodide added to CPython's files. After a change of its version, `npm run check:library` finds any more. */
const ADDITIONS = {
  'json/encoder.py': /^_JSNULL = None\n|^ +elif \w+ is _JSNULL:\n.*\n/gm,
  'zoneinfo/_common.py': /^ +import sys\n +if "tzdata" not in sys\.modules:\n(?: {12}.*\n)+/m,
};

function restored(path, contents) {
  if (!Object.hasOwn(ADDITIONS, path)) return contents;
  const text = contents.toString();
  const original = text.replace(ADDITIONS[path], '');
  if (original === text) throw new Error(`${path} no longer holds the lines that Pyodide added`);
  return Buffer.from(original);
}

export const readArchive = () => readFileSync(join(root, 'node_modules', 'pyodide', 'python_stdlib.zip'));

/** Each file's path, and a function that reads it. */
export function libraryFiles(archive) {
  return [...zipEntries(archive)]
    .filter(([path]) => !FOREIGN.test(path))
    .map(([path, read]) => [path, () => restored(path, read())]);
}

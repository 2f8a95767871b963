// Builds dist/lib from the copy of CPython's pure-Python library that the `pyodide` package carries.
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { dist, filesUnder, root } from '../lib/project.mjs';
import { importBundled } from './bundle.mjs';
import { isShipped, MISSING } from './library-contents.mjs';
import { libraryFiles, readArchive } from './library-source.mjs';
import { UNICODE_TABLES } from './unicode-tables.mjs';

const lib = join(dist, 'lib');
const cache = join(root, 'node_modules', '.cache', 'voom-library');

const CREDIT = `The files under source/ are the standard library of CPython 3.13.2, unmodified. They were taken from the Pyodide
project's distribution, and the lines that it had added were removed.
Those under compiled/ are the same files translated to JavaScript. Modules that cannot run on Voom are left out.
The _unicode_*.py files are not CPython's: they are derived from the Unicode Character Database, copyright Unicode, Inc.
Copyright (c) 2001-2024 Python Software Foundation; All Rights Reserved. See LICENSE.txt.
`;

function write(path, data) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, data);
}

function digest(parts) {
  return parts
    .reduce((hash, part) => hash.update(part), createHash('sha1'))
    .digest('hex')
    .slice(0, 12);
}

function extract(files, folder) {
  for (const [path, read] of files) write(join(folder, path), read());
}

/** Links to folders that outlive the build. The command fills the compiled one as modules are imported. */
function linkToCache(files, archive) {
  const restorations = readFileSync(new URL('library-source.mjs', import.meta.url));
  const sources = join(cache, `source-${digest([archive, restorations, ...files.map(([path]) => path)])}`);
  if (!existsSync(sources)) {
    const partial = `${sources}.${process.pid}`;
    extract(files, partial);
    if (existsSync(sources)) rmSync(partial, { recursive: true });
    else renameSync(partial, sources);
  }
  const compilerFiles = ['compiler', 'scope', 'syntax'].flatMap((folder) => filesUnder(join(root, 'src', folder)));
  const compiled = join(cache, `compiled-${digest([sources, ...compilerFiles.map((file) => readFileSync(file))])}`);
  mkdirSync(compiled, { recursive: true });
  symlinkSync(sources, join(lib, 'source'), 'junction');
  symlinkSync(compiled, join(lib, 'compiled'), 'junction');
}

export const compiledPath = (path) => `compiled/${path.replace(/\.py$/, '.js')}`;

let compiler;

/** A module's JavaScript, which is compiled and saved if that has not happened yet. */
export async function readCompiled(path) {
  const file = join(lib, compiledPath(path));
  if (existsSync(file)) return readFileSync(file, 'utf8');
  compiler ??= await importBundled('src/api/compile.ts');
  try {
    const code = compiler.emitJavaScript(readFileSync(join(lib, 'source', path)), path, { isLibrary: true });
    // A quick build shares the folder with running commands, which must never see half a file.
    write(`${file}.${process.pid}`, code);
    renameSync(`${file}.${process.pid}`, file);
    return code;
  } catch (error) {
    throw new Error(`${path}: ${error.message}`);
  }
}

export async function buildLibrary({ quick }) {
  const archive = readArchive();
  const files = [...libraryFiles(archive), ...UNICODE_TABLES].filter(([path]) => isShipped(path));
  write(join(lib, 'index.json'), JSON.stringify({ paths: files.map(([path]) => path).sort(), missing: MISSING }));
  write(join(lib, 'README.txt'), CREDIT);
  copyFileSync(join(root, 'licenses', 'PSF.txt'), join(lib, 'LICENSE.txt'));
  if (quick) return linkToCache(files, archive);
  extract(files, join(lib, 'source'));
  for (const [path] of files) await readCompiled(path);
}

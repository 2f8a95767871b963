// Compares the library that is shipped with the Lib folder of the same release of CPython: `npm run check:library -- DIR`.
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isShipped } from './build/library-contents.mjs';
import { libraryFiles, readArchive } from './build/library-source.mjs';

if (process.argv.length !== 3) {
  console.error('usage: npm run check:library -- DIR');
  process.exit(2);
}
const folder = resolve(process.env.INIT_CWD ?? '.', process.argv[2]);
const files = libraryFiles(readArchive()).filter(([path]) => isShipped(path));
const changed = files.filter(([path, read]) => {
  const original = join(folder, path);
  return !existsSync(original) || !readFileSync(original).equals(read());
});
for (const [path] of changed) console.log(`${path} differs`);
console.log(`Compared ${files.length} files: ${changed.length} differ.`);
process.exitCode = changed.length ? 1 : 0;

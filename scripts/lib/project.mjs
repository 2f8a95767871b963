import { readdirSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = dirname(dirname(dirname(fileURLToPath(import.meta.url))));
export const dist = join(root, 'dist');
export const voomStarter = join(root, 'bin', 'voom.js');
export const voomCommand = [process.execPath, voomStarter];

/** A path as the project's docs write it: from the root, with forward slashes. */
export function projectPath(path) {
  return relative(root, path).replaceAll(sep, '/');
}

/** Every file under a folder, in a stable order, without the files and folders whose name `skip` accepts. */
export function filesUnder(folder, skip = () => false) {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !skip(entry.name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(join(folder, entry.name), skip) : join(folder, entry.name)));
}

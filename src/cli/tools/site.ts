// The playground's files, and `voom --export-playground FOLDER`.
import { copyFileSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { complain, reasonFor, Status } from './report.ts';
import { RUFF_BINARY, RUFF_SCRIPT, ruffFolder } from './ruff-package.ts';

function filesUnder(folder: string): [string, string][] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => [name.replaceAll(sep, '/'), join(folder, name)]);
}

/** The file on disk for each path of the site. Ruff comes from its own package, so that ours needn't carry it. */
export function siteFiles(): Map<string, string> {
  const files = new Map(filesUnder(join(import.meta.dirname, 'browser')));
  const ruff = ruffFolder();
  if (ruff !== undefined)
    for (const name of [RUFF_SCRIPT, RUFF_BINARY, 'LICENSE']) files.set(`ruff/${name}`, join(ruff, name));
  return files;
}

export async function exportPlayground(folders: readonly string[]): Promise<Status> {
  if (folders.length !== 1) return complain('--export-playground needs one folder');
  try {
    for (const [path, file] of siteFiles()) {
      const copy = join(folders[0], path);
      mkdirSync(dirname(copy), { recursive: true });
      copyFileSync(file, copy);
    }
    return Status.Fine;
  } catch (failure) {
    return complain(`can't write to '${folders[0]}': ${reasonFor(failure)}`);
  }
}

import { build } from 'esbuild';
import { root } from '../lib/project.mjs';

/** Bundles one entry point in memory, with the settings that every bundle shares. */
export async function bundle(entry, options = {}) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    logLevel: 'warning',
    loader: { '.py': 'text' },
    ...options,
  });
  return { code: outputFiles[0].text, metafile };
}

/** Loads the exports of some source files into the build itself. */
export async function importBundled(...files) {
  const contents = files.map((file) => `export * from './${file}';`).join('');
  const { code } = await bundle(undefined, { entryPoints: [], stdin: { contents, resolveDir: root } });
  return import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
}

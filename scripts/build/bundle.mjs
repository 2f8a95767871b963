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

/** A script that Node loads itself. It has no code cache, so it is kept small. */
export async function bundleStarter(entry) {
  return (await bundle(entry, { format: 'cjs', define: { 'import.meta.dirname': '__dirname' }, minify: true })).code;
}

/** Loads the exports of some source files into the build itself. */
export async function importBundled(...files) {
  const contents = files.map((file) => `export * from './${file}';`).join('');
  // Before 20.16, the sources need `require` to load one of Node's modules on demand.
  const js = `import { createRequire } from 'node:module'; const require = createRequire(${JSON.stringify(import.meta.url)});`;
  const { code } = await bundle(undefined, { entryPoints: [], stdin: { contents, resolveDir: root }, banner: { js } });
  return import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
}

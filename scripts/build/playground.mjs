// Builds the playground. It reaches Python only through the package's public entries, as any other site would. Its
// files join those in dist/browser, which makes that folder a whole static site with no second copy of the library.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { dist, root } from '../lib/project.mjs';

const source = join(root, 'playground');
const site = join(dist, 'browser');

/** Names start with a number, which gives the order. */
const inOrder = (folder) => readdirSync(folder).sort((a, b) => parseInt(a, 10) - parseInt(b, 10));
const bareName = (name) => name.replace(/^\d+-|\.py$/g, '');

/** An example's title is its docstring, and its group is its folder. */
export function galleryExamples() {
  const gallery = join(source, 'gallery');
  return inOrder(gallery).flatMap((folder) =>
    inOrder(join(gallery, folder)).map((name) => {
      const text = readFileSync(join(gallery, folder, name), 'utf8');
      const group = bareName(folder).replaceAll('-', ' ');
      return {
        id: bareName(name),
        group: group[0].toUpperCase() + group.slice(1),
        title: /^"""(.*)\."""$/m.exec(text)[1],
        dialect: /^#!.*python2/.test(text) ? '2.7' : '3.13',
        source: text,
      };
    }),
  );
}

function licencesOf(inputs) {
  const names = new Set(
    Object.keys(inputs).flatMap((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []),
  );
  const bundled = [...names].sort().map((name) => [name, join(root, 'node_modules', name, 'LICENSE')]);
  const carried = readdirSync(join(root, 'licenses')).map((name) => [name, join(root, 'licenses', name)]);
  const files = [['voom-python', join(root, 'LICENSE')], ...carried, ...bundled];
  return files.map(([name, file]) => `${name}\n\n${readFileSync(file, 'utf8')}`).join('\n\n');
}

const sandboxBeside = {
  name: 'sandbox-beside',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^voom-python\/sandbox$/ }, () => ({ path: './sandbox.js', external: true })),
};

export async function buildPlayground() {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: {
      playground: 'playground/src/main.ts',
      'style-worker': 'playground/src/style-worker.ts',
      styles: 'playground/styles/index.css',
    },
    outdir: site,
    plugins: [sandboxBeside],
    bundle: true,
    minify: true,
    metafile: true,
    format: 'esm',
    target: ['chrome110', 'firefox115', 'safari16.4'],
    // The project's own configuration maps the package's name to its types.
    tsconfig: 'tsconfig.json',
    define: {
      GALLERY: JSON.stringify(galleryExamples()),
      WELCOME: JSON.stringify(readFileSync(join(source, 'welcome.py'), 'utf8')),
    },
    logLevel: 'warning',
  });
  for (const name of ['index.html', 'icon.svg']) cpSync(join(source, name), join(site, name));
  writeFileSync(join(site, 'licenses.txt'), licencesOf(metafile.inputs));
}

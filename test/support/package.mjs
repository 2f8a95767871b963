// Projects outside the checkout that use the packed package, and the bundlers that users run on them.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runProcess } from '../../scripts/lib/processes.mjs';
import { root } from '../../scripts/lib/project.mjs';
import { folderWith } from './command.mjs';

const tool = (path) => join(root, 'node_modules', path);

export const VITE = [process.execPath, tool('vite/bin/vite.js')];
export const TSC = [process.execPath, tool('typescript/bin/tsc')];

/** Runs a command that must succeed, and gives its output. */
export async function succeed(cwd, ...command) {
  const run = await runProcess(command, { cwd, timeout: 600_000 });
  assert.equal(run.status, 0, `${command.join(' ')}\n${run.stdout}${run.stderr}`);
  return run.stdout;
}

/** Packs what is built, without the scripts that would build it again, and installs that in a new folder. */
async function install() {
  const { scripts: _, ...manifest } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const staged = folderWith({ 'package.json': JSON.stringify(manifest) });
  for (const name of manifest.files)
    cpSync(join(root, name), join(staged, name), { recursive: true, dereference: true });
  await succeed(staged, 'npm', 'pack', '--silent');
  const tarball = readdirSync(staged).find((file) => file.endsWith('.tgz'));
  const home = folderWith({ 'package.json': '{ "private": true }' });
  await succeed(home, 'npm', 'install', '--offline', '--no-audit', '--no-fund', join(staged, tarball));
  return home;
}

let installation;

/** A new ES module project with these files, from which `voom-python` can be imported. */
export async function projectWith(files) {
  installation ??= install();
  const home = await installation;
  const project = join(home, `project-${readdirSync(home).length}`);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  cpSync(folderWith(files), project, { recursive: true });
  return project;
}

/** The installed command, for a folder from `projectWith`. */
export const voomIn = (project) => [process.execPath, join(project, '../node_modules/voom-python/bin/voom.js')];

export const PAGE = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="./main.js"></script>';

/** A site whose script imports the browser build as it is, from `./voom/`. */
export function pageWithoutBundler(script) {
  const folder = folderWith({ 'index.html': PAGE, 'main.js': script });
  symlinkSync(join(root, 'dist', 'browser'), join(folder, 'voom'), 'junction');
  return folder;
}

async function esbuild(project, options) {
  const { build } = await import('esbuild');
  await build({ absWorkingDir: project, entryPoints: ['main.js'], bundle: true, outdir: 'out', ...options });
  writeFileSync(join(project, 'out', 'index.html'), PAGE);
}

/** Each builds a project's `main.js` and `index.html` into its folder `out`. */
export const BUNDLERS = {
  vite: (project) => succeed(project, ...VITE, 'build', '--base=./', '--outDir=out'),
  'esbuild with splitting': (project) => esbuild(project, { format: 'esm', splitting: true, minify: true }),
  'esbuild without splitting': (project) => esbuild(project, {}),
};

/** Gives `use` the URL of Vite's development server for a project. */
export async function withViteServer(project, use) {
  const { createServer } = await import('vite');
  const server = await createServer({ root: project, logLevel: 'warn', server: { host: '127.0.0.1', port: 0 } });
  try {
    await server.listen();
    return await use(server.resolvedUrls.local[0]);
  } finally {
    await server.close();
  }
}

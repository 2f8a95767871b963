// The packed package in Node, and its types.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { build } from 'esbuild';
import { folderWith } from '../support/command.mjs';
import { projectWith, succeed, TSC } from '../support/package.mjs';
import { LIBRARY_PROGRAM, LIBRARY_RESULT } from './programs.mjs';

const SCRIPT = `
import { Python, PythonError } from 'voom-python';
import { Sandbox } from 'voom-python/sandbox';
const source = ${JSON.stringify(LIBRARY_PROGRAM)};
const sandbox = new Sandbox({ limits: { timeMs: 60000 } });
const isShared = await sandbox.run('1 / 0').catch((error) => error instanceof PythonError);
console.log(JSON.stringify([new Python().run(source), await new Python().runAsync(source), await sandbox.run(source), isShared]));
await sandbox.close();`;

test('Python and Sandbox import from the library', async () => {
  const output = await succeed(await projectWith({ 'main.js': SCRIPT }), process.execPath, 'main.js');
  assert.deepEqual(JSON.parse(output), [LIBRARY_RESULT, LIBRARY_RESULT, LIBRARY_RESULT, true]);
});

for (const options of [{ format: 'cjs' }, { format: 'esm', splitting: true }]) {
  test(`Python takes its library along in a bundle for Node, as ${JSON.stringify(options)}`, async () => {
    const main = `import { Python } from 'voom-python'; console.log(new Python().run(${JSON.stringify(LIBRARY_PROGRAM)}));`;
    const outdir = folderWith({ 'package.json': JSON.stringify({ type: options.splitting ? 'module' : 'commonjs' }) });
    const absWorkingDir = await projectWith({ 'main.js': main });
    await build({ absWorkingDir, entryPoints: ['main.js'], bundle: true, platform: 'node', outdir, ...options });
    assert.equal(await succeed(outdir, process.execPath, 'main.js'), `${LIBRARY_RESULT}\n`);
  });
}

const TYPED = `
import { LimitError, Python, PythonError, type PythonFunction } from 'voom-python';
import { Sandbox } from 'voom-python/sandbox';
import voom from 'voom-python/vite';

const py = new Python({ stdout: (text) => text.length, files: { 'a.py': '' }, limits: { steps: 1e7 } });
export const doubled: number = py.run<number>('x * 2', { globals: { x: 21 } });
export const f: Promise<PythonFunction> = py.runAsync<PythonFunction>('len');
export const result: Promise<unknown> = new Sandbox({ stdin: async () => null, limits: { memoryMb: 64 } }).run('1');
export const name: string = voom().name;
export const describe = (error: unknown): string =>
  error instanceof PythonError ? error.traceback : error instanceof LimitError ? error.limit : '';

// @ts-expect-error
new Python({ limits: { memoryMb: 64 } });
// @ts-expect-error
py.run(1);
// @ts-expect-error
document;`;

for (const [module, moduleResolution] of [
  ['nodenext', 'nodenext'],
  ['esnext', 'bundler'],
]) {
  test(`the types pass strict TypeScript without DOM or Node types, resolved as ${moduleResolution}`, async () => {
    const compilerOptions = { module, moduleResolution, lib: ['es2022'], types: [], strict: true, skipLibCheck: false };
    const project = await projectWith({ 'main.ts': TYPED, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
    await succeed(project, ...TSC, '--noEmit');
  });
}

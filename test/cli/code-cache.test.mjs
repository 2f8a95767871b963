// Code caches: which ones are used, and where the command saves its own.
import assert from 'node:assert/strict';
import {
  chmodSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { runProcess } from '../../scripts/lib/processes.mjs';
import { filesUnder, root } from '../../scripts/lib/project.mjs';
import { folderWith } from '../support/command.mjs';

const PROGRAM = 'import json\nprint(json.dumps([1]))';

/** Reports on standard error each script that V8 was given bytecode for. */
const SPY = `const vm = require('node:vm');
vm.Script = class extends vm.Script {
  constructor(code, options) {
    super(code, options);
    if (options?.cachedData) require('node:fs').writeSync(2, require('node:path').basename(options.filename) + '\\n');
  }
};
require('node:module').syncBuiltinESMExports();`;
const spy = join(folderWith({ 'spy.cjs': SPY }), 'spy.cjs');

const cachesIn = (folder) => filesUnder(folder).filter((file) => file.endsWith('.cache'));

/** A copy of the built package that has no caches. */
const bare = folderWith({ 'package.json': '{ "type": "module" }' });
for (const part of ['bin', 'dist']) {
  const filter = (path) => !/\.cache$|dist.(browser|aot|types)$/.test(path);
  cpSync(join(root, part), join(bare, part), { recursive: true, dereference: true, filter });
}

/** Runs the program, and gives the scripts that had a cache. */
async function cachedScripts(cache, { node = [], args = ['-c', PROGRAM], env, home = bare } = {}) {
  const run = await runProcess([process.execPath, '-r', spy, ...node, join(home, 'bin', 'voom.js'), ...args], {
    env: { VOOM_CACHE_DIR: cache, PYTHONDONTWRITEBYTECODE: '', ...env },
  });
  assert.deepEqual([run.status, run.stdout], [0, '[1]\n'], run.stderr);
  return run.stderr.split('\n').filter(Boolean);
}

async function filledCache() {
  const cache = folderWith();
  assert.deepEqual(await cachedScripts(cache), []);
  return cache;
}

test("the package's own caches suit the Node that built it", async () => {
  assert.ok((await cachedScripts('', { home: root })).includes('cli.js'));
});

test('the second run has a cache for the core, the chunks and the library, and saves nothing', async () => {
  const cache = await filledCache();
  const files = () => cachesIn(cache).map((file) => [file, statSync(file).ino]);
  const before = files();
  const scripts = await cachedScripts(cache);
  for (const name of ['cli.js', 'modules-json.js', 'decoder.js']) assert.ok(scripts.includes(name), name);
  assert.deepEqual(files(), before);
});

test('a program on the thread with the large stack saves caches too', async () => {
  const cache = folderWith();
  await cachedScripts(cache, { args: ['-c', `${PROGRAM}\nimport sys; sys.setrecursionlimit(50000)`] });
  assert.ok((await cachedScripts(cache)).includes('cli.js'));
});

const DAMAGE = {
  empty: (data) => data.subarray(0, 0),
  'cut off': (data) => data.subarray(0, data.length >> 1),
  'partly zeroed': (data) => data.fill(0, data.length >> 2, data.length >> 1),
  'wrong in one bit': (data) => data.map((byte, i) => (i === data.length >> 1 ? byte ^ 1 : byte)),
};
for (const [what, damage] of Object.entries(DAMAGE)) {
  test(`a cache that is ${what} is ignored and made again`, async () => {
    const cache = await filledCache();
    for (const file of cachesIn(cache)) writeFileSync(file, damage(readFileSync(file)));
    assert.deepEqual(await cachedScripts(cache), []);
    assert.ok((await cachedScripts(cache)).includes('cli.js'));
  });
}

describe("the package's caches are ignored", () => {
  const claiming = (statement) => ['-r', join(folderWith({ 'claim.cjs': statement }), 'claim.cjs')];
  const OTHERS = {
    'by another release': { node: claiming("Object.defineProperty(process.versions, 'node', { value: '20.0.1' })") },
    'on another platform': { node: claiming("Object.defineProperty(process, 'platform', { value: 'sunos' })") },
    'on another architecture': { node: claiming("Object.defineProperty(process, 'arch', { value: 'mips' })") },
    'under other flags': { node: ['--no-node-snapshot'] },
    'under other flags in NODE_OPTIONS': { env: { NODE_OPTIONS: '--no-node-snapshot' } },
  };
  for (const [where, options] of Object.entries(OTHERS))
    test(where, async () => assert.deepEqual(await cachedScripts('', { home: root, ...options }), []));
});

test('a script that changed but kept its length loses its cache', async () => {
  const cache = await filledCache();
  const script = join(bare, 'dist', 'chunks', 'modules-json.js');
  writeFileSync(script, readFileSync(script, 'utf8').replace('"use strict"', "'use strict'"));
  assert.ok(!(await cachedScripts(cache)).includes('modules-json.js'));
});

test('-B and PYTHONDONTWRITEBYTECODE stop the saving', async () => {
  const cache = folderWith();
  await cachedScripts(cache, { args: ['-B', '-c', PROGRAM] });
  await cachedScripts(cache, { env: { PYTHONDONTWRITEBYTECODE: '1' } });
  assert.deepEqual(readdirSync(cache), []);
});

test('by default the caches go in the cache folder of the user', async () => {
  const home = folderWith();
  await cachedScripts(undefined, { env: { HOME: home, XDG_CACHE_HOME: undefined } });
  assert.match(cachesIn(home)[0].slice(home.length), /^\/(\.cache|Library\/Caches)\/voom\/node-/);
});

test("a folder that can't be made, or a folder in a cache's place, does no harm", async () => {
  assert.deepEqual(await cachedScripts(join(spy, 'under-a-file')), []);
  const cache = await filledCache();
  for (const file of cachesIn(cache)) {
    rmSync(file);
    mkdirSync(file);
  }
  assert.deepEqual(await cachedScripts(cache), []);
  assert.deepEqual(filesUnder(cache), []);
});

test('a folder that others can write to is ignored', async () => {
  const cache = await filledCache();
  chmodSync(join(cache, readdirSync(cache)[0]), 0o777);
  assert.deepEqual(await cachedScripts(cache), []);
});

test('several first runs at once leave a cache that works', async () => {
  const cache = folderWith();
  await Promise.all([1, 2, 3].map(() => cachedScripts(cache)));
  assert.deepEqual(filesUnder(cache), cachesIn(cache));
  assert.ok((await cachedScripts(cache)).includes('cli.js'));
});

test("old subfolders are removed, and nothing that isn't Voom's", async () => {
  const names = ['node-20.0.0-0123456789abcdef', 'notes'];
  const cache = folderWith(Object.fromEntries(names.map((name) => [`${name}/file`, ''])));
  for (const name of names) utimesSync(join(cache, name), 0, 0);
  await cachedScripts(cache);
  assert.deepEqual(
    names.filter((name) => readdirSync(cache).includes(name)),
    ['notes'],
  );
});

test("Python and Sandbox run with no caches, and neither read nor fill the user's folder", async () => {
  const cache = await filledCache();
  const before = cachesIn(cache);
  const script = `import { Python } from './dist/index.js';
    import { Sandbox } from './dist/sandbox.js';
    const source = 'import json, csv; json.dumps([1])';
    console.log(new Python().run(source), await new Sandbox({ limits: { timeMs: 60000 } }).run(source));`;
  const run = await runProcess([process.execPath, '-r', spy, '--input-type=module', '-e', script], {
    cwd: bare,
    env: { VOOM_CACHE_DIR: cache, PYTHONDONTWRITEBYTECODE: '' },
  });
  assert.deepEqual(run, { status: 0, stdout: '[1] [1]\n', stderr: '' });
  assert.deepEqual([cachesIn(cache), cachesIn(bare)], [before, []]);
});

// The packed package, as this Node built it, under other Nodes, Deno and Bun.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { runProcess } from '../../scripts/lib/processes.mjs';
import { filesUnder } from '../../scripts/lib/project.mjs';
import { Conversation, folderWith } from '../support/command.mjs';
import { projectWith, voomIn } from '../support/package.mjs';
import { NEEDS_RUNTIMES, runtimePath } from '../support/runtimes.mjs';
import { COMMAND, COMMAND_OUTPUT, EMBEDDING, EMBEDDING_REPORT } from './programs.mjs';

const node = (name) => ({ name, command: [runtimePath(name, 'bin', 'node')], hasCaches: true, hasBarrier: true });

const RUNTIMES = [
  ...['node-20.12.2', 'node-22', 'node-24'].map(node),
  { name: 'Deno', command: [runtimePath('deno', 'bin', 'deno'), 'run', '--allow-all'], hasBarrier: true },
  { name: 'Bun', command: [runtimePath('bun', 'bin', 'bun')] },
];

/** Deno and Bun otherwise look for updates, report crashes, and keep files in the user's home. */
const QUIET = { DENO_NO_UPDATE_CHECK: '1', DENO_DIR: folderWith(), DO_NOT_TRACK: '1' };

/** A project whose own copy of the sandbox runs `script` in its process, before the guest starts. */
async function projectWithGuest(script, main) {
  const project = await projectWith({ 'main.js': `import { Sandbox } from './dist/sandbox.js';\n${main}` });
  const filter = (path) => !/dist.(browser|aot|types|chunks|lib)$/.test(path);
  cpSync(join(project, '../node_modules/voom-python/dist'), join(project, 'dist'), { recursive: true, filter });
  const guest = join(project, 'dist', 'sandbox-guest.cjs');
  writeFileSync(guest, `{${script}}\n${readFileSync(guest, 'utf8')}`);
  return project;
}

/** Tries what the barrier forbids, on the project's own files, and ends with what succeeded. */
const PROBE = `
const fs = require('node:fs');
const attempts = {
  readOwn: () => fs.readFileSync(__filename),
  readOther: () => fs.readFileSync(__dirname + '/../main.js'),
  write: () => fs.writeFileSync(__dirname + '/written', ''),
  spawn: () => require('node:child_process').execFileSync(process.execPath, ['--version']),
};
fs.writeSync(2, Object.keys(attempts).filter((name) => { try { attempts[name](); return true; } catch {} }).join());
process.exit(1);`;

function isRunning(id) {
  const status = `/proc/${id}/stat`;
  return existsSync(status) && !/\) Z /.test(readFileSync(status, 'utf8'));
}

test(
  'under Bun, an int that is too long raises MemoryError in a sandbox, which keeps its state',
  NEEDS_RUNTIMES,
  async () => {
    const main = `import { Sandbox } from 'voom-python/sandbox';
    const sandbox = new Sandbox({ limits: { timeMs: 60000 } });
    await sandbox.run('n = 1 << 600_000');
    for (const source of ['1 << 2**21', 'n * n', 'n.bit_length()'])
      console.log(await sandbox.run(source).then(String, (error) => error.type));`;
    const run = await runProcess([...RUNTIMES.at(-1).command, 'main.js'], {
      cwd: await projectWith({ 'main.js': main }),
      env: QUIET,
    });
    assert.equal(run.stdout, 'MemoryError\nMemoryError\n600001\n');
  },
);

for (const { name, command, hasCaches = false, hasBarrier } of RUNTIMES) {
  describe(name, NEEDS_RUNTIMES, () => {
    test(`the command runs a program twice, and saves ${hasCaches ? 'caches' : 'no cache'}`, async () => {
      const cwd = await projectWith({ 'main.py': COMMAND });
      const env = { ...QUIET, VOOM_CACHE_DIR: folderWith(), PYTHONDONTWRITEBYTECODE: '' };
      for (let count = 0; count < 2; count++) {
        const run = await runProcess([...command, voomIn(cwd)[1], 'main.py'], { cwd, env });
        assert.deepEqual(run, { status: 0, stdout: COMMAND_OUTPUT, stderr: '' });
        assert.equal(filesUnder(env.VOOM_CACHE_DIR).length > 0, hasCaches);
      }
    });

    test('Python and Sandbox run programs, and stop them', async () => {
      const run = await runProcess([...command, 'main.js'], {
        cwd: await projectWith({ 'main.js': EMBEDDING }),
        env: QUIET,
      });
      assert.deepEqual([run.status, run.stderr], [0, '']);
      assert.deepEqual(JSON.parse(run.stdout), EMBEDDING_REPORT);
    });

    if (hasBarrier) {
      test("the sandbox's process can read only the package, and neither write nor start processes", async () => {
        const cwd = await projectWithGuest(
          PROBE,
          "await new Sandbox().run('1').catch((error) => console.log(error.cause));",
        );
        assert.equal((await runProcess([...command, 'main.js'], { cwd, env: QUIET })).stdout, 'readOwn\n');
      });
    }

    test("a busy sandbox's process ends when its host is killed", async () => {
      const main = `import { Sandbox } from 'voom-python/sandbox';
      await new Sandbox({ limits: { timeMs: 60000 }, stdout: console.log }).run('print("busy", flush=True)\\nwhile True: pass');`;
      const host = new Conversation([...command, join(await projectWith({ 'main.js': main }), 'main.js')], QUIET);
      await host.expect('busy');
      const threads = `/proc/${host.child.pid}/task`;
      const [guest] = readdirSync(threads).flatMap(
        (id) => readFileSync(join(threads, id, 'children'), 'utf8').match(/\d+/g) ?? [],
      );
      assert.ok(isRunning(guest));
      host.child.kill('SIGKILL');
      for (let waits = 0; waits < 200 && isRunning(guest); waits++) await sleep(50);
      const hasSurvived = isRunning(guest);
      if (hasSurvived) process.kill(Number(guest), 'SIGKILL');
      assert.ok(!hasSurvived);
    });
  });
}

// The packed package, as this Node built it, under other Nodes.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { runProcess } from '../../scripts/lib/processes.mjs';
import { filesUnder } from '../../scripts/lib/project.mjs';
import { LIBRARY_PROGRAM, LIBRARY_RESULT } from '../package/programs.mjs';
import { folderWith } from '../support/command.mjs';
import { projectWith, voomIn } from '../support/package.mjs';
import { NEEDS_RUNTIMES, runtimePath } from '../support/runtimes.mjs';

const NODES = ['node-20.12.2', 'node-22', 'node-24'];

const EMBEDDING = `
import { Python } from 'voom-python';
import { Sandbox } from 'voom-python/sandbox';
const source = ${JSON.stringify(LIBRARY_PROGRAM)};
const sandbox = new Sandbox({ limits: { timeMs: 60000 } });
console.log(new Python().run(source));
console.log(await sandbox.run(source));
await sandbox.close();`;

const printing = (stdout) => ({ status: 0, stdout, stderr: '' });

for (const name of NODES) {
  const runtime = [runtimePath(name, 'bin', 'node')];

  describe(name, NEEDS_RUNTIMES, () => {
    test('the command runs a program, and has a cache of its own the second time', async () => {
      const cwd = await projectWith({ 'main.py': LIBRARY_PROGRAM.replace(/^json.*/m, 'print($&)') });
      const env = { VOOM_CACHE_DIR: folderWith(), PYTHONDONTWRITEBYTECODE: '' };
      for (let run = 0; run < 2; run++) {
        const command = [...runtime, voomIn(cwd)[1], 'main.py'];
        assert.deepEqual(await runProcess(command, { cwd, env }), printing(`${LIBRARY_RESULT}\n`));
        assert.ok(filesUnder(env.VOOM_CACHE_DIR).some((file) => file.endsWith('cli.library.cache')));
      }
    });

    test('Python and Sandbox run a program', async () => {
      const cwd = await projectWith({ 'main.js': EMBEDDING });
      assert.deepEqual(await runProcess([...runtime, 'main.js'], { cwd }), printing(`${LIBRARY_RESULT}\n`.repeat(2)));
    });
  });
}

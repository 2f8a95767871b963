import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { runProcess } from '../../scripts/lib/processes.mjs';
import { voomCommand } from '../../scripts/lib/project.mjs';
import { Conversation, folderWith, runScript } from '../support/command.mjs';

const start = (...args) => new Conversation([...voomCommand, ...args]);

// Raising the recursion limit moves a program to another thread, where all of this has to work too.
const THREADS = { 'main thread': '', 'deep stack': 'import sys; sys.setrecursionlimit(30000)\n' };

const BUSY = {
  'an empty loop': 'while True: pass',
  'a counted loop': 'for i in range(10**15): pass',
  'a native loop': 'sum(iter(int, 1))',
  'calls without a loop': '(f := lambda n: n and f(n - 1) + f(n - 1))(99)',
  'a regular expression': 're.match("(a*)*b", "a" * 99)',
  'input()': 'input()',
  'sleep()': 'time.sleep(99)',
};

for (const [thread, preamble] of Object.entries(THREADS)) {
  describe(`on the ${thread}`, { concurrency: 2 }, () => {
    it('Ctrl+C raises KeyboardInterrupt in anything', async () => {
      const blocks = Object.values(BUSY).map(
        (code) => `try:\n print("ready", flush=True)\n ${code}\nexcept KeyboardInterrupt: print("caught")\n`,
      );
      const voom = start('-c', `${preamble}import re, time\n${blocks.join('')}`);
      for (const name of Object.keys(BUSY)) {
        await voom.expect('ready');
        setTimeout(() => voom.child.kill('SIGINT'), 150);
        await assert.doesNotReject(voom.expect('caught'), name);
      }
      assert.equal(await voom.ended, 0);
    });

    it('an uncaught Ctrl+C prints a traceback and dies of the signal', async () => {
      const voom = start('-uc', `${preamble}print("ready")\nwhile True: pass`);
      await voom.expect('ready');
      voom.child.kill('SIGINT');
      assert.match(await voom.expect('\nKeyboardInterrupt\n'), /Traceback/);
      assert.equal(await voom.ended, 'SIGINT');
    });

    it('a closed pipe ends the program quietly', async () => {
      const voom = start('-c', `${preamble}while True: print("y")`);
      await voom.expect('y');
      voom.child.stdout.destroy();
      assert.equal(await voom.ended, 141);
      assert.match(voom.unread, /^[y\n]*$/);
    });

    it('a closed pipe can be caught', async () => {
      const voom = start('-c', `${preamble}try:\n while True: print("y")\nexcept BrokenPipeError: exit(5)`);
      await voom.expect('y');
      voom.child.stdout.destroy();
      assert.equal(await voom.ended, 5);
    });

    it('no output is lost at exit', async () => {
      const run = await runScript(`${preamble}open("out", "w").write("kept")\nprint("x" * 3_000_000, end="")\n1/0`);
      assert.equal(run.stdout.length, 3_000_000);
      assert.equal(readFileSync(join(run.cwd, 'out'), 'utf8'), 'kept');
    });

    it('a redirected file can be read by its size', async () => {
      const files = {
        'main.py': `${preamble}import os; print(len(os.read(0, os.fstat(0).st_size)))`,
        data: 'x'.repeat(200_000),
      };
      const run = await runProcess(['sh', '-c', '"$@" main.py < data', 'sh', ...voomCommand], {
        cwd: folderWith(files),
      });
      assert.equal(run.stdout + run.stderr, '200000\n');
    });

    it('a prompt is shown before input() waits', async () => {
      const voom = start('-c', `${preamble}print(input("name? ").upper())`);
      await voom.expect('name? ');
      voom.send('ada\n');
      await voom.expect('ADA\n');
      assert.equal(await voom.ended, 0);
    });

    it('the folder and the mask can change', async () => {
      const run = await runScript(
        `${preamble}import os; os.umask(0o77); os.mkdir("d"); os.chdir("d"); print(oct(os.stat(".").st_mode), os.getcwd())`,
      );
      assert.equal(run.stdout, `0o40700 ${run.cwd}/d\n`, run.stderr);
    });
  });
}

// Signals that are sent to the command from outside.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { Python } from '../../dist/index.js';
import { cleanEnvironment } from '../../scripts/lib/processes.mjs';
import { voomCommand } from '../../scripts/lib/project.mjs';
import { Conversation, folderWith, runScript } from '../support/command.mjs';

const THREADS = { 'the main thread': '', 'the large stack': 'sys.setrecursionlimit(5000)\n' };
const READY = 'print("ready", flush=True)\n';
const WAITS = {
  'a loop': 'while True: pass',
  'a sleep': 'time.sleep(100)',
  'a read': 'input()',
  pause: 'signal.pause()',
};
const options = { concurrency: 2, skip: process.platform === 'win32' };

for (const [thread, preamble] of Object.entries(THREADS)) {
  const commandFor = (source) => [...voomCommand, '-c', `import os, signal, sys, time\n${preamble}${source}`];

  async function start(setup, body, wrap = (command) => command) {
    const program = new Conversation(wrap(commandFor(`${setup}\n${READY}${body}`)));
    await program.expect('ready\n');
    return program;
  }

  /** Starts a program whose output nobody reads yet, and waits until it has filled the pipe. */
  async function startBlocked(source) {
    const [program, ...args] = commandFor(source);
    const child = spawn(program, args, { env: cleanEnvironment(), timeout: 60_000, killSignal: 'SIGKILL' });
    await once(child.stdout, 'readable');
    await delay(200);
    return child;
  }

  describe(`signals on ${thread}`, options, () => {
    for (const signal of ['SIGTERM', 'SIGUSR1']) {
      it(`${signal} kills a busy program`, async () => {
        const program = await start('', WAITS['a loop']);
        program.child.kill(signal);
        assert.equal(await program.ended, signal);
        assert.equal(program.unread, '');
      });
    }

    for (const [name, wait] of Object.entries(WAITS)) {
      it(`a handler ends ${name}`, async () => {
        const program = await start('signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(number))', wait);
        program.child.kill('SIGTERM');
        assert.equal(await program.ended, 15);
      });
    }

    it('a read goes on after handlers that return, and SIG_IGN and SIG_DFL apply', async () => {
      const setup = `
for number in signal.SIGHUP, signal.SIGUSR1, signal.SIGWINCH, signal.SIGTERM:
    signal.signal(number, lambda number, frame: print(signal.Signals(number).name, flush=True))
signal.signal(signal.SIGUSR2, signal.SIG_IGN)`;
      const program = await start(
        setup,
        `line = input()\nsignal.signal(15, signal.SIG_DFL)\nprint(line, flush=True)\ninput()`,
      );
      for (const signal of ['SIGHUP', 'SIGUSR1', 'SIGWINCH', 'SIGTERM']) {
        program.child.kill('SIGUSR2');
        program.child.kill(signal);
        await program.expect(`${signal}\n`);
      }
      program.send('line\n');
      await program.expect('line\n');
      program.child.kill('SIGTERM');
      assert.equal(await program.ended, 'SIGTERM');
    });

    it('a program outlives SIGHUP under nohup', async () => {
      const program = await start('', 'print(input())', (command) => ['nohup', ...command]);
      program.child.kill('SIGHUP');
      program.send('alive\n');
      await program.expect('alive\n');
      assert.equal(await program.ended, 0);
    });

    it('a signal that a program sends itself kills it', async () => {
      const program = await start('', 'try: os.kill(os.getpid(), signal.SIGTERM)\nfinally: print("finally")');
      assert.equal(await program.ended, 'SIGTERM');
      assert.equal(program.unread, '');
    });

    it('an alarm ends a read', async () => {
      const program = await start('signal.signal(14, lambda *_: sys.exit(3))', 'signal.setitimer(0, 0.05)\ninput()');
      assert.equal(await program.ended, 3);
    });

    for (const write of ['print("y" * 99)', 'sys.stdout.buffer.write(b"y" * 99)', 'os.write(1, b"y" * 10**6)']) {
      it(`Ctrl+C ends ${write} on a full pipe`, async () => {
        const child = await startBlocked(`while True: ${write}`);
        child.kill('SIGINT');
        assert.deepEqual(await once(child, 'exit'), [null, 'SIGINT']);
      });
    }

    it('a write that a handler interrupts loses and repeats nothing', async () => {
      const handler = 'signal.signal(signal.SIGUSR1, lambda *_: print("heard", file=sys.stderr))';
      const child = await startBlocked(`${handler}\nprint(",".join(map(str, range(300_000))))`);
      child.kill('SIGUSR1');
      await once(child.stderr, 'data');
      const output = Buffer.concat(await child.stdout.toArray()).toString();
      assert.ok(output === `${Array.from({ length: 300_000 }, (_, i) => i)}\n`);
    });
  });
}

describe('signals', options, () => {
  it('reach the handlers of an asyncio loop', async () => {
    const source = `
import asyncio, signal
async def main():
    stop = asyncio.Event()
    asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, stop.set)
    ${READY}    await stop.wait()
    print("stopped")
asyncio.run(main())`;
    const program = new Conversation([...voomCommand, '-c', source]);
    await program.expect('ready\n');
    program.child.kill('SIGTERM');
    await program.expect('stopped\n');
    assert.equal(await program.ended, 0);
  });

  for (const [mode, transfer] of [
    ['wb', 'write(bytes(10**6))'],
    ['rb', 'read(1)'],
  ]) {
    it(`end ${transfer} on a pipe that was opened by name`, { skip: process.platform !== 'linux' }, async () => {
      const path = join(folderWith(), 'pipe');
      execFileSync('mkfifo', [path]);
      const otherEnd = openSync(path, 'r+');
      const source = `import sys\nfile = open(sys.argv[1], "${mode}", 0)\n${READY}while True: file.${transfer}`;
      const program = new Conversation([...voomCommand, '-c', source, path]);
      await program.expect('ready\n');
      await delay(200);
      program.child.kill('SIGINT');
      assert.equal(await program.ended, 'SIGINT');
      closeSync(otherEnd);
    });
  }

  it('run their handlers at the prompt', async () => {
    const program = new Conversation([...voomCommand, '-i']);
    program.send('import signal; signal.signal(10, lambda *_: 1 / 0); print("set" + "up")\n');
    await program.expect('setup\n');
    program.child.kill('SIGUSR1');
    await program.expect('ZeroDivisionError');
    program.send('exit(4)\n');
    assert.equal(await program.ended, 4);
  });

  it('can be caught again after a program restarts for a larger stack', async () => {
    const source = 'import signal\nsignal.signal(15, print)\nimport setup\nsignal.raise_signal(15)';
    const { stdout } = await runScript(source, { files: { 'setup.py': 'import sys; sys.setrecursionlimit(9000)' } });
    assert.match(stdout, /^15 <frame/);
  });

  it("of an embedded program never touch the host's process", () => {
    const py = new Python();
    const listeners = process.listenerCount('SIGUSR2');
    py.run('import os, signal\nsignal.signal(signal.SIGUSR2, signal.SIG_IGN)');
    assert.equal(process.listenerCount('SIGUSR2'), listeners);
    assert.throws(() => py.run('os.kill(os.getpid(), signal.SIGTERM)'), { type: 'SystemExit' });
  });
});

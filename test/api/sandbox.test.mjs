// What only a sandbox does: blocking on the host, stopping, and its process's life.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { setTimeout as wait } from 'node:timers/promises';
import { Conversation } from '../support/command.mjs';
import { collector, exceeds, openSandbox, raises } from '../support/embedding.mjs';

const ENTRY = new URL('../../dist/sandbox.js', import.meta.url).href;

/** Runs `source` until it calls `started()`, and then aborts. */
async function abort(sandbox, source) {
  const controller = new AbortController();
  const started = () => void setTimeout(() => controller.abort(), 50);
  await assert.rejects(sandbox.run(source, { globals: { started }, signal: controller.signal }), {
    name: 'AbortError',
  });
}

test('async input and host functions block plain Python', async () => {
  const sandbox = openSandbox({ stdin: () => wait(5, 'Ada'), modules: { db: { rows: (n) => wait(5, [n]) } } });
  assert.deepEqual(await sandbox.run('import db\nsorted([2, 1], key=db.rows), input()'), [[1, 2], 'Ada']);
  await raises(sandbox.run('f()', { globals: { f: () => Promise.reject(new TypeError('no')) } }), 'TypeError');
});

test('a host function may call back many times, and an async Python function is run to its end', async () => {
  const globals = { map: (f, items) => Promise.all(items.map((item) => f(item))), double: (n) => wait(1, n * 2) };
  assert.deepEqual(
    await openSandbox().run('async def f(n): return double(n)\nmap(f, [1, 2, 3])', { globals }),
    [2, 4, 6],
  );
});

test('runs take turns, and large values cross', async () => {
  const sandbox = openSandbox();
  const big = 'é😀'.repeat(300_000);
  const runs = [sandbox.run('x = big', { globals: { big } }), sandbox.run('x += "!"'), sandbox.run('x')];
  assert.ok((await Promise.all(runs))[2] === `${big}!`);
});

test('a result that is nested too deeply is an exception, and state lasts', async () => {
  const sandbox = openSandbox();
  await raises(sandbox.run('x = []\nfor _ in range(1500): x = [x]\nx'), 'RecursionError');
  assert.equal(await sandbox.run('len(x)'), 1);
});

test('a signal stops any program, and state lasts', async () => {
  const stdout = collector();
  const sandbox = openSandbox({ stdout, stdin: () => new Promise(() => {}), limits: { outputBytes: Infinity } });
  await sandbox.run('import time\nkept = []');
  for (const body of ['pass', 'print("x" * 1000)', 'input()', 'time.sleep(1000)', 'sum(range(10**12))']) {
    await abort(sandbox, `started()\nwhile True:\n  try: ${body}\n  except BaseException: kept.append(1)`);
    const { length } = stdout.text;
    assert.deepEqual(await sandbox.run('kept'), []);
    assert.equal(stdout.text.length, length);
  }
});

test('a guest that does not heed a stop is killed, and the next run starts afresh', async () => {
  const sandbox = openSandbox();
  await abort(sandbox, 'x, y = "a" * 30_000_000, "a" * 30_000_000\nx < y\nstarted()\nwhile True: x < y');
  await raises(sandbox.run('x'), 'NameError');
});

test('a signal takes a waiting run out of the queue', async () => {
  const sandbox = openSandbox();
  const controller = new AbortController();
  const runs = [sandbox.run('x = 1'), sandbox.run('x = 2', { signal: controller.signal })];
  controller.abort(new Error('enough'));
  await assert.rejects(runs[1], /enough/);
  await assert.rejects(sandbox.run('x = 3', { signal: controller.signal }), /enough/);
  assert.equal(await sandbox.run('x'), 1);
});

test('waiting for input takes no time, but waiting for a host function does', async () => {
  const sandbox = openSandbox({ stdin: () => wait(1500, 'a'), limits: { timeMs: 1000 } });
  assert.equal(await sandbox.run('input()'), 'a');
  await exceeds(sandbox.run('f()', { globals: { f: () => new Promise(() => {}) } }), 'timeMs');
});

test("an error in the host's stdout ends the run", async () => {
  const stdout = () => assert.fail('full');
  await assert.rejects(openSandbox({ stdout }).run('while True: print(1)'), /full/);
});

test('closing fails what is unfinished', async () => {
  const sandbox = openSandbox();
  const f = await sandbox.run('len');
  const runs = [sandbox.run('while True: pass'), sandbox.run('1')].map((run) => assert.rejects(run, /closed/));
  await sandbox.close();
  await Promise.all([...runs, assert.rejects(sandbox.run('1'), /closed/), assert.rejects(f([]), /ended/)]);
});

const host = (body) =>
  new Conversation([process.execPath, '--input-type=module', '-e', `import { Sandbox } from '${ENTRY}';\n${body}`]);

test('an idle sandbox lets its host exit', async () => {
  assert.equal(await host('await new Sandbox().run("1")').ended, 0);
});

test('no child outlives its host', { skip: process.platform !== 'linux' }, async () => {
  const parent = host(
    `await new Sandbox({ stdout: console.log, limits: { timeMs: Infinity } }).run('print("busy")\\nwhile True: pass')`,
  );
  await parent.expect('busy');
  const { pid } = parent.child;
  const child = Number(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8'));
  const isAlive = () => {
    try {
      return !/\) Z /.test(readFileSync(`/proc/${child}/stat`, 'utf8'));
    } catch {
      return false;
    }
  };
  assert.ok(isAlive());
  parent.child.kill('SIGKILL');
  for (let tries = 0; isAlive() && tries < 200; tries++) await wait(50);
  assert.ok(!isAlive());
});

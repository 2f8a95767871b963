// What a sandbox may cost its host: the event loop's time, and processes.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runProcess } from '../../scripts/lib/processes.mjs';
import { exceeds, openSandbox } from '../support/embedding.mjs';

test('a large value crosses whole, in each direction', async () => {
  const sandbox = openSandbox({ modules: { host: { echo: (value) => value } }, limits: { timeMs: 60_000 } });
  const value = await sandbox.run(`
import host
shared = [1.5]
value = ['é' + '😀' * 200_000, bytes(range(256)) * 2000, -(1 << 100_000), {str(i): [i, shared] for i in range(30_000)}]
assert host.echo(value) == value
value`);
  assert.ok(value[0] === `é${'😀'.repeat(200_000)}`);
  assert.ok(value[1].length === 512_000 && value[1].every((byte, i) => byte === i % 256));
  assert.ok(value[2] === -(1n << 100_000n));
  assert.deepEqual(value[3][29_999], [29_999, [1.5]]);
  assert.equal(value[3][0][1], value[3][29_999][1]);
  await assert.rejects(sandbox.run('raise ValueError("x" * 10**6)'), (error) =>
    error.message.endsWith('x'.repeat(1e6)),
  );
});

test("the host's timers run while a set that is slow to build arrives", async (t) => {
  const sandbox = openSandbox({ limits: { timeMs: 60_000 } });
  let turns = 0;
  const timer = setInterval(() => turns++, 1);
  const turnsSeen = [];
  const { add } = Set.prototype;
  t.mock.method(Set.prototype, 'add', function (item) {
    if (typeof item === 'bigint' && turnsSeen.at(-1) !== turns) turnsSeen.push(turns);
    return add.call(this, item);
  });
  const set = await sandbox.run('{i << 64 for i in range(1, 8001)}').finally(() => clearInterval(timer));
  t.mock.restoreAll();
  assert.equal(set.size, 8000);
  assert.ok(turnsSeen.length > 1);
});

test('a run that times out in one slow step leaves the sandbox usable', async () => {
  const sandbox = openSandbox({ limits: { timeMs: 300 } });
  await exceeds(sandbox.run('x, y = "a" * 30_000_000, "a" * 30_000_000\nwhile True: x < y'), 'timeMs');
  assert.equal(await sandbox.run('1'), 1);
});

const DROPPING = `
import { readFileSync } from 'node:fs';
import { Sandbox } from ${JSON.stringify(new URL('../../dist/sandbox.js', import.meta.url))};
const children = () => readFileSync('/proc/self/task/' + process.pid + '/children', 'utf8').split(' ').length - 1;
async function collectUntil(most) {
  for (let round = 0; round < 3 || (round < 200 && children() > most); round++) {
    gc();
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  return children();
}
async function drop() {
  const sandbox = new Sandbox({ stdout: () => sandbox });
  await sandbox.run('1');
}
await drop();
let double = await new Sandbox().run('lambda x: 2 * x');
const slow = new Sandbox().run('import time\\ntime.sleep(0.5)\\n"finished"');
await collectUntil(2);
console.log(await slow, await collectUntil(1), await double(21));
double = undefined;
console.log(await collectUntil(0));
`;

test("a dropped sandbox's process ends, once no run or function needs it", {
  skip: process.platform !== 'linux',
}, async () => {
  const { stdout, stderr } = await runProcess([process.execPath, '--expose-gc', '--input-type=module', '-e', DROPPING]);
  assert.equal(stdout + stderr, 'finished 1 42\n0\n');
});

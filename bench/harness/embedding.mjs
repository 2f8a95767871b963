import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { EMPTY_NODE, measure } from './measure.mjs';
import { fixed, startTable } from './table.mjs';

const WARM_RUNS = 1000;

const nodeStartMs = (runs) => measure({ node: { command: EMPTY_NODE } }, runs * 7, { withMemory: false }).node.ms;

export function benchInstances(runs) {
  const nodeMs = nodeStartMs(runs);
  const script = fileURLToPath(new URL('instances.mjs', import.meta.url));
  const rows = JSON.parse(execFileSync(process.execPath, ['--expose-gc', script], { encoding: 'utf8' }));
  const printRow = startTable(
    `instances: each defines a class and runs a loop; Node starts in ${fixed(nodeMs, 1)} ms`,
    ['new ms', "of Node's start", 'new and run ms', 'heap MB', 'resident MB'],
  );
  for (const { count, newMs, totalMs, heapMb, residentMb } of rows) {
    const cells = [
      fixed(newMs, 3),
      `1/${fixed(nodeMs / newMs)}`,
      fixed(totalMs, 3),
      fixed(heapMb, 1),
      fixed(residentMb),
    ];
    printRow(`up to ${count}`, cells);
  }
}

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

export async function benchSandbox(runs) {
  const { Sandbox } = await import('../../dist/sandbox.js');
  const best = {};
  const note = (label, ms) => Object.assign(best, { [label]: Math.min(ms, best[label] ?? ms) });
  for (let round = 0; round < runs * 3; round++) {
    const sandbox = new Sandbox({ modules: { host: { echo: async (value) => value } }, limits: { timeMs: 60_000 } });
    const repeat = async () => {
      for (let n = 0; n < WARM_RUNS; n++) await sandbox.run(`${n} + 1`);
    };
    note('cold run', await timed(() => sandbox.run('1 + 1')));
    note('warm run', (await timed(repeat)) / WARM_RUNS);
    note(
      'host call',
      (await timed(() => sandbox.run(`import host\nfor n in range(${WARM_RUNS}): host.echo(n)`))) / WARM_RUNS,
    );
    note('import json, re', await timed(() => sandbox.run('import json, re')));
    await sandbox.close();
  }
  const printRow = startTable('sandbox: a cold run starts the process', ['ms']);
  for (const [label, ms] of Object.entries({ 'node -e 0': nodeStartMs(runs), ...best }))
    printRow(label, [fixed(ms, 2)]);
}

import { spawnSync } from 'node:child_process';
import { cleanEnvironment } from '../../scripts/lib/processes.mjs';

export const EMPTY_NODE = [process.execPath, '-e', '0'];

export function isInstalled(program) {
  return spawnSync(program, ['--version']).status === 0;
}

// Node can't ask for a child's peak memory, so that comes from time(1) where there is one.
const MEMORY_METERS = [
  { prefix: ['/usr/bin/time', '-f', '\npeak %M'], pattern: /\npeak (\d+)\n$/, perMegabyte: 1024 },
  { prefix: ['/usr/bin/time', '-l'], pattern: /(\d+) +maximum resident set size/, perMegabyte: 1024 * 1024 },
];
const meter = MEMORY_METERS.find(({ prefix, pattern }) => pattern.test(timed([...prefix, 'true']).stderr ?? ''));

function timed([program, ...args], variables = {}) {
  // Unlike the tests, let CPython cache its bytecode, as it does for its users.
  const env = cleanEnvironment({ PYTHONDONTWRITEBYTECODE: '', ...variables });
  const start = performance.now();
  const run = spawnSync(program, args, { env, encoding: 'utf8', maxBuffer: 2 ** 28, timeout: 300_000 });
  return { ...run, ms: performance.now() - start };
}

function measureOnce({ command, expected }, withMemory, env) {
  const metered = withMemory && meter !== undefined;
  const run = timed(metered ? [...meter.prefix, ...command] : command, env);
  if (run.status !== 0) return { fault: run.error?.message ?? `exit status ${run.status ?? run.signal}` };
  if (expected !== undefined && run.stdout !== expected) return { fault: 'wrong output' };
  return { ms: run.ms, mb: metered ? Number(run.stderr.match(meter.pattern)[1]) / meter.perMegabyte : Number.NaN };
}

/**
 * The least time and peak memory of each `{ command, expected }` job, or its `fault`, under the same keys.
 * The jobs take turns, so that a busy spell on the machine hits them all alike.
 */
export function measure(jobs, runs, { withMemory = true, env } = {}) {
  const best = {};
  for (let round = 0; round < runs; round++) {
    for (const [key, job] of Object.entries(jobs)) {
      const before = best[key] ?? { ms: Infinity, mb: Infinity };
      if (before.fault) continue;
      const { ms = Number.NaN, mb = Number.NaN, fault } = measureOnce(job, withMemory, env);
      best[key] = { ms: Math.min(ms, before.ms), mb: Math.min(mb, before.mb), fault };
      if (fault && key.startsWith('Voom')) process.exitCode = 1;
    }
  }
  return best;
}

/** One job for each Python, all with the same arguments. */
export function jobsFor(pythons, args, expected) {
  const entries = Object.entries(pythons).map(([name, python]) => [name, { command: [...python, ...args], expected }]);
  return Object.fromEntries(entries);
}

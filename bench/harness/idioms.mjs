// The sections `idioms` and `growth`. Each file of bench/idioms is a group, and each public function in it an idiom.
import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import { cleanEnvironment } from '../../scripts/lib/processes.mjs';
import { root } from '../../scripts/lib/project.mjs';
import { fixed, geometricMean, ratio } from './table.mjs';

const FOLDER = join(root, 'bench', 'idioms');
const TIMER = join(root, 'bench', 'harness', 'time_idioms.py');
const SIZE = 5000;
const SLOW = 0.8;
/** How many batches of calls without a gain show that an idiom is warm. */
const PATIENCE = { Voom: 6, CPython: 2 };
/** Growth is listed when it is this many times CPython's. */
const TIME_GROWTH = 3;
const MEMORY_GROWTH = 4;
/** The engine's heap grows in steps, so a smaller rise says nothing. */
const MEMORY_NOISE_MB = 40;

/** The groups with the names of their wanted idioms. A pattern is a group, or a regular expression for `group.name`. */
function select(patterns) {
  const groups = readdirSync(FOLDER)
    .filter((file) => file.endsWith('.py'))
    .map((file) => basename(file, '.py'));
  const matchers = patterns.map((pattern) => new RegExp(groups.includes(pattern) ? `^${pattern}\\.` : pattern));
  const isWanted = (label) => matchers.length === 0 || matchers.some((matcher) => matcher.test(label));
  const selected = groups.flatMap((group) => {
    const file = join(FOLDER, `${group}.py`);
    const all = Array.from(readFileSync(file, 'utf8').matchAll(/^def ([a-z]\w*)/gm), (match) => match[1]);
    const names = all.filter((name) => isWanted(`${group}.${name}`));
    return names.length ? [{ group, file, names }] : [];
  });
  if (selected.length === 0) throw new Error(`No idiom matches ${patterns.join(', ')}`);
  return selected;
}

/**
 * One process runs a whole group, so the runtime's helpers meet many kinds of value, as they do in a real program.
 * `time` gives undefined if the process has ended.
 */
function startTimer([program, ...args], file, size) {
  const child = spawn(program, [...args, TIMER, file, size], {
    env: cleanEnvironment(),
    stdio: ['pipe', 'pipe', 'inherit'],
    timeout: 600_000,
  });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  child.stdin.on('error', () => {});
  return {
    async time(request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      const { value } = await answers.next();
      return value && JSON.parse(value);
    },
    stop: () => child.stdin.end(),
  };
}

/** A row for each idiom that gave CPython's results. The Pythons take turns, so that a busy spell hits both alike. */
async function measureGroup(pythons, { group, file, names }, sizes, withMemory) {
  const timers = sizes.map((size) => [pythons.CPython, pythons.Voom].map((python) => startTimer(python, file, size)));
  const rows = [];
  for (const name of names) {
    const row = { label: `${group}.${name}`, CPython: [], Voom: [] };
    for (const [cpython, voom] of timers) {
      const rival = await cpython.time({ name, withMemory, patience: PATIENCE.CPython });
      row.CPython.push(rival);
      row.Voom.push(await voom.time({ name, withMemory, patience: PATIENCE.Voom, rival: rival?.seconds }));
    }
    if (row.Voom.every((result, i) => result && result.digest === row.CPython[i]?.digest)) rows.push(row);
    else {
      console.log(`${row.label}: ${[...row.Voom, ...row.CPython].every(Boolean) ? 'wrong result' : 'did not finish'}`);
      process.exitCode = 1;
    }
  }
  for (const timer of timers.flat()) timer.stop();
  return rows;
}

/** In each row, `Voom` and `CPython` hold a measurement for each size. */
async function measureIdioms(pythons, patterns, sizes, withMemory) {
  if (!pythons.CPython) throw new Error('Idioms are timed beside CPython 3.13, which was not found: set VOOM_BASELINE');
  const rows = [];
  for (const selection of select(patterns)) rows.push(...(await measureGroup(pythons, selection, sizes, withMemory)));
  return rows;
}

function printRow(label, cells) {
  console.log(label.padEnd(44) + cells.map((cell) => cell.padStart(14)).join(''));
}

/** Lists the idioms by their speed when warm, worst first. */
export async function benchIdioms(pythons, patterns) {
  console.log(`\nidioms: the time of one warm call on ${SIZE} items, and speed as a multiple of CPython's`);
  const rows = (await measureIdioms(pythons, patterns, [SIZE], false))
    .map(({ label, Voom: [voom], CPython: [cpython] }) => ({ label, voom: voom.seconds, cpython: cpython.seconds }))
    .map((row) => ({ ...row, speed: row.cpython / row.voom }))
    .sort((a, b) => a.speed - b.speed);
  printRow('', ['Voom µs', 'CPython µs', 'Voom speed']);
  for (const { label, voom, cpython, speed } of rows)
    printRow(label, [fixed(voom * 1e6), fixed(cpython * 1e6), ratio(speed)]);
  const speeds = rows.map(({ speed }) => speed);
  printRow('geometric mean', ['', '', ratio(geometricMean(speeds))]);
  console.log(`${speeds.filter((speed) => speed < SLOW).length} of ${rows.length} are below ${ratio(SLOW)}`);
}

/** Lists the idioms whose time or memory grows faster than under CPython when the data grows tenfold. */
export async function benchGrowth(pythons, patterns) {
  console.log(`\ngrowth: from ${SIZE} to ${SIZE * 10} items, the factor in time and the rise in peak memory`);
  const growthOf = ([small, large]) => ({ time: large.seconds / small.seconds, mb: large.megabytes - small.megabytes });
  const rows = (await measureIdioms(pythons, patterns, [SIZE, SIZE * 10], true)).map(({ label, Voom, CPython }) => {
    const [voom, cpython] = [growthOf(Voom), growthOf(CPython)];
    const allowedMb = MEMORY_NOISE_MB + MEMORY_GROWTH * Math.max(cpython.mb, 0);
    return { label, voom, cpython, excess: Math.max(voom.time / cpython.time / TIME_GROWTH, voom.mb / allowedMb) };
  });
  const steep = rows.filter(({ excess }) => excess > 1).sort((a, b) => b.excess - a.excess);
  printRow('', ['Voom time', 'CPython time', 'Voom MB', 'CPython MB']);
  for (const { label, voom, cpython } of steep)
    printRow(label, [ratio(voom.time), ratio(cpython.time), fixed(voom.mb), fixed(cpython.mb)]);
  console.log(`${steep.length} of ${rows.length} grow faster than under CPython`);
}

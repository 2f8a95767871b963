// Runs the programs of a checkout of python/pyperformance. Its files stay outside this project: bench/pyperformance
// holds only the size of each run, and a stand-in for the `pyperf` module that the programs import.
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { root } from '../../scripts/lib/project.mjs';
import { jobsFor, measure } from './measure.mjs';
import { fixed, geometricMean, ratio, startTable } from './table.mjs';

const SUPPORT = join(root, 'bench', 'pyperformance');
/** Leaving out a program that fails would reward the Python that cannot run it. */
const SPEED_OF_A_FAILURE = 0.1;

/** Takes the checkout's root, or the `pyperformance` package inside it. */
function benchmarksFolder(checkout) {
  // npm runs a script in the project's root, and a relative path is meant from where the user typed it.
  const start = resolve(process.env.INIT_CWD ?? '.', checkout);
  const folder = [start, join(start, 'pyperformance')]
    .map((candidate) => join(candidate, 'data-files', 'benchmarks'))
    .find(existsSync);
  if (folder === undefined) throw new Error(`${start} is not a checkout of pyperformance`);
  return folder;
}

function readRuns() {
  const lines = readFileSync(join(SUPPORT, 'sizes.txt'), 'utf8').split(/\r?\n/);
  return lines
    .filter((line) => line !== '' && !line.startsWith('#'))
    .map((line) => {
      const [group, loops, program, ...args] = line.split(' ');
      return { group, loops: Number(loops), program, args, name: [program, ...args].join(' ') };
    });
}

/** A name picks a group, or the program that has it, or else each program that has it as a part of its name. */
function select(all, names) {
  const picked = names.flatMap((name) => {
    const exact = all.filter(({ group, program }) => name === group || name === program);
    const matches = exact.length > 0 ? exact : all.filter((run) => run.name.includes(name));
    if (matches.length === 0) throw new Error(`No program of pyperformance matches ${name}`);
    return matches;
  });
  return names.length === 0 ? all : all.filter((run) => picked.includes(run));
}

function speedOf(row, name) {
  if (row.CPython === undefined || row.CPython.fault) return Number.NaN;
  return row[name].fault ? SPEED_OF_A_FAILURE : row.CPython.ms / row[name].ms;
}

function benchGroup(title, programs, pythons, runs) {
  const names = Object.keys(pythons);
  const rivals = names.filter((name) => name !== 'CPython');
  const printRow = startTable(title, [
    ...names.map((name) => `${name} ms`),
    ...rivals.map((name) => `${name} speed`),
    ...names.map((name) => `${name} MB`),
  ]);
  const cellsFor = (row, speed) => [
    ...names.map((name) => fixed(row[name]?.ms)),
    ...rivals.map((name) => ratio(speed(name))),
    ...names.map((name) => fixed(row[name]?.mb)),
  ];
  const rows = programs.map(({ name, command, env }) => {
    const row = measure(jobsFor(pythons, command), runs, { env });
    const cells = cellsFor(row, (python) => speedOf(row, python));
    printRow(name, cells, row);
    return row;
  });
  // A program that the baseline cannot run has no speed.
  const meanSpeed = (name) => geometricMean(rows.map((row) => speedOf(row, name)).filter(Number.isFinite));
  printRow('geometric mean', cellsFor({}, meanSpeed));
}

/** Gives one section for each group that the names pick programs from. `scale` multiplies the loops of each. */
export function pyperformanceSections([checkout, ...names], pythons, runs, scale) {
  if (checkout === undefined) throw new Error('pyperformance takes the folder of a checkout of that suite');
  const folder = benchmarksFolder(checkout);
  const programs = select(readRuns(), names).map(({ group, name, program, args, loops }) => ({
    group,
    name,
    command: [join(folder, `bm_${program}`, 'run_benchmark.py'), ...args],
    env: { PYTHONPATH: SUPPORT, LOOPS: String(Math.max(1, Math.round(loops * scale))) },
  }));
  return [...new Set(programs.map(({ group }) => group))].map((group) => {
    const title = `pyperformance, ${group}, loops × ${scale}: a failure counts as ${SPEED_OF_A_FAILURE}×`;
    const members = programs.filter((program) => program.group === group);
    return () => benchGroup(title, members, pythons, runs);
  });
}

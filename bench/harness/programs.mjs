import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { filesUnder, root } from '../../scripts/lib/project.mjs';
import { EMPTY_NODE, jobsFor, measure } from './measure.mjs';
import { fixed, geometricMean, ratio, startTable } from './table.mjs';

export function programsIn(folder) {
  const path = join(root, 'bench', folder);
  const files = existsSync(path) ? filesUnder(path).filter((file) => file.endsWith('.py')) : [];
  return files.map((file) => ({ name: basename(file, '.py'), file }));
}

function columnsFor(names, nodeMb) {
  const others = names.includes('CPython') ? names.filter((name) => name !== 'CPython') : [];
  const amount = (heading, value) => ({ heading, value, format: fixed });
  const quotient = (heading, value) => ({ heading, value, format: ratio });
  return [
    ...names.map((name) => amount(`${name} ms`, (row) => row[name].ms)),
    ...others.map((name) => quotient(`${name} speed`, (row) => row.CPython.ms / row[name].ms)),
    ...names.map((name) => amount(`${name} MB`, (row) => row[name].mb)),
    // Noise can put a small program below an empty process, and a geometric mean needs positive figures.
    amount('above Node', (row) => Math.max(row.Voom.mb - nodeMb, 1)),
    ...others.map((name) => quotient(`${name} memory`, (row) => row[name].mb / row.CPython.mb)),
  ];
}

/** Times each program under each Python and checks its output. A failure leaves its columns without a mean. */
export function benchPrograms(title, programs, pythons, runs) {
  const nodeMb = measure({ node: { command: EMPTY_NODE } }, runs).node.mb;
  const columns = columnsFor(Object.keys(pythons), nodeMb);
  const printRow = startTable(
    `${title}: speed and peak memory as multiples of CPython's; an empty Node process takes ${fixed(nodeMb)} MB`,
    columns.map(({ heading }) => heading),
  );
  const rows = programs.map(({ name, file }) => {
    const row = measure(jobsFor(pythons, [file], readFileSync(file.replace(/py$/, 'out'), 'utf8')), runs);
    const cells = columns.map(({ value, format }) => format(value(row)));
    printRow(name, cells, row);
    return row;
  });
  const means = columns.map(({ value, format }) => format(geometricMean(rows.map(value))));
  printRow('geometric mean', means);
}

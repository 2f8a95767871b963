import { EMPTY_NODE, jobsFor, measure } from './measure.mjs';
import { fixed, ratio, startTable } from './table.mjs';

// These runs are short and noisy, so they are repeated more often.
const EXTRA_ROUNDS = 7;

const COMMON_MODULES = 'collections, dataclasses, enum, functools, itertools, json, math, random, re, typing';

function compareWithNode(title, sources, pythons, runs) {
  const names = ['node -e 0', ...Object.keys(pythons)];
  const printRow = startTable(title, [...names.map((name) => `${name} ms`), 'Voom / Node']);
  for (const [label, source] of Object.entries(sources)) {
    const jobs = { 'node -e 0': { command: EMPTY_NODE }, ...jobsFor(pythons, ['-c', source], '1\n') };
    const row = measure(jobs, runs * EXTRA_ROUNDS, { withMemory: false });
    printRow(label, [...names.map((name) => fixed(row[name].ms, 1)), ratio(row.Voom.ms / row['node -e 0'].ms)], row);
  }
}

export function benchStartup(pythons, runs) {
  compareWithNode('startup', { 'print(1)': 'print(1)' }, pythons, runs);
}

export function benchImports(pythons, runs) {
  const sources = {
    'math, sys, time': 'import math, sys, time; print(1)',
    'ten common modules': `import ${COMMON_MODULES}; print(1)`,
  };
  compareWithNode(`imports: the ten are ${COMMON_MODULES}`, sources, pythons, runs);
}

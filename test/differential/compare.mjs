// Generates programs from a seed, and compares what Voom prints, in each mode, with what CPython prints.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runProcess } from '../../scripts/lib/processes.mjs';
import { voomCommand } from '../../scripts/lib/project.mjs';
import { lastLines, MODES } from '../support/cases.mjs';
import { shortDiff } from '../support/diff.mjs';
import { arithmetic } from './generators/arithmetic.mjs';
import { binding } from './generators/binding.mjs';
import { formatting } from './generators/formatting.mjs';
import { hotCode } from './generators/hot-code.mjs';
import { hotNumbers } from './generators/hot-numbers.mjs';
import { hotOperations } from './generators/hot-operations.mjs';
import { hotWords } from './generators/hot-words.mjs';
import { patterns } from './generators/patterns.mjs';
import { PROGRAMS } from './generators/programs/index.mjs';
import { regex } from './generators/regex.mjs';
import { slicing } from './generators/slicing.mjs';
import { codecs, csv, json, strings } from './generators/strings.mjs';
import { Random } from './random.mjs';

export const GENERATORS = {
  arithmetic,
  formatting,
  slicing,
  binding,
  patterns,
  'hot-code': hotCode,
  'hot-numbers': hotNumbers,
  'hot-operations': hotOperations,
  'hot-words': hotWords,
  ...PROGRAMS,
  strings,
  codecs,
  regex,
  json,
  csv,
};

const CASES_PER_PROGRAM = 250;
const END_OF_CASE = '-- end of case';
const PRELUDE = ['_prelude.py', '_programs.py']
  .map((name) => readFileSync(new URL(name, import.meta.url), 'utf8'))
  .join('\n');

/** A case depends only on its topic, seed and number, so a larger count repeats a smaller one's cases. */
export function generateCases(topic, seed, count) {
  return Array.from({ length: count }, (_, number) => {
    const name = `${topic}, seed ${seed}, case ${number}`;
    return `# ${name}\n${GENERATORS[topic](new Random(name))}`;
  });
}

export function programOf(cases) {
  return PRELUDE + cases.map((source) => `\n${source}\nprint('${END_OF_CASE}')\n`).join('');
}

const outputsOf = (run) => run.stdout.split(`${END_OF_CASE}\n`);

async function compareProgram(cases, file, cpython) {
  writeFileSync(file, programOf(cases));
  const reference = await runProcess([cpython, file]);
  if (reference.status !== 0) throw new Error(`CPython rejects a generated program:\n${lastLines(reference.stderr)}`);
  const expected = outputsOf(reference);
  const faults = new Map();
  for (const [mode, env] of Object.entries(MODES)) {
    const run = await runProcess([...voomCommand, file], { env, timeout: 240_000 });
    const actual = outputsOf(run);
    const finished = actual.length - 1;
    const report = (i, text) => faults.has(i) || faults.set(i, `${cases[i] ?? '# at exit'}\n=> ${mode} mode: ${text}`);
    for (let i = 0; i < finished; i++) {
      if (actual[i] !== expected[i]) report(i, shortDiff(expected[i] ?? '', actual[i]));
    }
    if (run.status !== 0 || finished < cases.length) {
      report(finished, `stopped with exit status ${run.status}\n${lastLines(run.stderr)}`);
    }
  }
  return [...faults.values()];
}

/** A report, with its source, for each case on which Voom and CPython disagree. */
export async function compareCases(cases, cpython) {
  const folder = mkdtempSync(join(tmpdir(), 'voom-differential-'));
  try {
    const faults = [];
    for (let start = 0; start < cases.length; start += CASES_PER_PROGRAM) {
      const batch = cases.slice(start, start + CASES_PER_PROGRAM);
      faults.push(...(await compareProgram(batch, join(folder, 'cases.py'), cpython)));
    }
    return faults;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

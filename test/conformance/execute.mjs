// Runs one module of CPython's test package under any Python, starting again after each crash or hang.
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { cleanEnvironment } from '../../scripts/lib/processes.mjs';
import { lastLines } from '../support/cases.mjs';

export const DRIVER = fileURLToPath(new URL('_driver.py', import.meta.url));
const MARK = '@@conformance ';

/** Runs the driver once, and ends it if it reports nothing for `timeout` milliseconds. */
function runDriver([program, ...args], { cwd, env, timeout }, onEvent) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { cwd, env: cleanEnvironment(env), stdio: ['ignore', 'pipe', 'pipe'] });
    const watchdog = setTimeout(() => child.kill('SIGKILL'), timeout);
    let stderr = '';
    child.stderr.setEncoding('utf8').on('data', (text) => {
      stderr = (stderr + text).slice(-8000);
    });
    createInterface({ input: child.stdout }).on('line', (line) => {
      if (!line.startsWith(MARK)) return;
      watchdog.refresh();
      const [event, ...fields] = line.slice(MARK.length).split(' ');
      onEvent(event, ...fields.map((field) => Buffer.from(field, 'hex').toString()));
    });
    child.on('error', reject);
    child.on('close', (code, signal) => {
      clearTimeout(watchdog);
      const summary = child.killed ? 'a time-out' : `a crash (${signal ?? `exit status ${code}`})`;
      resolve({ summary, detail: lastLines(stderr) });
    });
  });
}

/** Adds to `outcomes` what one process gets through, and returns the tests that still need a run. */
async function attempt(command, settings, wanted, outcomes) {
  let loaded;
  let running;
  let problem;
  let ended = false;
  const start = (name) => {
    // Tests are passed over when their class fails to set up.
    const passedOver = problem ? loaded.slice(0, loaded.indexOf(name)) : [];
    for (const other of passedOver) if (!outcomes.has(other)) outcomes.set(other, problem);
    running = name;
  };
  const ending = await runDriver(command, settings, (event, name, summary, detail) => {
    if (event === 'loaded') loaded = name ? name.split('\n') : [];
    else if (event === 'problem') problem = { summary, detail };
    else if (event === 'start') start(name);
    else if (event === 'end') ended = true;
    else if (!outcomes.has(name)) outcomes.set(name, event === 'pass' ? { passed: true } : { summary, detail });
  });
  if (loaded === undefined) outcomes.loadFailure = problem ?? ending;
  const left = (ended || !loaded ? (wanted ?? []) : loaded).filter((name) => !outcomes.has(name));
  if (ended || !loaded) {
    // A module or a class failed to set up, or has fewer tests here than under CPython.
    const absent = problem ?? (ended ? { summary: 'no test of this name', detail: '' } : ending);
    for (const name of left) outcomes.set(name, absent);
    return [];
  }
  // Between tests, the blame goes to the next one, whose class was being set up.
  const culprit = left.includes(running) ? running : left[0];
  if (culprit !== undefined) outcomes.set(culprit, ending);
  return (wanted ?? left).filter((name) => !outcomes.has(name));
}

/**
 * A map from test name to `{ passed: true }` or `{ summary, detail }`, with a `loadFailure` if the module didn't import.
 * Without `wanted`, this is the reference run: all tests but those marked as CPython-only.
 */
export async function runModule(python, module, { testPackage, wanted, timeout, env }) {
  const scratch = mkdtempSync(join(tmpdir(), 'voom-conformance-'));
  try {
    const [cwd, library, selection] = ['work', 'library', 'selection.txt'].map((name) => join(scratch, name));
    for (const folder of [cwd, library]) mkdirSync(folder);
    // Only the test package is put on the path: the library around it must not stand in for Voom's own.
    symlinkSync(testPackage, join(library, 'test'), 'junction');
    const settings = { cwd, timeout, env: { ...env, PYTHONPATH: library } };
    const outcomes = new Map();
    let left = wanted;
    do {
      if (left) writeFileSync(selection, left.join('\n'));
      left = await attempt([...python, DRIVER, module, left ? selection : '--reference'], settings, left, outcomes);
    } while (wanted && left.length);
    return outcomes;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

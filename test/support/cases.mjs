// Finds and runs behaviour tests. A test is one of:
//   NAME.py + NAME.out   stdout must match, and the exit status be 0
//   NAME.py + NAME.err   stderr must match, the folder's path aside, and the exit status be 1
//   NAME.in + NAME.out   typed into `-i`; stdout must match
// Beside NAME.py, NAME.in is the standard input. Files and folders that start with `_` are fixtures.
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { runProcess } from '../../scripts/lib/processes.mjs';
import { filesUnder, projectPath, root, voomCommand } from '../../scripts/lib/project.mjs';
import { shortDiff } from './diff.mjs';

/** The environments in which every program must behave alike. */
export const MODES = {
  default: {},
  specialized: { VOOM_SPECIALIZE: 'always' },
};

// The programs in snapshots/ are compared with their generated JavaScript, not run. Those in support/ are tools.
const holdsNoTests = (name) => name.startsWith('_') || name === 'snapshots' || name === 'support';

function testFilesAt(path) {
  if (existsSync(path) && statSync(path).isDirectory()) return filesUnder(path, holdsNoTests);
  const stem = path.replace(/\.(py|in|out|err)$/, '');
  const files = [`${stem}.py`, `${stem}.in`].filter((file) => existsSync(file));
  if (files.length === 0) throw new Error(`There is no test at ${path}`);
  return files;
}

/** The tests at or under some paths (by default, all). A test's `stem` is its path without an extension. */
export function findCases(paths = []) {
  const files = (paths.length ? paths : [join(root, 'test')]).flatMap((path) => testFilesAt(resolve(path)));
  const stems = new Set(files.filter((file) => /\.(py|in)$/.test(file)).map((file) => file.slice(0, -3)));
  return [...stems].map((stem) => ({ stem, name: projectPath(stem) }));
}

/** The text of one of a test's files, if it has that file. */
export function readPart({ stem }, extension) {
  const file = `${stem}.${extension}`;
  return existsSync(file) ? readFileSync(file, 'utf8') : undefined;
}

/** A test in a folder whose name ends in 2 is Python 2. */
export const isPython2 = ({ name }) => /2\//.test(name);

/** Runs a test under any Python. */
export async function runCase(testCase, command, env) {
  const cwd = realpathSync(dirname(testCase.stem));
  const target = existsSync(`${testCase.stem}.py`) ? `${basename(testCase.stem)}.py` : '-i';
  const run = await runProcess([...command, target], { cwd, env, input: readPart(testCase, 'in') });
  return { ...run, stderr: run.stderr.replaceAll(cwd + sep, '') };
}

/** What is wrong with Voom's run of a test, or undefined if it passes. */
export async function checkCase(testCase, env) {
  const stdout = readPart(testCase, 'out');
  const stderr = readPart(testCase, 'err');
  if (stdout === undefined && stderr === undefined) return `not recorded: npm run record -- ${testCase.name}`;
  const run = await runCase(testCase, isPython2(testCase) ? [...voomCommand, '-2'] : voomCommand, env);
  const status = stderr === undefined ? 0 : 1;
  const faults = [];
  if (stdout !== undefined && run.stdout !== stdout) faults.push(`stdout ${shortDiff(stdout, run.stdout)}`);
  if (stderr !== undefined && run.stderr !== stderr) faults.push(`stderr ${shortDiff(stderr, run.stderr)}`);
  if (run.status !== status) {
    faults.push(`exit status ${run.status}, expected ${status}`);
    if (stderr === undefined && run.stderr) faults.push(lastLines(run.stderr));
  }
  return faults.length ? faults.join('\n') : undefined;
}

export function lastLines(text) {
  const lines = text.trimEnd().split('\n').slice(-16);
  return lines.map((line) => `| ${line.slice(0, 200)}`).join('\n');
}

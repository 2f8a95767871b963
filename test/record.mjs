// Records the expected output of behaviour tests from CPython: `npm run record [-- PATH...]`.
// A test whose first line is `# voom-only: reason` keeps the output it has.
import { writeFileSync } from 'node:fs';
import { findCPython2, requireCPython } from '../scripts/lib/cpython.mjs';
import { forEachInParallel } from '../scripts/lib/processes.mjs';
import { findCases, isPython2, lastLines, readPart, runCase } from './support/cases.mjs';
import { shortDiff } from './support/diff.mjs';

const cpython3 = requireCPython();
let written = 0;

function refuse(testCase, reason) {
  console.log(`NOT RECORDED ${testCase.name}: ${reason}`);
  process.exitCode = 1;
}

async function record(testCase) {
  if ((readPart(testCase, 'py') ?? readPart(testCase, 'in')).startsWith('# voom-only:')) return;
  const cpython = isPython2(testCase) ? findCPython2() : cpython3;
  if (cpython === undefined) return refuse(testCase, 'CPython 2.7 was not found: install it with pyenv');
  // Python 2 doesn't randomise hashes unless it is asked to.
  const seeds = isPython2(testCase) ? '00' : '12';
  const run = await runCase(testCase, [cpython], { PYTHONHASHSEED: seeds[0], PYTHONDONTWRITEBYTECODE: '1' });
  const [hasOut, hasErr] = ['out', 'err'].map((extension) => readPart(testCase, extension) !== undefined);
  const fails = hasErr || (!hasOut && run.status === 1);
  if (run.status !== (fails ? 1 : 0)) return refuse(testCase, `exit status ${run.status}\n${lastLines(run.stderr)}`);

  const streams = { ...(fails && { err: 'stderr' }), ...((hasOut || !fails) && { out: 'stdout' }) };
  // A second run shows up addresses, times and the order of sets of strings.
  const again = await runCase(testCase, [cpython], { PYTHONHASHSEED: seeds[1], PYTHONDONTWRITEBYTECODE: '1' });
  const unsteady = Object.values(streams).find((stream) => run[stream] !== again[stream]);
  if (unsteady) return refuse(testCase, `between runs, ${unsteady} ${shortDiff(run[unsteady], again[unsteady])}`);

  if (fails && !hasErr) console.log(`${testCase.name} is an error test: ${run.stderr.trimEnd().split('\n').at(-1)}`);
  for (const [extension, stream] of Object.entries(streams)) {
    if (readPart(testCase, extension) === run[stream]) continue;
    writeFileSync(`${testCase.stem}.${extension}`, run[stream]);
    written++;
  }
}

const cases = findCases(process.argv.slice(2));
await forEachInParallel(cases, record);
console.log(`${cases.length} tests, ${written} files written`);

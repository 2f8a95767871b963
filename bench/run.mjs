// Measures the current build as whole processes: `npm run bench [-- [--runs N] [--no-pypy] [--pyodide] NAME...]`.
// A NAME is part of a program's name, or a section: workloads, programs, library, python2, startup, imports, compile,
// download, instances or sandbox.
// `npm run bench -- pyperformance DIR [--loops FACTOR] [NAME...]` runs a checkout of that suite instead. There, a NAME is
// a program, or a group: language or library. VOOM_BASELINE names the CPython to compare with.
// `npm run bench -- idioms [NAME...]` and `growth [NAME...]` run bench/idioms. There, a NAME is a group or a pattern.
// `npm run bench -- stopping [PATTERN...]` times how long a limit waits for each built-in. It runs only when named.
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { voomCommand } from '../scripts/lib/project.mjs';
import { findBaseline } from './harness/baseline.mjs';
import { benchCompile } from './harness/compile.mjs';
import { benchDownload } from './harness/download.mjs';
import { benchInstances, benchSandbox } from './harness/embedding.mjs';
import { benchGrowth, benchIdioms } from './harness/idioms.mjs';
import { isInstalled } from './harness/measure.mjs';
import { benchPrograms, programsIn } from './harness/programs.mjs';
import { pyperformanceSections } from './harness/pyperformance.mjs';
import { benchPython2 } from './harness/python2.mjs';
import { benchImports, benchStartup } from './harness/startup.mjs';
import { benchStopping } from './harness/stopping.mjs';

const options = {
  runs: { type: 'string', default: '3' },
  loops: { type: 'string', default: '1' },
  'no-pypy': { type: 'boolean' },
  pyodide: { type: 'boolean' },
};
const { values, positionals: names } = parseArgs({ options, allowPositionals: true });
const runs = Number(values.runs);
if (!Number.isInteger(runs) || runs < 1) throw new Error('--runs takes a positive integer');
const loops = Number(values.loops);
if (!(loops > 0 && Number.isFinite(loops))) throw new Error('--loops takes a positive number');
// The arguments after this word are that suite's, and pick none of the project's own sections.
const suiteArguments = names[0] === 'pyperformance' ? names.splice(1) : undefined;
const patterns = ['idioms', 'growth', 'stopping'].includes(names[0]) ? names.splice(1) : [];

const baseline = findBaseline();
const pythons = {
  Voom: voomCommand,
  ...(baseline && { CPython: [baseline.executable] }),
  ...(!values['no-pypy'] && isInstalled('pypy3') && { PyPy: ['pypy3'] }),
  ...(values.pyodide && {
    Pyodide: [process.execPath, fileURLToPath(new URL('harness/pyodide.mjs', import.meta.url))],
  }),
};

const wanted = (section) => names.length === 0 || names.includes(section);
const sections = suiteArguments ? pyperformanceSections(suiteArguments, pythons, runs, loops) : [];
for (const folder of ['workloads', 'programs', 'library']) {
  const programs = programsIn(folder).filter(({ name }) => wanted(folder) || names.some((part) => name.includes(part)));
  if (programs.length) sections.push(() => benchPrograms(folder, programs, pythons, runs));
}
if (wanted('idioms')) sections.push(() => benchIdioms(pythons, patterns));
if (names.includes('growth')) sections.push(() => benchGrowth(pythons, patterns));
if (wanted('python2')) sections.push(() => benchPython2(runs));
if (wanted('startup')) sections.push(() => benchStartup(pythons, runs));
if (wanted('imports')) sections.push(() => benchImports(pythons, runs));
if (wanted('compile')) sections.push(() => benchCompile(pythons, runs));
if (wanted('download')) sections.push(benchDownload);
if (wanted('instances')) sections.push(() => benchInstances(runs));
if (wanted('sandbox')) sections.push(() => benchSandbox(runs));
if (names[0] === 'stopping') sections.push(() => benchStopping(patterns.join('|')));
if (sections.length === 0) throw new Error(`No benchmark matches ${names.join(', ')}`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, best of ${runs}`);
console.log(`Baseline: ${baseline?.description ?? 'none was found, so there are no ratios. Set VOOM_BASELINE.'}`);
for (const section of sections) await section();

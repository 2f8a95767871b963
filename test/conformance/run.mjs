// Scores the current build on the installed CPython's own tests: `npm run conformance [-- OPTION... MODULE...]`.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { findCPython, requireCPython } from '../../scripts/lib/cpython.mjs';
import { forEachInParallel } from '../../scripts/lib/processes.mjs';
import { voomCommand } from '../../scripts/lib/project.mjs';
import { MODES } from '../support/cases.mjs';
import { runModule } from './execute.mjs';
import { LISTED_VERSION, oneLine, readKnownFailures, updateKnownFailures, WHOLE_MODULE } from './known-failures.mjs';
import { Reference } from './reference.mjs';

const USAGE = `usage: npm run conformance -- [OPTION...] [MODULE...]
A MODULE is any module of CPython's test package, such as test_dict; by default, those in modules.txt.
  -k, --filter TEXT   only the tests whose name contains TEXT (may be repeated)
  -l, --list          one line for every failure, known or new
  -v, --verbose       the traceback of every failure
  --update            rewrite known-failures/ for the tests that ran
  --usual             only run as usual, not again with all code specialised
  --specialize        only run with all code specialised
  --timeout SECONDS   the limit for one test (default 30), which is tripled with all code specialised
  --if-installed      succeed where CPython or its test package is missing`;

const NEW_FAILURES_SHOWN = 10;
/** How a bug in the specialiser ends a process. No list excuses that. */
const SPECIALIZER_CRASH = 'a crash (exit status 70)';

const flag = { type: 'boolean' };
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    filter: { type: 'string', short: 'k', multiple: true, default: [''] },
    list: { ...flag, short: 'l' },
    verbose: { ...flag, short: 'v' },
    help: { ...flag, short: 'h' },
    update: flag,
    usual: flag,
    specialize: flag,
    timeout: { type: 'string', default: '30' },
    'if-installed': flag,
  },
});

function stop(message, status) {
  console.log(message);
  process.exit(status);
}

if (options.help) stop(USAGE, 0);
if (options.usual && options.specialize) stop('--usual and --specialize exclude each other', 2);
if (!(Number(options.timeout) > 0)) stop('--timeout takes a number of seconds', 2);
if (options['if-installed'] && !findCPython()) stop('Conformance is skipped: CPython 3.13 is not installed.', 0);
const reference = new Reference(requireCPython());
if (!reference.has('test_grammar')) stop(`${reference.testPackage} holds no tests.`, options['if-installed'] ? 0 : 2);

const listed = readFileSync(new URL('modules.txt', import.meta.url), 'utf8').match(/^test_\w+/gm);
const modules = positionals.length ? positionals.map((name) => name.replace(/^(test_)?/, 'test_')) : listed;
for (const module of modules) if (!reference.has(module)) stop(`There is no ${module} in ${reference.testPackage}`, 2);

const total = { passed: 0, tests: 0, unexpected: 0, fixed: 0 };

function scoreLine(label, passed, tests) {
  const percent = tests ? (Math.floor((1000 * passed) / tests) / 10).toFixed(1) : '-';
  return `${label.padEnd(26)}${String(passed).padStart(5)} of ${String(tests).padStart(4)}${percent.padStart(7)}%`;
}

function printFailure([name, { summary, detail }]) {
  console.log(`  FAIL ${name}: ${oneLine(summary)}`);
  if (options.verbose && detail) console.log(detail.trimEnd().replace(/^(.{0,300}).*/gm, '      $1'));
}

const isCrash = ({ summary }) => summary?.startsWith(SPECIALIZER_CRASH);

/** A test passes only if it does in each mode. */
async function runInModes(module, wanted) {
  const run = (env, seconds) =>
    runModule(voomCommand, module, { testPackage: reference.testPackage, wanted, timeout: seconds * 1000, env });
  const usual = options.specialize ? undefined : await run(MODES.default, options.timeout);
  if (options.usual || usual?.loadFailure) return usual;
  const specialized = await run(MODES.specialized, 3 * options.timeout);
  if (usual === undefined) return specialized;
  for (const [name, outcome] of specialized) {
    if (isCrash(outcome) || (!outcome.passed && usual.get(name)?.passed))
      usual.set(name, { ...outcome, summary: `${oneLine(outcome.summary)}, with --specialize` });
  }
  return usual;
}

async function score(module) {
  const counted = await reference.passingTests(module);
  const wanted = counted.filter((name) => options.filter.some((text) => name.includes(text)));
  if (wanted.length === 0) return;
  const outcomes = await runInModes(module, wanted);
  // Only the listed modules are held to a list of known failures.
  const held = listed.includes(module);
  if (options.update && held) updateKnownFailures(module, outcomes);
  const known = readKnownFailures(module);
  const passes = wanted.filter((name) => outcomes.get(name).passed);
  const failures = outcomes.loadFailure
    ? [[WHOLE_MODULE, outcomes.loadFailure]]
    : [...outcomes].filter(([, { passed }]) => !passed);
  const isExcused = (name) => !held || known.has(WHOLE_MODULE) || known.has(name);
  const unexpected = failures.filter(([name, outcome]) => isCrash(outcome) || !isExcused(name));

  const note = unexpected.length ? `  ${unexpected.length} not known` : '';
  console.log(scoreLine(module, passes.length, wanted.length) + note);
  const showAll = options.list || options.verbose || outcomes.loadFailure;
  (showAll ? failures : unexpected.slice(0, NEW_FAILURES_SHOWN)).forEach(printFailure);
  total.passed += passes.length;
  total.tests += wanted.length;
  total.unexpected += unexpected.length;
  total.fixed += passes.filter((name) => known.has(name) || known.has(WHOLE_MODULE)).length;
}

await forEachInParallel(modules, score);
if (total.tests === 0) stop('No test that CPython passes matches.', 2);
console.log(scoreLine(`total (CPython ${reference.version})`, total.passed, total.tests));
if (total.fixed) console.log(`${total.fixed} known failures now pass: take them off the list with --update.`);
if (total.unexpected) {
  console.log(`${total.unexpected} failures are not in test/conformance/known-failures/.`);
  if (reference.version === LISTED_VERSION) process.exitCode = 1;
  else console.log(`That list is for the tests of CPython ${LISTED_VERSION}, so this is not an error.`);
}

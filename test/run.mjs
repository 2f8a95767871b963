// Runs some behaviour tests against the current build: `node test/run.mjs [--specialize] [--names] [PATH...]`.
//   --specialize   force the optimising tier
//   --names        list the failing tests without their diffs
import { parseArgs } from 'node:util';
import { forEachInParallel } from '../scripts/lib/processes.mjs';
import { checkCase, findCases, MODES } from './support/cases.mjs';

const options = { specialize: { type: 'boolean' }, names: { type: 'boolean' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });

const cases = findCases(positionals);
let failed = 0;
await forEachInParallel(cases, async (testCase) => {
  const fault = await checkCase(testCase, values.specialize ? MODES.specialized : MODES.default);
  if (fault === undefined) return;
  failed++;
  console.log(`FAIL ${testCase.name}`);
  if (!values.names) console.log(fault.replace(/^/gm, '    '));
});
console.log(`${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed || cases.length === 0 ? 1 : 0;

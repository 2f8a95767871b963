// `npm run differential -- [--seed N] [--count N] [--show N] [--print] [TOPIC...]`
//   --seed    by default a new one each time
//   --count   cases for each topic
//   --show    disagreements to print for each topic
//   --print   write the generated program to stdout instead of running it
import { parseArgs } from 'node:util';
import { requireCPython } from '../../scripts/lib/cpython.mjs';
import { forEachInParallel } from '../../scripts/lib/processes.mjs';
import { compareCases, GENERATORS, generateCases, programOf } from './compare.mjs';

const options = {
  seed: { type: 'string', default: String(Date.now() % 1_000_000) },
  count: { type: 'string', default: '500' },
  show: { type: 'string', default: '3' },
  print: { type: 'boolean' },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const known = Object.keys(GENERATORS);
const topics = positionals.length ? positionals : known;
if (!topics.every((topic) => known.includes(topic))) throw new Error(`The topics are ${known.join(', ')}`);
if (!/^[1-9]\d*$/.test(values.count)) throw new Error('--count takes a positive integer');

const casesOf = (topic) => generateCases(topic, values.seed, Number(values.count));

if (values.print) {
  process.stdout.write(programOf(topics.flatMap(casesOf)));
} else {
  const cpython = requireCPython();
  await forEachInParallel(topics, async (topic) => {
    const faults = await compareCases(casesOf(topic), cpython);
    for (const fault of faults.slice(0, Number(values.show))) console.log(`${fault}\n`);
    console.log(`${topic}: ${faults.length} of ${values.count} cases disagree (seed ${values.seed})`);
    if (faults.length) process.exitCode = 1;
  });
}

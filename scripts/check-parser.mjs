// Compares the front end with CPython's on every file of its library: `npm run check:parser [-- PATH...]`.
// Trees, positions, warnings, captured variables and errors must all agree.
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { decodeSource } from '../src/syntax/index.ts';
import { describe, describeWithCPython, difference } from '../test/syntax/support/describe.mjs';
import { requireCPython } from './lib/cpython.mjs';
import { filesUnder } from './lib/project.mjs';

const cpython = requireCPython();
const ask = (code, ...args) => execFileSync(cpython, ['-c', code, ...args], { encoding: 'utf8' }).trim();

const LOOKUP = `import sys, unicodedata
try: print(ord(unicodedata.lookup(sys.argv[1])))
except (KeyError, TypeError): pass`;
const lookupCharacterName = (name) => Number(ask(LOOKUP, name) || Number.NaN) || undefined;
const decodeOther = (bytes, encoding) => new TextDecoder(encoding).decode(bytes);

const roots =
  process.argv.length > 2 ? process.argv.slice(2) : [ask("import sysconfig; print(sysconfig.get_path('stdlib'))")];
const paths = roots
  .flatMap((root) => (statSync(root).isDirectory() ? filesUnder(root, (name) => name === 'site-packages') : root))
  .filter((path) => path.endsWith('.py'));

let checked = 0;
let different = 0;
for await (const expected of describeWithCPython(
  cpython,
  paths.map((path) => ({ path })),
)) {
  const path = paths[checked++];
  if (expected.undecodable) continue;
  const actual = describe({ source: decodeSource(readFileSync(path), { decodeOther }) }, lookupCharacterName);
  // CPython drops the code of functions that can't be reached, and with it the record of what they capture.
  if (actual.closures && expected.closures)
    actual.closures = actual.closures.filter((entry) => expected.closures.includes(entry));
  const fault = difference(expected, actual);
  if (fault === undefined) continue;
  different++;
  console.log(`${path}\n${fault}`);
}
console.log(`${checked} files, ${different} different`);
process.exitCode = different > 0 || checked < paths.length ? 1 : 0;

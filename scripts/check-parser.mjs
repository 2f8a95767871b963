// Compares the front end with CPython's: trees, positions, warnings, captured variables and errors must all agree.
//   npm run check:parser [-- PATH...]        every file of CPython's library, or these
//   npm run check:parser -- --snippets       the source in the strings of CPython's syntax tests
//   npm run check:parser -- --mutate SEED    the valid ones among those, each damaged in one place
// With those two, paths give other snippets: the paragraphs of those files.
// --mode eval or single changes the start rule, and --incomplete asks as `codeop` does.
// `npm run check:parser -- --record` instead rewrites the expectations in test/syntax/cases.
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { decodeSource } from '../src/syntax/index.ts';
import { caseFiles } from '../test/syntax/support/cases.mjs';
import { describe, describeWithCPython, difference } from '../test/syntax/support/describe.mjs';
import { mutator } from '../test/syntax/support/mutate.mjs';
import { requireCPython } from './lib/cpython.mjs';
import { filesUnder, root } from './lib/project.mjs';

const SYNTAX_TESTS = `syntax exceptions fstring grammar patma named_expressions positional_only_arg unpack_ex type_params
  type_aliases eof string_literals codeop coroutines generators genexps except_star scope global listcomps with
  keywordonlyarg tokenize unparse`;
const LOOKUP = `import sys, unicodedata
try: print(ord(unicodedata.lookup(sys.argv[1])))
except (KeyError, TypeError): pass`;

const [flag, text] = [{ type: 'boolean' }, { type: 'string' }];
const options = { snippets: flag, record: flag, incomplete: flag, mutate: text, mode: text };
const { values, positionals } = parseArgs({ options, allowPositionals: true });

const cpython = requireCPython();
const ask = (...args) => execFileSync(cpython, args, { encoding: 'utf8', maxBuffer: 2 ** 26 }).trim();
const lookupCharacterName = (name) => Number(ask('-c', LOOKUP, name) || Number.NaN) || undefined;
const decodeOther = (bytes, encoding) => new TextDecoder(encoding).decode(bytes);

function fileRequests() {
  const roots =
    positionals.length > 0 ? positionals : [ask('-c', "import sysconfig; print(sysconfig.get_path('stdlib'))")];
  return roots
    .flatMap((path) => (statSync(path).isDirectory() ? filesUnder(path, (name) => name === 'site-packages') : path))
    .filter((path) => path.endsWith('.py'))
    .map((path) => ({ path }));
}

const dedent = (text) => text.replace(new RegExp(`^${/^ */.exec(text)[0]}`, 'gm'), '');

function snippetRequests() {
  const modules = SYNTAX_TESTS.split(/\s+/).map((name) => `test_${name}`);
  let sources =
    positionals.length > 0
      ? fileRequests()
          .flatMap(({ path }) => readFileSync(path, 'utf8').split(/\n\n+/))
          .map(dedent)
      : JSON.parse(ask(join(root, 'test/syntax/support/snippets.py'), ...modules));
  if (values.mutate) {
    sources = sources
      .filter((source) => /\W/.test(source) && describe({ source }).tree)
      .map(mutator(Number(values.mutate)));
  }
  return sources.map((source) => ({ source, mode: values.mode, incomplete: values.incomplete }));
}

if (values.record) {
  for (const { requests, answers } of caseFiles) {
    let lines = '';
    for await (const answer of describeWithCPython(cpython, requests)) lines += `${JSON.stringify(answer)}\n`;
    writeFileSync(answers, lines);
  }
  process.exit(0);
}

const requests = values.snippets || values.mutate ? snippetRequests() : fileRequests();
let checked = 0;
let different = 0;
for await (const expected of describeWithCPython(cpython, requests)) {
  const request = requests[checked++];
  if (expected.undecodable) continue;
  const source = request.source ?? decodeSource(readFileSync(request.path), { decodeOther });
  const actual = describe({ ...request, source }, lookupCharacterName);
  // CPython drops the code of functions that can't be reached, and with it the record of what they capture.
  actual.closures &&= actual.closures.filter((entry) => expected.closures?.includes(entry));
  const fault = difference(expected, actual);
  if (fault === undefined) continue;
  different++;
  console.log(`${request.path ?? JSON.stringify(source)}\n${fault}`);
}
console.log(`${checked} checked, ${different} different`);
process.exitCode = different > 0 || checked < requests.length ? 1 : 0;

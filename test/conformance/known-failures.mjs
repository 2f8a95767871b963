// known-failures/MODULE.txt has one `TEST: reason` a line. The name `*` stands for a module that doesn't import.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Each patch release adds tests, so the lists hold for one only. */
export const LISTED_VERSION = '3.13.0';
export const WHOLE_MODULE = '*';

/** Starts a reason that was taken from the failure itself. An update refreshes these, and keeps all others. */
const OBSERVED = 'ends in ';

const fileOf = (module) => fileURLToPath(new URL(`known-failures/${module}.txt`, import.meta.url));

export function readKnownFailures(module) {
  const lines = existsSync(fileOf(module)) ? readFileSync(fileOf(module), 'utf8').split('\n').filter(Boolean) : [];
  return new Map(
    lines.map((line) => {
      const entry = line.match(/^(.+?): (.+)$/);
      if (!entry) throw new Error(`${fileOf(module)}: no reason is given for ${line}`);
      return [entry[1], entry[2]];
    }),
  );
}

/** One short line, without what changes from run to run or from machine to machine. */
export function oneLine(summary) {
  const steady = summary.replace(/0x[0-9a-f]{4,}/gi, '0x…').replace(/(?:\/[\w.@-]+){2,}\//g, '…/');
  return [...steady.split('\n')[0].replace(/\p{C}/gu, '?')].slice(0, 120).join('').trim();
}

/** Replaces the entries of the tests that ran with those of the ones that failed. */
export function updateKnownFailures(module, outcomes) {
  const before = readKnownFailures(module);
  const after = new Map([...before].filter(([name]) => name !== WHOLE_MODULE && !outcomes.has(name)));
  for (const [name, { passed, summary }] of outcomes.loadFailure ? [[WHOLE_MODULE, outcomes.loadFailure]] : outcomes) {
    if (passed) continue;
    const written = before.get(name);
    after.set(name, written && !written.startsWith(OBSERVED) ? written : OBSERVED + oneLine(summary));
  }
  const file = fileOf(module);
  if (after.size === 0) return rmSync(file, { force: true });
  mkdirSync(dirname(file), { recursive: true });
  const lines = [...after].map(([name, reason]) => `${name}: ${reason}\n`);
  writeFileSync(file, lines.sort().join(''));
}

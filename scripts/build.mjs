// Builds dist/ from src/: `npm run build [-- --quick [STEP...]]`. A quick build leaves out the steps marked slow,
// unless they are named.
import { mkdirSync, rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { buildAheadOfTime } from './build/ahead-of-time.mjs';
import { buildBrowser } from './build/browser.mjs';
import { buildCodeCache } from './build/code-cache.mjs';
import { buildCommand } from './build/command.mjs';
import { buildLibrary } from './build/library.mjs';
import { buildPackageEntry, buildTypes } from './build/package-entry.mjs';
import { buildPlayground } from './build/playground.mjs';
import { buildSandbox } from './build/sandbox.mjs';
import { buildTools } from './build/tools.mjs';
import { dist } from './lib/project.mjs';

const steps = [
  { name: 'command', run: buildCommand },
  { name: 'package entry', run: buildPackageEntry },
  { name: 'sandbox', run: buildSandbox },
  { name: 'tools', run: buildTools },
  { name: 'library', run: buildLibrary },
  { name: 'browser', run: buildBrowser, slow: true },
  { name: 'playground', run: buildPlayground, slow: true },
  { name: 'compiler', run: buildAheadOfTime, slow: true },
  { name: 'types', run: buildTypes, slow: true },
  { name: 'code cache', run: buildCodeCache, slow: true },
];

const { values, positionals: named } = parseArgs({ options: { quick: { type: 'boolean' } }, allowPositionals: true });
const { quick } = values;

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
for (const step of steps) {
  if (quick && step.slow && !named.includes(step.name)) continue;
  try {
    await step.run({ quick });
  } catch (error) {
    // esbuild has already printed its own errors.
    console.error(`Build step "${step.name}" failed${error.errors ? '.' : `: ${error.message}`}`);
    process.exit(1);
  }
}

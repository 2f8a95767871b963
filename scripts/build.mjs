// Builds dist/ from src/: `npm run build [-- --quick]`. A quick build leaves out the steps marked slow.
import { mkdirSync, rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { buildCodeCache } from './build/code-cache.mjs';
import { buildCommand } from './build/command.mjs';
import { buildLibrary } from './build/library.mjs';
import { buildPackageEntry, buildTypes } from './build/package-entry.mjs';
import { buildTools } from './build/tools.mjs';
import { dist } from './lib/project.mjs';

const steps = [
  { name: 'command', run: buildCommand },
  { name: 'package entry', run: buildPackageEntry },
  { name: 'tools', run: buildTools },
  { name: 'library', run: buildLibrary },
  { name: 'types', run: buildTypes, slow: true },
  { name: 'code cache', run: buildCodeCache, slow: true },
];

const { quick } = parseArgs({ options: { quick: { type: 'boolean' } } }).values;

// V8 matches a code cache to its source by length alone, so no part of an older build may survive.
rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
for (const step of steps) {
  if (quick && step.slow) continue;
  try {
    await step.run({ quick });
  } catch (error) {
    // esbuild has already printed its own errors.
    console.error(`Build step "${step.name}" failed${error.errors ? '.' : `: ${error.message}`}`);
    process.exit(1);
  }
}

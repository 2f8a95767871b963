// Checks that imports run one way through the layers, with no unlisted cycle: `npm run check-imports`.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cycleFaults } from './lib/cycles.mjs';
import { importFaults, layoutFaults } from './lib/layers.mjs';
import { filesUnder, projectPath, root } from './lib/project.mjs';

const folders = ['src', 'playground'].map((name) => join(root, name)).filter((folder) => existsSync(folder));
const files = folders.flatMap((folder) => filesUnder(folder)).filter((file) => file.endsWith('.ts'));
const sources = new Map(files.map((file) => [projectPath(file), readFileSync(file, 'utf8')]));
const faults = [
  ...[...sources].flatMap(([file, source]) => [...importFaults(file, source), ...layoutFaults(file, source)]),
  ...cycleFaults(sources),
];

for (const fault of faults) console.error(fault);
console.log(`Checked the imports of ${files.length} files: ${faults.length} faults.`);
process.exitCode = faults.length ? 1 : 0;

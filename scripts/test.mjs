// Hands test files to Node's test runner, which in Node 20 can't find them by pattern: `npm test [-- FILE...]`.
// Tests may be written in TypeScript, and may import from src/.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { filesUnder, root } from './lib/project.mjs';

const named = process.argv.slice(2);
const files = named.length ? named : filesUnder(join(root, 'test')).filter((file) => /\.test\.(m?js|ts)$/.test(file));
const loader = new URL('lib/typescript.mjs', import.meta.url).href;
const args = ['--import', loader, '--test', '--test-concurrency=1', '--test-reporter=spec', ...files];
// A bug in the specialiser costs a user only speed, but it must fail a test.
const env = { ...process.env, VOOM_CHECK_SPECIALIZER: '1' };
process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit', env }).status ?? 1;

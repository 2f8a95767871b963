// Installs the package outside the checkout, as a user would, and runs a script with it.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { runProcess } from '../../scripts/lib/processes.mjs';
import { root } from '../../scripts/lib/project.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'voom-packaging-'));
after(() => rmSync(scratch, { recursive: true, force: true }));

async function succeed(cwd, ...command) {
  // npm may need the certificates that the clean environment drops.
  const env = { NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS };
  const run = await runProcess(command, { cwd, env, timeout: 600_000 });
  assert.equal(run.status, 0, `${command.join(' ')}\n${run.stderr}`);
  return run.stdout;
}

/** A copy of the working tree with nothing built, so that uncommitted changes count and dist/ is left alone. */
async function copySources(name) {
  const copy = join(scratch, name);
  const listing = await succeed(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of listing.split('\0')) {
    if (file && !file.startsWith('test/') && existsSync(join(root, file))) cpSync(join(root, file), join(copy, file));
  }
  return copy;
}

async function installAndRun(name, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  writeFileSync(join(project, 'script.py'), 'import math, sys\nprint(math.factorial(20), sys.argv[1:])\n');
  await succeed(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  const output = await succeed(project, join(project, 'node_modules', '.bin', 'voom'), 'script.py', 'hello');
  assert.equal(output, "2432902008176640000 ['hello']\n");
}

test('installed from npm pack, voom runs a script', async () => {
  const copy = await copySources('packed');
  symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'));
  await succeed(copy, 'npm', 'pack');
  const tarball = readdirSync(copy).find((file) => file.endsWith('.tgz'));
  await installAndRun('from-tarball', join(copy, tarball));
});

test('installed from a git URL, voom runs a script', async () => {
  const copy = await copySources('repository');
  await succeed(copy, 'git', 'init');
  await succeed(copy, 'git', 'add', '--all');
  await succeed(copy, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '-m', 'Sources');
  await installAndRun('from-git', `git+${pathToFileURL(copy)}`);
});

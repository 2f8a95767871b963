import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

function outputOf(program, args) {
  const run = spawnSync(program, args, { encoding: 'utf8' });
  return run.status === 0 ? run.stdout.trim() : '';
}

function* candidates() {
  if (process.env.VOOM_CPYTHON) return yield process.env.VOOM_CPYTHON;
  const prefix = outputOf('pyenv', ['prefix', '3.13']);
  if (prefix) yield join(prefix, 'bin', 'python');
  yield 'python3.13';
}

const PROBE = `import sys
if sys.implementation.name == 'cpython' and sys.version_info[:2] == (3, 13): print(sys.executable)`;

/** The path of CPython 3.13's own executable (never a shim, which would distort timings), if it is installed. */
export function findCPython() {
  for (const candidate of candidates()) {
    const executable = outputOf(candidate, ['-c', PROBE]);
    if (executable) return executable;
  }
  return undefined;
}

/** The same for CPython 2.7. */
export function findCPython2() {
  const prefix = outputOf('pyenv', ['prefix', '2.7']);
  return (
    outputOf(prefix ? join(prefix, 'bin', 'python') : 'python2.7', ['-c', 'import sys; print sys.executable']) ||
    undefined
  );
}

/** For commands that are useless without CPython. */
export function requireCPython() {
  const executable = findCPython();
  if (executable) return executable;
  console.error('CPython 3.13 was not found: set VOOM_CPYTHON, install it with pyenv, or put python3.13 on PATH.');
  process.exit(2);
}

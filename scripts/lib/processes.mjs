import { spawn } from 'node:child_process';

/**
 * The caller's environment without what changes how a Python behaves or how fast Node starts. In it, a bug in the
 * specialiser ends the process.
 */
export function cleanEnvironment(extra = {}) {
  const unwanted = /^(PYTHON|NODE_EXTRA_CA_CERTS$|NODE_TEST_CONTEXT$|FORCE_COLOR$)/;
  const kept = Object.entries(process.env).filter(([name]) => !unwanted.test(name));
  const fixed = { LC_ALL: 'C.UTF-8', PYTHONDONTWRITEBYTECODE: '1', VOOM_CHECK_SPECIALIZER: '1' };
  return { ...Object.fromEntries(kept), ...fixed, ...extra };
}

/** Runs a command to its end. `status` is the exit status, or says what ended the process. */
export function runProcess([program, ...args], { cwd, input = '', env, timeout = 60_000 } = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { cwd, env: cleanEnvironment(env), timeout, killSignal: 'SIGKILL' });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) {
      child[name].setEncoding('utf8').on('data', (text) => {
        output[name] += text;
        if (output[name].length > 64e6) child.kill('SIGKILL');
      });
    }
    child.on('error', reject);
    child.on('close', (code, signal) => {
      resolve({ ...output, status: code ?? (child.killed ? 'killed (too slow or too much output)' : signal) });
    });
    // A program need not read all of its input.
    child.stdin.on('error', () => {}).end(input);
  });
}

export const PARALLEL_PROCESSES = 2;

/** Awaits `action` for each item, a few at a time. */
export async function forEachInParallel(items, action) {
  const queue = items.values();
  const work = async () => {
    for (const item of queue) await action(item);
  };
  await Promise.all(Array.from({ length: PARALLEL_PROCESSES }, work));
}

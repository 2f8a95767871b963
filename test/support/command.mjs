// Runs the built command as a user would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { cleanEnvironment, runProcess } from '../../scripts/lib/processes.mjs';
import { voomCommand } from '../../scripts/lib/project.mjs';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'voom-test-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder that holds these files. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

/** Runs to the end in a new folder that holds `files`. */
export async function voom(args, { files, node = [], ...options } = {}) {
  const cwd = folderWith(files);
  const [program, starter] = voomCommand;
  return { ...(await runProcess([program, ...node, starter, ...args], { cwd, ...options })), cwd };
}

export const runScript = (source, options) =>
  voom(['main.py'], { ...options, files: { 'main.py': source, ...options?.files } });

export const lastLine = (text) => text.trimEnd().split('\n').at(-1);

/** A running process to talk to. Its two output streams are read as one. */
export class Conversation {
  unread = '';

  constructor([program, ...args], env) {
    this.child = spawn(program, args, {
      cwd: folderWith(),
      env: cleanEnvironment(env),
      timeout: 60_000,
      killSignal: 'SIGKILL',
    });
    this.ended = once(this.child, 'close').then(([code, signal]) => code ?? signal);
    this.child.stdin.on('error', () => {});
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => {
        this.unread += text;
        this.child.emit('output');
      });
    }
  }

  send(text) {
    this.child.stdin.write(text);
  }

  /** Waits for some text, and gives all the output up to its end. */
  async expect(text) {
    while (!this.unread.includes(text)) {
      const hasEnded = await Promise.race([once(this.child, 'output').then(() => false), this.ended.then(() => true)]);
      if (hasEnded && !this.unread.includes(text))
        throw new Error(`Expected ${JSON.stringify(text)} in ${JSON.stringify(this.unread)}`);
    }
    const seen = this.unread.slice(0, this.unread.indexOf(text) + text.length);
    this.unread = this.unread.slice(seen.length);
    return seen;
  }
}

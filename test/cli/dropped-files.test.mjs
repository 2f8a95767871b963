// What a program leaves behind when it doesn't close what it writes. The expected values are CPython's.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { voomCommand } from '../../scripts/lib/project.mjs';
import { Conversation, folderWith, runScript, voom } from '../support/command.mjs';

const unpack = (cwd, name) => gunzipSync(readFileSync(join(cwd, name))).toString();

describe('a second wrapper over standard output', () => {
  const cases = [
    ['out = io.TextIOWrapper(sys.stdout.buffer)\nprint("a", file=out)\nprint("b")', 'b\na\n'],
    ['out = open(1, "w", closefd=False)\nout.write("a")\nprint("b")', 'b\na'],
    ['out = open(1, "wb")\nout.write(b"a")', 'a'],
    ['out = os.fdopen(os.dup(1), "w")\nout.write("a")', 'a'],
    ['out = sys.stdout.detach()\nsys.stdout = None\nout.write(b"a")', 'a'],
    ['print("a")\nopen(1, "w", closefd=False).write("b")\nprint("c")', 'ba\nc\n'],
    ['for i in range(30):\n  open(1, "w", closefd=False).write("a")\n  print(end="b", flush=True)', 'ab'.repeat(30)],
    ['def f(): open("/dev/stdout", "a").write("a")\nf()\nos._exit(0)', 'a'],
    ['def f(): open(1, "w", closefd=False).write("a")\nf()\nprint("kept")\nos._exit(0)', 'a'],
  ];
  for (const [source, expected] of cases) {
    it(source.replaceAll('\n', '; '), async () => {
      const { stdout, stderr } = await runScript(`import io, os, sys\n${source}`);
      assert.deepEqual({ stdout, stderr }, { stdout: expected, stderr: '' });
    });
  }
});

describe('dropped files are complete', () => {
  const SAVE = `import gzip, os, time
def save(folder):
    open(folder + "/plain", "w").write("saved")
    gzip.open(folder + "/packed", "wt").write("saved")
`;
  const check = (cwd) =>
    assert.deepEqual([readFileSync(join(cwd, 'plain'), 'utf8'), unpack(cwd, 'packed')], ['saved', 'saved']);

  function isComplete(folder) {
    try {
      check(folder);
      return true;
    } catch {
      return false;
    }
  }

  /** If the files never become complete, the conversation's own time limit ends the wait. */
  async function killOnceComplete({ child, ended }, folder) {
    while (!isComplete(folder) && child.exitCode === null && !child.killed) await setTimeout(50);
    child.kill('SIGTERM');
    await ended;
    check(folder);
  }

  it('at os._exit', async () => check((await runScript(`${SAVE}save(".")\nos._exit(0)`)).cwd));

  for (const wait of ['time.sleep(0.01)', 'pass']) {
    it(`when a signal ends a loop of ${wait}`, async () => {
      const folder = folderWith();
      const source = `${SAVE}save(os.sys.argv[1])\nwhile True: ${wait}`;
      const program = new Conversation([...voomCommand, '-c', source, folder]);
      await killOnceComplete(program, folder);
    });
  }

  it('before the program waits for input', async () => {
    const folder = folderWith();
    const source = `${SAVE}save(os.sys.argv[1])\ninput("ready")`;
    const program = new Conversation([...voomCommand, '-c', source, folder]);
    await program.expect('ready');
    await killOnceComplete(program, folder);
  });
});

describe('at exit', () => {
  it('an archive that was replaced leaves the new one alone', async () => {
    const { cwd, stderr } = await runScript(`import gzip, zipfile
old = gzip.open("a.gz", "wt"), zipfile.ZipFile("a.zip", "w")
old[0].write("draft")
old[1].writestr("x", "draft")
with gzip.open("a.gz", "wt") as f: f.write("final" * 9)
with zipfile.ZipFile("a.zip", "w") as z: z.writestr("x", "final" * 90)`);
    assert.deepEqual([stderr, unpack(cwd, 'a.gz')], ['', 'final'.repeat(9)]);
    const source = 'import sys, zipfile; print(zipfile.ZipFile(sys.argv[1]).read("x") == b"final" * 90)';
    assert.equal((await voom(['-c', source, join(cwd, 'a.zip')])).stdout, 'True\n');
  });

  it('appends to an archive are finished in their order', async () => {
    const { cwd } = await runScript('import gzip\nfor c in "abc":\n  f = gzip.open("a.gz", "at")\n  f.write(c)');
    assert.equal(unpack(cwd, 'a.gz'), 'abc');
  });

  const FAILURES = [
    ['a dropped file', 'open("/dev/full", "w").write("é" * 3000)\nos.listdir()'],
    ['a kept file', 'f = open("/dev/full", "w")\nf.write("x")'],
  ];
  for (const [name, source] of FAILURES) {
    it(`the failed flush of ${name} is reported once`, { skip: !existsSync('/dev/full') }, async () => {
      const { stderr, status } = await runScript(`import os\n${source}`);
      assert.match(stderr, /^Exception ignored in: <_io.TextIOWrapper name='\/dev\/full' mode='w' encoding='UTF-8'>\n/);
      assert.deepEqual([stderr.match(/^OSError.*/gm), status], [['OSError: [Errno 28] No space left on device'], 0]);
    });
  }
});

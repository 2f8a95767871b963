// Where imports differ from CPython's, so that no recorded output can test them.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { lastLine, voom } from '../support/command.mjs';

const FAILURES = [
  ['import ctypes', "ModuleNotFoundError: No module named 'ctypes': Voom cannot call C code"],
  ['import subprocess; subprocess.run(["true"])', 'OSError: [Errno 95] Voom cannot start processes'],
  ['import threading; threading.Thread().start()', "RuntimeError: can't start new thread: Voom runs a single thread"],
  ['import queue; queue.Queue().get()', 'RuntimeError: deadlock: the lock is held, and there is no other thread'],
];

describe('the library', () => {
  for (const [source, message] of FAILURES) {
    it(`says why it can't: ${source}`, async () => {
      assert.equal(lastLine((await voom(['-c', source])).stderr), message);
    });
  }

  it('puts off its own slow imports until they are used', async () => {
    const loaded = 'print("inspect" in sys.modules)';
    const { stdout } = await voom(['-c', `import sys, dataclasses; ${loaded}; dataclasses.inspect; ${loaded}`]);
    assert.equal(stdout, 'False\nTrue\n');
  });

  it("doesn't put off a program's file that hides one of them", async () => {
    const files = { 'main.py': 'import dataclasses', 'inspect.py': 'print("mine")' };
    assert.equal((await voom(['main.py'], { files })).stdout, 'mine\n');
  });
});

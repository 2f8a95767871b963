// The two ways of embedding behind one interface, for tests that must hold in both.
import assert from 'node:assert/strict';
import { after, describe } from 'node:test';
import { LimitError, Python, PythonError } from '../../dist/index.js';
import { Sandbox } from '../../dist/sandbox.js';

const opened = [];
after(() => Promise.all(opened.map((sandbox) => sandbox.close())));

/** Closed when the file's tests end. Its time limit suits a busy machine. */
export function openSandbox(options = {}) {
  const sandbox = new Sandbox({ ...options, limits: { timeMs: 120_000, ...options.limits } });
  opened.push(sandbox);
  return sandbox;
}

function openInProcess(options) {
  const py = new Python(options);
  return { run: async (...args) => py.run(...args), prompt: async (...args) => py.prompt(...args) };
}

/** `define` gets a function from options to an interpreter whose methods give promises. */
export function inBothModes(define) {
  describe('Python', () => define(openInProcess));
  describe('Sandbox', () => define(openSandbox));
}

export const raises = (promise, type, message = /^/) =>
  assert.rejects(promise, (error) => {
    assert.ok(error instanceof PythonError, error);
    assert.equal(error.type, type, error.traceback);
    assert.match(error.message, message);
    return true;
  });

export const exceeds = (promise, limit) =>
  assert.rejects(promise, (error) => {
    assert.ok(error instanceof LimitError, error);
    assert.equal(error.limit, limit);
    return true;
  });

/** A stream callback that keeps its `text`. */
export function collector() {
  const write = (text) => {
    write.text += text;
  };
  write.text = '';
  return write;
}

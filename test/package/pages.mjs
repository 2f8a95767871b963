// Scripts that run in every tested browser, and what each should report.
import { readFileSync } from 'node:fs';
import { LIBRARY_PROGRAM, LIBRARY_RESULT } from './programs.mjs';

export const IN_PROCESS = `
import { Python, PythonError } from 'voom-python';
const py = new Python();
let failure;
try { py.run('import json\\njson.loads("[")'); } catch (error) { failure = error; }
report({
  library: py.run(${JSON.stringify(LIBRARY_PROGRAM)}),
  quotesLibrary: failure instanceof PythonError && failure.traceback.includes('raise JSONDecodeError('),
  computedImport: py.run('str(__import__("frac" + "tions").Fraction(2, 4))'),
  hot: py.run('t = 0\\nfor i in range(10**6): t += i % 7\\nt'),
  python2: new Python({ dialect: '2.7' }).run('7 / 2'),
  promiseIsIntact: /native code/.test(Promise.resolve),
});`;

export const IN_PROCESS_REPORT = {
  library: LIBRARY_RESULT,
  quotesLibrary: true,
  computedImport: '1/2',
  hot: 2999997,
  python2: 3,
  promiseIsIntact: true,
};

export const SANDBOX_PAGE = readFileSync(new URL('_sandbox-page.js', import.meta.url), 'utf8');

export const ISOLATED = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };
export const SANDBOX_REPORT = {
  value: [[3, 3, 0], 400_000],
  output: 'Name? Hello Ada [1, 2, 1, 2]\n',
  name: 'Ada',
  isNotedTwiceAlike: true,
  stops: ['TimeoutError', 'TimeoutError', 'TimeoutError'],
  afterStops: 'Ada',
  bombs: ['memoryMb', 'memoryMb', 'memoryMb'],
  afterBombs: 2,
  serviceWorkers: 0,
};

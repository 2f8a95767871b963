import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { runScript } from '../support/command.mjs';

const N = 100_000;
const around = (open, middle, close) => open.repeat(N) + middle + close.repeat(N);

const NESTED = {
  parentheses: around('(', '1', ')'),
  lists: around('[', '', ']'),
  calls: around('abs(', '1', ')'),
  signs: around('-', '1', ''),
  negations: around('not ', '1', ''),
  lambdas: around('lambda: ', '1', ''),
  conditionals: around('1 if 0 else ', '1', ''),
  powers: around('1 ** ', '1', ''),
  sums: around('1 + ', '1', ''),
  attributes: around('', '(1)', '.real'),
  'f-strings': around('f"{', '1', '}"'),
  blocks: Array.from({ length: 500 }, (_, depth) => `${' '.repeat(depth)}if 1:\n`).join(''),
};

describe('extreme nesting runs, or gets a Python error', { concurrency: 2 }, () => {
  for (const [name, source] of Object.entries(NESTED)) {
    it(name, async () => {
      const { stderr, status } = await runScript(source);
      assert.match(
        `${status} ${stderr.slice(-200)}`,
        /^0 $|^1 [\s\S]*(Syntax|Indentation|Recursion|Memory)Error: .*\n$/,
      );
    });
  }
});

const repeat = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('');

const LINES = 50_000;

/** Programs of about that many lines, and what each prints. */
const LARGE = {
  functions: [
    `${repeat(LINES / 5, (i) => `def f${i}(a, b=${i}):\n for x in a:\n  if x > b: return [x, "s${i}"]\n return b\nr = f${i}([1])\n`)}print(r)`,
    '9999',
  ],
  globals: [`${repeat(LINES, (i) => `v${i} = len("a") + ${i}\n`)}print(v0, v49999)`, '1 50000'],
  'one function': [`def f(a):\n${repeat(LINES, (i) => ` v${i} = a + ${i}\n`)} return v49999\nprint(f(1))`, '50000'],
  'one table': [
    `t = {\n${repeat(LINES, (i) => ` "k${i}": (${i}, ${i}.5, [len]),\n`)}}\nprint(len(t), t["k49999"][1])`,
    '50000 49999.5',
  ],
};

describe('a program of 50,000 lines runs', { concurrency: 2 }, () => {
  for (const [name, [source, expected]] of Object.entries(LARGE)) {
    it(name, async () => {
      const { stdout, stderr } = await runScript(source);
      assert.deepEqual({ stdout, stderr }, { stdout: `${expected}\n`, stderr: '' });
    });
  }
});

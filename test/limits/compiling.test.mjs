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

/** Each gives a program of about that many lines. */
const SHAPES = {
  functions: (lines) =>
    repeat(
      lines / 5,
      (i) => `def f${i}(a, b=${i}):\n for x in a:\n  if x > b: return [x, "s${i}"]\n return b\nf${i}([1])\n`,
    ),
  globals: (lines) => repeat(lines, (i) => `v${i} = len("a") + ${i}\n`),
  'one function': (lines) => `def f(a):\n${repeat(lines, (i) => ` v${i} = a + ${i}\n`)}f(1)\n`,
  'one table': (lines) => `t = {\n${repeat(lines, (i) => ` "k${i}": (${i}, ${i}.5, [len]),\n`)}}\n`,
};

async function cost(source) {
  const { stdout, stderr } = await runScript(`${source}import time; print(time.process_time())`);
  assert.equal(stderr, '');
  return Number(stdout);
}

describe('ten times the lines take about ten times as long', { concurrency: 2 }, () => {
  for (const [name, shape] of Object.entries(SHAPES)) {
    it(name, async (test) => {
      const [small, large] = [await cost(shape(5000)), await cost(shape(50_000))];
      test.diagnostic(`${small.toFixed(2)} s for 5,000 lines, ${large.toFixed(2)} s for 50,000`);
      assert.ok(large < small * 15);
    });
  }
});

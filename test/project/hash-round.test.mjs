// Node and browsers get different code for a tuple's hash. The behaviour tests check Node's against CPython.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import '../../scripts/lib/typescript.mjs';

const rounds = [
  await import('../../src/runtime/core/hash-round.node.ts'),
  await import('../../src/runtime/core/hash-round.browser.ts'),
];

test('both rounds of the tuple hash give the same sums', () => {
  const halves = [0, 1, -1, -2, 0x7fffffff, -0x80000000, 0xffff, 0x10000];
  for (let i = 1; i < 40; i++) halves.push(Math.imul(i, 0x9e3779b1));
  for (const low of halves) {
    for (const round of rounds) round.startSum();
    for (const high of halves) {
      for (const round of rounds) round.mixIntoSum(low, high);
      assert.deepEqual(rounds[1].sumHalves, rounds[0].sumHalves);
    }
  }
});

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { caseFiles, linesOf } from './support/cases.mjs';
import { describe, difference } from './support/describe.mjs';
import { mutator } from './support/mutate.mjs';

for (const { name, requests, answers } of caseFiles) {
  test(`${name} gets CPython's trees, errors and warnings`, () => {
    const expected = linesOf(answers).map((line) => JSON.parse(line));
    assert.equal(expected.length, requests.length);
    const faults = requests.flatMap((request, index) => {
      const fault = difference(expected[index], describe(request));
      return fault === undefined ? [] : `${JSON.stringify(request.source)}\n${fault}`;
    });
    assert.ok(faults.length === 0, faults.join('\n'));
  });
}

test('damaged source gives a tree or a syntax error with a place, in every mode', () => {
  const mutate = mutator(1);
  for (let { source } of caseFiles.flatMap((file) => file.requests)) {
    for (let round = 0; round < 12; round++) {
      source = mutate(source);
      const { error } = describe({ source, mode: ['exec', 'eval', 'single'][round % 3], incomplete: round % 2 === 0 });
      if (error) assert.ok(error[2] >= 0 && error[2] <= source.split('\n').length, JSON.stringify([source, error]));
    }
  }
});

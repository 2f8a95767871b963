import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { findCPython } from '../../scripts/lib/cpython.mjs';
import { PARALLEL_PROCESSES } from '../../scripts/lib/processes.mjs';
import { compareCases, GENERATORS, generateCases } from './compare.mjs';
import { PROGRAMS } from './generators/programs/index.mjs';

const cpython = findCPython();
const skip = cpython === undefined && 'CPython 3.13 is not installed';

describe('generated programs agree with CPython', { skip, concurrency: PARALLEL_PROCESSES }, () => {
  for (const topic of Object.keys(GENERATORS)) {
    it(topic, async () => {
      const faults = await compareCases(generateCases(topic, 1, topic in PROGRAMS ? 40 : 200), cpython);
      if (faults.length) assert.fail(`${faults.length} cases disagree. The first:\n${faults[0]}`);
    });
  }
});

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { PARALLEL_PROCESSES } from '../scripts/lib/processes.mjs';
import { checkCase, findCases, MODES } from './support/cases.mjs';

for (const [mode, env] of Object.entries(MODES)) {
  describe(`behaviour (${mode})`, { concurrency: PARALLEL_PROCESSES }, () => {
    for (const testCase of findCases()) {
      it(testCase.name, async () => {
        const fault = await checkCase(testCase, env);
        if (fault !== undefined) assert.fail(fault);
      });
    }
  });
}

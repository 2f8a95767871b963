import assert from 'node:assert/strict';
import { basename, join } from 'node:path';
import { it } from 'node:test';
import { filesUnder, root } from '../../scripts/lib/project.mjs';
import { voom } from '../support/command.mjs';

const KNOWN_OUTPUT = { 'primes.py': /^There are 78,498 primes below 1,000,000/, 'word_count.py': /^ +2 +be$/m };

for (const path of filesUnder(join(root, 'examples')).filter((file) => file.endsWith('.py'))) {
  it(`examples/${basename(path)} runs`, async () => {
    const { stdout, stderr, status } = await voom([path], { input: 'To be, or not to be' });
    assert.deepEqual({ stderr, status }, { stderr: '', status: 0 });
    assert.match(stdout, KNOWN_OUTPUT[basename(path)] ?? /\S/);
  });
}

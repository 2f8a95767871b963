// The JavaScript generated for each program here is compared with NAME.emitted. UPDATE_SNAPSHOTS=1 rewrites those.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runProcess } from '../../scripts/lib/processes.mjs';
import { root, voomCommand } from '../../scripts/lib/project.mjs';

const folder = join(root, 'test', 'snapshots');

for (const program of readdirSync(folder).filter((file) => file.endsWith('.py'))) {
  test(`the JavaScript for ${program}`, async () => {
    const { stdout, stderr, status } = await runProcess([...voomCommand, '--emit', program], { cwd: folder });
    assert.equal(status, 0, stderr);
    const snapshot = join(folder, program.replace(/py$/, 'emitted'));
    if (process.env.UPDATE_SNAPSHOTS) writeFileSync(snapshot, stdout);
    assert.equal(
      stdout,
      readFileSync(snapshot, 'utf8'),
      'If the change is intended, run again with UPDATE_SNAPSHOTS=1.',
    );
  });
}

// Writes the files that only save time later.
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** Failure is no error, since a read-only folder or a full disk must not stop a program. */
export function trySaving(path: string, data: Uint8Array): void {
  // Another process must never see half a file.
  const partial = `${path}.${process.pid}`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(partial, data);
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  } catch {
    // The next run does the work again.
  }
}

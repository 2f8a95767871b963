// The prompt's history file: one line an entry, oldest first. A file that can't be read or written is no error.
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtinModule } from '../../host/node/builtin-modules.ts';

export const HISTORY_SIZE = 1000;

function withFile<Result>(action: (path: string) => Result): Result | undefined {
  try {
    const path = process.env.VOOM_HISTORY ?? join(builtinModule('node:os').homedir(), '.voom_history');
    return path ? action(path) : undefined;
  } catch {
    return undefined;
  }
}

export function loadHistory(): string[] {
  const all = withFile((path) => readFileSync(path, 'utf8').split('\n').filter(Boolean)) ?? [];
  const recent = all.slice(-HISTORY_SIZE);
  if (all.length > 2 * HISTORY_SIZE) withFile((path) => writeFileSync(path, `${recent.join('\n')}\n`));
  return recent;
}

export function saveToHistory(line: string): void {
  if (line.trim()) withFile((path) => appendFileSync(path, `${line}\n`, { mode: 0o600 }));
}

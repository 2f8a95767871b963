import { getSystemErrorMap } from 'node:util';

export const enum Status {
  Fine = 0,
  Findings = 1,
  Failed = 2,
}

export function complain(message: string): Status {
  process.stderr.write(`voom: ${message}\n`);
  return Status.Failed;
}

export function reasonFor(failure: unknown): string {
  const { errno = 0, message } = failure as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

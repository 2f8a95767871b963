/** The older versions of the language, each loaded only when a session asks for it. */
import type { Dialect } from '../python2/dialect.ts';
import { python2 } from '../python2/index.ts';

export type { Dialect };
export type DialectName = '3.13' | '2.7';

export function dialectFor(choice: DialectName | Dialect | undefined): Dialect | undefined {
  if (typeof choice === 'object') return choice;
  if (choice === undefined || choice === '3.13') return undefined;
  if (choice === '2.7') return python2;
  throw new RangeError(`dialect must be '3.13' or '2.7', not '${choice}'`);
}

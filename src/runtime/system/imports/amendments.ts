/** The library is CPython's, unmodified. A few of its modules get native shortcuts once they have run. */
import type { PyDict } from '../../define/index.ts';
import { configuration } from '../configuration.ts';

/** For a file of the library, the native module that amends it. */
const AMENDERS: ReadonlyMap<string, string> = new Map([
  ['base64.py', '_base64'],
  ['copy.py', '_copy'],
  ['random.py', '_random'],
  ['json/encoder.py', '_json'],
  ['re/__init__.py', '_sre'],
  ['re/_compiler.py', '_sre'],
]);

export const amenderOf = (path: string): string | undefined => AMENDERS.get(path);

export function amendLibraryModule(path: string, globals: PyDict): void {
  const name = amenderOf(path);
  if (name !== undefined) configuration().nativeModules[name]?.().amend?.(globals);
}

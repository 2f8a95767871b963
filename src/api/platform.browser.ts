import { packedLibrary, prefetch } from '../browser/files.ts';
import type { Library } from '../runtime/index.ts';
import type { Platform } from './platform.ts';

let library: Library | undefined;
let latest: Promise<void> = Promise.resolve();

export const platform: Platform = {
  library: () => (library ??= packedLibrary()),
  // Each waits for the one before, so that runs start in the order that they were asked for.
  prepare: (source) => (latest = latest.then(() => prefetch(source))),
};

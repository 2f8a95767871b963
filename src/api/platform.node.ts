import { memoryGauge, releaseWeakTargets } from '../host/node/memory.ts';
import type { Library } from '../runtime/index.ts';
import { diskLibrary } from './library.node.ts';
import type { Platform } from './platform.ts';

/** Embedded code must not learn where the package is installed. */
const SHOWN_ROOT = '/lib/python3.13';
const INSTANCES_PER_RELEASE = 64;

const host = { hasMemory: memoryGauge(), releaseWeakTargets };
let library: Library | undefined;
let instances = 0;

export const platform: Platform = {
  library: () => (library ??= diskLibrary(SHOWN_ROOT)),
  host() {
    // A class is weakly referred to, which would keep its interpreter alive until the caller returns to the event loop.
    if (++instances % INSTANCES_PER_RELEASE === 0) releaseWeakTargets();
    return host;
  },
};

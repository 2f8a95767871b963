import type { Library } from '../runtime/index.ts';
import { diskLibrary } from './library.node.ts';
import type { Platform } from './platform.ts';

/** Embedded code must not learn where the package is installed. */
const SHOWN_ROOT = '/lib/python3.13';

let library: Library | undefined;

export const platform: Platform = { library: () => (library ??= diskLibrary(SHOWN_ROOT)) };

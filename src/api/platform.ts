/** All that an embedded interpreter needs from Node or from a browser. Each has a file that exports one as `platform`. */
import type { Host } from '../host/host.ts';
import type { Library } from '../runtime/index.ts';

export interface Platform {
  /** The same one at each call. */
  library(): Library | undefined;
  /** What it adds to the portable host of a new interpreter. */
  host?(): Partial<Host>;
  /** Fetches ahead what `source` imports. */
  prepare?(source: string): Promise<void>;
}

/** All that an embedded interpreter needs from Node or from a browser. Each has a file that exports one as `platform`. */
import type { Library } from '../runtime/index.ts';

export interface Platform {
  /** The same one at each call. */
  library(): Library | undefined;
  /** Fetches ahead what `source` imports. */
  prepare?(source: string): Promise<void>;
}

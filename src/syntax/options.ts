import type { Warn } from './errors.ts';

export interface ParseOptions {
  mode: 'exec' | 'eval' | 'single';
  warn?: Warn;
  /** The code point that `\N{name}` stands for. */
  lookupCharacterName?: (name: string) => number | undefined;
  /** Report source that stops too early as `IncompleteInput`. */
  allowIncomplete?: boolean;
  /** In `single` mode, whether open blocks close without a last newline. By default, unless `allowIncomplete`. */
  implyDedent?: boolean;
  /** The longest decimal integer literal: 4,300 digits by default, 0 for no limit. */
  maxIntDigits?: number;
  /** `from __future__ import barry_as_FLUFL` is in force. */
  flufl?: boolean;
}

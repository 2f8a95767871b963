// Other Nodes and runtimes, which .ci/install-runtimes puts in the folder that VOOM_RUNTIMES names.
import { join } from 'node:path';

const folder = process.env.VOOM_RUNTIMES;

/** The options of a test that needs them. Once the folder is named, a runtime that it lacks is a failure. */
export const NEEDS_RUNTIMES = { skip: folder ? false : 'VOOM_RUNTIMES is not set; see docs/platforms.md' };

export const runtimePath = (...parts) => join(folder ?? '', ...parts);

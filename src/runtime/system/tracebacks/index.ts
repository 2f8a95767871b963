/** Showing an uncaught exception as CPython does, without loading the `traceback` module. */
export { formatException } from './report.ts';
export { sourceLine } from './source.ts';
export { formatTraceback } from './stack.ts';
export { formatSummary } from './summary.ts';

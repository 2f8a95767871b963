/** The built-in exceptions and the traceback object. */
import './kinds.ts';
import './syntax-error.ts';
import './traceback.ts';
import './unicode-errors.ts';

export { addNote } from './base-exception.ts';
export { ERRNO, type ErrnoName, strerror } from './errno.ts';
export { combineStarResults, splitExceptionGroup } from './except-star.ts';
export { fieldOf } from './fields.ts';
export { isGroup, membersOf } from './groups.ts';
export { messageOf } from './kinds.ts';
export { osError } from './os-error.ts';
export { tracebackLine } from './traceback.ts';
export { WINDOWS_ERRORS } from './windows-errors.ts';

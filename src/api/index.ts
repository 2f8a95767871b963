export type * from '../trace/types.ts';
export { LimitError, type LimitName, PythonError } from './errors.ts';
export { Python } from './python.ts';
export type {
  Limits,
  PromptStatus,
  PythonFunction,
  PythonObject,
  PythonOptions,
  RunOptions,
  TraceOptions,
} from './types.ts';

export { LimitError, type LimitName, PythonError } from './errors.ts';
export { Python } from './python.ts';
export type {
  Limits,
  PromptStatus,
  PythonFunction,
  PythonObject,
  PythonOptions,
  RunOptions,
} from './types.ts';

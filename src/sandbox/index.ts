export { LimitError, type LimitName, PythonError } from '../api/errors.ts';
export type { PromptStatus, PythonFunction, PythonObject } from '../api/types.ts';
export type * from '../trace/types.ts';
export { Sandbox } from './sandbox.ts';
export type { SandboxLimits, SandboxOptions, SandboxRunOptions, SandboxTraceOptions } from './types.ts';

export { type DecodeOptions, decodeSource } from './decode.ts';
export { SourceError, type Warn } from './errors.ts';
export type { ParseOptions } from './options.ts';
export { type Dialect, parse } from './parse.ts';
export { unparse } from './unparse.ts';

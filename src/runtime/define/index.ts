/** All that a built-in type or function is written with: the core, and the ways to declare things. */
export * from '../core/index.ts';

export * from './converters.ts';
export * from './define-module.ts';
export * from './define-type.ts';
export * from './native-function.ts';
export * from './signature.ts';
export * from './slot-wrappers.ts';

/** The runtime's public face: all that native modules and the layers above may use. */

export * from './builtins/index.ts';
export * from './define/index.ts';
export * from './system/index.ts';
export * from './types/binary/index.ts';
export * from './types/containers/index.ts';
export * from './types/exceptions/index.ts';
export * from './types/numbers/index.ts';
export * from './types/objects/index.ts';
export * from './types/text/index.ts';

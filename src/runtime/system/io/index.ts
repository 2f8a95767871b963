/** Files and streams: the layers of `io` that the standard streams and `open` are made of. */
export * from './base.ts';
export * from './buffered.ts';
export * from './buffered-types.ts';
export * from './descriptors.ts';
export * from './dropped-writers.ts';
export * from './file-io.ts';
export * from './io-object.ts';
export * from './newlines.ts';
export * from './open.ts';
export * from './paths.ts';
export * from './text-codecs.ts';
export * from './text-wrapper.ts';
export * from './text-wrapper-type.ts';
export * from './unclosed.ts';

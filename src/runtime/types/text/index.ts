/** The type str, and the conversions between text and bytes. */
export * from './case.ts';
export * from './characters.ts';
export * from './codecs/convert.ts';
export * from './codecs/progress.ts';
export * from './codecs/registry.ts';
export * from './codecs/single-byte.ts';
export * from './codecs/utf.ts';
export * from './names.ts';
export * from './padding.ts';
export * from './percent.ts';
export * from './repr.ts';
export * from './search.ts';
export * from './slices.ts';
export * from './split.ts';
export * from './str-type.ts';
export * from './template.ts';
export * from './translate.ts';

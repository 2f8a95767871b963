/** int, bool, float and complex. */
export * from './complex.ts';
export * from './complex-arithmetic.ts';
export * from './elementary/index.ts';
export * from './float.ts';
export * from './float-arithmetic.ts';
export * from './float-bits.ts';
export * from './float-text.ts';
export * from './format.ts';
export * from './format-spec.ts';
export * from './int.ts';
export * from './int-arithmetic.ts';
export * from './int-bits.ts';
export * from './int-modular.ts';
export * from './int-text.ts';
export * from './operator-slots.ts';
export { asciiDigits, parseFloatText } from './parse.ts';

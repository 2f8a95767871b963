/**
 * The functions of C's libm that the engine rounds differently. The C library under CPython nearly always gives the
 * nearest float, while the engine misses it for up to a tenth of arguments, which shows in printed results.
 * These carry extra bits through a table and a short series, and round once.
 */
export * from './exponential.ts';
export * from './extended.ts';
export * from './trigonometric.ts';

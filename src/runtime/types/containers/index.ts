/** The built-in containers and their iterators. */
import './tuple.ts';

export * from './adapters.ts';
export * from './dict.ts';
export * from './dict-iterators.ts';
export * from './dict-views.ts';
export * from './iterators.ts';
export * from './list.ts';
export * from './mapping-proxy.ts';
export * from './range.ts';
export * from './sequences.ts';
export * from './set.ts';
export * from './set-table.ts';
export * from './slice.ts';
export * from './sort.ts';
export * from './struct-sequence.ts';

/** bytes, bytearray, memoryview and the buffer protocol. */
import './bytes.ts';

export * from './buffers.ts';
export { bytearrayType, PyByteArray } from './bytearray.ts';
export * from './hex.ts';
export * from './memory.ts';
export { memoryviewType } from './memoryview.ts';
export * from './octets.ts';
export * from './scalars.ts';
export { findByte } from './search.ts';
export { addPositionMethods, indexOfKey, PositionIterator, positionIn, settled } from './sequence.ts';
export * from './sources.ts';

import { checkSize } from '../../define/index.ts';

export const EMPTY_BYTES: Uint8Array = new Uint8Array(0);

export function allocateBytes(size: number): Uint8Array {
  checkSize(size);
  return new Uint8Array(size);
}

/** Always a new array. */
export function joinChunks(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0].slice();
  const joined = allocateBytes(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}

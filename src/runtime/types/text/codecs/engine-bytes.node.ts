/** Copying between strings and bytes. Node's Buffer does it many times faster than a loop, but costs more to start. */
import { copyBytesByLoop, latin1TextByLoop } from './byte-loops.ts';

const SHORTEST_FOR_BUFFER = 65;

/** One character for each byte of a range. */
export function latin1Slice(bytes: Uint8Array, start: number, end: number): string {
  // A shorter array may lie on the engine's heap, and asking for its buffer would move it out.
  if (end - start < SHORTEST_FOR_BUFFER) return latin1TextByLoop(bytes, start, end);
  return Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start).toString('latin1');
}

/** Fills `bytes` from a text of the same length. */
export function fillFromLatin1(bytes: Uint8Array, text: string): Uint8Array {
  if (bytes.length < SHORTEST_FOR_BUFFER) return copyBytesByLoop(bytes, text);
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).write(text, 'latin1');
  return bytes;
}

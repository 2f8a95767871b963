/** A pipe inside one interpreter. No other process or thread can reach it, so a wait on it could never end. */
import { type Channel, checkSize, descriptorTable, osError, streamChannel } from '../../runtime/index.ts';

/** Applies only to a writer that doesn't block: holding more is the only way for one that does to go on. */
const CAPACITY = 1 << 16;

export function createPipe(): [reader: Channel, writer: Channel] {
  const chunks: Uint8Array[] = [];
  let held = 0;

  function read(into: Uint8Array): number {
    // The file object of the other end may have been dropped, which would have closed it.
    if (held === 0 && writer.references > 0 && reader.isBlocking) descriptorTable().closeDropped();
    if (held === 0 && writer.references > 0) throw osError(reader.isBlocking ? 'EDEADLK' : 'EAGAIN');
    let count = 0;
    while (count < into.length && chunks.length > 0) {
      const piece = chunks[0].subarray(0, into.length - count);
      into.set(piece, count);
      count += piece.length;
      if (piece.length === chunks[0].length) chunks.shift();
      else chunks[0] = chunks[0].subarray(piece.length);
    }
    held -= count;
    return count;
  }

  function write(data: Uint8Array): number {
    if (reader.references === 0) throw osError('EPIPE');
    const count = writer.isBlocking ? data.length : Math.min(data.length, CAPACITY - held);
    if (count <= 0 && data.length > 0) throw osError('EAGAIN');
    checkSize(count);
    if (count > 0) chunks.push(new Uint8Array(data.subarray(0, count)));
    held += count;
    return count;
  }

  const reader = streamChannel({ read });
  const writer = streamChannel({ write });
  return [reader, writer];
}

/** As engine-bytes.node.ts, for hosts without a Buffer. */
import { areAscii, latin1TextByLoop } from './byte-loops.ts';

export { copyBytesByLoop as fillFromLatin1 } from './byte-loops.ts';

let asciiDecoder: InstanceType<typeof TextDecoder> | undefined;

export function latin1Slice(bytes: Uint8Array, start: number, end: number): string {
  if (end - start < 65 || end - start < bytes.length || !areAscii(bytes)) return latin1TextByLoop(bytes, start, end);
  asciiDecoder ??= new TextDecoder();
  return asciiDecoder.decode(bytes);
}

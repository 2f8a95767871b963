/** Base64 for long data, by Node's Buffer. Each function does the start of the work, and tells how much that was. */

const SHORTEST = 384;
const bufferOf = (data: Uint8Array, length = data.length): Buffer => Buffer.from(data.buffer, data.byteOffset, length);

/** Gives the number of bytes that it has encoded, a multiple of three. */
export function encodeInBulk(data: Uint8Array, digits: Uint8Array): number {
  if (data.length < SHORTEST) return 0;
  const count = data.length - (data.length % 3);
  bufferOf(digits).write(bufferOf(data, count).toString('base64'), 'latin1');
  return count;
}

/** Gives the number of digits that it has decoded, a multiple of four. The last few, which may be padding, are left. */
export function decodeInBulk(digits: Uint8Array, data: Uint8Array): number {
  if (digits.length < SHORTEST || digits.subarray(0, 80).includes(10)) return 0;
  const count = (digits.length - 8) & ~3;
  const text = bufferOf(digits, count).toString('latin1');
  const target = bufferOf(data, (count / 4) * 3);
  // Buffer skips some characters and accepts others that Python doesn't. Only plain digits survive the round trip.
  return target.write(text, 'base64') === target.length && target.toString('base64') === text ? count : 0;
}

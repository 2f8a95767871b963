/**
 * One round of xxHash, with which a tuple mixes in an item's hash. V8 compiles bigint arithmetic that is cut to 64 bits
 * into plain machine instructions, which is several times faster than working on halves. Other engines may not, so
 * browsers get hash-round.browser.ts.
 */

const sum = new BigUint64Array(1);

/** The sum so far. The halves are in the processor's order. */
export const sumHalves: Int32Array = new Int32Array(sum.buffer);

export function startSum(): void {
  sum[0] = 2870177450012600261n;
}

// The factors are written as signed numbers, and in place, because the engine handles only those quickly.
export function mixIntoSum(low: number, high: number): void {
  const lane = BigInt.asIntN(64, (BigInt(high | 0) << 32n) | BigInt(low >>> 0));
  const mixed = BigInt.asUintN(64, sum[0] + BigInt.asIntN(64, lane * -4417276706812531889n));
  sum[0] = BigInt.asUintN(64, BigInt.asUintN(64, (mixed << 31n) | (mixed >> 33n)) * -7046029288634856825n);
}

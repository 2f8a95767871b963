/** The engine cannot be interrupted while it multiplies or divides, so huge operands go to it in pieces. */
import { bitLength, checkBits, countProduct } from './int-bits.ts';

/** The engine takes a fraction of a second over a product of this size. */
export const PIECE_BITS = 1 << 23;

function split(value: bigint, at: number): [high: bigint, low: bigint] {
  return [value >> BigInt(at), BigInt.asUintN(at, value)];
}

/** Karatsuba's method. */
export function multiplyInPieces(a: bigint, b: bigint): bigint {
  const leftBits = bitLength(a);
  const rightBits = bitLength(b);
  if (leftBits < rightBits) return multiplyInPieces(b, a);
  checkBits(leftBits + rightBits);
  if (leftBits + rightBits <= PIECE_BITS || rightBits <= 1024) {
    countProduct(leftBits, rightBits);
    return a * b;
  }
  const half = leftBits >> 1;
  const shift = BigInt(half);
  const [aHigh, aLow] = split(a, half);
  if (rightBits <= half) return (multiplyInPieces(aHigh, b) << shift) + multiplyInPieces(aLow, b);
  const [bHigh, bLow] = split(b, half);
  const high = multiplyInPieces(aHigh, bHigh);
  const low = multiplyInPieces(aLow, bLow);
  const middle = multiplyInPieces(aHigh + aLow, bHigh + bLow) - high - low;
  return (((high << shift) + middle) << shift) + low;
}

function divideMagnitudes(a: bigint, b: bigint): [bigint, bigint] {
  if (a < b) return [0n, a];
  const divisorBits = bitLength(b);
  const quotientBits = bitLength(a) - divisorBits;
  if (quotientBits + divisorBits <= PIECE_BITS) {
    countProduct(2 * quotientBits, 2 * divisorBits);
    const quotient = a / b;
    return [quotient, a - quotient * b];
  }
  if (divisorBits > quotientBits + 128) {
    // The divisor's top bits give a quotient that is at most one too large.
    const dropped = BigInt(divisorBits - quotientBits - 64);
    const [estimate] = divideMagnitudes(a >> dropped, b >> dropped);
    const rest = a - multiplyInPieces(estimate, b);
    return rest < 0n ? [estimate - 1n, rest + b] : [estimate, rest];
  }
  const half = quotientBits >> 1;
  const [high, low] = split(a, half);
  const [upper, carried] = divideMagnitudes(high, b);
  const [lower, remainder] = divideMagnitudes((carried << BigInt(half)) | low, b);
  return [(upper << BigInt(half)) + lower, remainder];
}

/** Truncates, as the engine does. */
export function divideInPieces(a: bigint, b: bigint): [quotient: bigint, remainder: bigint] {
  const [quotient, remainder] = divideMagnitudes(a < 0n ? -a : a, b < 0n ? -b : b);
  return [a < 0n !== b < 0n ? -quotient : quotient, a < 0n ? -remainder : remainder];
}

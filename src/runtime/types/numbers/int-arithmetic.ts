/** Arithmetic on ints. Each operation stays on safe integers if it can, and counts the cost of large operands first. */
import {
  compactInt,
  countSteps,
  endlessWork,
  highHalf,
  type Int,
  intToFloat,
  joinSigned,
  lowHalf,
  normalizeInt,
  overflowError,
  toBigInt,
  type Value,
  valueError,
  zeroDivisionError,
} from '../../define/index.ts';
import { floatPow } from './float-arithmetic.ts';
import { nearestFloat, POWERS_OF_TEN, scaleByTwo } from './float-bits.ts';
import { bitLength, checkBits, countProduct, exceedsShortInts, isLarge, MAX_INT_BITS, roughBits } from './int-bits.ts';
import { divideInPieces, multiplyInPieces, PIECE_BITS } from './int-pieces.ts';

const MAX_SAFE = 9007199254740991;

/** Finishes an operation that took one pass over its operands. */
function linear(result: bigint): Int {
  if (!isLarge(result)) return normalizeInt(result);
  countSteps(roughBits(result) >> 9);
  return result;
}

export function intAdd(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    if (sum <= MAX_SAFE && sum >= -MAX_SAFE) return sum;
  }
  return linear(toBigInt(a) + toBigInt(b));
}

export function intSub(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number') {
    const difference = a - b;
    if (difference <= MAX_SAFE && difference >= -MAX_SAFE) return compactInt(difference);
  }
  return linear(toBigInt(a) - toBigInt(b));
}

export function intNeg(a: Int): Int {
  return typeof a === 'number' ? compactInt(-a) : linear(-a);
}

export function intAbs(a: Int): Int {
  return (typeof a === 'number' ? a < 0 : a < 0n) ? intNeg(a) : a;
}

function sizeOf(value: bigint): number {
  return isLarge(value) ? roughBits(value) : 64;
}

export function bigMul(a: bigint, b: bigint): bigint {
  if (!isLarge(a) && !isLarge(b)) return a * b;
  const leftBits = sizeOf(a);
  const rightBits = sizeOf(b);
  if (leftBits + rightBits > PIECE_BITS) return multiplyInPieces(a, b);
  countProduct(leftBits, rightBits);
  return a * b;
}

export function intMul(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number') {
    const product = a * b;
    if (product <= MAX_SAFE && product >= -MAX_SAFE) return compactInt(product);
  }
  return normalizeInt(bigMul(toBigInt(a), toBigInt(b)));
}

/** Counts a division of a large dividend, and says whether the engine may do it in one go. */
function isQuickDivision(a: bigint, b: bigint): boolean {
  const bits = roughBits(a);
  if (bits > PIECE_BITS && isLarge(b)) return false;
  countProduct(bits, 2 * sizeOf(b));
  return true;
}

const LONG_DIVISOR = 1n << 6000n;
const LEADING_BITS = 512;
const SHORT_DIVIDEND = 1n << BigInt(2 * LEADING_BITS - 4);

/**
 * The engine divides by a long divisor recursively, which is several times too slow for a short quotient. The leading
 * bits give such a quotient, or one less. Undefined for other operands.
 */
function divideByLeadingBits(a: bigint, b: bigint): [quotient: bigint, remainder: bigint] | undefined {
  if (b < LONG_DIVISOR || a < b) return undefined;
  const shift = BigInt(bitLength(b) - LEADING_BITS);
  const leading = a >> shift;
  if (leading >= SHORT_DIVIDEND) return undefined;
  const estimate = leading / ((b >> shift) + 1n);
  const rest = a - bigMul(estimate, b);
  return rest < b ? [estimate, rest] : [estimate + 1n, rest - b];
}

/** Truncates, as the engine does. */
export function bigDiv(a: bigint, b: bigint): bigint {
  if (!isLarge(a)) return a / b;
  return divideByLeadingBits(a, b)?.[0] ?? (isQuickDivision(a, b) ? a / b : divideInPieces(a, b)[0]);
}

export function bigRem(a: bigint, b: bigint): bigint {
  if (!isLarge(a)) return a % b;
  return divideByLeadingBits(a, b)?.[1] ?? (isQuickDivision(a, b) ? a % b : divideInPieces(a, b)[1]);
}

export function intFloorDiv(a: Int, b: Int): Int {
  if (b === 0) throw zeroDivisionError('integer division or modulo by zero');
  if (typeof a === 'number' && typeof b === 'number') return compactInt(Math.floor(a / b));
  const dividend = toBigInt(a);
  const divisor = toBigInt(b);
  if (dividend < 0n === divisor < 0n || a === 0) return normalizeInt(bigDiv(dividend, divisor));
  return normalizeInt(bigDiv(dividend + (dividend < 0n ? 1n : -1n), divisor) - 1n);
}

export function intMod(a: Int, b: Int): Int {
  if (b === 0) throw zeroDivisionError('integer modulo by zero');
  if (typeof a === 'number' && typeof b === 'number') {
    const remainder = a % b;
    return compactInt(remainder !== 0 && remainder < 0 !== b < 0 ? remainder + b : remainder);
  }
  const divisor = toBigInt(b);
  const remainder = bigRem(toBigInt(a), divisor);
  return normalizeInt(remainder !== 0n && remainder < 0n !== divisor < 0n ? remainder + divisor : remainder);
}

export function intDivMod(a: Int, b: Int): [quotient: Int, remainder: Int] {
  const quotient = intFloorDiv(a, b);
  if (typeof a === 'bigint' && typeof b === 'number' && typeof quotient === 'bigint') {
    // The remainder is small, so the low bits alone give it.
    if (Math.abs(b) < 2 ** 31) return [quotient, (lowHalf(a) - Math.imul(lowHalf(quotient), b)) | 0];
    const remainder = BigInt.asIntN(64, BigInt.asIntN(64, a) - BigInt.asIntN(64, quotient) * BigInt(b));
    return [quotient, Number(remainder)];
  }
  return [quotient, typeof a === 'number' ? intMod(a, b) : intSub(a, intMul(quotient, b))];
}

/** The nearest quotient, ties to even, for `a >= 0` and `b > 0`. */
export function divideToNearest(a: bigint, b: bigint): bigint {
  const quotient = bigDiv(a, b);
  const twice = (a - bigMul(quotient, b)) * 2n;
  return twice > b || (twice === b && (quotient & 1n) === 1n) ? quotient + 1n : quotient;
}

function isPowerOfTwo(value: Int): boolean {
  const whole = toBigInt(value);
  return !isLarge(whole) && (whole & (whole - 1n)) === 0n;
}

/** Correctly rounded, however large the operands. */
export function intTrueDiv(a: Int, b: Int): number {
  if (b === 0) throw zeroDivisionError('division by zero');
  if (typeof a === 'number' && typeof b === 'number') return a / b;
  // Dividing by a power of two rounds no further, so long as the quotient is far from underflow.
  if (isPowerOfTwo(b) && !isLarge(toBigInt(a))) return Number(a) / Number(b);
  const shift = 56 + bitLength(b) - bitLength(a);
  const dividend = shift > 0 ? toBigInt(intAbs(a)) << toBigInt(shift) : toBigInt(intAbs(a));
  const divisor = shift < 0 ? toBigInt(intAbs(b)) << toBigInt(-shift) : toBigInt(intAbs(b));
  const quotient = dividend / divisor;
  const isInexact = quotient * divisor !== dividend;
  // The quotient has at least 56 bits. Far from underflow, setting the lowest for a remainder makes one rounding right.
  const magnitude =
    shift < 1000
      ? scaleByTwo((highHalf(quotient) >>> 0) * 2 ** 32 + ((lowHalf(quotient) | Number(isInexact)) >>> 0), -shift)
      : nearestFloat(quotient, -shift, isInexact);
  if (magnitude === Number.POSITIVE_INFINITY) throw overflowError('integer division result too large for a float');
  return a < 0 !== b < 0 ? -magnitude : magnitude;
}

/** For an exponent that is not negative. */
export function intPowWhole(base: Int, exponent: Int): Int {
  if (exponent === 0 || base === 1) return 1;
  if (base === 0) return 0;
  if (base === -1) return intAnd(exponent, 1) === 0 ? 1 : -1;
  if (exponent === 2) return intMul(base, base);
  const count = Number(exponent);
  const bits = count * (typeof base === 'number' ? Math.log2(Math.abs(base)) : bitLength(base));
  if (bits < 52.9 && typeof base === 'number') {
    let result = 1;
    for (let left = count, square = base; left > 0; left >>= 1, square *= square) if (left & 1) result *= square;
    return result;
  }
  if (bits > MAX_INT_BITS && !exceedsShortInts(bits)) throw endlessWork();
  checkBits(bits);
  if (base === 2) return normalizeInt(1n << BigInt(count));
  if (bits > PIECE_BITS && count > 1) {
    const root = intPowWhole(base, Math.floor(count / 2));
    return intMul(intMul(root, root), count % 2 === 0 ? 1 : base);
  }
  countProduct(bits, bits / 2);
  return normalizeInt(toBigInt(base) ** BigInt(count));
}

export function intPow(base: Int, exponent: Int): Value {
  return exponent < 0 ? floatPow(intToFloat(base), intToFloat(exponent)) : intPowWhole(base, exponent);
}

export function intLShift(a: Int, count: Int): Int {
  if (count < 0) throw valueError('negative shift count');
  if (a === 0) return 0;
  if (typeof a === 'number' && typeof count === 'number' && count < 53) {
    const shifted = count < 31 ? a * (1 << count) : scaleByTwo(a, count);
    if (shifted <= MAX_SAFE && shifted >= -MAX_SAFE) return shifted;
  }
  if (count > 1024) {
    if (count >= 2 ** 66) throw overflowError('too many digits in integer');
    checkBits(Number(count) + bitLength(a));
  }
  return linear(toBigInt(a) << toBigInt(count));
}

export function intRShift(a: Int, count: Int): Int {
  if (count < 0) throw valueError('negative shift count');
  if (typeof count !== 'number') return a < 0 ? -1 : 0;
  if (typeof a !== 'number') return linear(a >> toBigInt(count));
  if ((a | 0) === a) return a >> Math.min(count, 31);
  return Math.floor(scaleByTwo(a, -Math.min(count, 64)));
}

export function intAnd(a: Int, b: Int): Int {
  if (typeof a !== 'number' || typeof b !== 'number') return linear(toBigInt(a) & toBigInt(b));
  return (a | 0) === a && (b | 0) === b ? a & b : joinSigned(highHalf(a) & highHalf(b), a & b);
}

export function intOr(a: Int, b: Int): Int {
  if (typeof a !== 'number' || typeof b !== 'number') return linear(toBigInt(a) | toBigInt(b));
  return (a | 0) === a && (b | 0) === b ? a | b : joinSigned(highHalf(a) | highHalf(b), a | b);
}

export function intXor(a: Int, b: Int): Int {
  if (typeof a !== 'number' || typeof b !== 'number') return linear(toBigInt(a) ^ toBigInt(b));
  return (a | 0) === a && (b | 0) === b ? a ^ b : joinSigned(highHalf(a) ^ highHalf(b), a ^ b);
}

/** `round(value, places)`. */
export function intRound(value: Int, places: Int): Int {
  if (places >= 0) return value;
  if (-places > bitLength(value)) return 0;
  if (typeof value === 'number' && places > -15 && Math.abs(value) < 2 ** 52) {
    const step = POWERS_OF_TEN[-Number(places)];
    const steps = Math.floor(value / step);
    const twice = 2 * (value - steps * step);
    return compactInt((twice > step || (twice === step && steps % 2 !== 0) ? steps + 1 : steps) * step);
  }
  const unit = toBigInt(intPowWhole(10, -places));
  const rounded = bigMul(divideToNearest(toBigInt(intAbs(value)), unit), unit);
  return normalizeInt(value < 0 ? -rounded : rounded);
}

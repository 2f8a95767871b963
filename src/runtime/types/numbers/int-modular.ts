/** Modular powers, and the greatest common divisor. */
import {
  compactInt,
  countSteps,
  highHalf,
  type Int,
  lowHalf,
  normalizeInt,
  toBigInt,
  valueError,
} from '../../define/index.ts';
import { productError } from './elementary/index.ts';
import { bigMul, bigRem, intAbs, intDivMod, intMod, intMul, intNeg, intSub } from './int-arithmetic.ts';
import { bitLength } from './int-bits.ts';

/** Below this, a product can be reduced in floats, with the help of its rounding error. */
const SMALL_MODULUS = 2 ** 51;
const MAX_INT32 = 0x7fffffff;
const FEW_STEPS_FROM_SAFE = 1n << 64n;
const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

function inverse(value: Int, modulus: Int): Int {
  let [a, b, x, y]: Int[] = [value, modulus, 1, 0];
  while (b !== 0) {
    countSteps(4);
    const [quotient, remainder] = intDivMod(a, b);
    [a, b, x, y] = [b, remainder, y, intSub(x, intMul(quotient, y))];
  }
  if (a !== 1) throw valueError('base is not invertible for the given modulus');
  return intMod(x, modulus);
}

/** Quicker than the engine's `%` once the operands outgrow 32 bits. */
function reduce(value: number, modulus: number): number {
  return value - Math.floor(value / modulus) * modulus;
}

function smallProduct(a: number, b: number, modulus: number): number {
  const product = a * b;
  if (product <= Number.MAX_SAFE_INTEGER) return reduce(product, modulus);
  // The quotient may be off by one, and both differences are small enough to be exact.
  const quotient = Math.floor(product / modulus);
  const multiple = quotient * modulus;
  const rest = product - multiple + (productError(a, b, product) - productError(quotient, modulus, multiple));
  return rest < 0 ? rest + modulus : rest >= modulus ? rest - modulus : rest;
}

function smallPower(base: number, exponent: number, modulus: number): number {
  let result = 1;
  for (let left = exponent, square = base; left > 0; left = Math.floor(left / 2)) {
    if (left & 1) result = smallProduct(result, square, modulus);
    square = smallProduct(square, square, modulus);
  }
  return result;
}

/** Takes the exponent four bits at a time. */
function largePower(base: bigint, exponent: Int, modulus: bigint): bigint {
  const product = (a: bigint, b: bigint): bigint => bigRem(bigMul(a, b), modulus);
  const powers = [1n, base];
  let result = 1n;
  for (const character of exponent.toString(16)) {
    countSteps(8);
    const digit = Number.parseInt(character, 16);
    while (powers.length <= digit) powers.push(product(powers[powers.length - 1], base));
    for (let i = 0; i < 4 && result !== 1n; i++) result = product(result, result);
    if (digit !== 0) result = product(result, powers[digit]);
  }
  return result;
}

export function intPowMod(base: Int, exponent: Int, modulus: Int): Int {
  if (modulus === 0) throw valueError('pow() 3rd argument cannot be 0');
  if (modulus < 0) return intMod(intPowMod(base, exponent, intNeg(modulus)), modulus);
  if (modulus === 1) return 0;
  const reduced = intMod(base, modulus);
  if (exponent < 0) return intPowMod(inverse(reduced, modulus), intNeg(exponent), modulus);
  if (modulus < SMALL_MODULUS && typeof exponent === 'number')
    return compactInt(smallPower(Number(reduced), exponent, Number(modulus)));
  return normalizeInt(largePower(BigInt(reduced), exponent, BigInt(modulus)));
}

function safeGcd(first: number, second: number): number {
  let a = Math.abs(first);
  let b = Math.abs(second);
  while (b !== 0 && (a > MAX_INT32 || b > MAX_INT32)) {
    const remainder = reduce(a, b);
    a = b;
    b = remainder;
  }
  if (b === 0) return compactInt(a);
  let x = a | 0;
  let y = b | 0;
  while (y !== 0) {
    const remainder = (x % y) | 0;
    x = y;
    y = remainder;
  }
  return x;
}

/** For a safe value that is not negative. The engine can see that the result is a number, and keeps it unboxed. */
const wholeFloat = (value: bigint): number => highHalf(value) * 2 ** 32 + (lowHalf(value) >>> 0);

/** Lehmer's method: runs Euclid's on the top 50 bits, then applies all its steps at once. For `first >= second`. */
function bigGcd(first: bigint, second: bigint): Int {
  let a = first;
  let b = second;
  while (b > MAX_SAFE) {
    countSteps(32);
    if (a < FEW_STEPS_FROM_SAFE) {
      const remainder = a % b;
      a = b;
      b = remainder;
      continue;
    }
    const shift = toBigInt(bitLength(a) - 50);
    let x = wholeFloat(a >> shift);
    let y = wholeFloat(b >> shift);
    // The matrix of the steps so far.
    let p = 1;
    let q = 0;
    let r = 0;
    let s = 1;
    while (y + r !== 0 && y + s !== 0) {
      const quotient = Math.floor((x + p) / (y + r));
      if (quotient !== Math.floor((x + q) / (y + s))) break;
      const nextR = p - quotient * r;
      const nextS = q - quotient * s;
      const nextY = x - quotient * y;
      p = r;
      q = s;
      x = y;
      r = nextR;
      s = nextS;
      y = nextY;
    }
    const nextB = q === 0 ? bigRem(a, b) : a * toBigInt(r) + b * toBigInt(s);
    a = q === 0 ? b : a * toBigInt(p) + b * toBigInt(q);
    b = nextB;
  }
  return b === 0n ? normalizeInt(a) : safeGcd(wholeFloat(b), wholeFloat(bigRem(a, b)));
}

export function intGcd(first: Int, second: Int): Int {
  if (typeof first === 'number' && typeof second === 'number') return safeGcd(first, second);
  const a = toBigInt(intAbs(first));
  const b = toBigInt(intAbs(second));
  return a < b ? bigGcd(b, a) : bigGcd(a, b);
}

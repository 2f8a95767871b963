/** Modular powers, and the greatest common divisor. */
import { countSteps, type Int, normalizeInt, valueError } from '../../define/index.ts';
import { bigMul, bigRem, intAbs, intDivMod, intMod, intMul, intNeg, intSub } from './int-arithmetic.ts';
import { bitLength } from './int-bits.ts';

/** Below this, a product can be reduced in two steps of 17 bits without leaving the safe integers. */
const SMALL_MODULUS = 2 ** 34;
const HALF = 2 ** 17;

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
  const high = Math.floor(b / HALF);
  return reduce(reduce(a * high, modulus) * HALF + a * (b - high * HALF), modulus);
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
    return smallPower(Number(reduced), exponent, Number(modulus));
  return normalizeInt(largePower(BigInt(reduced), exponent, BigInt(modulus)));
}

/** Lehmer's method: runs Euclid's on the top 50 bits, then applies all its steps at once. For `a >= b`. */
function shrink(a: bigint, b: bigint): [bigint, bigint] {
  const shift = BigInt(bitLength(a) - 50);
  let x = Number(a >> shift);
  let y = Number(b >> shift);
  let [p, q, r, s] = [1, 0, 0, 1];
  while (y + r !== 0 && y + s !== 0) {
    const quotient = Math.floor((x + p) / (y + r));
    if (quotient !== Math.floor((x + q) / (y + s))) break;
    [p, q, r, s, x, y] = [r, s, p - quotient * r, q - quotient * s, y, x - quotient * y];
  }
  return q === 0 ? [b, bigRem(a, b)] : [a * BigInt(p) + b * BigInt(q), a * BigInt(r) + b * BigInt(s)];
}

function safeGcd(first: number, second: number): number {
  let a = first;
  let b = second;
  while (b !== 0) {
    const remainder = a % b;
    a = b;
    b = remainder;
  }
  return a;
}

export function intGcd(first: Int, second: Int): Int {
  if (typeof first === 'number' && typeof second === 'number') return safeGcd(Math.abs(first), Math.abs(second));
  let a = BigInt(intAbs(first));
  let b = BigInt(intAbs(second));
  if (a < b) [a, b] = [b, a];
  while (b > Number.MAX_SAFE_INTEGER) {
    countSteps(32);
    [a, b] = shrink(a, b);
  }
  return b === 0n ? normalizeInt(a) : safeGcd(Number(b), Number(bigRem(a, b)));
}

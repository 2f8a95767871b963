/** Arithmetic on complex numbers, each given as its two parts. */
import { overflowError, PyComplex, zeroDivisionError } from '../../define/index.ts';
import { angleOf, cosine, exponential, hypotenuse, logarithm, power, sine } from './elementary/index.ts';

/** Whole exponents up to this are done by multiplying, which is more accurate. */
const MOST_MULTIPLIED = 100;

export function complexMul(a: number, b: number, c: number, d: number): PyComplex {
  return new PyComplex(a * c - b * d, a * d + b * c);
}

/** Smith's method, which avoids overflow on the way. */
export function complexDiv(a: number, b: number, c: number, d: number): PyComplex {
  if (c === 0 && d === 0) throw zeroDivisionError('complex division by zero');
  if (Math.abs(c) >= Math.abs(d)) {
    const ratio = d / c;
    const denominator = c + d * ratio;
    return new PyComplex((a + b * ratio) / denominator, (b - a * ratio) / denominator);
  }
  const ratio = c / d;
  const denominator = c * ratio + d;
  return new PyComplex((a * ratio + b) / denominator, (b * ratio - a) / denominator);
}

export function complexAbs(real: number, imag: number): number {
  const result = hypotenuse(real, imag);
  if (result === Number.POSITIVE_INFINITY && Number.isFinite(real) && Number.isFinite(imag)) {
    throw overflowError('absolute value too large');
  }
  return result;
}

/** Undefined where it would divide by zero. */
function wholePower(real: number, imag: number, exponent: number): PyComplex | undefined {
  let result = new PyComplex(1, 0);
  let square = new PyComplex(real, imag);
  for (let left = Math.abs(exponent); left > 0; left >>= 1) {
    if (left & 1) result = complexMul(result.real, result.imag, square.real, square.imag);
    square = complexMul(square.real, square.imag, square.real, square.imag);
  }
  if (exponent > 0) return result;
  return result.real === 0 && result.imag === 0 ? undefined : complexDiv(1, 0, result.real, result.imag);
}

function polarPower(a: number, b: number, c: number, d: number): PyComplex | undefined {
  if (a === 0 && b === 0) return d !== 0 || c < 0 ? undefined : new PyComplex(0, 0);
  const radius = hypotenuse(a, b);
  const angle = angleOf(b, a);
  const length = d === 0 ? power(radius, c) : power(radius, c) / exponential(angle * d);
  const phase = d === 0 ? angle * c : angle * c + d * logarithm(radius);
  if (Math.abs(phase) === Number.POSITIVE_INFINITY) return undefined;
  return new PyComplex(length * cosine(phase), length * sine(phase));
}

export function complexPow(a: number, b: number, c: number, d: number): PyComplex {
  const isWhole = d === 0 && Number.isInteger(c) && Math.abs(c) <= MOST_MULTIPLIED;
  const result = isWhole ? wholePower(a, b, c) : polarPower(a, b, c, d);
  if (result === undefined) throw zeroDivisionError('0.0 to a negative or complex power');
  if (Math.abs(result.real) === Number.POSITIVE_INFINITY || Math.abs(result.imag) === Number.POSITIVE_INFINITY) {
    throw overflowError('complex exponentiation');
  }
  return result;
}

/** What math and cmath share: their errors, and the functions that C's library builds on `exp` and `log`. */
import {
  binaryExponent,
  copySign,
  distinctNaN,
  exponential,
  logarithm,
  overflowError,
  type PyException,
  PyFloat,
  scaleByTwo,
  valueError,
} from '../../runtime/index.ts';

const LOG10_OF_2_HIGH = 0.30102999566361177;
const LOG10_OF_2_LOW = 3.694239077158931e-13;
/** Beyond this, e**-x is lost beside e**x. */
const ONE_SIDED = 22;
const LOG_OF_LARGEST = 709.782;

export const domainError = (): PyException => valueError('math domain error');
export const rangeError = (): PyException => overflowError('math range error');

export function isInfinite(x: number): boolean {
  return Math.abs(x) === Number.POSITIVE_INFINITY;
}

export function checkTolerances(relative: number, absolute: number): void {
  if (relative < 0 || absolute < 0) throw valueError('tolerances must be non-negative');
}

export function commonLogarithm(x: number): number {
  if (!(x > 0 && x <= Number.MAX_VALUE)) return Math.log(x);
  const twos = binaryExponent(x) - (x < 1 ? 0 : 1);
  return twos * LOG10_OF_2_LOW + Math.LOG10E * logarithm(scaleByTwo(x, -twos)) + twos * LOG10_OF_2_HIGH;
}

function halfExponential(x: number): number {
  if (x < LOG_OF_LARGEST) return 0.5 * exponential(x);
  const root = exponential(0.5 * x);
  return 0.5 * root * root;
}

export function sinh(x: number): number {
  return Math.abs(x) >= ONE_SIDED ? copySign(halfExponential(Math.abs(x)), x) : Math.sinh(x);
}

export function cosh(x: number): number {
  const size = Math.abs(x);
  if (!(size >= Math.LN2 / 2)) return Math.cosh(x);
  const half = halfExponential(size);
  return size < ONE_SIDED ? half + 0.25 / half : half;
}

export function asinh(x: number): number {
  const size = Math.abs(x);
  if (!(size > 2)) return Math.asinh(x);
  return copySign(
    size > 2 ** 28 ? logarithm(size) + Math.LN2 : logarithm(2 * size + 1 / (Math.sqrt(x * x + 1) + size)),
    x,
  );
}

export function acosh(x: number): number {
  if (!(x > 2)) return Math.acosh(x);
  return x > 2 ** 28 ? logarithm(x) + Math.LN2 : logarithm(2 * x - 1 / (x + Math.sqrt(x * x - 1)));
}

export const CONSTANTS = {
  pi: new PyFloat(Math.PI),
  e: new PyFloat(Math.E),
  tau: new PyFloat(2 * Math.PI),
  inf: new PyFloat(Number.POSITIVE_INFINITY),
  nan: distinctNaN(Number.NaN),
} as const;

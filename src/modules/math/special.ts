/** The error and gamma functions. */
import {
  copySign,
  cosine,
  exponential,
  extendedExp,
  FIXED_ONE,
  fixedProduct,
  fixedSeries,
  logarithm,
  power,
  productError,
  sine,
  storeExtended,
  toFixedPoint,
} from '../../runtime/index.ts';

const FIXED_TWO_BY_ROOT_PI = 0x120dd750429b6d11ae3a914fed7fd8688281341d7n;
const ROOT_PI = 1.772453850905516;
const KNOTS_PER_UNIT = 32;
/** From here on erf is 1, and a continued fraction for erfc converges quickly. */
const ERF_LIMIT = 6;

/** For each knot, three pairs: erf, erfc and the slope of erf. Each is worked out when first needed. */
const knots = new Float64Array(6 * (ERF_LIMIT * KNOTS_PER_UNIT + 1));

function fillKnot(index: number): void {
  const x = toFixedPoint(index / KNOTS_PER_UNIT);
  const square = fixedProduct(x, x);
  const growth = fixedSeries(FIXED_ONE, square, (n) => n);
  const erf = (FIXED_TWO_BY_ROOT_PI * fixedSeries(x, 2n * square, (n) => 2 * n + 1)) / growth;
  storeExtended(knots, 6 * index, erf);
  storeExtended(knots, 6 * index + 2, FIXED_ONE - erf);
  storeExtended(knots, 6 * index + 4, (FIXED_TWO_BY_ROOT_PI * FIXED_ONE) / growth);
}

/** Taylor's series about the nearest knot, whose coefficients are Hermite's polynomials. */
function fromKnot(x: number, isComplement: boolean): number {
  const index = Math.round(x * KNOTS_PER_UNIT);
  const at = 6 * index;
  if (knots[at + 4] === 0) fillKnot(index);
  const knot = index / KNOTS_PER_UNIT;
  const step = x - knot;
  let tail = 0;
  for (let n = 1, earlier = 0, term = 1; n < 14; n++) {
    const next = (-2 * step * (knot * term + step * earlier)) / n;
    earlier = term;
    term = next;
    tail += term / (n + 1);
  }
  const signed = isComplement ? -step : step;
  const start = isComplement ? at + 2 : at;
  const rise = knots[at + 4] * signed;
  const high = knots[start] + rise;
  const lost = knots[start] - high + rise + productError(knots[at + 4], signed, rise);
  return high + (lost + knots[start + 1] + knots[at + 5] * signed + rise * tail);
}

export function erf(x: number): number {
  if (x !== x) return x;
  return copySign(Math.abs(x) < ERF_LIMIT ? fromKnot(Math.abs(x), false) : 1, x);
}

export function erfc(x: number): number {
  if (x !== x) return x;
  if (x < 0) return 1 + erf(-x);
  if (x < ERF_LIMIT) return fromKnot(x, true);
  if (x > 28) return 0;
  let fraction = x;
  for (let n = 24; n > 0; n--) fraction = x + n / 2 / fraction;
  return extendedExp(-x * x, -productError(x, x, x * x)) / (fraction * ROOT_PI);
}

// Lanczos's approximation with 13 terms, as a rational function. Any other would give other last digits than CPython's.
const LANCZOS_G = 6.02468004077673;
const NUMERATOR = [
  23531376880.41076, 42919803642.6491, 35711959237.35567, 17921034426.03721, 6039542586.352028, 1439720407.3117216,
  248874557.86205417, 31426415.585400194, 2876370.6289353725, 186056.26539522348, 8071.672002365816, 210.82427775157936,
  2.5066282746310002,
];
const DENOMINATOR = [
  0, 39916800, 120543840, 150917976, 105258076, 45995730, 13339535, 2637558, 357423, 32670, 1925, 66, 1,
];
const LOG_PI = 1.1447298858494002;

function lanczosSum(x: number): number {
  const evaluate = (terms: readonly number[]): number =>
    x < 5 ? terms.reduceRight((sum, term) => sum * x + term, 0) : terms.reduce((sum, term) => sum / x + term, 0);
  return evaluate(NUMERATOR) / evaluate(DENOMINATOR);
}

/** sin(pi * x), for x >= 0. */
function sinePi(x: number): number {
  const turn = x % 2;
  const quarters = Math.round(2 * turn);
  const angle = Math.PI * (turn - quarters / 2);
  return (quarters & 2 ? -1 : 1) * (quarters & 1 ? cosine(angle) : sine(angle));
}

function isGammaPole(x: number): boolean {
  return x <= 0 && Number.isInteger(x);
}

/** NaN at a pole. */
export function gamma(x: number): number {
  if (isGammaPole(x) || x === Number.NEGATIVE_INFINITY || x !== x) return Number.NaN;
  if (Number.isInteger(x) && x <= 23) {
    let factorial = 1;
    for (let n = 2; n < x; n++) factorial *= n;
    return factorial;
  }
  const size = Math.abs(x);
  if (size < 1e-20) return 1 / x;
  if (size > 200) return x < 0 ? 0 / -sinePi(size) : Number.POSITIVE_INFINITY;
  const offset = LANCZOS_G - 0.5;
  const y = size + offset;
  const correction = ((size > offset ? y - size - offset : y - offset - size) * LANCZOS_G) / y;
  const sum = lanczosSum(size);
  let result = x < 0 ? ((Math.PI / sinePi(size) / -size) * exponential(y)) / sum : sum / exponential(y);
  result += (x < 0 ? -correction : correction) * result;
  // A large power is applied in two halves, which don't overflow.
  const parts = size < 140 ? 1 : 2;
  const factor = power(y, (size - 0.5) / parts);
  for (let i = 0; i < parts; i++) result = x < 0 ? result / factor : result * factor;
  return result;
}

/** NaN at a pole. */
export function logGamma(x: number): number {
  if (isGammaPole(x)) return Number.NaN;
  const size = Math.abs(x);
  if (!Number.isFinite(x)) return size;
  if (x === 1 || x === 2) return 0;
  if (size < 1e-20) return -logarithm(size);
  const result = logarithm(lanczosSum(size)) - LANCZOS_G + (size - 0.5) * (logarithm(size + LANCZOS_G - 0.5) - 1);
  return x > 0 ? result : LOG_PI - logarithm(Math.abs(sinePi(size))) - logarithm(size) - result;
}

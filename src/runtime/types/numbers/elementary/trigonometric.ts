/** Sines, and what follows from them. A table entry is worked out when it is first needed. */
import { fixedProduct, fixedSeries, productError, storeExtended, sumError } from './extended.ts';

const HALF_TURN = 128;
const QUARTER_TURN = HALF_TURN / 2;
const FIXED_PI = 0x3243f6a8885a308d313198a2e03707344a4093822n;
/** pi/128 in three parts. The first two have 30 bits, so that their multiples are exact. */
const STEP_HIGH = 0.024543692619772628;
const STEP_MIDDLE = -1.3602368268751143e-11;
const STEP_LOW = -5.4741162470155154e-21;
/** Beyond this the steps are too many for that, and the engine's functions take over. */
const LARGEST_ANGLE = 200_000;
const TINY = 1e-9;

/** sin(i*pi/128) for a whole turn, as pairs. */
const sines = new Float64Array(4 * HALF_TURN).fill(Number.NaN);
/** What the latest `extendedSine` had to round away. */
const rest = new Float64Array(1);

function fillSine(index: number): void {
  const angle = (FIXED_PI * BigInt(index % HALF_TURN)) / BigInt(HALF_TURN);
  const sine = fixedSeries(angle, -fixedProduct(angle, angle), (n) => 2 * n * (2 * n + 1));
  storeExtended(sines, 2 * index, index < HALF_TURN ? sine : -sine);
}

function entry(steps: number): number {
  const index = steps & (2 * HALF_TURN - 1);
  if (Number.isNaN(sines[2 * index])) fillSine(index);
  return 2 * index;
}

/** The sine of `x + shift * pi/128`. */
function extendedSine(x: number, shift: number): number {
  const steps = Math.floor(x * (HALF_TURN / Math.PI) + 0.5) | 0;
  const first = x - steps * STEP_HIGH;
  const second = -steps * STEP_MIDDLE;
  const third = -steps * STEP_LOW;
  const partial = first + second;
  const r = partial + third;
  const rLow = sumError(first, second, partial) + (partial - r + third);
  const square = r * r;
  const sineTail = rLow - r * square * (1 / 6 - square * (1 / 120 - square * (1 / 5040)));
  const cosineTail = -square * (1 / 2 - square * (1 / 24 - square * (1 / 720 - square * (1 / 40320))));
  const s = entry(steps + shift);
  const c = entry(steps + shift + QUARTER_TURN);
  const slope = sines[c] * r;
  const high = sines[s] + slope;
  const lost = sines[s] - high + slope + productError(sines[c], r, slope);
  const low = lost + sines[s + 1] + sines[c + 1] * r + sines[c] * sineTail + sines[s] * cosineTail;
  const result = high + low;
  rest[0] = high - result + low;
  return result;
}

function isModerate(x: number): boolean {
  return Math.abs(x) > TINY && Math.abs(x) < LARGEST_ANGLE;
}

export function sine(x: number): number {
  return isModerate(x) ? extendedSine(x, 0) : Math.sin(x);
}

export function cosine(x: number): number {
  return isModerate(x) ? extendedSine(x, QUARTER_TURN) : Math.cos(x);
}

export function tangent(x: number): number {
  if (!isModerate(x)) return Math.tan(x);
  const sin = extendedSine(x, 0);
  const sinLow = rest[0];
  const cos = extendedSine(x, QUARTER_TURN);
  const quotient = sin / cos;
  const product = quotient * cos;
  return quotient + (sin - product - productError(quotient, cos, product) + sinLow - quotient * rest[0]) / cos;
}

/** `atan2`: the engine's estimate, corrected by one step of Newton's method. */
export function angleOf(y: number, x: number): number {
  const angle = Math.atan2(y, x);
  const size = Math.abs(x) + Math.abs(y);
  if (!(size > 1e-200 && size < 1e200 && Math.abs(angle) > 1e-50)) return angle;
  const sin = extendedSine(angle, 0);
  const sinLow = rest[0];
  const cos = extendedSine(angle, QUARTER_TURN);
  const left = y * cos;
  const right = x * sin;
  const cross = left - right + (productError(y, cos, left) - productError(x, sin, right)) + (y * rest[0] - x * sinLow);
  return angle + cross / (x * cos + y * sin);
}

export function arcSine(x: number): number {
  const angle = Math.asin(x);
  if (!isModerate(x) || !(Math.abs(x) < 0.999999)) return angle;
  return angle + (x - extendedSine(angle, 0) - rest[0]) / Math.sqrt(1 - x * x);
}

export function arcCosine(x: number): number {
  const angle = Math.acos(x);
  if (!(Math.abs(x) < 0.999999)) return angle;
  return angle - (x - extendedSine(angle, QUARTER_TURN) - rest[0]) / Math.sqrt(1 - x * x);
}

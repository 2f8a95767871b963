/**
 * The complex elementary functions, by Kahan's formulas ("Branch Cuts for Complex Elementary Functions").
 * Infinities and NaNs give what Annex G of the C standard says.
 */
import {
  angleOf,
  copySign,
  cosine,
  exponential,
  hypotenuse,
  logarithm,
  PyComplex,
  scaleByTwo,
  sine,
  tangent,
} from '../../runtime/index.ts';
import {
  domainError,
  isInfinite,
  rangeError,
  asinh as realAsinh,
  cosh as realCosh,
  sinh as realSinh,
} from './shared.ts';

export type ComplexFunction = (x: number, y: number) => PyComplex;

const INF = Number.POSITIVE_INFINITY;
const NAN = Number.NaN;
const SMALLEST_NORMAL = 2.2250738585072014e-308;
/** Beyond this, sums and squares need care. */
const LARGE = Number.MAX_VALUE / 4;
const LOG_LARGE = Math.log(LARGE);

function areFinite(x: number, y: number): boolean {
  return Number.isFinite(x) && Number.isFinite(y);
}

function isLarge(x: number, y: number): boolean {
  return Math.abs(x) > LARGE || Math.abs(y) > LARGE;
}

function withinRange(real: number, imag: number): PyComplex {
  if (isInfinite(real) || isInfinite(imag)) throw rangeError();
  return new PyComplex(real, imag);
}

/** Unlike `copySign`, this takes a NaN as positive. */
function signed(magnitude: number, sign: number): number {
  return sign === sign && magnitude === magnitude ? copySign(magnitude, sign) : magnitude;
}

/** log(2|z|), for a large z. */
function logOfDouble(x: number, y: number): number {
  return logarithm(hypotenuse(x / 2, y / 2)) + 2 * Math.LN2;
}

export function sqrt(x: number, y: number): PyComplex {
  if (isInfinite(y)) return new PyComplex(INF, y);
  if (isInfinite(x)) return x > 0 ? new PyComplex(x, y * 0) : new PyComplex(Math.abs(y * 0), signed(INF, y));
  if (x === 0 && y === 0) return new PyComplex(0, y);
  const a = Math.abs(x);
  const b = Math.abs(y);
  const isTiny = a < SMALLEST_NORMAL && b < SMALLEST_NORMAL;
  const scale = isTiny ? 2 ** 53 : 1 / 8;
  const root = scaleByTwo(Math.sqrt(a * scale + hypotenuse(a * scale, b * scale)), isTiny ? -27 : 1);
  const other = b / (2 * root);
  return x >= 0 ? new PyComplex(root, signed(other, y)) : new PyComplex(other, signed(root, y));
}

function logOfMagnitude(a: number, b: number): number {
  if (isLarge(a, b)) return logarithm(hypotenuse(a / 2, b / 2)) + Math.LN2;
  if (a < SMALLEST_NORMAL && b < SMALLEST_NORMAL)
    return logarithm(hypotenuse(a * 2 ** 53, b * 2 ** 53)) - 53 * Math.LN2;
  const magnitude = hypotenuse(a, b);
  if (!(magnitude >= 0.71 && magnitude <= 1.73)) return logarithm(magnitude);
  const larger = Math.max(a, b);
  const smaller = Math.min(a, b);
  return Math.log1p((larger - 1) * (larger + 1) + smaller * smaller) / 2;
}

export function log(x: number, y: number): PyComplex {
  if (x === 0 && y === 0) throw domainError();
  return new PyComplex(logOfMagnitude(Math.abs(x), Math.abs(y)), angleOf(y, x));
}

/** `radius * e**(i * angle)`, where either may be infinite or a NaN. */
export function rect(radius: number, angle: number): PyComplex {
  if (Number.isFinite(angle)) {
    const onAxis = angle === 0 && !Number.isFinite(radius);
    return new PyComplex(
      radius * cosine(angle),
      onAxis ? (radius === radius ? Math.sign(radius) * angle : 0) : radius * sine(angle),
    );
  }
  if (radius === 0) return new PyComplex(0, 0);
  if (isInfinite(angle) && radius === radius) throw domainError();
  return new PyComplex(isInfinite(radius) ? INF : NAN, NAN);
}

export function exp(x: number, y: number): PyComplex {
  if (x !== x && y === 0) return new PyComplex(x, y);
  if (!areFinite(x, y)) return rect(Number.isFinite(x) ? 1 : Math.exp(x), y);
  const [radius, factor] = x > LOG_LARGE ? [exponential(x - 1), Math.E] : [exponential(x), 1];
  return withinRange(radius * cosine(y) * factor, radius * sine(y) * factor);
}

/** `cos(y) * first(x) + i * sin(y) * second(x)`. */
function hyperbolic(x: number, y: number, first: (x: number) => number, second: (x: number) => number): PyComplex {
  if (isInfinite(y) && x === x) throw domainError();
  if (!Number.isFinite(y)) {
    return new PyComplex(first(x) === 0 ? 0 : isInfinite(x) ? INF : NAN, second(x) === 0 ? 0 : NAN);
  }
  if (!Number.isFinite(x)) {
    return new PyComplex(cosine(y) * first(x), y !== 0 ? sine(y) * second(x) : x === x ? y * Math.sign(second(x)) : y);
  }
  const [reduced, factor] = Math.abs(x) > LOG_LARGE ? [x - copySign(1, x), Math.E] : [x, 1];
  return withinRange(cosine(y) * first(reduced) * factor, sine(y) * second(reduced) * factor);
}

export const cosh: ComplexFunction = (x, y) => hyperbolic(x, y, realCosh, realSinh);
export const sinh: ComplexFunction = (x, y) => hyperbolic(x, y, realSinh, realCosh);

export function tanh(x: number, y: number): PyComplex {
  if (isInfinite(y) && Number.isFinite(x)) throw domainError();
  if (x !== x && y === 0) return new PyComplex(x, y);
  if (isInfinite(x) && !Number.isFinite(y)) return new PyComplex(Math.sign(x), 0);
  if (Math.abs(x) > LOG_LARGE && y === y) {
    return new PyComplex(Math.sign(x), 4 * sine(y) * cosine(y) * exponential(-2 * Math.abs(x)));
  }
  const a = Math.tanh(x);
  const b = tangent(y);
  const secant = 1 / realCosh(x);
  const denominator = 1 + a * b * (a * b);
  return new PyComplex((a * (1 + b * b)) / denominator, (b / denominator) * secant * secant);
}

export function acos(x: number, y: number): PyComplex {
  if (isLarge(x, y)) return new PyComplex(angleOf(Math.abs(y), x), y === y ? -copySign(logOfDouble(x, y), y) : INF);
  if (x === 0 && y !== y) return new PyComplex(Math.PI / 2, NAN);
  const a = sqrt(1 - x, -y);
  const b = sqrt(1 + x, y);
  return new PyComplex(2 * angleOf(a.real, b.real), realAsinh(b.real * a.imag - b.imag * a.real));
}

export function acosh(x: number, y: number): PyComplex {
  if (isLarge(x, y)) return new PyComplex(logOfDouble(x, y), angleOf(y, x));
  const a = sqrt(x - 1, y);
  const b = sqrt(x + 1, y);
  return new PyComplex(realAsinh(a.real * b.real + a.imag * b.imag), 2 * angleOf(a.imag, b.real));
}

export function asinh(x: number, y: number): PyComplex {
  if (isLarge(x, y)) return new PyComplex(signed(logOfDouble(x, y), x), angleOf(y, Math.abs(x)));
  if (x !== x && y === 0) return new PyComplex(x, y);
  const a = sqrt(1 + y, -x);
  const b = sqrt(1 - y, x);
  return new PyComplex(realAsinh(a.real * b.imag - b.real * a.imag), angleOf(y, a.real * b.real - a.imag * b.imag));
}

export function atanh(x: number, y: number): PyComplex {
  if (isInfinite(x) || isInfinite(y)) return new PyComplex(signed(0, x), y === y ? copySign(Math.PI / 2, y) : y);
  if (x !== x || y !== y) return new PyComplex(x === 0 ? x : NAN, NAN);
  if (x < 0) {
    const mirrored = atanh(-x, -y);
    return new PyComplex(-mirrored.real, -mirrored.imag);
  }
  const b = Math.abs(y);
  if (Math.max(x, b) > Math.sqrt(LARGE)) {
    const half = hypotenuse(x / 2, y / 2);
    return new PyComplex(x / 4 / half / half, copySign(Math.PI / 2, y));
  }
  if (x === 1 && b < Math.sqrt(SMALLEST_NORMAL)) {
    if (b === 0) throw domainError();
    return new PyComplex(-logarithm(Math.sqrt(b) / Math.sqrt(hypotenuse(b, 2))), copySign(angleOf(2, -b) / 2, y));
  }
  const real = Math.log1p((4 * x) / ((1 - x) * (1 - x) + b * b)) / 4;
  return new PyComplex(real, -angleOf(-2 * y, (1 - x) * (1 + x) - b * b) / 2);
}

/** `-i * f(i * z)`, which makes a circular function of a hyperbolic one. */
export function turned(hyperbolicFunction: ComplexFunction): ComplexFunction {
  return (x, y) => {
    const { real, imag } = hyperbolicFunction(-y, x);
    return new PyComplex(imag, -real);
  };
}

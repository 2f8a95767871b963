/** Rounding floats, testing them, and taking them apart. */
import {
  asFloat,
  asInt,
  asValue,
  binaryExponent,
  call0,
  copySign,
  decompose,
  def,
  floatToInt,
  floatType,
  hasSignBit,
  type Int,
  intValue,
  lookupSpecial,
  type NativeFunction,
  nearestFloat,
  noneOr,
  optional,
  overflowError,
  PyFloat,
  scaleByTwo,
  toFloat,
  tuple,
  typeError,
  typeName,
  type Value,
  valueError,
} from '../../runtime/index.ts';
import { direct } from './elementary.ts';
import { checkTolerances, domainError, isInfinite, rangeError } from './shared.ts';

function rounding(name: string, doc: string, round: (x: number) => number): NativeFunction {
  const special = `__${name}__`;
  return direct(name, doc, (x) => {
    if (typeof x === 'number') return x;
    if (x instanceof PyFloat && x.type === floatType) return floatToInt(round(x.value));
    const method = lookupSpecial(x, special);
    if (method !== undefined) return call0(method);
    if (name === 'trunc') throw typeError(`type ${typeName(x)} doesn't define __trunc__ method`);
    return floatToInt(round(toFloat(x)));
  });
}

function frexp(x: number): Value {
  const exponent = x === 0 || !Number.isFinite(x) ? 0 : binaryExponent(x);
  return tuple(new PyFloat(scaleByTwo(x, -exponent)), exponent);
}

function ldexp(x: number, power: Value): Value {
  const exponent = intValue(power);
  if (exponent === undefined) throw typeError('Expected an int as second argument to ldexp.');
  const result = scaleByTwo(x, Number(exponent));
  if (isInfinite(result) && Number.isFinite(x)) throw rangeError();
  return new PyFloat(result);
}

function modf(x: number): Value {
  return tuple(new PyFloat(isInfinite(x) ? copySign(0, x) : x % 1), new PyFloat(Math.trunc(x)));
}

function fmod(x: number, y: number): PyFloat {
  const result = x % y;
  if (result !== result && x === x && y === y) throw domainError();
  return new PyFloat(result);
}

function remainder(x: number, y: number): PyFloat {
  const below = Math.abs(fmod(x, y).value);
  const above = Math.abs(y) - below;
  const isBelow = below === above ? Math.abs(x) % (2 * Math.abs(y)) === below : below < above;
  return new PyFloat(copySign(1, x) * (isBelow ? below : -above));
}

function exactMultiplyAdd(x: number, y: number, z: number): number {
  const [[a, aExponent], [b, bExponent], [c, cExponent]] = [x, y, z].map(decompose);
  const exponent = Math.min(aExponent + bExponent, cExponent);
  const product = (BigInt(a) * BigInt(b)) << BigInt(aExponent + bExponent - exponent);
  const sum = product + (BigInt(c) << BigInt(cExponent - exponent));
  return sum < 0n ? -nearestFloat(-sum, exponent) : nearestFloat(sum, exponent);
}

function fma(x: number, y: number, z: number): PyFloat {
  if (x === 0 || y === 0 || !Number.isFinite(x) || !Number.isFinite(y)) {
    const result = x * y + z;
    if (result !== result && x === x && y === y && z === z) throw valueError('invalid operation in fma');
    return new PyFloat(result);
  }
  if (!Number.isFinite(z)) return new PyFloat(z);
  const result = exactMultiplyAdd(x, y, z);
  if (isInfinite(result)) throw overflowError('overflow in fma');
  return new PyFloat(result);
}

const view = new DataView(new ArrayBuffer(8));

/** A float's place in the order of all floats. Both zeros are at 0. */
function rankOf(x: number): bigint {
  view.setFloat64(0, Math.abs(x));
  return hasSignBit(x) ? -view.getBigInt64(0) : view.getBigInt64(0);
}

function nextAfter(x: number, y: number, steps: Int = 1): number {
  if (steps < 0) throw valueError('steps must be a non-negative integer');
  if (steps === 0 || x !== x) return x;
  if (y !== y) return y;
  const distance = rankOf(y) - rankOf(x);
  if (steps >= distance && steps >= -distance)
    return x !== 0 && y === 0 && steps <= (x < 0 ? distance : -distance) ? copySign(0, x) : y;
  const rank = rankOf(x) + (distance < 0n ? -BigInt(steps) : BigInt(steps));
  view.setBigInt64(0, rank < 0n ? -rank : rank);
  return copySign(view.getFloat64(0), rank === 0n ? x : Number(rank));
}

function ulp(x: number): number {
  if (!Number.isFinite(x)) return Math.abs(x);
  return x === 0 ? Number.MIN_VALUE : scaleByTwo(1, Math.max(binaryExponent(x) - 53, -1074));
}

function isClose(a: number, b: number, relative = 1e-9, absolute = 0): boolean {
  checkTolerances(relative, absolute);
  if (a === b || isInfinite(a) || isInfinite(b)) return a === b;
  const gap = Math.abs(a - b);
  return gap <= Math.abs(relative * a) || gap <= Math.abs(relative * b) || gap <= absolute;
}

export function floatFunctions(): NativeFunction[] {
  return [
    rounding('floor', 'Round down to an int.', Math.floor),
    rounding('ceil', 'Round up to an int.', Math.ceil),
    rounding('trunc', 'Round to an int, towards zero.', Math.trunc),
    direct('fabs', 'Return the magnitude as a float.', (x) => new PyFloat(Math.abs(toFloat(x)))),
    direct('isfinite', 'Test for neither an infinity nor a NaN.', (x) => Number.isFinite(toFloat(x))),
    direct('isinf', 'Test for an infinity.', (x) => isInfinite(toFloat(x))),
    direct('isnan', 'Test for a NaN.', (x) => Number.isNaN(toFloat(x))),
    direct('ulp', 'Return the value of the last bit.', (x) => new PyFloat(ulp(toFloat(x)))),
    def('frexp(x, /)', 'Split into a mantissa and a power of two.', [asFloat], frexp),
    def('ldexp(x, i, /)', 'Return x * 2**i.', [asFloat, asValue], ldexp),
    def('modf(x, /)', 'Split into a fraction and a whole part.', [asFloat], modf),
    def('fmod(x, y, /)', 'Return the remainder that has the sign of x.', [asFloat, asFloat], fmod),
    def(
      'remainder(x, y, /)',
      'Return the distance to x from the nearest multiple of y.',
      [asFloat, asFloat],
      remainder,
    ),
    def('fma(x, y, z, /)', 'Return x * y + z, rounded once.', [asFloat, asFloat, asFloat], fma),
    def('copysign(x, y, /)', 'Give x the sign of y.', [asFloat, asFloat], (x, y) => new PyFloat(copySign(x, y))),
    def(
      'nextafter(x, y, /, *, steps=None)',
      'Step through the floats from x towards y.',
      [asFloat, asFloat, noneOr(asInt)],
      (x, y, steps) => new PyFloat(nextAfter(x, y, steps)),
    ),
    def(
      'isclose(a, b, *, rel_tol=1e-09, abs_tol=0.0)',
      'Test whether two numbers are within a tolerance.',
      [asFloat, asFloat, optional(asFloat), optional(asFloat)],
      isClose,
    ),
  ];
}

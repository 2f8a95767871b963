/** Powers, logarithms, angles and the other functions from floats to a float. */
import {
  angleOf,
  arcCosine,
  arcSine,
  asFloat,
  asValue,
  binaryLogarithm,
  bitLength,
  cosine,
  def,
  exponential,
  floatTrueDiv,
  intValue,
  logarithm,
  type NativeFunction,
  nearestFloat,
  optionalValue,
  PyFloat,
  power,
  sine,
  tangent,
  toFloat,
  type Value,
} from '../../runtime/index.ts';
import { acosh, asinh, commonLogarithm, cosh, domainError, isInfinite, rangeError, sinh } from './shared.ts';
import { erf, erfc, gamma, logGamma } from './special.ts';

type Real = (x: number) => number;

/** A function of one argument, whose calls go straight to `body`. */
export function direct(name: string, doc: string, body: (x: Value) => Value): NativeFunction {
  const callable = def(`${name}(x, /)`, doc, [asValue], body);
  callable.c1 = body;
  return callable;
}

/** A NaN out of a number is a domain error. So is an infinity out of a finite number, unless it `overflows`. */
function real(name: string, doc: string, compute: Real, overflows = false): NativeFunction {
  return direct(name, doc, (argument) => {
    const x = argument instanceof PyFloat ? argument.value : toFloat(argument);
    const result = compute(x);
    if (!Number.isFinite(result)) {
      if (result !== result && x === x) throw domainError();
      if (Number.isFinite(x)) throw overflows ? rangeError() : domainError();
    }
    return new PyFloat(result);
  });
}

/** Also for an int too large to be a float. */
function logOf(argument: Value, log: Real): number {
  const integer = argument instanceof PyFloat ? undefined : intValue(argument);
  const x = integer === undefined ? toFloat(argument) : Number(integer);
  if (x <= 0) throw domainError();
  if (typeof integer !== 'bigint' || Number.isFinite(x)) return log(x);
  const bits = bitLength(integer);
  const mantissa = nearestFloat(integer, -bits);
  return mantissa === 1 ? log(0.5) + log(2) * (bits + 1) : log(mantissa) + log(2) * bits;
}

function log(x: Value, base?: Value): PyFloat {
  const natural = logOf(x, logarithm);
  return new PyFloat(base === undefined ? natural : floatTrueDiv(natural, logOf(base, logarithm)));
}

function pow(x: number, y: number): PyFloat {
  const result = power(x, y);
  if (Number.isFinite(result) || !Number.isFinite(x) || !Number.isFinite(y)) return new PyFloat(result);
  throw isInfinite(result) && x !== 0 ? rangeError() : domainError();
}

export function elementaryFunctions(): NativeFunction[] {
  const anyLog = def('log(x, base=e, /)', 'Return the logarithm to a base.', [asValue, optionalValue], log);
  anyLog.c1 = log;
  return [
    direct('sqrt', 'Return the square root.', (argument) => {
      const x = argument instanceof PyFloat ? argument.value : toFloat(argument);
      if (x < 0) throw domainError();
      return new PyFloat(Math.sqrt(x));
    }),
    real('cbrt', 'Return the cube root.', Math.cbrt),
    real('exp', 'Return e**x.', exponential, true),
    real('exp2', 'Return 2**x.', (x) => power(2, x), true),
    real('expm1', 'Return e**x - 1, accurately near zero.', Math.expm1, true),
    def('pow(x, y, /)', 'Return x**y as a float.', [asFloat, asFloat], pow),
    anyLog,
    direct('log2', 'Return the logarithm to base 2.', (x) => new PyFloat(logOf(x, binaryLogarithm))),
    direct('log10', 'Return the logarithm to base 10.', (x) => new PyFloat(logOf(x, commonLogarithm))),
    real('log1p', 'Return log(1 + x), accurately near zero.', Math.log1p),
    real('sin', 'Return the sine of x radians.', sine),
    real('cos', 'Return the cosine of x radians.', cosine),
    real('tan', 'Return the tangent of x radians.', tangent),
    real('asin', 'Return the arc sine, in radians.', arcSine),
    real('acos', 'Return the arc cosine, in radians.', arcCosine),
    real('atan', 'Return the arc tangent, in radians.', (x) => angleOf(x, 1)),
    def(
      'atan2(y, x, /)',
      'Return the angle of the point (x, y).',
      [asFloat, asFloat],
      (y, x) => new PyFloat(angleOf(y, x)),
    ),
    real('sinh', 'Return the hyperbolic sine.', sinh, true),
    real('cosh', 'Return the hyperbolic cosine.', cosh, true),
    real('tanh', 'Return the hyperbolic tangent.', Math.tanh),
    real('asinh', 'Return the inverse hyperbolic sine.', asinh),
    real('acosh', 'Return the inverse hyperbolic cosine.', acosh),
    real('atanh', 'Return the inverse hyperbolic tangent.', Math.atanh),
    direct('degrees', 'Convert radians to degrees.', (x) => new PyFloat(toFloat(x) * (180 / Math.PI))),
    direct('radians', 'Convert degrees to radians.', (x) => new PyFloat(toFloat(x) * (Math.PI / 180))),
    real('erf', 'Return the error function.', erf),
    real('erfc', 'Return 1 - erf(x), accurately for a large x.', erfc),
    real('gamma', 'Return the gamma function.', gamma, true),
    real('lgamma', 'Return the logarithm of the magnitude of the gamma function.', logGamma, true),
  ];
}

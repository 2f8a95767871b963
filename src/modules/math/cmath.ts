/** `cmath`. */
import {
  angleOf,
  asFloat,
  complexDiv,
  def,
  defineModule,
  hypotenuse,
  type NativeFunction,
  optional,
  PyComplex,
  PyFloat,
  toComplex,
  tuple,
  type Value,
} from '../../runtime/index.ts';
import {
  acos,
  acosh,
  asinh,
  atanh,
  type ComplexFunction,
  cosh,
  exp,
  log,
  rect,
  sinh,
  sqrt,
  tanh,
  turned,
} from './complex-functions.ts';
import { CONSTANTS, checkTolerances, domainError, isInfinite, rangeError } from './shared.ts';

function ofComplex(name: string, doc: string, compute: (x: number, y: number) => Value): NativeFunction {
  return def(`${name}(z, /)`, doc, [toComplex], (z) => compute(z.real, z.imag));
}

function logToBase(z: PyComplex, base: PyComplex | undefined): PyComplex {
  const top = log(z.real, z.imag);
  if (base === undefined) return top;
  const bottom = log(base.real, base.imag);
  if (bottom.real === 0 && bottom.imag === 0) throw domainError();
  return complexDiv(top.real, top.imag, bottom.real, bottom.imag);
}

const log10: ComplexFunction = (x, y) => {
  const { real, imag } = log(x, y);
  return new PyComplex(real / Math.LN10, imag / Math.LN10);
};

function hasInfinity(x: number, y: number): boolean {
  return isInfinite(x) || isInfinite(y);
}

function polar(x: number, y: number): Value {
  const radius = hypotenuse(x, y);
  if (isInfinite(radius) && !hasInfinity(x, y)) throw rangeError();
  return tuple(new PyFloat(radius), new PyFloat(angleOf(y, x)));
}

function isClose(a: PyComplex, b: PyComplex, relative = 1e-9, absolute = 0): boolean {
  checkTolerances(relative, absolute);
  if (a.real === b.real && a.imag === b.imag) return true;
  if (hasInfinity(a.real, a.imag) || hasInfinity(b.real, b.imag)) return false;
  const gap = hypotenuse(a.real - b.real, a.imag - b.imag);
  return gap <= relative * Math.max(hypotenuse(a.real, a.imag), hypotenuse(b.real, b.imag)) || gap <= absolute;
}

export const cmath = defineModule('cmath', 'Mathematical functions of complex numbers.', (module) => {
  module.values({ ...CONSTANTS, infj: new PyComplex(0, Number.POSITIVE_INFINITY), nanj: new PyComplex(0, Number.NaN) });
  module.functions(
    ofComplex('sqrt', 'Return the square root.', sqrt),
    ofComplex('exp', 'Return e**z.', exp),
    def('log(z, base=e, /)', 'Return the logarithm to a base.', [toComplex, optional(toComplex)], logToBase),
    ofComplex('log10', 'Return the logarithm to base 10.', log10),
    ofComplex('sin', 'Return the sine.', turned(sinh)),
    ofComplex('cos', 'Return the cosine.', (x, y) => cosh(-y, x)),
    ofComplex('tan', 'Return the tangent.', turned(tanh)),
    ofComplex('asin', 'Return the arc sine.', turned(asinh)),
    ofComplex('acos', 'Return the arc cosine.', acos),
    ofComplex('atan', 'Return the arc tangent.', turned(atanh)),
    ofComplex('sinh', 'Return the hyperbolic sine.', sinh),
    ofComplex('cosh', 'Return the hyperbolic cosine.', cosh),
    ofComplex('tanh', 'Return the hyperbolic tangent.', tanh),
    ofComplex('asinh', 'Return the inverse hyperbolic sine.', asinh),
    ofComplex('acosh', 'Return the inverse hyperbolic cosine.', acosh),
    ofComplex('atanh', 'Return the inverse hyperbolic tangent.', atanh),
    ofComplex('phase', 'Return the angle from the real axis.', (x, y) => new PyFloat(angleOf(y, x))),
    ofComplex('polar', 'Return the magnitude and the angle.', polar),
    def('rect(r, phi, /)', 'Make a complex from a magnitude and an angle.', [asFloat, asFloat], rect),
    ofComplex('isfinite', 'Test whether both parts are finite.', (x, y) => Number.isFinite(x) && Number.isFinite(y)),
    ofComplex('isinf', 'Test whether either part is infinite.', hasInfinity),
    ofComplex('isnan', 'Test whether either part is a NaN.', (x, y) => x !== x || y !== y),
    def(
      'isclose(a, b, *, rel_tol=1e-09, abs_tol=0.0)',
      'Test whether two numbers are within a tolerance.',
      [toComplex, toComplex, optional(asFloat), optional(asFloat)],
      isClose,
    ),
  );
});

"""Mathematical functions. floor and ceil give floats."""
from math import *
import math as _math


def _rounding(rounded):
    def function(x):
        if not _math.isfinite(x):
            return float(x)
        return _math.copysign(rounded(float(x)), x)
    function.__name__ = rounded.__name__
    return function


floor = _rounding(_math.floor)
ceil = _rounding(_math.ceil)


def factorial(x):
    if isinstance(x, float):
        if not x.is_integer():
            raise ValueError('factorial() only accepts integral values')
        x = int(x)
    return _math.factorial(x)


# A program's own functions often have these names, and `from math import *` mustn't hide them.
del cbrt, comb, dist, exp2, fma, gcd, inf, isclose, isfinite, isqrt, lcm, log2, nan, nextafter, perm, prod
del remainder, sumprod, tau, ulp

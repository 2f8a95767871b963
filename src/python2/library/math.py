"""Mathematical functions. floor and ceil give floats."""
from math import *
import math as _math
from _python2 import ceil, floor


def factorial(x):
    if isinstance(x, float):
        if not x.is_integer():
            raise ValueError('factorial() only accepts integral values')
        x = int(x)
    return _math.factorial(x)


# A program's own functions often have these names, and `from math import *` mustn't hide them.
del cbrt, comb, dist, exp2, fma, gcd, inf, isclose, isfinite, isqrt, lcm, log2, nan, nextafter, perm, prod
del remainder, sumprod, tau, ulp

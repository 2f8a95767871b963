"""Floats, complex numbers and the math module."""
import math


def arithmetic(floats):
    return [x * 1.5 + x / 3.0 - 2.0 for x in floats]


def mixed_with_ints(floats, ints):
    return [x * k + 1 for x, k in zip(floats, ints)]


def compare(floats):
    return [x < 500 or x >= 750.5 for x in floats]


def square(floats):
    return round(sum(x ** 2 for x in floats))


def power_half(floats):
    return round(sum(x ** 0.5 for x in floats), 6)


def power_whole(floats):
    return sum(x ** 3 + x ** -2 for x in floats) // 1e3


def power_fraction(floats):
    return round(sum(x ** -1.5 for x in floats), 6)


def modulo(floats):
    return [x % 7.5 for x in floats]


def floor_divide(floats):
    return [x // 7.5 for x in floats]


def divmod_(floats):
    return [divmod(x, 60.0) for x in floats]


def round_to_int(floats):
    return [round(x) for x in floats]


def round_to_places(floats):
    return [round(x, 2) for x in floats]


def absolute(floats):
    return [abs(x - 500.0) for x in floats]


def from_int(ints):
    return [float(x) for x in ints]


def from_str(decimals):
    return [float(text) for text in decimals]


def infinity(floats):
    return [x < float('inf') for x in floats]


def to_repr(floats):
    return [repr(x) for x in floats]


def to_short_str(ints):
    return [str(x / 4) for x in ints]


def is_integer(floats):
    return [x.is_integer() for x in floats]


def ratio(floats):
    return [x.as_integer_ratio() for x in floats]


def to_hex(floats):
    return [float.fromhex(x.hex()) for x in floats[::4]]


def as_key(floats):
    return len(set(floats))


def complex_arithmetic(floats):
    return [complex(x, 1.0) * (2 + 1j) + 1 for x in floats]


def complex_abs(floats):
    return round(sum(abs(complex(x, 3.0)) for x in floats), 3)


def sqrt(floats):
    return [math.sqrt(x) for x in floats]


def sin_and_cos(floats):
    return round(sum(math.sin(x) + math.cos(x) for x in floats), 6)


def tan_and_atan2(floats):
    return round(sum(math.atan2(math.tan(x), 2.0) for x in floats), 6)


def acos_and_asin(floats):
    return round(sum(math.acos(x / 1001) - math.asin(x / 1001) for x in floats), 6)


def exp(floats):
    return round(sum(math.exp(-x / 100) for x in floats), 6)


def log(floats):
    return round(sum(math.log(x) for x in floats), 6)


def log2_and_log10(floats):
    return round(sum(math.log2(x) + math.log10(x) for x in floats), 6)


def tanh(floats):
    return round(sum(math.tanh(x / 500) for x in floats), 6)


def math_pow(floats):
    return round(sum(math.pow(x, 0.3) for x in floats), 6)


def hypot(floats):
    return [math.hypot(x, 3.0) for x in floats]


def dist(pairs):
    return [math.dist(pair, (5, 5)) for pair in pairs]


def floor_and_ceil(floats):
    return [math.floor(x) + math.ceil(x) + math.trunc(x) for x in floats]


def radians(floats):
    return [math.degrees(math.radians(x)) for x in floats]


def fabs_and_copysign(floats):
    return [math.copysign(math.fabs(x), -1.0) for x in floats]


def fmod_and_modf(floats):
    return [math.modf(math.fmod(x, 7.5)) for x in floats]


def frexp_and_ldexp(floats):
    return [math.ldexp(*math.frexp(x)) for x in floats]


def isnan_and_isinf(floats):
    return [math.isnan(x) or math.isinf(x) for x in floats]


def isclose(floats):
    return [math.isclose(x, 500.0, rel_tol=0.1) for x in floats]


def fsum(floats):
    return math.fsum(floats)


def prod(rows):
    return [math.prod(row[:4]) for row in rows]


def sumprod(floats):
    return math.sumprod(floats, floats)


def gcd(pairs):
    return [math.gcd(a, b) for a, b in pairs]


def lcm(pairs):
    return [math.lcm(a, b) for a, b in pairs]


def isqrt(ints):
    return [math.isqrt(x) for x in ints]


def factorial(ints):
    return [math.factorial(x % 25) for x in ints]


def comb(ints):
    return [math.comb(30, x % 30) for x in ints]

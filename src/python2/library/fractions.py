"""Rational numbers."""
from fractions import Fraction


def gcd(a, b):
    """The greatest common divisor, with the sign of b."""
    while b:
        a, b = b, a % b
    return a

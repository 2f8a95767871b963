"""Modular powers, common divisors and roots at the sizes where the method changes, against plain loops."""
import math
import random

random.seed(6)


def slow_power(base, exponent, modulus):
    result = 1 % modulus
    for digit in bin(exponent)[2:]:
        result = result * result * base ** int(digit) % modulus
    return result


def slow_gcd(a, b):
    while b:
        a, b = b, a % b
    return abs(a)


for bits in (2, 26, 27, 31, 32, 34, 40, 50, 51, 52, 53, 54, 64, 99, 100, 101, 106, 200):
    for _ in range(40):
        modulus = random.choice([(1 << bits) - random.randrange(3), random.getrandbits(bits) + 1])
        base = random.choice([modulus - 1, modulus - 2, random.getrandbits(bits)])
        exponent = random.getrandbits(random.choice([2, 40]))
        assert pow(base, exponent, modulus) == slow_power(base, exponent, modulus)
        factor = random.getrandbits(random.choice([1, 8, 40]))
        for a, b in [(base, modulus), (-base * factor, modulus * factor), (factor, modulus), (modulus, 0)]:
            assert math.gcd(a, b) == slow_gcd(a, b)
        root = math.isqrt(modulus)
        assert root * root <= modulus < (root + 1) ** 2
        assert math.isqrt(root * root) == root and math.isqrt(root * root - 1) == root - 1

print([math.comb(n, k) for n, k in [(0, 0), (30, 15), (50, 25), (56, 28), (67, 33), (10**15, 1), (10**15, 2), (5, 7)]])
print([math.factorial(n) for n in (20, 0, 18, 19)], math.factorial(129) // math.factorial(128))

"""Bit lengths, bytes and quotients of ints of every size, against what their digits say."""
import random
from fractions import Fraction

random.seed(2)
sizes = [31, 32, 33, 52, 53, 54, 63, 64, 65, 127, 128, 129, 511, 513, 999, 1000, 1001, 1002, 1255, 1257, 2047, 2049, 5000, 8193, 70000, 140000]
values = [value for size in sizes for value in (1 << size, (1 << size) - 1, (1 << size) + 1, random.getrandbits(size))]
for _ in range(3):
    for magnitude in values:
        digits = bin(magnitude)[2:]
        length = len(digits) // 8 + 1
        for value in (magnitude, -magnitude):
            assert value.bit_length() == len(digits) and value.bit_count() == digits.count('1')
            for order in ('big', 'little'):
                assert int.from_bytes(value.to_bytes(length, order, signed=True), order, signed=True) == value
        assert magnitude.to_bytes(length, 'big').hex().lstrip('0') == f'{magnitude:x}'
    random.shuffle(values)

growing = 1 << 990
for step in range(900):
    growing = growing * 3 if step < 500 else growing // 5
    assert growing.bit_length() == (-growing).bit_length() == len(bin(growing)) - 2

total = 0
for _ in range(1500):
    a = random.getrandbits(random.choice([20, 54, 64, 130, 900])) * random.choice([1, -1])
    b = (random.getrandbits(random.choice([2, 31, 32, 54, 130, 900])) + 1) * random.choice([1, -1])
    quotient, remainder = divmod(a, b)
    assert quotient * b + remainder == a and quotient == a // b and remainder == a % b
    total = (total * 31 + hash(a / b)) % 1000000007
print(total, (2**54 + 2) * 3 / 3, ((2**54 + 2) * 3 + 1) / 3, 0 / (2**70 + 1), -1 / (3 << 1070), (2**1024 - 2**970 - 1) * 3 / 3)
print([round(x, -1) for x in (5, 15, 25, -5, -15, -16, 4, 0)], round(2**52 - 1, -14), round(10**15 // 2, -15), round(-49, -2))

# A power with a small exponent is the nearest float to the exact one.
for _ in range(300):
    x = random.uniform(0.5, 2) * 10.0 ** random.randint(-20, 20)
    for exponent in (-8, -3, -1, 1, 3, 4, 8):
        assert abs(Fraction(x ** exponent) / Fraction(x) ** exponent - 1) < 1.2e-16
    for exponent in (-7.5, -1.5, -0.5, 1.5, 2.5):
        assert abs(Fraction(x ** exponent) ** 2 / Fraction(x) ** int(2 * exponent) - 1) < 2.4e-16
print(4.0 ** 1.5, 4.0 ** -1.5, 10.0 ** -3, 10.0 ** 8, (-2.0) ** 3, 0.25 ** -0.5, 2.0 ** 0)

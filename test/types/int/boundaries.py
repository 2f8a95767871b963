"""Results are the same on both sides of 32, 53 and 64 bits."""
edges = [sign * (2**bits + step) for bits in (31, 53, 64) for step in (-1, 0, 1) for sign in (1, -1)]
for a in edges:
    print(a, -a, ~a, abs(a), a.bit_length(), a.bit_count(), hash(a), float(a), a >> 5, a << 11, round(a, -3))
    for b in (-7, 2**53 - 1):
        print(" ", a + b, a - b, a * b, a / b, *divmod(a, b), a & b, a | b, a ^ b, pow(a, 5, b))
print(2**53 + 1 > 2.0**53, 2**53 + 1 == float(2**53 + 1), 10**400 > 1e308, 10**400 / 10**399, 0 * -5, -0 % 3)

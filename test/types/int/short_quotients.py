# A long divisor with a short quotient, on both sides of the sizes where the method changes.
checked = 0
for bits in (5999, 6000, 6001, 6002, 9000, 70000):
    for b in (1 << bits, (1 << bits) - 1, (1 << bits) + 1, (1 << bits) + (1 << bits - 511) - 1, 3 ** (bits * 2 // 3)):
        for q in (0, 1, 2, 9, 2**53, 2**507 - 1, 2**508, 2**509 - 1, 2**509, 2**512, 7**400):
            for r in (0, 1, b // 2, b - 1):
                a = q * b + r
                assert (a // b, a % b) == divmod(a, b) == (q, r), (bits, q)
                assert divmod(-a, -b) == (q, -r), (bits, q)
                assert divmod(-a, b) == ((-q - 1, b - r) if r else (-q, 0)), (bits, q)
                checked += 1
print(checked)
print(10**3000 // (7 * 10**2990 + 1), 10**3000 % (7 * 10**2990 + 1) % 10**12)

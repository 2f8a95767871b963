"""A display of constants is built as CPython builds it, which shows in its order."""
print({-1, 0, 1, -2, 8}, {5, -1, -2, 40, 13, 2**31, 8}, {1.5, -2.5, 8, 16, -8})
print({(0, 1), (1, 0), (0, -1), (-1, 0)}, {((1, -2), 3), (4,), (), 1 << 4, 10**3 + 7})
print([step for step in {-1, 7}], [step for step in [(0, -1), (-1, 0)]], -1 in [-1, 1], (0, -1) in {(0, -1), -0.0})

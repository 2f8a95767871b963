"""Sets of numbers, and of tuples and frozensets of them, print in CPython's order."""

for make in int, lambda n: -n * 977, lambda n: n * 2**35, lambda n: n / 4, lambda n: (n % 5, n), lambda n: frozenset([n, 1]):
    left = set(make(n * 37 % 101) for n in range(22))
    right = set(make(n * 11 % 101) for n in range(9))
    print(left, left | right, left & right, left - right, left ^ right, sep="\n")
    left.difference_update(list(right))
    left.update(make(n) for n in range(3))
    print(left.pop(), left.pop(), left.copy(), set(dict.fromkeys(right)))
print(hash(frozenset()), hash(frozenset(range(-5, 99))), hash(slice(1, 2, 3)))

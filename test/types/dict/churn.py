"""Many additions and removals, for each kind of key."""

for make in int, str, float, lambda n: (n, "x"), lambda n: n << 32, lambda n: str(n) if n % 9 else n:
    table = {}
    seed = 1
    for turn in range(4000):
        seed = seed * 48271 % 2147483647
        key = make(seed % 300)
        if seed % 7 < 4:
            table[key] = turn
        elif seed % 7 < 6:
            table.pop(key, None)
        elif table:
            table.popitem()
        if turn % 500 == 0:
            table = table.copy()
    assert all(table[key] == value for key, value in table.items())
    print(len(table), sum(table.values()), list(table)[:3], list(table)[-3:])

# Keys that differ only in their high bits are found quickly, and by any number that equals them.
wide = {n << 32: n for n in range(50_000)}
print(wide[7 << 32], wide[float(9 << 32)], len(set(wide).difference(wide)), dict.fromkeys(set(wide), 1)[5 << 32])

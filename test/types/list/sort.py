def numbers(count, limit):
    seed = count
    for _ in range(count):
        seed = (seed * 1103515245 + 12345) % 2**31
        yield seed // 7 % limit - limit // 3


def check(items, key, reverse):
    pairs = sorted(enumerate(items), key=lambda pair: key(pair[1]), reverse=reverse)
    for (i, a), (j, b) in zip(pairs, pairs[1:]):
        assert i < j if key(a) == key(b) else (key(a) < key(b)) != reverse
    assert sorted(map(key, items), reverse=reverse) == [key(item) for _, item in pairs]


for count in 0, 1, 2, 9, 64, 300, 2500:
    for limit in 3, 10**8:
        for key in int, float, str, lambda n: (n % 3, str(n)), lambda n: n * 10**9, lambda n: n * 10**20:
            check(list(numbers(count, limit)), key, False)
            check(list(numbers(count, limit)), key, True)

print(sorted([3, 1.5, True, 2**70, -0.0, 0]))
print(sorted([3.0, float("nan"), 1.0, 2.0, 0.5]))
print(sorted([{1, 2}, {3}, {1}, set(), {2, 3}]))
print(sorted(["\U0001f600", "\uffff", "a"]) == ["a", "\uffff", "\U0001f600"])

items = [*numbers(200, 50), None]
try:
    items.sort()
except TypeError as error:
    print(error, len(items), sum(filter(None, items)))

items = [2, 1]
try:
    items.sort(key=lambda item: items.append(item) or item)
except ValueError as error:
    print(error, items)

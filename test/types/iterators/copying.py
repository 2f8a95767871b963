import copy

table = {1: 2, 3: 4, 5: 6}
for iterator in [
    *map(iter, [[1, 2, 3], (1, 2, 3), {1, 2, 3}, range(3), range(2**70, 2**70 + 3), table, table.items()]),
    *map(reversed, [[1, 2, 3], (1, 2, 3), range(3), table.values()]),
    enumerate([4, 5, 6]),
    zip([1, 2], [3, 4]),
    map(abs, [-1, -2]),
    filter(None, [1, 0, 2]),
]:
    next(iterator)
    twin = copy.deepcopy(iterator)
    print(type(iterator).__name__, list(iterator), list(twin), list(copy.deepcopy(iterator)))

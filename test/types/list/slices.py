bounds = [None, -9, -2, 0, 1, 4, 10**30]
for step in [None, 2, -1, -3, 10**30]:
    read, deleted, assigned = [], [], []
    for start in bounds:
        for stop in bounds:
            part = slice(start, stop, step)
            items = list("abcde")
            read.append("".join(items[part]))
            assert tuple(items)[part] == tuple(items[i] for i in range(5)[part])
            items[part] = "XY" if step is None else "Z" * len(items[part])
            assigned.append("".join(items))
            items = list("abcde")
            del items[part]
            deleted.append("".join(items))
    for results in read, deleted, assigned:
        print(step, ",".join(results))

items = [1, 2, 3]
items[1:2] = items
items[::-1] = items
items += items
print(items)
items[2:3] = range(5000)
print(len(items), items[:4], items[-8:])
print([len([1, 2, 3] * n) for n in (-1, 0, 1, 33, 1000)], sum([7] * 5000))

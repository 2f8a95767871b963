# A list's storage changes as it is used, and no program can tell.
import copy
import heapq
import math
import pickle


class Celsius(float):
    pass


row = [0.0] * 3
row[1] = -0.0
print(row, row[0] is row[0], row[0] is row[1], id(row[0]) == id(row[2]), id(row[0]) == id(row[1]))
for other in 1, True, Celsius(2), None, 2**60:
    changed = row[:]
    changed[2] = other
    grown = row[:]
    grown.append(other)
    print(changed, type(changed[2]).__name__, grown[3] is other, row + [other], [other] + row)

nan = float('nan')
floats = []
floats.append(1.5)
floats.append(nan)
print(floats[1] is nan, nan in floats, floats == floats[:], floats.index(nan), floats.count(nan), [nan] * 2 == [nan, nan])
print(float('nan') in floats, float('nan') is nan, len({nan, nan, float('nan')}), {nan: 1}[floats[1]], math.nan is math.nan)
print(copy.deepcopy(row), pickle.loads(pickle.dumps(row)), sorted([0.0, -0.0, -1.5] * 2), sum(row), max(row))

heap = []
for x in 3.5, 1.5, 2, 0.5:
    heapq.heappush(heap, x)
print([heapq.heappop(heap) for _ in range(4)])

for intruder in 1.5, 'text':
    values = [2.5] * 3
    try:
        values.sort(key=lambda x: (values.append(intruder), values.pop(), x)[2])
    except ValueError as error:
        print(error, values)

for items in list(range(9000)), [x / 2 for x in range(9000)]:
    walker = iter(items)
    next(walker)
    del items[:10]
    items.insert(0, items.pop(0))
    items[1] = 'changed'
    print(next(walker), items[:3], items[-1], len(items))
    for _ in range(6000):
        items.append(items.pop(0))
    items.pop(0)
    print(sum(items[i] == items[-i] for _ in range(2) for i in range(len(items))), items.index('changed'))
    items.pop(0)
    while len(items) > 1:
        items.pop()
    print(items)

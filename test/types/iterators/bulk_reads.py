"""Built-ins that read a whole container at once agree with iterating over it."""
import collections

table = {number: number / 4 for number in range(8)}
del table[0], table[5]
ordered = collections.OrderedDict(table)
ordered.move_to_end(2)
ordered.move_to_end(7, last=False)
numbers = {5, -1, -2, 40, 13, 2**31, 8}
numbers.discard(40)


class Backwards(dict):
    def __iter__(self):
        return reversed(self.keys())


queue = collections.deque(range(9), maxlen=5)
queue.rotate(2)
for source in table, table.values(), ordered, ordered.values(), numbers, Backwards(table), queue, {}.values():
    print(list(source), tuple(source), sum(source), min(source, default=None), max(source, default=None))
print(list(table.items()), list(ordered.items()))
print(sum([0.1] * 10), sum([-0.0]), sum([1e308, 1e308, -1e308]), sum([0.5, 1, True]), sum((1e100, 1.0, -1e100)))
print(max([float("nan"), 1.0]), max([1.0, float("nan")]), min([0.0, -0.0]), max([1.0, 1]))
small, large = set(range(-3, 40, 3)), set(range(-4, 90, 4))
small.remove(9)
print(small | large, small & large, small - large, large - small, small & {3.0, "a"})
(only,) = {7}
print(only, [0] * 3, [False] * 2, [0.0] * 2)
growing = [0]
growing.extend(len(growing) for _ in range(5000))
print(growing[-1], len(growing))

# Long lists are ordered by rank before any comparison. The result must be that of comparing, and stable.
from collections import namedtuple
from functools import cmp_to_key

state = 1


def below(limit):
    global state
    state = state * 48271 % 2147483647
    return state % limit


class Backwards(tuple):
    def __lt__(self, other):
        return tuple.__lt__(other, self)


Point = namedtuple('Point', 'x y')
MAKERS = {
    'small ints': lambda: below(50) - 25,
    'wide ints': lambda: (below(1000) - 500) * 2**43 + below(3),
    'huge ints': lambda: 2**53 - 5 + below(10),
    'outliers': lambda: 10 ** below(16) if below(20) == 0 else below(9),
    'mixed numbers': lambda: [below(9), below(90) / 10, below(2) == 0, -0.0][below(4)],
    'extreme floats': lambda: [1.7e308, -1.7e308, 5e-324, 0.0][below(4)],
    'tiny floats': lambda: below(5) * 5e-324,
    'infinities': lambda: [float('inf'), below(100) / 3][below(2)],
    'prefixed strs': lambda: 'item_%d' % below(100000),
    'nested prefixes': lambda: 'a' * below(60) + '\0' * below(2),
    'wide strs': lambda: ''.join('a\xfe\xff\u0100\u4e00\0'[below(6)] for _ in range(below(7))),
    'astral strs': lambda: 'a\uffff\U0001f600'[below(3)] * below(3),
    'tuples': lambda: (below(2), 'ab'[below(2)], below(40) / 4),
    'ragged tuples': lambda: (1, below(3), below(3))[: below(4)],
    'tuples in tuples': lambda: ((below(5), below(5)), below(5)),
    'named tuples': lambda: Point(below(30), below(30)),
    'reordered tuples': lambda: Backwards((below(30),)),
}

for name, make in MAKERS.items():
    keys = [make() for _ in range(1200)]
    compared = cmp_to_key(lambda i, j: -1 if keys[i] < keys[j] else 0)
    positions = range(len(keys))
    for reverse in (False, True):
        expected = sorted(positions, key=compared, reverse=reverse)
        assert sorted(positions, key=keys.__getitem__, reverse=reverse) == expected, name
        assert repr(sorted(keys, reverse=reverse)) == repr([keys[i] for i in expected]), name
    print(name, expected[:5])

items = [(below(4), below(9)) for _ in range(500)] + [(2, None)]
try:
    items.sort()
except TypeError:
    print('unordered', len(items), items.count((2, None)))

items = [2, 1]
try:
    items.sort(key=lambda item: items.append(0) or items.pop())
except ValueError as error:
    print(error, items)

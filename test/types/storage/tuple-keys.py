# Tuples of every size hash and compare as in CPython, whatever their class.
import collections
import marshal

Wide = collections.namedtuple('Wide', 'a b c d')
ITEMS = [0, -1, 2**31, -2**31, 2**53, -2**61, 2**61 - 1, 2**64, 0.1, -2.5e300, 5e-324, True, None, (), (1, (2, 3), 4, 5)]

for size in range(6):
    print([hash(tuple(ITEMS[(i + k) % len(ITEMS)] for k in range(size))) for i in range(0, len(ITEMS), 2)])
print(sum(hash(sign * 1.37 * 2.0**exponent) * exponent for sign in (1, -0.3) for exponent in range(-1074, 1023)))

wide = (1, 2, 3, 4)
print(hash(wide) == hash(wide) == hash(Wide(*wide)) == hash(Wide._make(wide)), wide[:], wide[0], wide[1], 1 in wide)
print(hash(wide) in wide, (hash(wide) & 0x7fffffff,) in [wide], wide[:2] + wide[2:] == wide, wide[1:] < wide)


class Lookalike:
    """Equals a tuple, and counts how often it is hashed."""

    def __init__(self, *items):
        self.items, self.count = items, 0

    def __hash__(self):
        self.count += 1
        return hash(self.items)

    def __eq__(self, other):
        return self.items == other


pair = Lookalike(1, 2)
print({(1, 2): 'found'}[pair], (1, 2) in {pair}, {((1, 2), 0): 'nested'}[pair, 0], (1, 2) in [(0, 0), pair])
holder = (0, 0, 0, (pair,))
before = pair.count
print(hash(holder) == hash(holder), pair.count - before)

nan = float('nan')
for a, b in ((1, 'a'), (1.0, 'b')), ((nan, 1), (nan, 2)), ((None, 1), (None, 2)), (((1, 2), 3), ((1, 2, 0),)), (wide, Wide(1, 2, 3, 5)):
    print(a < b, a <= b, a > b, a == b, a != b, max(a, b), sorted([b, a]))

cycle = ([],)
cycle[0].append(cycle)
loaded = marshal.loads(marshal.dumps(cycle))
print(loaded[0][0] is loaded)

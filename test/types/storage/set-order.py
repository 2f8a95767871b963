# Random set operations give CPython's results in CPython's order.
import random
import zlib

rng = random.Random(5)
KEYS = [
    lambda k: k - 2,
    lambda k: k * 1024,
    lambda k: k << 40,
    lambda k: (k % 7, k // 7),
    lambda k: (k, (k, -1), 0.5, k << 70),
    lambda k: rng.choice([k, k, k, k, k / 2, k == 1, frozenset([k])]),
]
OPERATIONS = ['__or__', '__and__', '__sub__', '__xor__', '__ior__', '__iand__', '__isub__', '__ixor__']
METHODS = ['union', 'intersection', 'difference', 'symmetric_difference', 'issubset', 'issuperset', 'isdisjoint']

for variety in 8, 40, 200:
    for make in KEYS:
        pool = [set(), set(), set()]
        checksum = 0
        for _ in range(60):
            a, b = rng.choice(pool), rng.choice(pool)
            for _ in range(rng.randrange(variety // 2)):
                key = make(rng.randrange(variety))
                rng.choice([a.add, a.add, a.discard, b.__contains__])(key)
            results = [getattr(a, rng.choice(METHODS))(rng.choice([set, list, dict.fromkeys])(b)), a <= b, a == b]
            results.append(getattr(a, rng.choice(OPERATIONS))(b))
            checksum = zlib.crc32(repr(results).encode(), checksum)
        print(variety, checksum)

# A set that is often searched for strs gets an index, which must follow every change.
words = {'a', 'b'}
CHANGES = ['words.add("c")', 'words.remove("a")', 'words &= {"b"}', 'words.pop()', 'words |= {"a", "c"}', 'words.clear()']
for change in [*CHANGES, 'words.update({"b"})', 'words ^= {"b", "c", 1}', 'words.add(type("Text", (str,), {})("a"))']:
    exec(change)
    print({''.join(letter for letter in 'abc' if letter in words) for _ in range(40)})

# So does a set of small ints that is often compared.
cells, others = {1, 40}, [{1}, {1, 40, 59}, {2}, {31, 40}, {1, 60}, {-1}, {1.0, 40}, set()]
for change in 'cells.add(59)', 'cells.discard(1)', 'cells |= {31}', 'cells.add(60)', 'cells &= {40}', 'cells.clear()':
    exec(change)
    answers = {tuple((cells <= other) + 2 * (cells > other) + 4 * cells.isdisjoint(other) for other in others) for _ in range(5)}
    print(answers, 'a' in cells)

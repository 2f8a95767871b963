# Random operations on dicts and their copies, checked against lists of pairs.
import collections
import random

rng = random.Random(11)
Point = collections.namedtuple('Point', 'x y')
KEYS = [
    lambda k: k - 3,
    lambda k: k << 32,
    lambda k: f'key{k}',
    lambda k: (k % 5, k // 5),
    lambda k: rng.choice([k, k, k, float(k), f'key{k}', k == 1]),
    lambda k: rng.choice([(k, 1), Point(k, 1.0), (k, (k, 'a'), 2, 3), (k, Point(k, 'a'), 2.0, 3)]),
]


def step(pool, make, variety):
    table, model = rng.choice(pool)
    key, value = make(rng.randrange(variety)), rng.randrange(100)
    place = next((i for i, (other, _) in enumerate(model) if other == key), None)
    assert table.get(key) == (None if place is None else model[place][1])
    match rng.randrange(12):
        case 0 | 1 | 2 | 3 | 4 if place is None:
            table[key] = value
            model.append((key, value))
        case 0 | 1:
            table[key] = value
            model[place] = model[place][0], value
        case 5 | 6 if place is not None:
            assert table.pop(key) == model.pop(place)[1]
        case 7 if model:
            assert next(reversed(table)) == model[-1][0]
            assert table.popitem() == model.pop()
        case 8 | 9:
            pool.append((rng.choice([dict, collections.OrderedDict, type(table).copy])(table), model[:]))
            if len(pool) > 3:
                pool.pop(rng.randrange(3))
        case 10 if place is not None and isinstance(table, collections.OrderedDict):
            last = rng.random() < 0.5
            table.move_to_end(key, last)
            model.insert(len(model) if last else 0, model.pop(place))
        case 11:
            other, other_model = rng.choice(pool)
            assert (dict(table) == other) == (len(model) == len(other_model) and all(pair in other_model for pair in model))


for variety in 4, 14, 60:
    for make in KEYS:
        keys = dict.fromkeys(make(k) for k in range(variety // 2))
        pool = [({key: 0 for key in keys}, [(key, 0) for key in keys])]
        for turn in range(400):
            step(pool, make, variety)
            if turn % 10 == 0:
                assert all(repr(list(table.items())) == repr(model) for table, model in pool)
        print(variety, [len(table) for table, _ in pool])

long_keys = {'x' * 17000 + str(i): i for i in range(30)} | {'short': -1}
print(long_keys['x' * 17000 + '7'], 'x' * 17000 in long_keys, long_keys['short'])
for size in 63, 64, 255, 256, 4099, 9000:
    text = ('abcdefg' * size)[:size]
    variants = {hash(text[:i] + '\xe9' + text[i + 1:]) for i in (0, 1, size // 2, size - 2, size - 1)}
    print(hash(text) == hash(text.encode()) == hash(memoryview(b'-' + text.encode())[1:]), len(variants))

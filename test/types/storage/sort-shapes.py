# Each way of sorting gives the one stable order.
import random

rng = random.Random(3)
KEYS = [lambda k: k, lambda k: rng.choice([k, k / 1, k == 1]), lambda k: str(k), lambda k: (k // 4, str(k)), lambda k: [k]]

for size in 2, 3, 12, 13, 63, 100, 256, 257, 700:
    for make in KEYS:
        for ordered in 0, size - size // 20:
            keys = [make(rng.randrange(size)) for _ in range(size)]
            keys[:ordered] = sorted(keys[:ordered])
            for reverse in False, True:
                places = sorted(range(size), key=keys.__getitem__, reverse=reverse)
                for a, b in zip(places, places[1:]):
                    assert a < b if keys[a] == keys[b] else (keys[a] < keys[b]) != reverse
                assert repr(sorted(keys, reverse=reverse)) == repr([keys[place] for place in places])
    print(size, sum(i * place for i, place in enumerate(places)))

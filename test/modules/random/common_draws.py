"""The native draws give what the library's Python code gives, and stand aside for whatever replaces its parts."""
import copy
import inspect
import pickle
import random
from unittest import mock


def attempt(draw, *args, **keywords):
    try:
        return draw(*args, **keywords)
    except (TypeError, ValueError, IndexError) as error:
        return f'{type(error).__name__}: {error}'


def exercise(source):
    source.seed(5)
    for low, high in [(1, 6), (0, 0), (-9, -2), (0, 2**32 - 1), (0, 2**32), (-10**12, 10**12), (0, 2**70), (3, 2), (True, 9), (1.0, 2)]:
        print(attempt(source.randint, low, high), attempt(source.randrange, low, high), attempt(source.randrange, high))
    print([attempt(source.uniform, *pair) for pair in [(0, 1), (2.5, -1), (3, 3), (0, 10**30), (float('inf'), 1), ('a', 1)]])
    populations = [list('abcdefgh'), (1.5, 2.5, 3.5), [0.5] * 3 + [9.5], 'xyz', 'a\U0001F600b', range(40, 0, -3), range(10**12), [], {1, 2}]
    for population in populations:
        print(attempt(source.choice, population), attempt(source.sample, population, 2), attempt(source.choices, population, k=2))
    for size in (21, 22, 85, 86, 277, 278, 1045, 1046):
        print([sum(i * x for i, x in enumerate(source.sample(range(size), k=k))) for k in (0, 5, 6, 17, 21, 22, 85, 86) if k <= size])
    print(attempt(source.sample, 'abc', 4), attempt(source.sample, 'abc', -1), source.sample('ab', 3, counts=[2, 2]))
    for weights in [[1, 2, 3], (0.5, 0, 2), range(3), [0, 0, 0], [1, 2], [1, float('nan'), 1], [2**60, 1, 1], [3, -2, 1], 3]:
        print(attempt(source.choices, 'abc', weights, k=5), attempt(source.choices, 'abc', weights=weights))
    print(source.choices('abc', cum_weights=[1, 2, 9]), source.choices('abc', k=-1), attempt(source.choices, 'ab', [1, 1], weights=[1, 1])[:9])
    for items in [list(range(9)), [0.5, 1.5, 2.5, 3.5], [], bytearray(b'abcd'), (1, 2)]:
        print(attempt(source.shuffle, items), items)
    print([attempt(source.randbytes, count) for count in (0, 1, 3, 4, 5, 13, -1)], [source.getrandbits(k) for k in (65, 95, 96, 97, 200)])
    print(source.getrandbits(33), source.getrandbits(54), source.getrandbits(64), source.random())


exercise(random)


class Extended(random.Random):
    def roll(self):
        return self.randint(1, 6)


class Steady(random.Random):
    def random(self):
        return 0.25


def draws(source):
    return source.randint(1, 100), source.randrange(100), source.choice('abcdefg'), source.uniform(0, 8), source.choices('abcd')


print(Extended(3).roll(), draws(Extended(3)), draws(Steady()))
for name, replacement in [('random', lambda: 0.5), ('getrandbits', lambda k: 1), ('_randbelow', lambda n: 2), ('randrange', lambda *args: 7)]:
    source = random.Random(1)
    draws(source)
    setattr(source, name, replacement)
    print(name, draws(source))
    vars(source)
    print(draws(source))
    source = random.Random(1)
    with mock.patch.object(random.Random, name, staticmethod(replacement)):
        print(draws(source))
    print(draws(source))

print(random.randint.__name__, random.randint.__doc__[:21], inspect.signature(random.sample), inspect.isfunction(random.Random.choice))
print(pickle.loads(pickle.dumps(random.Random.choice)) is random.Random.choice, copy.deepcopy(random.Random(2).randint)(1, 1000))
with mock.patch('random.randint', autospec=True, return_value=4):
    print(random.randint(1, 6), attempt(random.randint, 1))

"""Random numbers. A seed gives the numbers that it gives in CPython 2.7."""
import math as _math
import random as _random
from _python2 import old as _old

_EXACT = 1 << 53


class Random(_random.Random):
    def seed(self, a=None):
        if a is not None and not isinstance(a, int):
            a = _old.hash(a) % (1 << 64)
        super().seed(a)

    def _below(self, n):
        if n < _EXACT:
            return int(self.random() * n)
        bits = int(1.00001 + _math.log(n - 1, 2))
        while (drawn := self.getrandbits(bits)) >= n:
            pass
        return drawn

    def randrange(self, start, stop=None, step=1):
        first = int(start)
        if first != start:
            raise ValueError('non-integer arg 1 for randrange()')
        if stop is None:
            if first <= 0:
                raise ValueError('empty range for randrange()')
            return self._below(first)
        width = int(stop) - first
        if int(stop) != stop:
            raise ValueError('non-integer stop for randrange()')
        if step == 1:
            if width <= 0:
                raise ValueError('empty range for randrange() (%d,%d, %d)' % (first, stop, width))
            return first + self._below(width)
        if int(step) != step:
            raise ValueError('non-integer step for randrange()')
        if step == 0:
            raise ValueError('zero step for randrange()')
        count = -(-width // int(step))
        if count <= 0:
            raise ValueError('empty range for randrange()')
        return first + int(step) * self._below(count)

    def randint(self, a, b):
        return self.randrange(a, b + 1)

    def choice(self, seq):
        return seq[int(self.random() * len(seq))]

    def shuffle(self, x, random=None):
        random = random or self.random
        for i in range(len(x) - 1, 0, -1):
            j = int(random() * (i + 1))
            x[i], x[j] = x[j], x[i]

    def sample(self, population, k):
        n = len(population)
        if not 0 <= k <= n:
            raise ValueError('sample larger than population')
        # Which numbers are drawn depends on whether a list or a set of the choices would be smaller.
        set_size = 21 + (4 ** _math.ceil(_math.log(k * 3, 4)) if k > 5 else 0)
        if n <= set_size or hasattr(population, 'keys'):
            pool, chosen = list(population), []
            for left in range(n, n - k, -1):
                j = self._below(left)
                chosen.append(pool[j])
                pool[j] = pool[left - 1]
            return chosen
        if not hasattr(population, '__getitem__'):
            population = tuple(population)
        positions = {}
        while len(positions) < k:
            positions[self._below(n)] = None
        return [population[j] for j in positions]

    def getrandbits(self, k):
        return _old.long(super().getrandbits(k))


class SystemRandom(_random.SystemRandom, Random):
    pass


_instance = Random()
for _name in '''seed random uniform triangular randint choice randrange sample shuffle normalvariate lognormvariate
        expovariate vonmisesvariate gammavariate gauss betavariate paretovariate weibullvariate getstate setstate
        getrandbits'''.split():
    globals()[_name] = getattr(_instance, _name)

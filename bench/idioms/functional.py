"""The itertools, functools and operator modules."""
import functools
import itertools
import operator


class _Account:
    def __init__(self, balance):
        self.balance = balance

    @functools.cached_property
    def interest(self):
        return self.balance // 20


def _affine(a, b, x):
    return a * x + b


@functools.cache
def _square(x):
    return x * x


@functools.lru_cache(maxsize=128)
def _cube(x):
    return x * x * x


@functools.singledispatch
def _size(value):
    return 1


_size.register(str, len)


def accumulate(ints):
    return list(itertools.accumulate(ints))


def accumulate_with_function(ints):
    return list(itertools.accumulate(ints, max))


def batched(ints):
    return list(itertools.batched(ints, 4))


def chain(ints):
    return [x for x in itertools.chain(ints, ints)]


def chain_from_iterable(rows):
    return list(itertools.chain.from_iterable(rows))


def combinations(rows):
    return [a + b for row in rows[::4] for a, b in itertools.combinations(row, 2)]


def combinations_with_replacement(rows):
    return [list(itertools.combinations_with_replacement(row, 2)) for row in rows[::4]]


def compress(words, ints):
    return list(itertools.compress(words, ints))


def count_and_islice(n):
    return list(itertools.islice(itertools.count(5), n))


def cycle(ints):
    return [x * sign for x, sign in zip(ints, itertools.cycle((1, -1)))]


def dropwhile_and_takewhile(ints):
    return list(itertools.takewhile(lambda x: x >= 0, itertools.dropwhile(lambda x: x & 1, ints)))


def filterfalse(ints):
    return list(itertools.filterfalse(lambda x: x & 1, ints))


def groupby(words):
    return [(key, len(list(group))) for key, group in itertools.groupby(words, key=len)]


def pairwise(ints):
    return [b - a for a, b in itertools.pairwise(ints)]


def permutations(rows):
    return [order[0] for row in rows[::25] for order in itertools.permutations(row[:5])]


def product(n):
    return [a * b for a, b in itertools.product(range(n // 50), range(50))]


def product_repeated(n):
    return [sum(bits) for _ in range(n // 64) for bits in itertools.product((0, 1), repeat=6)]


def repeat(n):
    return list(itertools.repeat(0, n))


def starmap(pairs):
    return list(itertools.starmap(operator.mul, pairs))


def tee(ints):
    return [a + b for a, b in zip(*itertools.tee(ints))]


def zip_longest(ints):
    return list(itertools.zip_longest(ints, ints[10:], fillvalue=0))


def cache_hit(ints):
    return [_square(x & 255) for x in ints]


def lru_cache_with_eviction(ints):
    return [_cube(x & 255) for x in ints]


def cache_recursion(n):
    @functools.lru_cache(maxsize=None)
    def paths(row, column):
        return 1 if not row or not column else (paths(row - 1, column) + paths(row, column - 1)) % 1000003
    return [paths(row, 50) for row in range(n // 50)]


def cached_property(ints):
    return [_Account(x).interest for x in ints]


def cmp_to_key(rows):
    return [sorted(row, key=functools.cmp_to_key(lambda a, b: b - a)) for row in rows[::2]]


def partial(ints):
    line = functools.partial(_affine, 2, 3)
    return [line(x) for x in ints]


def partial_with_keywords(ints):
    line = functools.partial(_affine, b=3, x=2)
    return [line(x) for x in ints]


def partial_made_each_time(ints):
    return [functools.partial(_affine, x, 3)(2) for x in ints]


def reduce_lambda(ints):
    return functools.reduce(lambda a, b: a ^ b, ints)


def reduce_operator(rows):
    return [functools.reduce(operator.add, row, 0) for row in rows]


def singledispatch(words):
    return [_size(word) for word in words]


def attrgetter(ints):
    return list(map(operator.attrgetter('balance'), map(_Account, ints)))


def itemgetter(pairs):
    return list(map(operator.itemgetter(1), pairs))


def itemgetter_of_two(records):
    return list(map(operator.itemgetter('count', 'name'), records))


def methodcaller(words):
    return list(map(operator.methodcaller('count', 'e'), words))


def operator_table(pairs):
    table = [operator.add, operator.sub, operator.mul, operator.lt]
    return [table[a & 3](a, b) for a, b in pairs]


def operator_dot_product(floats):
    return sum(map(operator.mul, floats, floats))

"""Calls, closures and decorators."""
import functools


def _add(a, b):
    return a + b


def _scale(x, factor=2, offset=0):
    return x * factor + offset


def _total(*args):
    return len(args)


def _options(**options):
    return len(options)


def _only(x, *, by):
    return x + by


def _split(x):
    return x >> 4, x & 15


def _fib(k):
    return k if k < 2 else _fib(k - 1) + _fib(k - 2)


def _logged(function):
    @functools.wraps(function)
    def wrapper(*args, **kwargs):
        return function(*args, **kwargs)
    return wrapper


_wrapped = _logged(_scale)
_counter = 0


def positional(ints):
    return [_add(x, 1) for x in ints]


def defaults(ints):
    return [_scale(x) for x in ints]


def keywords(ints):
    return [_scale(x, offset=1, factor=3) for x in ints]


def keyword_only(ints):
    return [_only(x, by=2) for x in ints]


def collect_args(ints):
    return [_total(x, x, x) for x in ints]


def collect_keywords(ints):
    return [_options(a=x, b=x) for x in ints]


def spread_args(pairs):
    return [_add(*pair) for pair in pairs]


def spread_keywords(ints):
    options = {'factor': 3, 'offset': 1}
    return [_scale(x, **options) for x in ints]


def decorated(ints):
    return [_wrapped(x, offset=1) for x in ints]


def recursion(n):
    return [_fib(5 + i % 3) for i in range(n // 20)]


def two_results(ints):
    total = 0
    for x in ints:
        high, low = _split(x)
        total += high - low
    return total


def make_closure(ints):
    def adder(k):
        def add(x):
            return x + k
        return add
    return [adder(x)(1) for x in ints]


def make_lambda(ints):
    return [(lambda y: x + y)(2) for x in ints]


def nonlocal_update(ints):
    total = 0
    def add(x):
        nonlocal total
        total += x
    for x in ints:
        add(x)
    return total


def global_update(ints):
    global _counter
    _counter = 0
    for x in ints:
        _counter += x
    return _counter


def dispatch_table(ints):
    table = [lambda x: x + 1, lambda x: x - 1, lambda x: x * 2, lambda x: x // 2, lambda x: -x, abs]
    return [table[x % 6](x) for x in ints]


def stored_method(ints):
    out = []
    append = out.append
    for x in ints:
        append(x)
    return out


def import_inside(n):
    for _ in range(n):
        from math import pi
    return pi

"""A loop or a built-in that stops early leaves a generator open if something else holds it."""
import functools
import itertools
from itertools import islice

held = []


def rows():
    try:
        yield from (0, 1, 2, 3)
    finally:
        pass


def stored():
    generator = rows()
    held.append(generator)
    return generator


def stored_by_walrus():
    return (held.append(generator := rows()), generator)[1]


def keeping(function):
    def wrapper():
        held.append(function())
        return held[-1]

    return wrapper


class Keeper:
    def __iter__(self):
        held.append(rows())
        return held[-1]

    @functools.cached_property
    def cached(self):
        return rows()


cached = functools.lru_cache(lambda key: rows())
directly_cached = functools.cache(rows)
kept_rows = keeping(rows)
counter = itertools.count()


def in_a_variable():
    generator = rows()
    for _ in generator:
        break
    return generator


def by_walrus():
    for _ in (generator := rows()):
        break
    return generator


def by_the_callee():
    for _ in stored():
        break
    return held.pop()


def by_a_walrus_in_the_callee():
    next(stored_by_walrus())
    return held.pop()


def by_a_decorator():
    for _ in kept_rows():
        break
    return held.pop()


def by_iter():
    for _ in Keeper():
        break
    return held.pop()


def by_lru_cache():
    key = next(counter)
    for _ in cached(key):
        break
    return cached(key)


def by_cache():
    directly_cached.cache_clear()
    for _ in directly_cached():
        break
    return directly_cached()


def by_a_cache_behind_partial():
    directly_cached.cache_clear()
    next(functools.partial(directly_cached)())
    return directly_cached()


def by_cached_property():
    keeper = Keeper()
    for _ in keeper.cached:
        break
    return keeper.cached


def by_setdefault():
    table = {}
    for _ in table.setdefault(0, rows()):
        break
    return table[0]


def by_a_wrapper_in_a_variable():
    numbered = enumerate(rows())
    for _ in numbered:
        break
    return (row for _, row in numbered)


def by_an_expression_in_a_variable():
    doubled = (row for row in rows())
    next(doubled)
    return doubled


def by_tee():
    first, second = itertools.tee(rows())
    for _ in first:
        break
    return islice(second, 1, None)


def past_consumers():
    generator = rows()
    0 in generator
    all(iter(islice(generator, 0)))
    list(zip("", generator))
    return generator


def past_an_outer_generator():
    generator = rows()
    next(row for row in generator)
    return generator


def by_a_function_named_as_a_built_in(any=lambda generator: held.append(generator) or next(generator)):
    any(rows())
    return held.pop()


def by_a_replaced_built_in():
    globals()["all"] = lambda generator: held.append(generator) or next(generator)
    all(rows())
    del globals()["all"]
    return held.pop()


def by_an_item_of_map():
    for generator in map(lambda _: rows(), "a"):
        next(generator)
        break
    return generator


def by_a_default_of_next():
    generator = next(iter(()), rows())
    next(generator)
    return generator


for name, case in list(globals().items()):
    if name.startswith(("in_", "by_", "past_")):
        print(name, {tuple(case()) for _ in range(600)})

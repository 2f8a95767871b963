"""A cache and a partial behave alike whichever number of arguments a call has."""
import functools


def show(*args, **keywords):
    return args, keywords


for options in [{'maxsize': None}, {'maxsize': 3}, {'maxsize': 0}, {'maxsize': None, 'typed': True}]:
    cached = functools.lru_cache(**options)(show)
    for args in [(), (1,), (1.0,), ('a',), ((1, 2),), (1, 2), (1, 2.0), (1, 2, 3), (1, 2, 3, 4), (1, 2, 3, 4, 5)]:
        spread = cached(*args)
        match args:
            case (): direct = cached()
            case (a,): direct = cached(a)
            case (a, b): direct = cached(a, b)
            case (a, b, c): direct = cached(a, b, c)
            case (a, b, c, d): direct = cached(a, b, c, d)
            case _: direct = cached(1, 2, 3, 4, 5)
        print(direct[0], direct is spread, end='; ')
    print(cached(1, b=2), cached.cache_info())


class Loud(functools.partial):
    def __call__(self, *args, **keywords):
        return 'loud', super().__call__(*args, **keywords)


for kind in (functools.partial, Loud):
    for count in range(5):
        for keywords in ({}, {'k': 0, 'j': 1}):
            fixed = kind(show, *'abcd'[:count], **keywords)
            print(fixed(), fixed(1), fixed(1, 2), fixed(1, 2, 3), fixed(1, 2, 3, 4), fixed(1, i=2, k=3))

fixed = functools.partial(show, 1)
fixed.keywords['late'] = True
print(fixed(2))

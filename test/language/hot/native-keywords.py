"""Hot calls with keywords, to built-ins with each way of taking their arguments."""
import collections
import functools
import itertools
import operator
import types


class Forwarding(type):
    def __call__(cls, *args, **kwargs):
        return super().__call__(*args, **kwargs)

    def make(cls, *args, **kwargs):
        return type.__call__(cls, *args, **kwargs)


class Point(metaclass=Forwarding):
    def __init__(self, x=0, y=0):
        self.x, self.y = x, y

    def moved(self, *, by=0):
        return self.x + by


class Partial(functools.partial):
    def __call__(self, /, *args, **kwargs):
        return super().__call__(*args, **kwargs)


class Table(dict):
    def __init__(self, **entries):
        super().__init__(**entries)


class Number(int):
    def __new__(cls, *args, **kwargs):
        return super().__new__(cls, *args, **kwargs)


def given(*args, **kwargs):
    return args, kwargs


point, partial, cached = Point(1), functools.partial(given, 1, a=2), functools.lru_cache(given)
Pair = collections.namedtuple("Pair", "x y")

CALLS = """
Point(x=i, y=1).x
Point.make(y=i).y
type.__call__(Point, 1, y=i).y
type(Point).__call__(Point, x=i).x
given.__call__(1, a=i)
types.FunctionType.__call__(given, a=i)
point.moved.__call__(by=i)
types.MethodType.__call__(point.moved, by=i)
sorted.__call__([1, i], reverse=True)
list.sort.__call__([1, i], reverse=True)
str.split.__call__('a b c', maxsplit=1)
'a b c'.split.__call__(maxsplit=1)
dict.__init__.__call__({}, a=i)
staticmethod(given).__call__(a=i)
given.__call__.__call__(a=i)
operator.call(given, 1, a=i)
operator.methodcaller('moved', by=i)(point)
partial(2, b=i)
partial.__call__(a=i)
Partial(given, 1)(a=i)
cached(1, a=i % 2)
cached.__call__(a=i % 2)
Table(a=i, entries=2)
dict.__call__(a=i)
dict([(1, 2)], self=i)
dict.__new__(dict, a=i)
Number('11', base=2)
int('11', base=3)
str(b'a', encoding='ascii')
complex(imag=i)
Pair(y=i, x=1)._replace(x=2)
types.SimpleNamespace(a=i)
collections.OrderedDict(b=i, a=1)
collections.defaultdict(int, a=i)
collections.deque([1, i], maxlen=1)
'{a}{0}'.format(1, a=i)
str.format('{a}', a=i)
(5).to_bytes(byteorder='little', length=2)
int.from_bytes(b'ab', byteorder='little')
max(1, i, key=operator.neg)
min([], default=i)
sum([1], start=i)
round(number=i / 7, ndigits=1)
pow(2, mod=7, exp=i)
list(enumerate('a', start=i))
list(zip('a', 'b', strict=True))
list(itertools.product('a', repeat=2))
len(obj=[i])
abs(i, x=1)
[].append(object=i)
{}.get(1, default=i)
isinstance(i, class_or_tuple=int)
range(stop=i)
float(x=i)
list(iterable=[i])
type(i, a=1)
object(a=i)
(1).__add__(value=i)
sorted([i], cmp=None)
round(i, number=1)
Point(z=i)
"""

LOOP = """
def outcomes():
    for i in range(700):
        try:
            result = {}
        except TypeError:
            result = 'TypeError'
        if i in (1, 699):
            print('   ', result)
"""

for call in CALLS.strip().splitlines():
    print(call)
    exec(LOOP.format(call))
    outcomes()

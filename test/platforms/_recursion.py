"""Recursions that go as deep as CPython's default limit allows."""
from functools import cache, lru_cache, wraps

FRAMES = 980


def plain(n):
    return n and plain(n - 1) + 1


def with_keywords(n, *, total=0):
    return with_keywords(n - 1, total=total + 1) if n else total


@cache
def cached(n):
    return n and cached(n - 1) + 1


@lru_cache(maxsize=100)
def bounded(n, step):
    return n and bounded(n - step, step) + 1


def passing(function):
    @wraps(function)
    def wrapper(*args, **kwargs):
        return function(*args, **kwargs)

    return wrapper


@passing
def decorated(n):
    return n and decorated(n - 1) + 1


@passing
def decorated_with_keywords(n, total=0):
    return decorated_with_keywords(n - 1, total=total + 1) if n else total


class Node:
    def __init__(self, n):
        self.n = n
        self.next = Node(n - 1) if n else None

    def method(self):
        return self.n and self.next.method() + 1

    @property
    def length(self):
        return self.n and self.next.length + 1

    def __len__(self):
        return self.n and len(self.next) + 1

    @classmethod
    def count(cls, n):
        return n and cls.count(n - 1) + 1

    @passing
    def decorated_method(self, n):
        return n and self.decorated_method(n - 1) + 1

    @cache
    def cached_method(self, n):
        return n and self.cached_method(n - 1) + 1


def chain(n):
    head = None
    for i in range(n + 1):
        node = Node(0)
        node.n, node.next, head = i, head, node
    return head


def delegating(n):
    if n:
        yield from delegating(n - 1)
        yield n


def looping(n):
    if n:
        for item in looping(n - 1):
            yield item
        yield n


def summing(n):
    return n and sum(summing(k) + 1 for k in [n - 1])


def searching(n):
    return n and any(searching(k) == k for k in [n - 1]) and n


def joining(n):
    return "".join(joining(k) for k in [n - 1]) + "x" if n else ""


def maximising(n):
    return n and max(maximising(k) + 1 for k in [n - 1])


def listing(n):
    return n and [listing(k) + 1 for k in [n - 1]][0]


async def awaiting(n):
    return n and await awaiting(n - 1) + 1


def awaited(n):
    try:
        awaiting(n).send(None)
    except StopIteration as stop:
        return stop.value


# Each has the Python frames that one level takes, and a function that gives the depth it reached.
CASES = {
    "plain": (1, plain),
    "keywords": (1, with_keywords),
    "cache": (1, cached),
    "lru_cache": (1, lambda n: bounded(n, 1)),
    "decorated": (2, decorated),
    "decorated, keywords": (2, decorated_with_keywords),
    "method": (1, lambda n: chain(n).method()),
    "class method": (1, Node.count),
    "cached method": (1, lambda n: Node(0).cached_method(n)),
    "decorated method": (2, lambda n: Node(0).decorated_method(n)),
    "property": (1, lambda n: chain(n).length),
    "special method": (1, lambda n: len(chain(n))),
    "constructor": (2, lambda n: Node(n).n),
    "yield from": (1, lambda n: len(list(delegating(n)))),
    "loop over a generator": (1, lambda n: len(list(looping(n)))),
    "sum of a generator": (2, summing),
    "any of a generator": (2, searching),
    "join of a generator": (2, lambda n: len(joining(n))),
    "max of a generator": (2, maximising),
    "comprehension": (1, listing),
    "await": (1, awaited),
}


def fits(name):
    frames, function = CASES[name]
    depth = FRAMES // frames
    try:
        return function(depth) == depth
    except RecursionError:
        return False

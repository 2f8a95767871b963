"""The built-in functions that no other group covers."""
import collections.abc
import numbers


class _Thing:
    def __init__(self):
        self.left = self.right = self.up = 0

    def visit_left(self):
        return 1

    def visit_right(self):
        return 2


class _Part(_Thing):
    pass


_NAMES = ['left', 'right']
_MIXED = [1, 'a', 2.5, None, (1,), [2], {}, _Part()]


def abs_(pairs):
    return [abs(a - b) for a, b in pairs]


def all_and_any(rows):
    return [all(row) and any(row) for row in rows]


def ascii_(words):
    return [ascii(word) for word in words]


def bool_(ints):
    return [bool(_MIXED[x & 7]) for x in ints]


def callable_(ints):
    return [callable(_MIXED[x & 7]) for x in ints]


def dir_(n):
    return [len(dir(_MIXED[7])) > 3 for _ in range(n // 100)]


def enumerate_(words):
    return [i for i, word in enumerate(words, 1) if word]


def enumerate_short(rows):
    return [i * x for row in rows for i, x in enumerate(row)]


def enumerate_to_list(words):
    return list(enumerate(words))


def eval_(ints):
    return [eval(f'{x} + 1') for x in ints[::50]]


def filter_(ints):
    return list(filter(lambda x: x & 1, ints))


def filter_none(ints):
    return list(filter(None, ints))


def getattr_computed(ints):
    thing = _Thing()
    return [getattr(thing, _NAMES[x & 1]) for x in ints]


def getattr_visitor(ints):
    thing = _Part()
    return [getattr(thing, 'visit_' + _NAMES[x & 1])() for x in ints]


def getattr_default(ints):
    return [getattr(_MIXED[x & 7], 'left', None) for x in ints]


def hasattr_(ints):
    return [hasattr(_MIXED[x & 7], '__len__') for x in ints]


def setattr_computed(ints):
    thing = _Thing()
    for x in ints:
        setattr(thing, _NAMES[x & 1], x)
    return thing.left, thing.right


def delattr_(ints):
    thing = _Thing()
    for x in ints:
        thing.extra = x
        delattr(thing, 'extra')
    return thing.left


def hash_(words):
    return [hash(word) == hash('the') for word in words]


def id_(rows):
    return len({id(row) for row in rows})


def id_of_new_objects(n):
    return len({id(thing) for thing in [_Thing() for _ in range(n)]})


def isinstance_class(ints):
    return [isinstance(_MIXED[x & 7], _Thing) for x in ints]


def isinstance_tuple(ints):
    return [isinstance(_MIXED[x & 7], (list, tuple, str)) for x in ints]


def isinstance_union(ints):
    return [isinstance(_MIXED[x & 7], int | float) for x in ints]


def isinstance_abc(ints):
    return [isinstance(_MIXED[x & 7], (collections.abc.Sequence, numbers.Number)) for x in ints]


def issubclass_(ints):
    return [issubclass(type(_MIXED[x & 7]), _Thing) for x in ints]


def iter_and_next(rows):
    return [next(iter(row)) for row in rows]


def len_(rows, words):
    return [len(row) + len(word) for row, word in zip(rows, words)]


def map_builtin(numerals):
    return list(map(int, numerals))


def map_lambda(ints):
    return list(map(lambda x: x + 1, ints))


def map_two(ints):
    return list(map(lambda a, b: a + b, ints, ints))


def map_short(rows):
    return [list(map(abs, row)) for row in rows]


def object_(n):
    return len([object() for _ in range(n)])


def reversed_list(rows):
    return [x for row in rows for x in reversed(row)]


def reversed_range(n):
    return [i for i in reversed(range(n))]


def reversed_str(words):
    return [''.join(reversed(word)) for word in words]


def slice_object(rows):
    return [row[slice(1, 4)] for row in rows]


def sum_ints(ints):
    return sum(ints)


def sum_floats(floats):
    return sum(floats)


def sum_short(rows):
    return [sum(row) for row in rows]


def type_of(ints):
    return [type(_MIXED[x & 7]) is int for x in ints]


def type_name(ints):
    return [type(_MIXED[x & 7]).__name__ for x in ints]


def vars_(n):
    return [len(vars(_Thing())) for _ in range(n)]


def zip_in_comprehension(ints, floats):
    return [a * b for a, b in zip(ints, floats)]


def zip_short(rows):
    return [sum(a * b for a, b in zip(row, rows[0])) for row in rows]


def zip_three(ints):
    return [a + b + c for a, b, c in zip(ints, ints[1:], ints[2:])]


def zip_to_list(words, ints):
    return list(zip(words, ints))


def zip_transpose(rows):
    return [list(zip(*rows[i:i + 8])) for i in range(0, len(rows), 8)]

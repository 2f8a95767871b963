"""Instances, attributes, methods and special methods."""
import dataclasses
import enum


class _Point:
    dimensions = 2

    def __init__(self, x, y):
        self.x = x
        self.y = y

    def norm(self):
        return self.x * self.x + self.y * self.y

    @property
    def first(self):
        return self.x

    @first.setter
    def first(self, value):
        self.x = value

    @classmethod
    def diagonal(cls, x):
        return cls(x, x)

    @staticmethod
    def double(x):
        return x * 2

    def __add__(self, other):
        return _Point(self.x + other.x, self.y + other.y)

    def __eq__(self, other):
        return self.x == other.x and self.y == other.y

    def __lt__(self, other):
        return self.x < other.x

    def __hash__(self):
        return hash((self.x, self.y))

    def __repr__(self):
        return f'Point({self.x}, {self.y})'


class _Solid(_Point):
    def __init__(self, x, y, z):
        super().__init__(x, y)
        self.z = z

    def norm(self):
        return super().norm() + self.z * self.z


class _Slotted:
    __slots__ = ('value', 'next')

    def __init__(self, value, next):
        self.value = value
        self.next = next


class _Row:
    def __init__(self, cells):
        self.cells = cells

    def __len__(self):
        return len(self.cells)

    def __getitem__(self, i):
        return self.cells[i]

    def __setitem__(self, i, value):
        self.cells[i] = value

    def __contains__(self, value):
        return value == self.cells[0]

    def __call__(self, i):
        return self.cells[i]

    def __getattr__(self, name):
        return name


class _Countdown:
    def __init__(self, left):
        self.left = left

    def __iter__(self):
        return self

    def __next__(self):
        if not self.left:
            raise StopIteration
        self.left -= 1
        return self.left


@dataclasses.dataclass
class _Item:
    name: str
    count: int = 0


@dataclasses.dataclass(frozen=True)
class _Cell:
    row: int
    column: int


class _Colour(enum.Enum):
    RED = 0
    GREEN = 1
    BLUE = 2


_SHAPES = [type(f'Shape{i}', (), {'area': lambda self, i=i: i})() for i in range(8)]


def construct(pairs):
    return [_Point(a, b) for a, b in pairs][-1]


def construct_with_super(pairs):
    return [_Solid(a, b, 1) for a, b in pairs][-1]


def linked_slots(ints):
    node = None
    for x in ints:
        node = _Slotted(x, node)
    total = 0
    while node is not None:
        total += node.value
        node = node.next
    return total


def update_int_attribute(ints):
    point = _Point(0, 0)
    for x in ints:
        point.x += x
        point.y ^= point.x
    return point


def update_float_attribute(floats):
    point = _Point(0.0, 0.0)
    for x in floats:
        point.x += x
        point.y = point.x * 0.5
    return point


def method(pairs):
    return [_Point(a, b).norm() for a, b in pairs]


def method_with_super(pairs):
    return [_Solid(a, b, 2).norm() for a, b in pairs]


def method_of_many_classes(ints):
    return [_SHAPES[x & 7].area() for x in ints]


def class_attribute(ints):
    return [x * _Point.dimensions for x in ints]


def class_method(ints):
    return [_Point.diagonal(x).y for x in ints]


def static_method(ints):
    return [_Point.double(x) for x in ints]


def property_get_and_set(ints):
    point = _Point(0, 0)
    for x in ints:
        point.first = point.first + x
    return point


def operator_add(pairs):
    total = _Point(0, 0)
    for a, b in pairs:
        total = total + _Point(a, b)
    return total


def operator_compare(pairs):
    return [_Point(a, b) < _Point(b, a) or _Point(a, a) == _Point(b, b) for a, b in pairs]


def hash_as_key(cells):
    return len({_Point(a, b) for a, b in cells})


def sort_by_lt(pairs):
    return sorted(_Point(a, b) for a, b in pairs)[0]


def custom_repr(pairs):
    return [repr(_Point(a, b)) for a, b in pairs]


def item_methods(ints):
    row = _Row(list(ints))
    for i in range(1, len(row)):
        row[i] = row[i - 1] ^ row[i]
    return row.cells


def contains_and_call(ints):
    row = _Row(ints)
    return [row(i) in row for i in range(len(ints))]


def getattr_fallback(ints):
    row = _Row(ints)
    return [row.missing for _ in ints]


def custom_iterator(n):
    return [x for x in _Countdown(n)]


def instance_dict(pairs):
    return [len(_Point(a, b).__dict__) for a, b in pairs]


def dataclass_construct(words):
    return [_Item(word, count=1).count for word in words]


def dataclass_equal(words):
    return [_Item(word) == _Item('the') for word in words]


def dataclass_frozen_key(cells):
    return len({_Cell(a, b) for a, b in cells})


def enum_compare(ints):
    colours = list(_Colour)
    return [colours[x % 3] is _Colour.RED or colours[x % 3] == _Colour.BLUE for x in ints]


def enum_by_value(ints):
    return [_Colour(x % 3).name for x in ints]


def define_class(n):
    total = 0
    for i in range(n // 50):
        class Local:
            size = i
            def get(self):
                return self.size
        total += Local().get()
    return total

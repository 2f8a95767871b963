"""What every generated case may use."""
import builtins
import math


def show(function, *args):
    try:
        print(ascii(function(*args)))
    except Exception as error:
        print(type(error).__name__, ascii(str(error)))


def forward(function):
    return lambda *args, **kwargs: function(*args, **kwargs)


def restore_globals(saved=dict(vars(builtins)), floor=math.floor):
    for name in "len", "abs", "max", "range", "sum":
        setattr(builtins, name, saved[name])
        globals().pop(name, None)
    math.floor = floor


class Index:
    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value

    def __repr__(self):
        return f"Index({self.value})"


class Wrapped(int):
    def __add__(self, other):
        return 1000

    def __rmul__(self, other):
        return 0.5


class Point:
    __match_args__ = ("x", "y")
    ONE = 1

    def __init__(self, x, y):
        self.x = x
        self.y = y

    def __repr__(self):
        return f"{type(self).__name__}({self.x!r}, {self.y!r})"


class Pixel(Point):
    pass


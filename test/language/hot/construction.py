"""Hot calls of built-ins with keywords, of classes with `__new__`, and of descriptors."""
import collections
import enum

ROUNDS = 1500
Point = collections.namedtuple("Point", "x y")


def repeat(action):
    for i in range(ROUNDS):
        try:
            result = action(i)
        except (TypeError, AttributeError) as error:
            result = error
    print(result)


repeat(lambda i: dict(a=i, b=2))
repeat(lambda i: dict({"c": 0}, a=i))
repeat(lambda i: dict({}, {}, a=i))
repeat(lambda i: list(zip("ab", (i, 2), [3, 4], strict=True)))
repeat(lambda i: max([1, -i], key=abs, default=None))
repeat(lambda i: max([1, -i], kye=abs))
repeat(lambda i: (max(i, 3, i % 7, 2.5), min(i / 2, 3.5, 0), max(0.5, i / 2, 5000)))
repeat(lambda i: "a b c".split(maxsplit=i % 2))
repeat(lambda i: "a b c".split(" ", sep=" "))
repeat(lambda i: int("11", base=2 + i % 3))
repeat(lambda i: list(iterable=[i]))
repeat(lambda i: type(object=i))
repeat(lambda i: {1}.union([i], (2,)))
repeat(lambda i: Point(i, y=2))
repeat(lambda i: Point(i))


class Odd:
    def __new__(cls, number):
        return super().__new__(cls) if number % 2 else number


class Child(Odd):
    def __init__(self, number):
        self.number = number


repeat(lambda i: (Odd(i + 1), type(Odd(i)).__name__, Child(i).__class__.__name__, Child(2 * i + 1).number))
Odd.__new__ = lambda cls, number: object.__new__(Child)
repeat(lambda i: Odd(i).number)


class Colour(enum.Enum):
    RED = 1


class Fallback:
    def __get__(self, instance, owner):
        return owner.__name__


class Holder:
    made = 0
    field = Fallback()


class Heir(Holder):
    pass


holder = Heir()


def look(i):
    Holder.made += 1
    return Colour.RED.value, Colour.RED.name, holder.field, holder.made, Heir.made


repeat(look)
holder.field = "its own"
repeat(look)
Fallback.__set__ = lambda self, instance, value: None
Heir.made = -1
repeat(look)
del Fallback.__get__, Heir.made
repeat(look)

nan = float("nan")
pairs = [(0.5, 1), (0.5, 2), (nan, 1), (float("nan"), 1), (-0.0, 3), (0.0, 3), (1, "a"), (0.5,)]
repeat(lambda i: "".join(f"{a < b:d}{a == b:d}{a >= b:d}" for a in pairs[: 2 + i // 250] for b in pairs))

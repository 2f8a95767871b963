"""Everyday Python that imports nothing. A browser runs all of it from its first download."""


class Shape:
    count = 0

    def __init__(self, name: str, sides: list[int] | None = None):
        self.name, self.sides = name, sides or []
        Shape.count += 1

    @property
    def perimeter(self):
        return sum(self.sides)

    @classmethod
    def regular(cls, n, side):
        return cls(f"{n}-gon", [side] * n)

    @staticmethod
    def unit():
        return "cm"

    def __repr__(self):
        return "%s(%r)" % (type(self).__name__, self.name)

    def __lt__(self, other):
        return self.perimeter < other.perimeter


class Square(Shape):
    __slots__ = ("side",)

    def __init__(self, side):
        super().__init__("square", [side] * 4)


class Refusal(ValueError):
    pass


class Quiet:
    def __enter__(self):
        return self

    def __exit__(self, kind, value, traceback):
        return kind is Refusal


def logged(function):
    def wrapper(*args, **kwargs):
        print(function.__name__, function.__doc__, args, kwargs, sep="; ", flush=True)
        return function(*args, **kwargs)

    return wrapper


@logged
def describe(value, *, width=8):
    """Say what it is."""
    match value:
        case [first, *_]:
            return f"{first:>{width}}"
        case {"x": x}:
            return "{:,.2f}".format(x)
        case Shape(name=name):
            return name.title().center(width, "*")


def evens(limit):
    try:
        yield from range(0, limit, 2)
    finally:
        print("done")


async def answer():
    return 42


shapes = sorted([Square(3), Shape.regular(3, 2)])
print(shapes, Shape.unit(), max(shapes, key=lambda shape: shape.name), vars(shapes[0]), isinstance(shapes[1], Shape))
print(describe([1, 2]), describe({"x": 1234.5}), describe(shapes[1], width=10))
words = "the quick brown fox, the café 😀".replace(",", "").split()
counts = {word: words.count(word) for word in words}
print(counts.items(), sorted(set(words) - {"the"}), " ".join(words)[::-1].upper(), list(zip(words, evens(5))))
print(2**100 // 7, pow(3, 200, 101), round(2**0.5, 3), 1.5**2.5, int("12") + float("1e3"), divmod(7, 2), bin(5), hex(255))
print("é".encode(), b"caf\xc3\xa9".decode(), bytes([1, 2])[0], (255).to_bytes(2), eval("1 + 1"))
print(input("Name? ").strip(), [n for n in range(30) if (half := n / 2) > 13], list(enumerate(reversed("ab"))))
with Quiet():
    raise Refusal("no")
for attempt in (lambda: [][0], lambda: {}["k"], lambda: 1 / 0, lambda: int("x"), lambda: answer().send(None)):
    try:
        attempt()
    except Exception as error:
        print(repr(error), error.args)

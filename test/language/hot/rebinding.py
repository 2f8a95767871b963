"""What hot code relies on changes in the middle of a loop."""
import builtins
import math

TURNS = 3000


def run(body, change):
    seen = []
    for turn in range(TURNS):
        if turn == TURNS - 3:
            change()
        result = body(turn)
        if turn in (TURNS - 4, TURNS - 1):
            seen.append(result)
    print(seen)


def scale(n, by=2, *, plus=0):
    return n * by + plus


run(lambda n: scale(n), lambda: setattr(scale, "__defaults__", (3,)))
run(lambda n: scale(n), lambda: scale.__kwdefaults__.update(plus=1))
run(lambda n: scale(n), lambda: setattr(scale, "__code__", (lambda n, by, *, plus: (n, by, plus)).__code__))
run(lambda n: len([n]), lambda: globals().update(len=repr))
run(lambda n: len([n]), lambda: globals().pop("len"))
run(lambda n: abs(-n), lambda: setattr(builtins, "abs", str))
run(lambda n: math.sqrt(n * n), lambda: setattr(math, "sqrt", hex))
run(lambda n: [i for i in range(2)], lambda: globals().update(range=lambda n, real=range: real(n + 1)))
del range

MASK = 0xFFFFFFFF
run(lambda n: n * 2**40 + n & MASK, lambda: globals().update(MASK=2**48 - 1))


class Base:
    size = 1

    def __init__(self, x):
        self.x = x

    def name(self):
        return "base"

    @property
    def double(self):
        return self.x * 2

    def __add__(self, other):
        return self.x + other


class Other(Base):
    def name(self):
        return "other"


class Child(Base):
    def name(self):
        return "child of " + super().name()


child = Child(4)
run(lambda n: child.size, lambda: setattr(Base, "size", 2))
run(lambda n: child.size, lambda: setattr(child, "size", 3))
run(lambda n: child.size, lambda: setattr(Base, "size", property(lambda self: 4)))
run(lambda n: child.double, lambda: setattr(Child, "double", 0))
run(lambda n: child + n, lambda: setattr(Base, "__add__", lambda self, other: "added"))
run(lambda n: child.name(), lambda: setattr(Base, "name", lambda self: "new base"))
run(lambda n: isinstance(child, Other), lambda: setattr(Child, "__bases__", (Other,)))
run(lambda n: child.name(), lambda: setattr(child, "name", lambda: "own"))
run(lambda n: child.x, lambda: vars(child).update(x=5))
run(lambda n: Child(n).x, lambda: setattr(Child, "__init__", lambda self, x: setattr(self, "x", -x)))
run(lambda n: Other(n) == child, lambda: setattr(Base, "__eq__", lambda self, other: "equal"))
run(lambda n: not child, lambda: setattr(Base, "__len__", lambda self: 0))
plain = Base(1)
run(lambda n: plain.name(), lambda: setattr(plain, "__class__", Other))

import time


def show(*sources):
    for source in sources:
        try:
            print(source, "->", repr(eval(source)))
        except Exception as error:
            print(source, "->", type(error).__name__, error)


show(
    "(), (1,), (1, 2) + (3,), (1,) * 3, tuple('ab')",
    "(1, 2)[2]",
    "(1, 2)['a']",
    "(1,) + [2]",
    "(1, 2).index(3)",
    "(1, 2, 1).index(1, -2), (1, 1.0, True).count(1)",
    "(1, 2) < (1, 2, 0), (1, 'b') >= (1, 'a'), (1,) == [1]",
    "hash(()), hash((1, 2)), hash((-1, (2**40, 0.5), 2**70))",
    "hash(([],))",
    "time.struct_time(range(9))",
    "time.struct_time(range(9)).tm_zone, time.struct_time(range(11))[-1]",
    "time.struct_time(range(3))",
    "time.struct_time(range(9), {'tm_year': 1})",
)

from bisect import *


def show(*sources):
    for source in sources:
        try:
            print(source, "->", repr(eval(source)))
        except Exception as error:
            print(source, "->", type(error).__name__, error)


show(
    "bisect_left([1, 2, 2, 3], 2), bisect([1, 2, 2, 3], 2), bisect([1, 2, 3], 9, 0, 1)",
    "bisect_left(range(10**18), 10**34, key=lambda n: n * n)",
    "[(insort(items, 'bb', key=len), items) for items in [['a', 'cc', 'ddd']]]",
    "bisect([], 1, -1)",
    "bisect([1], 1, 0, 5)",
    "bisect(5, 1)",
)

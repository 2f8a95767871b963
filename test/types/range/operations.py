def show(*sources):
    for source in sources:
        try:
            print(source, "->", repr(eval(source)))
        except Exception as error:
            print(source, "->", type(error).__name__, error)


show(
    "range(5), range(1, 9, 3)[::-1], range(10)[2:-2:3], list(reversed(range(1, 9, 3)))",
    "len(range(0, -7, -3)), 6 in range(0, 9, 3), 6.0 in range(9), 7 in range(0, 9, 3), range(9, 0, -3).index(3)",
    "list(range(2**53 - 2, 2**53 + 2)), range(10**30)[-1], 10**29 in range(0, 10**30, 10)",
    "range(0) == range(4, 2), range(1, 2, 5) == range(1, 2), hash(range(1, 9, 3)) == hash(range(1, 8, 3))",
    "len(range(10**30))",
    "range()",
    "range(1, 2, 3, 4)",
    "range(1.0)",
    "range(1, 2, 0)",
    "range(3)[3]",
    "range(3)['a']",
    "range(3).index(5)",
    "slice(3), slice(1, None, -2).indices(10**20), slice(1, 2) < slice(1, 3)",
    "slice()",
    "slice(1).indices(-1)",
)

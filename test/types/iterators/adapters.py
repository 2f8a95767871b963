def show(*sources):
    for source in sources:
        try:
            print(source, "->", repr(eval(source)))
        except Exception as error:
            print(source, "->", type(error).__name__, error)


show(
    "list(enumerate('ab', 2**53 - 1)), list(zip('ab', range(5), [7, 8])), list(zip())",
    "list(map(pow, [2, 3], [4, 5, 6])), list(filter(None, [0, 1, '', 'a'])), list(reversed('abc'))",
    "list(map(next, [iter([1]), iter([]), iter([2])]))",
    "list(iter([1, 2, 3].pop, 1))",
    "list(zip('a', 'bc', strict=True))",
    "list(zip('ab', 'cd', 'e', strict=True))",
    "zip(1)",
    "map(len)",
    "filter(None)",
    "enumerate()",
    "enumerate([], 'a')",
    "reversed({1})",
)

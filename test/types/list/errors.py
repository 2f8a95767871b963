def show(*sources):
    for source in sources:
        try:
            print(source, "->", repr(eval(source)))
        except Exception as error:
            print(source, "->", type(error).__name__, error)


show(
    "[1][1]",
    "[1][-2]",
    "[1]['a']",
    "[1][2**70]",
    "[1][1.0:]",
    "[1][::0]",
    "[].pop()",
    "[1].pop(3)",
    "[1].pop('a')",
    "[1].pop(1, 2)",
    "[1].index(2)",
    "[1].index(1, None)",
    "[1].remove(2)",
    "[1] + (2,)",
    "[1] * 1.5",
    "[1] * 2**62",
    "[1].insert(1)",
    "[1].append()",
    "[1].sort(1)",
    "[1, 'a'].sort()",
    "[1] < ['a']",
    "[1].__setitem__(slice(0, 1), 2)",
    "[1, 2].__setitem__(slice(None, None, 2), 2)",
    "[1, 2].__setitem__(slice(None, None, 2), [1, 2])",
    "[1].__delitem__(4)",
    "list(1)",
    "list(1, 2)",
    "list(iterable=[])",
    "hash([])",
)

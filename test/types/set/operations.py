def show(*sources):
    for source in sources:
        try:
            print(source, "->", repr(eval(source)))
        except Exception as error:
            print(source, "->", type(error).__name__, error)


show(
    "set(), frozenset(), frozenset([1]), {1, 1.0, True}",
    "{1} <= {1}, {1} < {1}, {1, 2} > frozenset([1]), {1} == frozenset([1])",
    "frozenset([1]) | {2}, {1}.union([2], (3,)), {1, 2}.intersection([2], {2, 3})",
    "{1} in {frozenset([1])}, {1}.isdisjoint([2]), {1}.issubset(range(3)), {1}.issuperset([1, 2])",
    "set().pop()",
    "{1}.remove((2,))",
    "{1} | [2]",
    "{[]}",
    "set(1, 2)",
    "hash(set())",
    "[items.add(9) for items in [{1}] for item in items]",
)

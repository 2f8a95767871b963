from types import MappingProxyType


def show(*sources):
    for source in sources:
        try:
            print(source, "->", repr(eval(source)))
        except Exception as error:
            print(source, "->", type(error).__name__, error)


show(
    "{1: 'a', 1.0: 'b', True: 'c'}",
    "{-1: 'a', -2: 'b', 2**32 - 2: 'c', 2**61 - 3: 'd'}[-2.0]",
    "dict([(1, 2), 'ab'], c=3) | {1: 0}",
    "dict.fromkeys('aba', 0), list(reversed({1: 2, 3: 4}.items()))",
    "{}[1, 2]",
    "{}[[]]",
    "{}.popitem()",
    "{}.pop(1)",
    "{}.get()",
    "{}.get(1, default=2)",
    "dict(1)",
    "dict({}, {})",
    "dict([1])",
    "dict([(1, 2), (1, 2, 3)])",
    "{} < {}",
    "{} | []",
    "{1: 2}.keys() | [3], [1, 3] - {1: 2}.keys(), {1: []}.items() ^ {1: [], 2: 3}.items()",
    "{1: 2}.keys() == {1}, {1: 2}.items() < {(1, 2), 3}, {1: 2}.values() == {1: 2}.values()",
    "{1: 2}.values(), {1: 2}.keys().mapping",
    "MappingProxyType({1: 2}) | {3: 4}, MappingProxyType({1: 2}) == {1: 2}",
    "MappingProxyType([])",
)
